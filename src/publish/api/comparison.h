/* Comparing two wordings, of which the store's may have blanks where its tokens are. */
#ifndef GOVMARK_PUBLISH_API_COMPARISON_H
#define GOVMARK_PUBLISH_API_COMPARISON_H

#include "publish/api/wording.h"

/* What tokens are made to render, so that their places can be found in the HTML. */
#define BLANK_CONTACT "govmarkBlankContact" /* a title: this contact, whatever it says */
#define BLANK_CONTACT_OR_NONE "govmarkBlankContactOrNone"
#define BLANK_TITLE "govmarkBlankTitle" /* the words of a link to another page, or none */
#define BLANK_PATH "/govmarkBlankPath"  /* before that page's present path, if it has one */

/* Whether a link to the page that is at `path` today may once have led to `address`. */
typedef bool (*link_judge)(const char *path, const char *address, void *context);

/* The first difference, in words, or NULL. A wording that is NULL differs from any other. */
char *comparison_first_difference(const wording *ours, const wording *theirs, link_judge judge,
                                  void *context);

#endif
