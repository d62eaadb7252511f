#include "check/token_fix.h"

#include "filters/core/pattern.h"

#define SPACES "(?: |\\xC2\\xA0|\\xE2\\x80\\x8B)*+"

/* A spreadsheet writes 1858 as 1,858 or 1858.0. But 12a may be a slip for 12 or for 121. */
#define NUMBER "(\\d{1,3}(?:,\\d{3})++|\\d{1,18}+)(?:\\.0)?+"

/* It may lack its bracket where nothing more of it can follow. With "(" after it, it is a link. */
#define ENDING "(?:" SPACES "\\](?!\\()|(?=[.,;]?(?:\\n|\\z| (?!\\d)[^][\\n]*+(?:[[\\n]|\\z))))"

char *token_as_meant(slice text, size_t *length)
{
    static pattern mistyped = {
        "(?i)\\A\\[" SPACES "(?:(contacts?|embed: ?contact)|embed: ?links?)" SPACES
        "(?:[:;=]|：)?" SPACES "#?(?:(" UUID_PATTERN ")|(?(1)" NUMBER "|(?!)))" ENDING};
    match found;
    if (!pattern_match(&mistyped, text, &found))
        return NULL;

    slice id = found.group[2].start ? found.group[2] : found.group[3];
    GString *token = g_string_new(found.group[1].start ? "[Contact:" : "[embed:link:");
    g_string_append_len(token, id.start, (gssize)slice_length(id));
    g_string_replace(token, ",", "", 0);
    *length = slice_length(found.group[0]);
    return g_string_free(g_string_append_c(token, ']'), FALSE);
}
