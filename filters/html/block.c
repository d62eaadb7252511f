#include "filters/html/block.h"

#include "filters/html/span.h"
#include "filters/html/tag.h"
#include "filters/kramdown/autolink.h"

bool html_block_may_start(const line *at)
{
    slice text = at->text;
    if (line_opener(at) != '<')
        return false;
    text.start++;
    slice_take(&text, "/");
    slice name = slice_take_word(&text, "");
    if (!g_ascii_isalpha(slice_at(name, 0)))
        return false;
    GumboTag tag = gumbo_tagn_enum(name.start, (unsigned)slice_length(name));
    return !element_is(tag, ELEMENT_SPAN) && tag != GUMBO_TAG_SCRIPT;
}

static bool read_opener(document *doc, slice text, html_tag *opener)
{
    if (autolink_end(doc, text) || !html_tag_read(doc, text, opener))
        return false;
    return opener->kind != END_TAG && !element_is(opener->tag, ELEMENT_SPAN);
}

bool html_block_starts(const block_reader *in, const line *at)
{
    html_tag opener;
    return read_opener(in->doc, (slice){at->text.start, in->end[-1].text.end}, &opener);
}

static line *last_before_blank(const block_reader *in, line *from)
{
    while (from + 1 < in->end && !line_is_blank(from + 1))
        from++;
    return from;
}

/* Whether a run of lines is HTML, and not a paragraph that happens to hold some. */
static bool is_more_html(document *doc, slice text)
{
    html_tag first, last, next;
    slice rest = text = slice_trim_end(text);
    if (!html_tag_next(doc, &rest, &first))
        return false;
    for (last = first; html_tag_next(doc, &rest, &next);)
        last = next;

    bool starts_with_tag = first.whole.start == text.start;
    bool ends_with_tag = last.whole.end == text.end;
    bool starts_block = starts_with_tag && element_breaks_line(first.tag);
    bool ends_block = ends_with_tag && element_breaks_line(last.tag);
    return starts_block || ends_block || (starts_with_tag && ends_with_tag);
}

static const char *find_end(const block_reader *in, const html_tag *opener, const char *limit)
{
    html_tag closer;
    if (opener->kind == COMMENT || opener->is_empty)
        return opener->whole.end;
    if (html_tag_find_end(in->doc, opener, limit, &closer))
        return closer.whole.end;

    line *last = last_before_blank(in, blocks_line_at(in, opener->whole.end));
    for (line *next; (next = lines_skip_blanks(last + 1, in->end)) < in->end;) {
        line *next_last = last_before_blank(in, next);
        bool is_indented_within = next->indent >= CODE_INDENT;
        if (!is_indented_within &&
            !is_more_html(in->doc, (slice){next->text.start, next_last->text.end}))
            break;
        last = next_last;
    }
    return last->text.end;
}

static void add_text(const block_reader *in, node_role role, slice text)
{
    if (!slice_is_empty(text))
        builder_add_leaf(in->out, TAG_NONE, role, text);
}

/* Narrows the lines to `content` while they are read. */
static void add_blocks(block_reader *in, slice content)
{
    line *first = in->at = blocks_line_at(in, content.start);
    line *last = in->at = blocks_line_at(in, content.end);
    const char *line_end = last->text.end;
    last->text.end = content.end;
    line_restart(first, content.start);
    blocks_read(in, (line_range){first, last + 1});
    last->text = (slice){content.end, line_end};
}

static void add_contents(block_reader *in, slice block)
{
    const char *unread = block.start;
    html_tag start, end;
    for (slice rest = block; html_tag_next(in->doc, &rest, &start);) {
        bool by_default = in->doc->settings.parse_block_html && start.whole.start == block.start;
        unsigned holds =
            start.kind == START_TAG && !start.is_empty ? html_tag_content(&start, by_default) : 0;
        if (!holds)
            continue;
        bool closed = html_tag_find_end(in->doc, &start, block.end, &end);
        slice content = {start.whole.end, closed ? end.whole.start : block.end};
        add_text(in, ROLE_HTML_TEXT, (slice){unread, content.start});
        if (holds == HOLDS_BLOCKS)
            add_blocks(in, content);
        else
            add_text(in, ROLE_HTML_SPANS, content);
        unread = rest.start = content.end;
    }
    add_text(in, ROLE_HTML_TEXT, (slice){unread, block.end});
}

note *html_block_read(block_reader *in)
{
    html_tag opener;
    if (line_opener(in->at) != '<' || !read_opener(in->doc, blocks_rest(in), &opener))
        return NULL;
    slice source = {opener.whole.start, find_end(in, &opener, blocks_rest(in).end)};

    note *block = builder_open(in->out, TAG_NONE, source);
    block->role = ROLE_HTML_BLOCK;
    if (opener.kind == COMMENT)
        in->doc->was_sanitized = true;
    else
        add_contents(in, source);
    builder_close(in->out);
    line *last = blocks_line_at(in, source.end);
    blocks_resume(in, last, source.end, last->text.end);
    return block;
}

void html_block_finish(document *doc, cmark_node *block)
{
    for_each_child (child, block)
        if (role_of(child) == ROLE_HTML_TEXT)
            tree_unwrap(child);
    html_nest(doc, block);
    if (role_of(first_child_of(block)) == ROLE_UNCHECKED)
        note_of(first_child_of(block))->lists = note_of(block)->lists;
}
