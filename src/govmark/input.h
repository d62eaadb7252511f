/* Reading files as people save them. */
#ifndef GOVMARK_INPUT_H
#define GOVMARK_INPUT_H

#include "base.h"

#ifdef __cplusplus
extern "C" {
#endif

/* Receives a remark on input that was read all the same, such as a guess at its encoding. */
typedef void (*govmark_note_handler)(const char *message, void *context);

/* The longest record, or row of a CSV file, that is read, in bytes. */
#define GOVMARK_MAX_RECORD_SIZE ((size_t)32 * 1024 * 1024)

/* The most that a workbook, or the text of its cells, may be; and the most unpacked from it. */
#define GOVMARK_MAX_WORKBOOK_SIZE ((size_t)32 * 1024 * 1024)
#define GOVMARK_MAX_UNPACKED_SIZE ((size_t)128 * 1024 * 1024)

/*
 * Reads a page as people save it (UTF-8, UTF-16 or Windows-1252, with any line ends) and gives
 * UTF-8 with LF line ends. Refuses a binary file, or one past GOVMARK_MAX_DOCUMENT_SIZE. `name`
 * is for messages. `note` may be NULL. For bytes in memory, use fmemopen().
 */
GOVMARK_CHECKED char *govmark_read_text(FILE *stream, const char *name, size_t *length,
                                        govmark_note_handler note, void *context,
                                        govmark_error **error);

#ifdef __cplusplus
}
#endif

#endif
