/*
 * Content blocks' codes: {{embed:TYPE:ID}}, perhaps with /path/to/field and #format. They pass
 * through govmark, and the Publishing API then expands them wherever they stand in `details`: in a
 * link's address, in a code span, or in a field that is not govspeak. So they are found as it finds
 * them, in the text, and not by the parser.
 */
#ifndef GOVMARK_RENDER_EDITION_BLOCKS_H
#define GOVMARK_RENDER_EDITION_BLOCKS_H

#include "base/json.h"

typedef struct {
    const char *start, *end; /* of the whole code */
    const char *id;          /* a UUID or an alias, in either case */
    size_t id_length;
} block_code;

/* Finds the first code in `text`, if there is one. The next is in the text from its `end`. */
bool block_code_find(const char *text, block_code *code);

/* An array of the ids that an edition's codes name, in lower case. One may be there twice. */
json_t *edition_embedded_blocks(const json_t *edition);

/* If the edition is itself a block, its alias, or "" when it has none. Otherwise NULL. */
const char *edition_block_alias(const json_t *edition);

#endif
