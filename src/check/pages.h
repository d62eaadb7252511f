/* Finding the pages under the paths that were asked for. */
#ifndef GOVMARK_CHECK_PAGES_H
#define GOVMARK_CHECK_PAGES_H

#include <glib.h>

#include "govmark.h"

/*
 * The files named, whatever they are called, and the .md, .govspeak and .txt files in the folders
 * named, each once and in order of name. "-" stays as it is. Fails if there are none.
 */
GPtrArray *find_pages(char *const *paths, govmark_error **error);

#endif
