#include "filters/govspeak/button.h"

#include "filters/govspeak/icons.h"

#define CLASS "govuk-button"
#define OPENER "{button"
#define CLOSER "{/button}"

/* Text that is pasted from a word processor has no-break spaces that its author cannot see. */
static slice without_final_spaces(slice text)
{
    while (slice_take_last(&text, " ") || slice_take_last(&text, "\t") ||
           slice_take_last(&text, NO_BREAK_SPACE))
        continue;
    return text;
}

static slice without_first_spaces(slice text)
{
    do
        text = slice_trim_start(text);
    while (slice_take(&text, NO_BREAK_SPACE));
    return text;
}

static const char *opener_end(slice text)
{
    if (!slice_take(&text, OPENER))
        return NULL;
    do
        slice_take_word(&text, " \t:.-");
    while (slice_take(&text, NO_BREAK_SPACE));
    return slice_take(&text, "}") ? text.start : NULL;
}

static bool starts_button(const line *at)
{
    return line_opener(at) == '{' && opener_end(at->text);
}

static bool ends_button(const line *at)
{
    return slice_ends(without_final_spaces(at->text), CLOSER);
}

bool button_follows_button(const line *at)
{
    return starts_button(at) && ends_button(at - 1);
}

/* The opener, the link and the closer may have blank lines between them. */
line *button_last_line(const block_reader *in, line *first)
{
    if (!starts_button(first))
        return first;
    line *at = first;
    for (int parts = 0; parts < 3 && at < in->end; parts++) {
        if (ends_button(at))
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
    slice before = without_final_spaces(span_before(in));
    bool starts_line = slice_is_empty(before) || g_ascii_isspace(slice_last(before));
    return starts_line ? span_take_mark(in, ROLE_BUTTON_START, end) : NULL;
}

static bool is_space(const cmark_node *node)
{
    return is_text(node) && slice_is_empty(without_first_spaces(text_of(node)));
}

static cmark_node *next_visible(cmark_node *node)
{
    do
        node = next_of(node);
    while (is_space(node) || tag_of(node) == GUMBO_TAG_BR);
    return node;
}

/* Gives the link what an author would write to ask for the same button in HTML. */
static void make_button(document *doc, note *link, slice settings)
{
    attribute_set(doc, link, "class", CLASS);
    if (slice_find(settings, "start"))
        attribute_set(doc, link, "data-start", "true");

    const char *tracking = slice_find(settings, "cross-domain-tracking:");
    if (!tracking)
        return;
    slice code = without_first_spaces((slice){strchr(tracking, ':') + 1, settings.end});
    attribute_set(doc, link, "data-module", "cross-domain-tracking");
    attribute_set(doc, link, "data-tracking-code",
                  document_copy(doc, slice_take_word(&code, ":.-")));
    attribute_set(doc, link, "data-tracking-name", "govspeakButtonTracker");
}

static void drop_no_break_spaces(cmark_node *beside)
{
    if (is_space(beside) && slice_find(text_of(beside), NO_BREAK_SPACE))
        tree_set_text(beside, slice_of(""));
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
    drop_no_break_spaces(previous_of(mark));
    drop_no_break_spaces(next_of(link));
    tree_set_text(mark, slice_of(""));
}

static void add_arrow(document *doc, cmark_node *button)
{
    cmark_node *words = tree_new(doc, note_new(doc, GUMBO_TAG_SPAN, ROLE_NONE, (slice){0}));
    for_each_child (child, button)
        tree_append(words, child);
    tree_append(button, words);
    icon_add_arrow(doc, button);
}

static void keep_attribute(document *doc, note *button, const note *written, const char *name)
{
    const char *value = attribute_get(written, name);
    if (value)
        attribute_set(doc, button, name, value);
}

void button_style(document *doc, cmark_node *link)
{
    note *button = note_of(link);
    const char *classes = attribute_get(button, "class");
    if (!classes || !is_word_of(classes, CLASS))
        return;
    const note written = *button;
    const char *module = attribute_get(&written, "data-module");
    bool has_own_module = module && !is_word_of(module, CLASS);
    bool is_start = attribute_get(&written, "data-start");

    button->attributes = NULL;
    keep_attribute(doc, button, &written, "href");
    attribute_set(doc, button, "class",
                  is_start ? "gem-c-button " CLASS " " CLASS "--start" : "gem-c-button " CLASS);
    attribute_set(doc, button, "role", "button");
    if (has_own_module)
        module = document_print(doc, CLASS " %s", module);
    attribute_set(doc, button, "data-module", module ? module : CLASS);
    keep_attribute(doc, button, &written, "data-tracking-code");
    keep_attribute(doc, button, &written, "data-tracking-name");
    if (is_start) {
        attribute_set(doc, button, "data-ga4-attributes",
                      "{\"event_name\":\"navigation\",\"type\":\"start button\"}");
        add_arrow(doc, link);
    }
    attribute_set(doc, button, "draggable", "false");
}
