#include "filters/core/grammar.h"

#define SPECIAL_TO_CMARK "\n\r*_<[]&`!\\"

static void add_characters(bool set[UCHAR_MAX + 1], const char *characters)
{
    for (; *characters; characters++)
        set[(unsigned char)*characters] = true;
}

static void add_span(grammar *language, const span_syntax *span)
{
    unsigned char first = (unsigned char)*span->opener;
    size_t count = 0;
    while (language->spans_at[first][count])
        count++;
    g_assert(count < MAX_SPANS_PER_CHARACTER);
    language->spans_at[first][count] = span;
    language->is_special[first] = true;
}

void grammar_index(grammar *language)
{
    for (const interrupting_block *block = language->interrupting_blocks; block->read; block++)
        add_characters(language->opens_interruption, block->openers);
    add_characters(language->is_special, SPECIAL_TO_CMARK);
    for (const span_syntax *span = language->spans; span->read; span++)
        add_span(language, span);
    for (size_t c = 0; c <= UCHAR_MAX; c++)
        language->is_special[c] |= language->shields[c] != NULL;
}
