/* Spaces that are not the ordinary one, where markup was meant. In a sentence they do no harm. */
#include "filters/advice/pasted.h"
#include "filters/advice/rules.h"
#include "filters/core/pattern.h"

/* What is markup only at the very start of a line. */
#define ITEM "(?:[*+-]|\\d{1,3}\\.)" BLANK
#define OPENER                                                                                     \
    ITEM "|s\\d++\\." BLANK "|#{2,6}|\\$[A-Z!]++" BLANK "*+\\z|\\^.*\\^|%.*%|\\|.*\\||>[ \\t]"

/* Names the first character of `odd` that is not ASCII. */
static void report(document *doc, slice odd, const char *harm)
{
    const char *first = odd.start;
    while (first < odd.end && (guchar)*first < 0x80)
        first++;
    gunichar c = g_utf8_get_char(first);
    const char *name = c == 0xA0 ? "a non-breaking space" : "an invisible character";
    document_report(doc, odd.start, GOVMARK_WARNING, "invisible-character", "%s (U+%04X) %s", name,
                    c, harm);
}

static void report_and_mend(document *doc, slice odd, const char *harm, const char *mended)
{
    report(doc, odd, harm);
    document_offer_fix(doc, odd, mended);
}

/* ---- Each of these returns whether it has found what is wrong with the line ---- */

/* A list counts from 1 whatever is typed, so numbered paragraphs are often kept from being one. */
static bool is_meant_as_list(const written_paragraph *paragraph)
{
    static pattern first = {"\\A" BLANK "*+1\\." BLANK}, second = {"\\A" BLANK "*+2\\." BLANK};
    bool has_first = false;
    for (size_t i = 0; i < paragraph->count; i++) {
        if (has_first && pattern_match(&second, paragraph->lines[i], NULL))
            return true;
        has_first |= pattern_match(&first, paragraph->lines[i], NULL);
    }
    return paragraph->is_in_item;
}

static bool find_space_after_marker(document *doc, slice line)
{
    /* A star with one other after it is emphasis. */
    static pattern marked = {
        "\\A(?:\\*(?![^*]*+\\*[^*]*+\\z)|[+-]|s\\d++\\.|\\d{1,3}\\.)(" UNSEEN BLANK "*+)."};
    match found;
    if (!pattern_match(&marked, line, &found))
        return false;
    report_and_mend(doc, found.group[1], "after the marker keeps this from being a list item", " ");
    return true;
}

static bool find_space_before_markup(document *doc, slice line, bool is_in_item)
{
    static pattern indented = {"\\A(" UNSEEN BLANK "*+)(?:" OPENER ")"};
    static pattern spaces = {"\\A(?:" ODD_SPACE "| ){2}"};
    match found;
    if (!pattern_match(&indented, line, &found))
        return false;
    bool nests = is_in_item && pattern_match(&spaces, line, NULL);
    report_and_mend(doc, found.group[1], "before this markup makes it show as text",
                    nests ? "    " : "");
    return true;
}

static bool find_space_after_markup(document *doc, slice line)
{
    static pattern box_marker = {"\\A\\$(?:[A-Z!]{1,3}|EndLegislativeList) *+(" UNSEEN BLANK
                                 "*+)\\z"};
    match found;
    if (!pattern_match(&box_marker, line, &found))
        return false;
    report_and_mend(doc, found.group[1], "after this marker keeps it from closing its box", "");
    return true;
}

/* Alone it is a spacer, and after a line break it is the empty line that it looks like. */
static bool find_false_blank(document *doc, const written_paragraph *paragraph, size_t index)
{
    static pattern blank = {"\\A" BLANK "++\\z"}, markup = {"\\A(?:" OPENER ")"};
    slice line = paragraph->lines[index];
    if (!pattern_match(&blank, line, NULL))
        return false;

    slice above = index > 0 ? paragraph->lines[index - 1] : slice_of("");
    slice below = index + 1 < paragraph->count ? paragraph->lines[index + 1] : slice_of("");
    bool has_text_above = !slice_is_empty(above) && !pattern_match(&blank, above, NULL);
    bool joins_text = has_text_above && !slice_is_empty(below) && !slice_ends(line, "  ");
    if (joins_text || slice_starts(above, "|") || pattern_match(&markup, below, NULL))
        report_and_mend(doc, line, "keeps this line from being blank, so the text runs on", "");
    return true;
}

static void find_space_in_links(document *doc, slice line)
{
    static pattern link = {"\\](?|(" UNSEEN "++)\\((?=https?:|/)|\\((" UNSEEN "++)"
                           "|\\([^][()\\s]{1,2000}?(" UNSEEN "++)\\))"};
    for (match found; !doc->error && pattern_match(&link, line, &found);) {
        report_and_mend(doc, found.group[1], "breaks this link", "");
        line.start = found.group[1].end;
    }
}

static void advise_on_line(document *doc, const written_paragraph *paragraph, size_t index)
{
    slice line = paragraph->lines[index];
    if (find_false_blank(doc, paragraph, index) ||
        find_space_before_markup(doc, line, paragraph->is_in_item))
        return;
    if (!find_space_after_marker(doc, line))
        find_space_after_markup(doc, line);
}

void advise_on_pasted_spaces(document *doc, const written_paragraph *paragraph)
{
    static pattern numbered = {"\\A" BLANK "*+\\d"};
    bool numbers_are_markers = is_meant_as_list(paragraph);
    for (size_t i = 0; i < paragraph->count && !doc->error; i++) {
        slice line = paragraph->lines[i];
        bool follows_marker = paragraph->is_in_item && i == 0;
        if (!follows_marker && (numbers_are_markers || !pattern_match(&numbered, line, NULL)))
            advise_on_line(doc, paragraph, i);
        if (!slice_find(line, "`"))
            find_space_in_links(doc, line);
    }
}

void advise_on_pasted_callout(document *doc, slice line)
{
    static pattern closed = {"\\A([%^]).+\\1 *+(" UNSEEN BLANK "*+)\\z"};
    match found;
    if (pattern_match(&closed, line, &found))
        report_and_mend(doc, found.group[2], "after the closing mark makes the mark show", "");
}
