#include "filters/html/span.h"

#include "filters/html/tag.h"
#include "filters/kramdown/autolink.h"

/* Leaves cmark only the first character of a tag to stop at. */
static void mask_tag(const masked_text *text, const html_tag *tag, bool blocks_allowed)
{
    if (tag->kind == COMMENT) {
        text->doc->was_sanitized = true;
        mask_hidden(text, tag->whole);
    } else if (element_is(tag->tag, ELEMENT_BLOCK) && !blocks_allowed) {
        mask_literally(text, tag->whole, "&");
    } else {
        mask_literally(text, tag->whole, "");
        mask_reversibly(text, (slice){tag->whole.start, tag->whole.start + 1});
    }
}

/* The content of a start tag's element, to the limit if it is never closed. */
static slice content_of(document *doc, const html_tag *start, const char *limit)
{
    html_tag end;
    bool closed = html_tag_find_end(doc, start, limit, &end);
    return (slice){start->whole.end, closed ? end.whole.start : limit};
}

void html_text_mask(const masked_text *text, slice part, bool blocks_allowed)
{
    mask_literally(text, part, "&[");
    for (html_tag tag; html_tag_next(text->doc, &part, &tag);) {
        mask_tag(text, &tag, blocks_allowed);
        if (tag.kind == START_TAG && !tag.is_empty && element_is(tag.tag, ELEMENT_RAW_TEXT)) {
            slice script = content_of(text->doc, &tag, part.end);
            mask_literally(text, script, "");
            part.start = script.end;
        }
    }
}

void html_leaf_mask(const masked_text *text)
{
    html_text_mask(text, text->source, true);
}

static bool opens_span(const html_tag *tag)
{
    return tag->kind == START_TAG && !tag->is_empty && !element_is(tag->tag, ELEMENT_BLOCK);
}

const char *html_span_mask(const masked_text *text, const char *bracket)
{
    slice rest = {bracket, text->source.end};
    const char *end = slice_starts(rest, "<<") ? bracket + 2 : autolink_end(text->doc, rest);
    html_tag tag;
    if (end || !html_tag_read(text->doc, rest, &tag))
        return end ? end : bracket + 1;

    mask_tag(text, &tag, false);
    if (!opens_span(&tag) || html_tag_content(&tag, text->doc->settings.parse_span_html))
        return tag.whole.end;
    slice content = content_of(text->doc, &tag, rest.end);
    if (element_is(tag.tag, ELEMENT_RAW_TEXT))
        mask_literally(text, content, "");
    else
        html_text_mask(text, content, false);
    return content.end;
}

const char *html_span_end(document *doc, slice text)
{
    html_tag start, end;
    if (!html_tag_read(doc, text, &start))
        return NULL;
    bool closed = opens_span(&start) && html_tag_find_end(doc, &start, text.end, &end);
    return closed ? end.whole.end : start.whole.end;
}

cmark_node *html_span_read(span_reader *in)
{
    html_tag tag;
    if (!html_tag_read(in->doc, in->rest, &tag) || tag.kind == COMMENT)
        return NULL;
    node_role role = tag.is_empty ? ROLE_UNCHECKED : ROLE_START_TAG;
    cmark_node *mark = span_take_mark(in, tag.kind == END_TAG ? ROLE_END_TAG : role, tag.whole.end);
    char *name = document_copy(in->doc, tag.name);
    for (char *letter = name; *letter; letter++)
        *letter = g_ascii_tolower(*letter);
    note_of(mark)->name = name;
    note_of(mark)->tag = tag.tag;
    in->doc->has_raw_html = true;
    return mark;
}

/* HTML lets some end tags be left out. Without this, a long list would seem deeply nested. */
static bool is_ended_by(GumboTag open, GumboTag next)
{
    switch (open) {
    case GUMBO_TAG_TD:
    case GUMBO_TAG_TH:
        return next == GUMBO_TAG_TD || next == GUMBO_TAG_TH || next == GUMBO_TAG_TR;
    case GUMBO_TAG_DD:
    case GUMBO_TAG_DT:
        return next == GUMBO_TAG_DD || next == GUMBO_TAG_DT;
    case GUMBO_TAG_LI:
    case GUMBO_TAG_OPTION:
    case GUMBO_TAG_P:
    case GUMBO_TAG_TR:
        return next == open;
    default:
        return false;
    }
}

/* The depth of the innermost open element that a mark closes, or 0. */
static int depth_closed(cmark_node *const *open, int depth, const cmark_node *mark)
{
    while (depth > 0 && strcmp(note_of(open[depth])->name, note_of(mark)->name) != 0)
        depth--;
    return depth;
}

void html_nest(document *doc, cmark_node *parent)
{
    cmark_node *open[MAX_NESTING + 1] = {parent};
    int depth = 0;
    for_each_child (child, parent) {
        node_role role = role_of(child);
        if (role == ROLE_LINK)
            html_nest(doc, child);
        while (role == ROLE_START_TAG && depth > 0 &&
               is_ended_by(tag_of(open[depth]), tag_of(child)))
            depth--;
        if (depth > 0)
            tree_append(open[depth], child);

        int closed = role == ROLE_END_TAG ? depth_closed(open, depth, child) : 0;
        if (closed) {
            depth = closed - 1;
            cmark_node_unlink(child);
        } else if (role == ROLE_END_TAG) {
            tree_make_literal(child);
        } else if (role == ROLE_START_TAG) {
            note_of(child)->role = ROLE_UNCHECKED;
            if (document_check_depth(doc, depth + 1))
                open[++depth] = child;
        }
    }
}
