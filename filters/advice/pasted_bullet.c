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

/* Pages and TextEdit put a tab before each bullet. The block has only a copy of its lines. */
void advise_on_code(document *doc, const cmark_node *block, const char **unsearched)
{
    static pattern indented_bullet = {"\\A[\\t ]++" BULLET};
    slice code = note_of(block)->source;
    if (parent_of(block) != doc->root || !pattern_match(&indented_bullet, code, NULL))
        return;

    pasted_list list = {0};
    const char *end = doc->source + doc->size;
    for (const char *newline; *unsearched && (newline = slice_find(code, "\n"));) {
        size_t length = (size_t)(newline - code.start);
        *unsearched = memmem(*unsearched, (size_t)(end - *unsearched), code.start, length);
        if (*unsearched) {
            advise_on_line(doc, &list, (slice){*unsearched, *unsearched + length});
            *unsearched += length;
        }
        code.start = newline + 1;
    }
}
