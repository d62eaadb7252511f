/* Naming a file from a folder, and replacing one. */
#ifndef GOVMARK_CHECK_PATH_H
#define GOVMARK_CHECK_PATH_H

#include "base/error.h"

/* From the root, with no "." or "..". Symbolic links in `path` stay as they are. */
char *path_absolute(const char *path);

/* The way from `folder` to `path`, such as "../a.md". Both may be absolute or relative. */
char *path_from(const char *folder, const char *path);

/* Whether `path` is `folder`, or is somewhere in it. */
bool path_is_within(const char *folder, const char *path);

/* Writes a file in one step. One that is there keeps its mode, its owner and its symbolic links. */
bool path_replace(const char *path, const char *bytes, size_t length,
                  govmark_error **error) G_GNUC_WARN_UNUSED_RESULT;

#endif
