/* Files under one folder. No path leads out of it, whether by ".." or by a symbolic link. */
#ifndef GOVMARK_PUBLISH_FOLDER_FOLDER_H
#define GOVMARK_PUBLISH_FOLDER_FOLDER_H

#include "base/error.h"
#include "base/json.h"

typedef struct {
    const char *path;
    int fd;
} out_folder;

/* Makes the folder if need be. Keeps `path`. */
bool folder_open(out_folder *folder, const char *path, govmark_error **error);
void folder_close(out_folder *folder);

/*
 * A page's files are named by its `base_path` and a `suffix`. A path that cannot be used is
 * GOVMARK_ERROR_INPUT, and trouble with the folder as a whole is GOVMARK_ERROR_IO.
 */

/* Replaces the file in one step, so that a reader sees all of the old one or all of the new. */
bool folder_write(const out_folder *folder, const char *base_path, const char *suffix,
                  const char *text, govmark_error **error);

/* A file that is not there is no error. */
bool folder_remove(const out_folder *folder, const char *base_path, const char *suffix,
                   govmark_error **error);

/* Looks in the folder at `path`, which need not exist. */
bool folder_has_file(const char *path, const char *base_path, const char *suffix);

/* NULL if there is no such file, or it is not JSON. */
json_t *folder_read_json(const out_folder *folder, const char *base_path, const char *suffix);

/* Returns once all that has been written is on disk. */
bool folder_sync(const out_folder *folder, govmark_error **error);

#endif
