/* Finding a phone number however it is written. */
#ifndef GOVMARK_STORE_CONTACTS_PHONE_H
#define GOVMARK_STORE_CONTACTS_PHONE_H

#include <stdbool.h>

/*
 * Whether `wanted` is all or part of a phone number, and of one in `text`. Spaces, brackets and
 * dashes do not count, and +44 is the same as 0. Both must be UTF-8.
 */
bool text_has_phone(const char *text, const char *wanted);

#endif
