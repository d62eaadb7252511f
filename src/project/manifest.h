/*
 * What a built folder remembers of each file that govmark made in it: a line of fields with tabs
 * between them. A build with nothing to do is mostly the reading of this, so it is not JSON.
 */
#ifndef GOVMARK_PROJECT_MANIFEST_H
#define GOVMARK_PROJECT_MANIFEST_H

#include <sys/stat.h>

#include "publish/folder/folder.h"

/* Names are escaped as in a URL. A stamp says that a file is untouched without its being read. */
typedef enum {
    ENTRY_OUTPUT,
    ENTRY_OUTPUT_STAMP,
    ENTRY_OUTPUT_DIGEST,
    ENTRY_SOURCE, /* from the built folder */
    ENTRY_SOURCE_STAMP,
    ENTRY_SOURCE_DIGEST,
    ENTRY_OPTIONS_DIGEST,
    ENTRY_USES,     /* as uses.h gives them */
    ENTRY_WARNINGS, /* how many */
    ENTRY_FIELDS,
} entry_field;

typedef struct {
    char *text;
    GHashTable *lines; /* from each ENTRY_OUTPUT to the rest of its line */
    GString *next;     /* what is to be written */
    bool is_changed;
} manifest;

/* One that is missing or damaged only means that more is rendered. */
manifest manifest_read(const out_folder *folder);
void manifest_clear(manifest *self);

/* The fields of an entry, or NULL. Any thread may call this. */
char **manifest_get(const manifest *self, const char *output);

void manifest_add(manifest *self, char **entry);
bool manifest_write(const manifest *self, const out_folder *folder, govmark_error **error);

char *name_escaped(const char *name);
char *manifest_digest(const char *bytes, size_t length);
char *stamp_of(const struct stat *status);

/* Whether a file is old enough that another write would be sure to change its stamp. */
bool has_settled(const struct stat *status);

#endif
