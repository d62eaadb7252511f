/* A word processor's bullets are only characters, so its lists run on, or show as code. */
#include "filters/advice/pasted.h"
#include "filters/advice/rules.h"
#include "filters/core/pattern.h"

typedef struct {
    gunichar first; /* the bullet of the outer list, or 0 before it */
    bool is_in_item;
} pasted_list;

/* Word's second level has the letter o and a tab. */
static bool read_bullet(const pasted_list *list, slice line, match *found)
{
    static pattern bullet = {"\\A" BLANK "*+(" BULLET "|o(?=\\t))" BLANK "*+(?!" BULLET ")(.)"};
    return pattern_match(&bullet, line, found) && (list->first || *found->group[1].start != 'o');
}

/* `line` has its indentation, which would make code of an item that kept it. */
static void advise_on_line(document *doc, pasted_list *list, slice line)
{
    static pattern another = {BULLET};
    match found;
    if (!read_bullet(list, line, &found))
        return;
    gunichar bullet = g_utf8_get_char(found.group[1].start);
    list->first = list->first ? list->first : bullet;

    slice marker = {list->is_in_item ? found.group[1].start : line.start, found.group[2].start};
    document_report(doc, marker.start, GOVMARK_WARNING, "invisible-character",
                    "a pasted bullet does not make a list: begin the line with * and a space");
    bool holds_one_item = !pattern_match(&another, (slice){marker.end, line.end}, NULL);
    if (holds_one_item)
        document_offer_fix(doc, marker, bullet == list->first ? "* " : "  * ");
}

void advise_on_pasted_bullets(document *doc, const written_paragraph *paragraph)
{
    pasted_list list = {.is_in_item = paragraph->is_in_item};
    for (size_t i = paragraph->is_in_item; i < paragraph->count && !doc->error; i++) {
        slice line = paragraph->lines[i];
        line.start -= i > 0 ? indent_before(line) : 0;
        advise_on_line(doc, &list, line);
    }
}

/* The next line of the source that is a tab and then `text`. Empty if there is none. */
static slice find_tabbed(const document *doc, slice text, const char **unsearched)
{
    slice rest = {*unsearched, doc->source + doc->size};
    while (!slice_is_empty(rest)) {
        slice line = slice_take_line(&rest);
        *unsearched = rest.start;
        slice_take_any(&line, "\r");
        slice after_tab = line;
        if (slice_take(&after_tab, "\t") && slice_equals_caseless(after_tab, text))
            return line;
    }
    return (slice){0};
}

/* Pages and TextEdit put a tab before each bullet. The block has only a copy of its lines. */
void advise_on_code(document *doc, const cmark_node *block, const char **unsearched)
{
    static pattern bullet = {"\\A" BULLET};
    slice code = note_of(block)->source;
    if (parent_of(block) != doc->root || !pattern_match(&bullet, code, NULL))
        return;

    pasted_list list = {0};
    for (const char *end; (end = slice_find(code, "\n")); code.start = end + 1) {
        if (end == code.start)
            continue;
        slice line = find_tabbed(doc, (slice){code.start, end}, unsearched);
        if (!line.start)
            return;
        advise_on_line(doc, &list, line);
    }
}
