#include "serve/graphql/syntax/lexer.h"

#include <string.h>

#define NAME_CHARACTERS G_CSET_a_2_z G_CSET_A_2_Z G_CSET_DIGITS "_"
#define HEX_DIGITS G_CSET_DIGITS "abcdefABCDEF"

static const char BYTE_ORDER_MARK[] = "\xEF\xBB\xBF", BLOCK_QUOTES[] = "\"\"\"";

enum { NO_CHARACTER = 0x110000, REPLACEMENT_CHARACTER = 0xFFFD };

/* ---- Places and errors ---- */

static void count_up_to_next(gql_lexer *lexer)
{
    for (const char *at = lexer->counted; at < lexer->next; at = g_utf8_next_char(at)) {
        if (*at == '\n' || (*at == '\r' && at[1] != '\n'))
            lexer->place = (gql_place){lexer->place.line + 1, 1};
        else
            lexer->place.column += g_utf8_get_char(at) > 0xFFFF ? 2 : 1;
    }
    lexer->counted = lexer->next;
}

void gql_lexer_fail(gql_lexer *lexer, const char *format, ...)
{
    if (lexer->failed)
        return;
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *message = g_strdup_vprintf(format, arguments);
    va_end(arguments);

    gql_complain(lexer->errors, lexer->place, "%s", message);
    lexer->failed = true;
    lexer->kind = TOKEN_END;
}

static void refuse_next(gql_lexer *lexer, const char *cause)
{
    count_up_to_next(lexer);
    gql_lexer_fail(lexer, "Syntax error: %s.", cause);
}

static bool take(gql_lexer *lexer, const char *text)
{
    bool is_next = strncmp(lexer->next, text, strlen(text)) == 0;
    if (is_next)
        lexer->next += strlen(text);
    return is_next;
}

/* ---- Numbers ---- */

static void take_digits(gql_lexer *lexer)
{
    if (!g_ascii_isdigit(*lexer->next))
        refuse_next(lexer, "expected a digit");
    lexer->next += strspn(lexer->next, G_CSET_DIGITS);
}

static void read_number(gql_lexer *lexer)
{
    lexer->kind = TOKEN_INT;
    take(lexer, "-");
    if (!take(lexer, "0"))
        take_digits(lexer);
    if (take(lexer, ".")) {
        lexer->kind = TOKEN_FLOAT;
        take_digits(lexer);
    }
    if (take(lexer, "e") || take(lexer, "E")) {
        lexer->kind = TOKEN_FLOAT;
        lexer->next += *lexer->next == '+' || *lexer->next == '-';
        take_digits(lexer);
    }
    if (strspn(lexer->next, NAME_CHARACTERS "."))
        refuse_next(lexer, "this character cannot be part of the number");
}

/* ---- Strings ---- */

static gunichar hex_value(const char *digits, size_t count)
{
    gunichar value = 0;
    for (size_t i = 0; i < count; i++)
        value = MIN(value * 16 + (gunichar)g_ascii_xdigit_value(digits[i]), NO_CHARACTER);
    return value;
}

/* The value of a \uXXXX that `text` begins with. */
static gunichar utf16_unit(const char *text)
{
    bool is_whole = text[0] == '\\' && text[1] == 'u' && strspn(text + 2, HEX_DIGITS) >= 4;
    return is_whole ? hex_value(text + 2, 4) : NO_CHARACTER;
}

/* Decodes the escape that `text` begins with, and gives its length. */
static gunichar decode_escape(const char *text, size_t *length)
{
    static const char LETTERS[] = "\"\\/bfnrt", MEANINGS[] = "\"\\/\b\f\n\r\t";
    const char *letter = text[1] ? strchr(LETTERS, text[1]) : NULL;
    if (letter) {
        *length = 2;
        return (gunichar)MEANINGS[letter - LETTERS];
    }
    if (text[1] == 'u' && text[2] == '{') {
        size_t digits = strspn(text + 3, HEX_DIGITS);
        *length = digits + strlen("\\u{}");
        return digits && text[3 + digits] == '}' ? hex_value(text + 3, digits) : NO_CHARACTER;
    }

    *length = strlen("\\uXXXX");
    gunichar first = utf16_unit(text);
    if (first < 0xD800 || first > 0xDBFF)
        return first;
    gunichar second = utf16_unit(text + *length);
    *length *= 2;
    if (second < 0xDC00 || second > 0xDFFF)
        return NO_CHARACTER;
    return 0x10000 + ((first - 0xD800) << 10) + (second - 0xDC00);
}

