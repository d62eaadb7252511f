#include "filters/govspeak/barchart.h"

static const struct {
    const char *word, *class;
} styles[] = {{"stacked", "mc-stacked"}, {"compact", "compact"}, {"negative", "mc-negative"}};

bool barchart_starts(slice text)
{
    return slice_starts(text, "{barchart") && slice_find(text, "}") == text.end - 1;
}

void barchart_apply(document *doc, slice text, note *table)
{
    attribute_add_class(doc, table, "js-barchart-table");
    for (size_t i = 0; i < G_N_ELEMENTS(styles); i++)
        if (slice_find(text, styles[i].word))
            attribute_add_class(doc, table, styles[i].class);
    attribute_add_class(doc, table, "mc-auto-outdent");
}
