/* The words that govspeak adds to a page, in the page's locale or else in English. */
#ifndef GOVMARK_FILTERS_GOVSPEAK_LABELS_H
#define GOVMARK_FILTERS_GOVSPEAK_LABELS_H

#include "filters/core/document.h"

typedef enum {
    LABEL_EMAIL,
    LABEL_CONTACT_FORM,
    LABEL_WHITEHALL_CONTACT_FORM, /* only where Whitehall words it differently from the gem */
    LABEL_FOOTNOTE,
    LABEL_BACKLINK,
    LABEL_IMAGE_CREDIT,
    LABEL_ENGLAND,
    LABEL_ENGLAND_WALES,
    LABEL_LONDON,
    LABEL_NORTHERN_IRELAND,
    LABEL_SCOTLAND,
    LABEL_WALES,
    LABEL_COUNT,
} label_id;

const char *label_for(const document *doc, label_id wanted);

#endif
