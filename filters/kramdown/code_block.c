#include "filters/kramdown/code_block.h"

line *indented_run_end(const block_reader *in, line *from)
{
    for (;;) {
        line *next = lines_skip_blanks(from, in->end);
        if (next == in->end || next->indent < CODE_INDENT)
            return from;
        from = next + 1;
        while (from < in->end && !ends_running_text(in, from))
            from++;
    }
}

/* Only at the margin is indentation still as it was typed, tabs and all. */
static void add_line(GString *code, line at, int outdent)
{
    bool as_typed = at.at_margin && !line_is_blank(&at);
    line_outdent(&at, outdent);
    for (int column = 0; !as_typed && column < at.indent; column++)
        g_string_append_c(code, ' ');
    const char *start = as_typed ? line_start(&at) : at.text.start;
    g_string_append_len(code, start, at.text.end - start);
    g_string_append_c(code, '\n');
}

static note *add_block(block_reader *in, const GString *code, line *end)
{
    in->at = end;
    document_count_growth(in->doc, code->len);
    const char *copy = arena_copy(&in->doc->memory, code->str, code->len);
    return builder_add_empty(in->out, GUMBO_TAG_PRE, ROLE_CODE_BLOCK,
                             (slice){copy, copy + code->len});
}

note *indented_code_read(block_reader *in)
{
    if (in->at->indent < CODE_INDENT)
        return NULL;
    line *end = indented_run_end(in, in->at);
    g_autoptr(GString) code = g_string_new(NULL);
    for (const line *at = in->at; at < end; at++) {
        bool indented = at->indent >= CODE_INDENT;
        if (!indented && !line_is_blank(at))
            code->str[code->len - 1] = ' '; /* it wraps the line above */
        add_line(code, *at, indented ? CODE_INDENT : 0);
    }
    return add_block(in, code, end);
}

/* Takes the tildes off the start of a fence, and counts them. */
static size_t take_fence(const line *at, slice *rest)
{
    *rest = slice_trim_end(at->text);
    return at->indent == 0 ? slice_length(slice_take_any(rest, "~")) : 0;
}

static line *find_closing_fence(const block_reader *in, size_t length)
{
    slice rest;
    for (line *at = in->at + 1; at < in->end; at++)
        if (take_fence(at, &rest) >= length && slice_is_empty(rest))
            return at;
    document_count_lookahead(in->doc, (size_t)(in->end[-1].text.end - in->at->text.start));
    return NULL;
}

note *fenced_code_read(block_reader *in)
{
    if (line_opener(in->at) != '~')
        return NULL;
    slice language;
    size_t length = take_fence(in->at, &language);
    language = slice_trim(language);
    line *closer =
        length >= 3 && !slice_find(language, " ") ? find_closing_fence(in, length) : NULL;
    if (!closer)
        return NULL;

    g_autoptr(GString) code = g_string_new(NULL);
    for (const line *at = in->at + 1; at < closer; at++)
        add_line(code, *at, 0);
    note *block = add_block(in, code, closer + 1);
    if (!slice_is_empty(language))
        block->name = document_print(in->doc, "language-%.*s", SLICE_SHOWN(language));
    return block;
}

void code_block_finish(document *doc, cmark_node *block)
{
    const char *class = g_steal_pointer(&note_of(block)->name);
    cmark_node *code = tree_add(doc, block, GUMBO_TAG_CODE, "class", class, NULL);
    tree_append(code, tree_new_text(doc, note_of(block)->source));
}
