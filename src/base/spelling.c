#include "base/spelling.h"

#include <glib.h>
#include <stdbool.h>
#include <string.h>

enum { MAX_SLIPS = 3, LETTERS_A_SLIP = 3 };

static bool is_same(char a, char b)
{
    return g_ascii_tolower(a) == g_ascii_tolower(b);
}

/* Tries each slip at the first difference, which is quick while so few are allowed. */
static bool is_within(const char *typed, const char *name, size_t slips)
{
    while (*typed && is_same(*typed, *name)) {
        typed++;
        name++;
    }
    if (!*typed || !*name)
        return strnlen(*typed ? typed : name, slips + 1) <= slips;
    if (slips-- == 0)
        return false;

    bool is_swapped = is_same(typed[0], name[1]) && is_same(typed[1], name[0]);
    if (is_swapped && is_within(typed + 2, name + 2, slips))
        return true;
    return is_within(typed + 1, name + 1, slips) || is_within(typed + 1, name, slips) ||
           is_within(typed, name + 1, slips);
}

void spelling_consider(spelling_guess *guess, const char *typed, const char *name,
                       const void *meaning)
{
    size_t allowed = CLAMP(strlen(name) / LETTERS_A_SLIP, 1, MAX_SLIPS);
    for (size_t slips = 0; slips <= allowed; slips++) {
        bool is_nearer = !guess->meaning || slips < guess->slips;
        if (is_nearer && is_within(typed, name, slips))
            *guess = (spelling_guess){meaning, slips};
    }
}
