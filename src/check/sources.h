/* Where pages' contacts and editions are looked up: in files read into memory, or else a store. */
#ifndef GOVMARK_CHECK_SOURCES_H
#define GOVMARK_CHECK_SOURCES_H

#include "check/edition_table.h"

typedef struct {
    govmark_store *store; /* each of these three may be NULL */
    json_t *contacts;
    edition_table *editions;
    govmark_resolver resolver; /* to which a record with no source is missing */
    bool is_copy;
} record_sources;

/* `store` may be NULL. Otherwise it must outlive the sources. */
record_sources *sources_new(govmark_store *store);

/* For another thread: the same tables, and a connection of its own. NULL if there can be none. */
void *sources_copy(void *sources);
void sources_free(void *sources);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(record_sources, sources_free)

/* As govmark_checker_read(). */
bool sources_read(record_sources *self, const char *type, FILE *stream, const char *name,
                  govmark_note_handler note, void *context,
                  govmark_error **error) G_GNUC_WARN_UNUSED_RESULT;

/* Whether a content block's code, with this lower-case id, names no block and no contact. */
bool sources_lack_block(record_sources *self, const char *id, bool *lacks,
                        govmark_error **error) G_GNUC_WARN_UNUSED_RESULT;

#endif
