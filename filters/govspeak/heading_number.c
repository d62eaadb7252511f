#include "filters/govspeak/heading_number.h"

enum { FIRST_LEVEL = 2 };

static void add_number(document *doc, cmark_node *heading, const int *counts, int level)
{
    g_autoptr(GString) number = g_string_new(NULL);
    for (int outer = FIRST_LEVEL; outer <= level; outer++)
        g_string_append_printf(number, outer > FIRST_LEVEL ? ".%d" : "%d", counts[outer]);
    g_string_append(number, level == FIRST_LEVEL ? ". " : " ");

    note_of(heading)->name = document_copy(doc, slice_of(number->str));
    tree_add_text(doc, heading, number->str);
    if (first_child_of(heading) != last_child_of(heading))
        tree_insert_before(first_child_of(heading), last_child_of(heading));
}

void headings_number(document *doc)
{
    int counts[LAST_LEVEL + 1] = {0};
    for (unsigned i = 0; i < doc->headings->len; i++) {
        cmark_node *heading = doc->headings->pdata[i];
        int level = heading_level(heading);
        if (level < FIRST_LEVEL || level > LAST_LEVEL ||
            !(doc->options->numbered_levels & 1U << level))
            continue;
        counts[level]++;
        for (int inner = level + 1; inner <= LAST_LEVEL; inner++)
            counts[inner] = 0;
        add_number(doc, heading, counts, level);
    }
}
