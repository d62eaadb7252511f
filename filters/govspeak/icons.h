/* Small drawings for buttons and attachments. */
#ifndef GOVMARK_FILTERS_GOVSPEAK_ICONS_H
#define GOVMARK_FILTERS_GOVSPEAK_ICONS_H

#include "filters/core/tree.h"

typedef enum { ICON_GENERIC, ICON_DOCUMENT, ICON_SPREADSHEET } file_icon;

void icon_add_arrow(document *doc, cmark_node *parent);
void icon_add_file(document *doc, cmark_node *parent, file_icon icon);

#endif
