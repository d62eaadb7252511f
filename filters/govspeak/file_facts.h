/* How an attachment's type, size and length are put into words. */
#ifndef GOVMARK_FILTERS_GOVSPEAK_FILE_FACTS_H
#define GOVMARK_FILTERS_GOVSPEAK_FILE_FACTS_H

#include "filters/govspeak/icons.h"

typedef struct {
    const char *extensions, *content_types; /* words with spaces between them */
    const char *abbreviation;               /* shown in place of the name, if there is one */
    const char *name;
    file_icon icon;
} file_type;

/* These give NULL where the attachment does not say. */
const file_type *file_type_by_content(const json_t *attachment);
const file_type *file_type_by_extension(const json_t *attachment);
const char *file_size_in_words(document *doc, const json_t *attachment);
const char *file_length_in_words(document *doc, const json_t *attachment, bool in_english);

#endif
