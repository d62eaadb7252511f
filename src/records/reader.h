/*
 * Streams records from JSON Lines, JSON arrays, pretty-printed objects, or contacts in CSV, TSV or
 * a workbook. The content says which; the file's name does not matter.
 *
 * Every record that comes out is valid and in one normal form: `type` is set, ids are integers
 * from 1, UUIDs and locales are lower case, top-level nulls are gone, and `deleted` is either
 * absent or true. A deleted record is sure to have only its key.
 *
 *   contact   `id` or `content_id` or both, `locale`, `title`, `details` (always an object, with
 *             no nulls or empty lists), and perhaps `description`. Nothing else is kept.
 *   edition   `id`, `locale`, `content_id`, `state`, and the rest as given. Where present, `links`
 *             maps types to arrays of UUIDs, `details` and `withdrawal` are objects, `base_path`
 *             begins with a slash and `govspeak_fields` has JSON pointers as its items or its keys.
 *   document  `content_id` and `editions`, which are whole edition records but may have no `id`.
 *   link_set  `content_id` and `links`.
 *   link      `id`, `left` and `right` (all strings), `link_type`, and perhaps two integer orders
 *             and `properties`.
 */
#ifndef GOVMARK_RECORDS_READER_H
#define GOVMARK_RECORDS_READER_H

#include "base/json.h"
#include "records/source.h"

typedef struct record_reader record_reader;

/* The stream or the bytes stay the caller's, and must outlive the reader. */
record_reader *record_reader_for_stream(FILE *stream, const char *name);
record_reader *record_reader_for_memory(const char *bytes, size_t length, const char *name);

void record_reader_free(record_reader *reader);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(record_reader, record_reader_free)

/* The type of records that name none. Records of other types still come out. `type` is kept. */
void record_reader_set_default_type(record_reader *reader, const char *type);

/* Fields for the JSON records that lack them, such as an id that came in a URL. They are kept. */
void record_reader_set_defaults(record_reader *reader, json_t *fields);

/* Lets a contact be only the part of one that is to change, for merging. */
void record_reader_set_partial(record_reader *reader, bool is_partial);

/* The user's own names for a spreadsheet's columns (see columns.h). They are kept. */
void record_reader_set_column_names(record_reader *reader, const json_t *names);
void record_reader_set_note_handler(record_reader *reader, govmark_note_handler note,
                                    void *context);

/* Sets `*record` to a new reference, or to NULL at the end. Errors name the file and the line. */
bool record_reader_next(record_reader *reader, json_t **record,
                        govmark_error **error) G_GNUC_WARN_UNUSED_RESULT;

/* Where the last record began. */
long record_reader_line(const record_reader *reader);

/* The cells that it was made from, borrowed, or NULL if it was JSON. */
json_t *record_reader_cells(const record_reader *reader);

/* How many bytes of text the records so far have taken up. */
size_t record_reader_offset(const record_reader *reader);

/* Puts that place before an error of the caller's own. Returns false. */
bool record_reader_blame(const record_reader *reader, govmark_error **error);

#endif
