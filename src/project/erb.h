/* The govspeak in an ERB template, as Smart Answers writes them. Nothing is ever run. */
#ifndef GOVMARK_PROJECT_ERB_H
#define GOVMARK_PROJECT_ERB_H

#include "check/page_text.h"

/*
 * Takes the template from `text->govspeak`, and leaves there the text of all its branches, with
 * no tags and no indentation. That lies in the result. The caller frees it, and `text->pieces`.
 */
GString *erb_strip(page_text *text, govmark_error **error);

#endif
