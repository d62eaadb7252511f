/* What the files that write contacts share. */
#ifndef GOVMARK_STORE_CONTACTS_CONTACTS_H
#define GOVMARK_STORE_CONTACTS_CONTACTS_H

#include "store/change/change.h"

/* ---- names.c ---- */

/* The names of the stored contact that a record is for. A new one has only the name it goes by. */
bool contact_names_for(govmark_store *store, const json_t *record, contact_names *names,
                       govmark_error **error) MUST_CHECK;

/* "contact 7", or with no number its content id. */
char *contact_describe(const contact_names *names);

/* "contact 7 changed" */
char *contact_describe_deed(const contact_names *names, const char *deed);

/* Gives the contact the names that a record has, and updates `names` to match. */
bool contact_rename(govmark_change *change, contact_names *names, const json_t *record,
                    govmark_error **error) MUST_CHECK;

/* Passes a content id, which may be empty, to the highest of its numbers that is not deleted. */
bool contact_settle_content_id(govmark_change *change, const char *content_id,
                               govmark_error **error) MUST_CHECK;

/* ---- record.c ---- */

/* The stored translation, or NULL. */
bool contact_get(govmark_store *store, const contact_names *names, const char *locale,
                 json_t **record, govmark_error **error) MUST_CHECK;

/* Replaces one translation with a whole record. */
bool contact_save(govmark_change *change, const contact_names *stored, json_t *given,
                  govmark_error **error) MUST_CHECK;

/* Leaves a tombstone for one translation, or with a NULL `locale` for each, and counts them. */
bool contact_bury(govmark_change *change, const contact_names *names, const char *locale,
                  size_t *count, govmark_error **error) MUST_CHECK;

/* Refuses if any page embeds the contact and has no translation of it left to show. */
bool contact_check_unused(govmark_store *store, const contact_names *names,
                          govmark_error **error) MUST_CHECK;

/* ---- merge.c ---- */

/* The whole record that results from merging a part of one, or a row's cells, into the store's. */
json_t *contact_merged(govmark_store *store, const contact_names *names, const arrival *part,
                       govmark_error **error) MUST_CHECK;

/* Adds to the change's losses what a row would erase from live pages for want of columns. */
bool contact_note_losses(govmark_change *change, const contact_names *names, const arrival *row,
                         govmark_error **error) MUST_CHECK;

#endif
