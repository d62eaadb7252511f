#include "records/workbook/format_code.h"

#include <string.h>

static void add(format_section *section, char kind, const char *text, const char *end)
{
    format_token token = {kind, (int)(end - text), text};
    g_array_append_val(section->tokens, token);
}

/* Brackets hold a currency ([$£-809]), a condition, elapsed time ([h]) or a colour. */
static const char *take_brackets(format_section *section, const char *inside)
{
    const char *end = strchrnul(inside, ']');
    char letter = g_ascii_tolower(*inside);
    if (letter == '$')
        add(section, LITERAL, inside + 1, inside + strcspn(inside, "-]"));
    else if (letter && strchr("<>=", letter))
        section->condition = inside;
    else if (end > inside && inside + strspn(inside, "hHmMsS") == end)
        g_array_append_vals(section->tokens,
                            &(format_token){letter, (int)(end - inside), inside, true}, 1);
    return end + (*end != '\0');
}

static const char *take_word(format_section *section, const char *at)
{
    static const struct {
        const char *word;
        char kind;
    } WORDS[] = {
        {"general", GENERAL}, {"am/pm", MERIDIEM}, {"a/p", MERIDIEM}, {"e+", 'e'}, {"e-", 'e'}};
    for (size_t i = 0; i < G_N_ELEMENTS(WORDS); i++) {
        size_t length = strlen(WORDS[i].word);
        if (g_ascii_strncasecmp(at, WORDS[i].word, length) == 0) {
            add(section, WORDS[i].kind, at, at + length);
            return at + length;
        }
    }
    char letter = g_ascii_tolower(*at);
    const char *end = g_utf8_next_char(at);
    while (strchr("ymdhs", letter) && g_ascii_tolower(*end) == letter)
        end++;
    add(section, *(strchr("ymdhs0#?.,%@", letter) ? &letter : "\""), at, end);
    return end;
}

static const char *take_token(format_section *section, const char *at)
{
    static const char SPACE[] = " ";
    const char *next = at + 1;
    const char *end = *next && strchr("\\_*", *at) ? g_utf8_next_char(next) : next;
    switch (*at) {
    case '"':
        end = strchrnul(next, '"');
        add(section, LITERAL, next, end);
        return end + (*end != '\0');
    case '[':
        return take_brackets(section, next);
    case '\\':
        add(section, LITERAL, next, end);
        return end;
    case '_': /* a space as wide as the next character */
        add(section, LITERAL, SPACE, SPACE + 1);
        return end;
    case '*': /* as many of the next character as fill the column */
        return end;
    default:
        return take_word(section, at);
    }
}

format_code format_code_parse(const char *code)
{
    format_code parsed = {0};
    for (const char *at = code; parsed.count < MAX_SECTIONS; at++) {
        format_section *section = &parsed.sections[parsed.count++];
        section->tokens = g_array_new(FALSE, FALSE, sizeof(format_token));
        while (*at && *at != ';')
            at = take_token(section, at);
        if (!*at)
            break;
    }
    return parsed;
}

void format_code_clear(format_code *self)
{
    for (unsigned i = 0; i < self->count; i++)
        g_array_unref(self->sections[i].tokens);
}

format_token format_token_at(const format_section *section, unsigned index)
{
    if (index >= section->tokens->len)
        return (format_token){0};
    return g_array_index(section->tokens, format_token, index);
}

unsigned format_find(const format_section *section, unsigned start, const char *kinds)
{
    while (start < section->tokens->len && !strchr(kinds, format_token_at(section, start).kind))
        start++;
    return start;
}

bool format_has(const format_section *section, const char *kinds)
{
    return format_find(section, 0, kinds) < section->tokens->len;
}
