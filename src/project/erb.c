#include "project/erb.h"

#include "base/error.h"
#include "filters/core/pattern.h"
#include "records/source.h"

#define NOT_AT_ANY_DEPTH (-1)

typedef struct {
    page_text *text;
    slice rest;
    GString *out;
    int depth;          /* of Ruby's blocks */
    int section_depth;  /* at which govspeak_for, or its like, is open */
    bool is_other_kind; /* that section is plain text or HTML */
    bool wants_break;   /* what comes next does not run on from what is above */
} stripper;

/* ---- Ruby, of which only the nesting matters ---- */

static void open_block(stripper *self, slice code)
{
    static pattern section = {"\\A(?:govspeak|text|html|(?:render_)?content)_for\\b"};
    static pattern other_kind = {"\\A(?:text|html)_for\\b|\\bformat: :(?:text|html)\\b"};
    if (pattern_match(&section, code, NULL)) {
        self->section_depth = self->depth;
        self->is_other_kind = pattern_match(&other_kind, code, NULL);
        self->wants_break = true;
    }
    self->depth++;
}

static void close_block(stripper *self)
{
    if (self->depth == 0 || --self->depth != self->section_depth)
        return;
    self->section_depth = NOT_AT_ANY_DEPTH;
    self->is_other_kind = false;
    self->wants_break = true;
}

static void read_statement(stripper *self, slice code)
{
    static pattern closer = {"\\Aend\\b"};
    static pattern branch = {"\\A(?:else|elsif|when)\\b"};
    static pattern opener = {"(?:\\A|= ?)(?:if|unless|case|while|until|for|begin)\\b(?!.*\\bend\\z)"
                             "|\\bdo ?(?:\\|[^|]*+\\|)? *+(?:#.*)?\\z"};
    if (slice_starts(code, "#"))
        return;
    self->wants_break |= pattern_match(&branch, code, NULL);
    if (pattern_match(&closer, code, NULL))
        close_block(self);
    if (pattern_match(&opener, code, NULL))
        open_block(self, code);
}

/* Braces within a tag are a hash's. Only those at its edges can have text between them. */
static void read_code(stripper *self, slice code)
{
    static pattern open_brace = {"\\{ ?(?:\\|[^|]*+\\|)?\\z"};
    code = slice_trim(code);
    if (slice_starts(code, "}"))
        close_block(self);
    for (slice rest = code; !slice_is_empty(rest);)
        read_statement(self, slice_trim(slice_take_line(&rest)));
    if (pattern_match(&open_brace, code, NULL))
        open_block(self, code);
}

/* ---- Text ---- */

static bool is_at_line_start(const stripper *self)
{
    return !self->out->len || self->out->str[self->out->len - 1] == '\n';
}

/* `place` is where in the file the text stands. */
static void emit(stripper *self, const char *place, slice text)
{
    if (self->is_other_kind || slice_is_empty(text))
        return;
    if (self->wants_break && is_at_line_start(self))
        g_string_append_c(self->out, '\n');
    self->wants_break = false;

    text_piece piece = {self->out->len, (size_t)(place - self->text->whole.start)};
    g_array_append_val(self->text->pieces, piece);
    g_string_append_len(self->out, text.start, (gssize)slice_length(text));
}

/* Up to the next tag, or past the end of the line. Smart Answers drops every leading space. */
static void read_text(stripper *self)
{
    slice *rest = &self->rest;
    if (is_at_line_start(self))
        slice_take_any(rest, " ");
    slice text = {rest->start, rest->start};
    while (!slice_is_empty(*rest) && !slice_starts(*rest, "<%") && *rest->start++ != '\n')
        continue;
    text.end = rest->start;
    emit(self, text.start, text);
}

/* ---- Tags ---- */

static bool take_line_end(slice *text)
{
    slice rest = *text;
    slice_take_any(&rest, " \t");
    bool is_at_end = slice_is_empty(rest) || slice_take(&rest, "\n");
    if (is_at_end)
        *text = rest;
    return is_at_end;
}

/* Tabs before a tag that has its line to itself go with the line. */
static bool take_back_indent(stripper *self)
{
    size_t length = self->out->len;
    while (length > 0 && is_one_of(self->out->str[length - 1], " \t"))
        length--;
    if (length > 0 && self->out->str[length - 1] != '\n')
        return false;

    GArray *pieces = self->text->pieces;
    g_string_truncate(self->out, length);
    while (pieces->len && g_array_index(pieces, text_piece, pieces->len - 1).in_govspeak >= length)
        g_array_set_size(pieces, pieces->len - 1);
    return true;
}

/* `code` is what is between the marks of the tag at `place`. */
static void obey_tag(stripper *self, const char *place, slice code)
{
    bool is_comment = slice_starts(code, "#");
    bool is_output = !slice_is_empty(slice_take_any(&code, "="));
    bool is_trimmed = slice_take_last(&code, "-");
    slice_take(&code, "-");

    slice next_line = self->rest;
    bool has_own_line = take_line_end(&next_line) && take_back_indent(self);
    if (has_own_line || is_trimmed)
        self->rest = next_line;

    /* Something must hold a value's place, or "<%= rate %>% of pay" would be a callout. */
    if (is_output && !has_own_line)
        emit(self, place, slice_of(UNKNOWN_VALUE));
    else if (is_output && slice_starts(slice_trim_start(code), "render"))
        self->wants_break = self->text->is_incomplete = true;
    if (!is_comment)
        read_code(self, code);
}

static bool read_tag(stripper *self)
{
    const char *start = self->rest.start;
    slice_take(&self->rest, "<%");
    if (slice_take(&self->rest, "%")) {
        emit(self, start, slice_of("<%"));
        return true;
    }
    slice code = {self->rest.start, slice_find(self->rest, "%>")};
    if (!code.end)
        return false;
    self->rest.start = code.end + strlen("%>");
    obey_tag(self, start, code);
    return true;
}

GString *erb_strip(page_text *text, govmark_error **error)
{
    g_autoptr(GString) out = g_string_sized_new(slice_length(text->govspeak));
    text->pieces = g_array_new(FALSE, FALSE, sizeof(text_piece));
    stripper self = {text, text->govspeak, out, .section_depth = NOT_AT_ANY_DEPTH};
    while (!slice_is_empty(self.rest)) {
        if (!slice_starts(self.rest, "<%")) {
            read_text(&self);
        } else if (!read_tag(&self)) {
            size_t offset = (size_t)(self.rest.start - text->whole.start);
            fail(error, GOVMARK_ERROR_INPUT, "line %ld: <%% has no closing %%>",
                 1 + count_newlines(text->whole.start, offset));
            return NULL;
        }
    }
    text->govspeak = (slice){out->str, out->str + out->len};
    return g_steal_pointer(&out);
}
