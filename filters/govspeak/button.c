#include "filters/govspeak/button.h"

#include "filters/govspeak/icons.h"

#define OPENER "{button"
#define CLOSER "{/button}"

static const char *opener_end(slice text)
{
    if (!slice_take(&text, OPENER))
        return NULL;
    slice_take_word(&text, " \t:.-");
    return slice_take(&text, "}") ? text.start : NULL;
}

/* The opener, the link and the closer may have blank lines between them. */
line *button_last_line(const block_reader *in, line *first)
{
    if (line_opener(first) != '{' || !opener_end(first->text))
        return first;
    line *at = first;
    for (int parts = 0; parts < 3 && at < in->end; parts++) {
        if (slice_ends(slice_trim_end(at->text), CLOSER))
            return at;
        at = lines_skip_blanks(at + 1, in->end);
        if (at < in->end && line_opener(at) != '[' && !slice_starts(at->text, CLOSER))
            break;
    }
    return first;
}

cmark_node *button_read(span_reader *in)
{
    if (slice_starts(in->rest, CLOSER))
        return span_take_mark(in, ROLE_BUTTON_END, in->rest.start + strlen(CLOSER));
    const char *end = opener_end(in->rest);
    if (!end)
        return NULL;
    slice before = span_before(in);
    while (is_one_of(slice_last(before), " \t"))
        before.end--;
    bool starts_line = slice_is_empty(before) || g_ascii_isspace(slice_last(before));
    return starts_line ? span_take_mark(in, ROLE_BUTTON_START, end) : NULL;
}

static cmark_node *next_visible(cmark_node *node)
{
    do
        node = next_of(node);
    while (node && (is_text(node) ? tree_is_blank(node) : tag_of(node) == GUMBO_TAG_BR));
    return node;
}

static void add_tracking(document *doc, note *button, slice settings)
{
    const char *setting = slice_find(settings, "cross-domain-tracking:");
    attribute_set(doc, button, "data-module",
                  setting ? "govuk-button cross-domain-tracking" : "govuk-button");
    if (!setting)
        return;
    settings = slice_trim_start((slice){strchr(setting, ':') + 1, settings.end});
    attribute_set(doc, button, "data-tracking-code",
                  document_copy(doc, slice_take_word(&settings, ":.-")));
    attribute_set(doc, button, "data-tracking-name", "govspeakButtonTracker");
}

static void make_button(document *doc, note *link, slice settings)
{
    bool is_start = slice_find(settings, "start");
    link->role = is_start ? ROLE_START_BUTTON : ROLE_NONE;
    attribute_set(doc, link, "class",
                  is_start ? "gem-c-button govuk-button govuk-button--start"
                           : "gem-c-button govuk-button");
    attribute_set(doc, link, "role", "button");
    add_tracking(doc, link, settings);
    if (is_start)
        attribute_set(doc, link, "data-ga4-attributes",
                      "{\"event_name\":\"navigation\",\"type\":\"start button\"}");
    attribute_set(doc, link, "draggable", "false");
}

void button_finish(document *doc, cmark_node *mark)
{
    cmark_node *link = role_of(mark) == ROLE_BUTTON_START ? next_visible(mark) : NULL;
    bool is_link = role_of(link) == ROLE_LINK && tag_of(link) == GUMBO_TAG_A;
    cmark_node *end = is_link ? next_visible(link) : NULL;
    if (role_of(end) != ROLE_BUTTON_END) {
        if (is_link)
            document_report(doc, note_of(mark)->source.start, GOVMARK_WARNING, "unclosed-box",
                            OPENER "} is never closed, so it shows as text: put " CLOSER
                                   " straight after its link");
        tree_make_literal(mark);
        return;
    }
    make_button(doc, note_of(link), note_of(mark)->source);
    while (next_of(mark) != link)
        cmark_node_unlink(next_of(mark));
    while (next_of(link) != end)
        cmark_node_unlink(next_of(link));
    cmark_node_unlink(end);
    tree_set_text(mark, slice_of(""));
}

void button_add_arrow(document *doc, cmark_node *button)
{
    cmark_node *words = tree_new(doc, note_new(doc, GUMBO_TAG_SPAN, ROLE_NONE, (slice){0}));
    for_each_child (child, button)
        tree_append(words, child);
    tree_append(button, words);
    icon_add_arrow(doc, button);
}
