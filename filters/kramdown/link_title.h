/* The quotation marks around a link's title. Word processors curl them, and not always both. */
#ifndef GOVMARK_FILTERS_KRAMDOWN_LINK_TITLE_H
#define GOVMARK_FILTERS_KRAMDOWN_LINK_TITLE_H

#include "filters/core/slice.h"

typedef enum { NO_QUOTE, SINGLE_QUOTE, DOUBLE_QUOTE } quote_kind;

/* Takes a quotation mark off the start, if there is one. */
quote_kind title_take_quote(slice *text);

/* What lies between the marks, if all of `text` is a title. Otherwise its start is NULL. */
slice title_words(slice text);

#endif
