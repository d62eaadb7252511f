/* One writer for each format. Each appends to `out`. */
#ifndef GOVMARK_RENDER_WRITERS_H
#define GOVMARK_RENDER_WRITERS_H

#include "filters/core/tree.h"

void write_html(GString *out, const document *doc);
void write_text(GString *out, const document *doc);
void write_json(GString *out, const document *doc);
void write_page(GString *out, const document *doc);

#endif
