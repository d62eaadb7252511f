/* Which of some known names a mistyped one was meant to be. */
#ifndef GOVMARK_BASE_SPELLING_H
#define GOVMARK_BASE_SPELLING_H

#include <stddef.h>

/* Starts as {0}. */
typedef struct {
    const void *meaning; /* of the nearest name so far, or NULL while none is near enough */
    size_t slips;
} spelling_guess;

/* A slip is a letter added, dropped, changed, or swapped with the next. Case does not count. */
void spelling_consider(spelling_guess *guess, const char *typed, const char *name,
                       const void *meaning);

#endif