/* A NUL would cut the value short, and no record holds one. */
static void read_escape(gql_lexer *lexer)
{
    size_t length = 0;
    gunichar character = decode_escape(lexer->next, &length);
    if (!g_unichar_validate(character)) {
        refuse_next(lexer, "this escape sequence is not valid");
        return;
    }
    g_string_append_unichar(lexer->text, character ? character : REPLACEMENT_CHARACTER);
    lexer->next += length;
}

static void read_string(gql_lexer *lexer)
{
    lexer->kind = TOKEN_STRING;
    while (!lexer->failed && !take(lexer, "\"")) {
        if (!*lexer->next || *lexer->next == '\n' || *lexer->next == '\r')
            refuse_next(lexer, "the string is not closed");
        else if (*lexer->next == '\\')
            read_escape(lexer);
        else
            g_string_append_c(lexer->text, *lexer->next++);
    }
}

/* Drops the indentation that all lines but the first share, and blank lines at either end. */
static void dedent(GString *text)
{
    g_auto(GStrv) lines = g_strsplit(text->str, "\n", -1);
    size_t shared = G_MAXSIZE, first = G_MAXSIZE, last = 0;
    for (size_t i = 0; lines[i]; i++) {
        size_t indent = strspn(lines[i], " \t");
        if (!lines[i][indent])
            continue;
        first = MIN(first, i);
        last = i;
        shared = i ? MIN(shared, indent) : shared;
    }

    g_string_truncate(text, 0);
    for (size_t i = first; i <= last; i++) {
        size_t dropped = i ? MIN(shared, strlen(lines[i])) : 0;
        g_string_append_printf(text, "%s%s", i > first ? "\n" : "", lines[i] + dropped);
    }
}

static void read_block_string(gql_lexer *lexer)
{
    lexer->kind = TOKEN_STRING;
    while (!lexer->failed && !take(lexer, BLOCK_QUOTES)) {
        if (!*lexer->next)
            refuse_next(lexer, "the string is not closed");
        else if (take(lexer, "\\\"\"\""))
            g_string_append(lexer->text, BLOCK_QUOTES);
        else if (take(lexer, "\r\n") || take(lexer, "\r"))
            g_string_append_c(lexer->text, '\n');
        else
            g_string_append_c(lexer->text, *lexer->next++);
    }
    dedent(lexer->text);
}

/* ---- Tokens ---- */

static void skip_ignored(gql_lexer *lexer)
{
    for (const char *start = NULL; start != lexer->next;) {
        start = lexer->next;
        lexer->next += strspn(lexer->next, " \t\r\n,");
        take(lexer, BYTE_ORDER_MARK);
        if (take(lexer, "#"))
            lexer->next += strcspn(lexer->next, "\r\n");
    }
}

/* Any token whose text is as it was written. */
static void read_plain_token(gql_lexer *lexer)
{
    const char *start = lexer->next;
    if (*start == '-' || g_ascii_isdigit(*start)) {
        read_number(lexer);
    } else if (*start == '_' || g_ascii_isalpha(*start)) {
        lexer->kind = TOKEN_NAME;
        lexer->next += strspn(start, NAME_CHARACTERS);
    } else if (strchr("!$&():=@[]{|}", *start)) {
        lexer->kind = TOKEN_PUNCTUATOR;
        lexer->next++;
    } else if (take(lexer, "...")) {
        lexer->kind = TOKEN_PUNCTUATOR;
    } else if (g_ascii_isgraph(*start)) {
        gql_lexer_fail(lexer, "Syntax error: unexpected character \"%c\".", *start);
    } else {
        gql_lexer_fail(lexer, "Syntax error: unexpected character U+%04X.", g_utf8_get_char(start));
    }
    g_string_append_len(lexer->text, start, lexer->next - start);
}

void gql_next_token(gql_lexer *lexer)
{
    g_string_truncate(lexer->text, 0);
    skip_ignored(lexer);
    count_up_to_next(lexer);
    if (lexer->failed || !*lexer->next)
        lexer->kind = TOKEN_END;
    else if (take(lexer, BLOCK_QUOTES))
        read_block_string(lexer);
    else if (take(lexer, "\""))
        read_string(lexer);
    else
        read_plain_token(lexer);

    if (lexer->failed)
        lexer->kind = TOKEN_END;
}
