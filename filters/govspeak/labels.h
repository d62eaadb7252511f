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

    /* Of attachments */
    LABEL_REFERENCE,
    LABEL_ONE_PAGE,
    LABEL_PAGES,
    LABEL_VIEW_ONLINE,
    LABEL_VIEW_TITLE_ONLINE,
    LABEL_ORDER_A_COPY,
    LABEL_OPEN_DOCUMENT,
    LABEL_IN_FORMAT,
    LABEL_MAY_NOT_SUIT,
    LABEL_REQUEST_A_FORMAT,
    LABEL_HOW_TO_REQUEST,
    LABEL_COUNT,
} label_id;

const char *label_for(const document *doc, label_id wanted);

/* Some labels go around something, such as a number or a link. */
typedef struct {
    slice before, after;
} label_halves;

label_halves label_split(const document *doc, label_id wanted);
const char *label_around(document *doc, label_id wanted, const char *middle);

bool locale_is_right_to_left(const char *locale);

#endif
