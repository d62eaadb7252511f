/* Bytes as people save them, turned a piece at a time into UTF-8 with LF line ends. */
#ifndef GOVMARK_RECORDS_DECODE_H
#define GOVMARK_RECORDS_DECODE_H

#include "records/source.h"

typedef struct decoder decoder;

/* `source` must outlive the decoder. */
decoder *decoder_new(const input_source *source);
void decoder_free(decoder *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(decoder, decoder_free)

/* The first bytes of the input, as they are. Only before anything has been decoded. */
const char *decoder_peek(decoder *self, size_t *length, govmark_error **error);

/* Appends whole characters until `text` holds at least `length` bytes or the input ends. */
bool decoder_fill(decoder *self, GString *text, size_t length,
                  govmark_error **error) G_GNUC_WARN_UNUSED_RESULT;

bool decoder_at_end(const decoder *self);

/* govmark_read_text() of a path, or of "-". */
char *input_read_text(const char *path, size_t *length, govmark_note_handler note, void *context,
                      govmark_error **error) G_GNUC_WARN_UNUSED_RESULT;

#endif
