/* The parts of a number format's code, which has up to four sections with semicolons between. */
#ifndef GOVMARK_RECORDS_WORKBOOK_FORMAT_CODE_H
#define GOVMARK_RECORDS_WORKBOOK_FORMAT_CODE_H

#include <glib.h>
#include <stdbool.h>

enum { LITERAL = '"', GENERAL = 'g', MERIDIEM = 'a' };

/* `kind` is one of those, or of 0 # ? . , % @ e, or of y m d h s for a run of that letter. */
typedef struct {
    char kind;
    int length;
    const char *text;
    bool is_elapsed; /* as in [h], which goes on past 23 */
} format_token;

typedef struct {
    GArray *tokens;
    const char *condition; /* such as "<=9999999]", or NULL */
} format_section;

enum { MAX_SECTIONS = 4 };

typedef struct {
    format_section sections[MAX_SECTIONS];
    unsigned count;
} format_code;

/* `code` must outlive the result. */
format_code format_code_parse(const char *code);
void format_code_clear(format_code *self);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(format_code, format_code_clear)

/* Past the end, a token of no kind. */
format_token format_token_at(const format_section *section, unsigned index);

/* The index of the first token from `start` that is of one of these kinds, or of the end. */
unsigned format_find(const format_section *section, unsigned start, const char *kinds);
bool format_has(const format_section *section, const char *kinds);

#endif
