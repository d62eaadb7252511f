#include "filters/govspeak/icons.h"

static void add_path(document *doc, cmark_node *svg, const char *outline, const char *stroke_width)
{
    cmark_node *path = tree_add(doc, svg, GUMBO_TAG_UNKNOWN, "d", outline, "fill", "none", "stroke",
                                "currentColor", "stroke-width", stroke_width, NULL);
    note_of(path)->name = "path";
}

void icon_add_arrow(document *doc, cmark_node *parent)
{
    cmark_node *svg =
        tree_add(doc, parent, GUMBO_TAG_SVG, "class", "govuk-button__start-icon", "width", "18",
                 "height", "18", "viewBox", "0 0 18 18", "aria-hidden", "true", NULL);
    add_path(doc, svg, "M5 2l7 7-7 7", "4");
}

void icon_add_file(document *doc, cmark_node *parent, file_icon icon)
{
    static const char *const contents[] = {
        [ICON_GENERIC] = "M58 20v20h20",
        [ICON_DOCUMENT] = "M32 56h36M32 72h36M32 88h36M32 104h22",
        [ICON_SPREADSHEET] = "M32 56h36v48H32zM32 72h36M32 88h36M46 56v48",
    };
    cmark_node *svg =
        tree_add(doc, parent, GUMBO_TAG_SVG, "class", "gem-c-attachment__thumbnail-image", "width",
                 "99", "height", "140", "viewBox", "0 0 99 140", "aria-hidden", "true", NULL);
    add_path(doc, svg, "M20 20h38l20 20v80H20z", "3");
    add_path(doc, svg, contents[icon], "3");
}
