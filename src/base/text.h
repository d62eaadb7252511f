/* Checks and escapes that every layer needs. */
#ifndef GOVMARK_BASE_TEXT_H
#define GOVMARK_BASE_TEXT_H

#include <glib.h>
#include <stdbool.h>

enum { UUID_LENGTH = 36 };

/* Copies a UUID in either case to `uuid` in lower case. False if `text` is anything else. */
bool uuid_parse(const char *text, char uuid[UUID_LENGTH + 1]);

/* Whether `text` is shaped like a GOV.UK locale: en, cy, zh-hk, es-419. */
bool locale_is_valid(const char *text);

/* Appends text that is safe between tags and in a double-quoted attribute. */
void html_escape(GString *out, const char *text);

/* A copy that cannot steer a terminal: control characters but tab and newline become U+FFFD. */
char *text_for_terminal(const char *text);

#endif
