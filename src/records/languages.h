/* GOV.UK's languages by name. */
#ifndef GOVMARK_RECORDS_LANGUAGES_H
#define GOVMARK_RECORDS_LANGUAGES_H

/* "cy" for Welsh, Cymraeg or "Welsh (Cymraeg)", in any case; NULL for a name that is not known. */
const char *language_locale(const char *name);

/* "Welsh" for "cy", or else a copy of the locale. */
char *language_name(const char *locale);

#endif
