/* What mending does to a file, as a unified diff that is safe for a terminal. */
#ifndef GOVMARK_PROJECT_DIFF_H
#define GOVMARK_PROJECT_DIFF_H

#include <glib.h>

/* Mending only changes lines and adds blank ones, so `after` has at least the lines of `before`. */
char *diff_of_mending(const char *path, const GString *before, const GString *after);

#endif
