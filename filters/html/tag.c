#include "filters/html/tag.h"

static slice take_name(slice *text)
{
    return g_ascii_isalpha(slice_at(*text, 0)) ? slice_take_word(text, ":.-") : (slice){0};
}

/* Takes `= word` or `= "anything"`, if it is there. Returns false if it is malformed. */
static bool take_value(document *doc, slice *text, slice *value)
{
    slice rest = slice_trim_start(*text);
    if (!slice_take(&rest, "="))
        return true;
    *text = slice_trim_start(rest);
    const char quote[] = {slice_at(*text, 0), '\0'};
    if (!is_one_of(*quote, "\"'"))
        return !slice_is_empty(*value = slice_take_word(text, ""));

    text->start++;
    *value = (slice){text->start, document_find_closer(doc, *text, quote)};
    text->start = value->end ? value->end + 1 : text->start;
    return value->end;
}

static bool take_attributes(document *doc, slice *text, html_tag *found)
{
    found->attributes = (slice){text->start, text->start};
    for (int count = 0; g_ascii_isspace(slice_at(*text, 0)); count++) {
        *text = slice_trim_start(*text);
        slice name = take_name(text), value = {0};
        if (slice_is_empty(name))
            break;
        if (!take_value(doc, text, &value) || count == MAX_ATTRIBUTES)
            return false;
        if (slice_is(name, "markdown"))
            found->markdown = value;
        found->attributes.end = text->start;
    }
    return true;
}

bool html_tag_read(document *doc, slice text, html_tag *found)
{
    *found = (html_tag){.kind = COMMENT, .tag = GUMBO_TAG_UNKNOWN, .whole = text};
    if (slice_take(&text, "<!--")) {
        const char *end = document_find_closer(doc, text, "-->");
        found->whole.end = end ? end + strlen("-->") : text.start;
        return end;
    }

    if (!slice_take(&text, "<"))
        return false;
    found->kind = slice_take(&text, "/") ? END_TAG : START_TAG;
    found->name = take_name(&text);
    if (slice_is_empty(found->name))
        return false;
    bool sound = found->kind == END_TAG || take_attributes(doc, &text, found);
    text = slice_trim_start(text);
    found->is_empty = found->kind == START_TAG && slice_take(&text, "/");
    if (!sound || !slice_take(&text, ">")) {
        document_count_lookahead(doc, (size_t)(text.start - found->whole.start));
        return false;
    }
    found->whole.end = text.start;
    found->tag = gumbo_tagn_enum(found->name.start, (unsigned)slice_length(found->name));
    found->is_empty |= element_is(found->tag, ELEMENT_VOID);
    return true;
}

bool html_tag_next(document *doc, slice *rest, html_tag *found)
{
    for (const char *at; !doc->error && (at = slice_find(*rest, "<"));) {
        bool is_tag = html_tag_read(doc, (slice){at, rest->end}, found);
        rest->start = is_tag ? found->whole.end : at + 1;
        if (is_tag)
            return true;
    }
    return false;
}

bool html_tag_find_end(document *doc, const html_tag *start, const char *limit, html_tag *end)
{
    slice rest = {start->whole.end, limit};
    int depth = 1;
    size_t tags = 0;
    for (; depth > 0 && html_tag_next(doc, &rest, end); tags++) {
        if (!slice_equals_caseless(end->name, start->name))
            continue;
        if (end->kind == END_TAG)
            depth--;
        else if (!end->is_empty && !element_is(start->tag, ELEMENT_RAW_TEXT))
            depth++;
    }
    /* Nested elements search the same tags again, so those count even when the end is found. */
    document_count_lookahead(doc, depth > 0 ? (size_t)(limit - start->whole.end) : tags);
    return depth == 0;
}

unsigned html_tag_content(const html_tag *start, bool markdown_by_default)
{
    if (element_is(start->tag, ELEMENT_RAW_TEXT) || slice_is(start->markdown, "0"))
        return 0;
    if (slice_is(start->markdown, "block"))
        return HOLDS_BLOCKS;
    if (slice_is(start->markdown, "span"))
        return HOLDS_SPANS;
    bool is_markdown = markdown_by_default || slice_is(start->markdown, "1");
    return is_markdown ? element_traits[start->tag] & HOLDS_MARKDOWN : 0;
}
