#include "filters/govspeak/malformed_token.h"

#include "filters/core/pattern.h"
#include "filters/govspeak/embeds.h"

static const char *fix_for(document *doc, bool is_contact, slice id)
{
    static pattern uuid = {UUID_PATTERN};
    static pattern number = {"\\A\\D*+(\\d{1,3}(?:,\\d{3}){1,5}|\\d{1,18})(?:\\.0)?\\D*+\\z"};
    match found;
    if (pattern_match(&uuid, id, &found))
        return document_print(doc, "did you mean [%s:%.*s]?", is_contact ? "Contact" : "embed:link",
                              SLICE_SHOWN(found.group[0]));
    if (!is_contact)
        return "give its content id, which is a UUID";
    if (!pattern_match(&number, id, &found))
        return "give its number or its content id, as in [Contact:1858]";

    g_autoptr(GString) digits = g_string_new(document_copy(doc, found.group[1]));
    g_string_replace(digits, ",", "", 0);
    return document_print(doc, "did you mean [Contact:%s]?", digits->str);
}

void token_report_malformed(const token *written, bool is_contact)
{
    document_report(written->doc, written->place, GOVMARK_ERROR, "malformed-token",
                    "[%s:%.*s] names no %s: %s", is_contact ? "Contact" : "embed:link",
                    SLICE_SHOWN(written->id), is_contact ? "contact" : "document",
                    fix_for(written->doc, is_contact, written->id));
}

/* Only the bracket is taken, so the rest is read as the text that it will show as. */
cmark_node *near_token_read(span_reader *in)
{
    /* Groups: the name, the id, any more words before the closing bracket, and that bracket. */
    static pattern near_token = {
        "(?i)\\A\\[ ?(contacts?|embed: ?(?:links?|contact))(?: ?(?:[:;=]|：)\\s?#?| "
        "?#?(?=" UUID_PATTERN " ?\\]|\\d++ ?\\]))([^][\\s]{0,80}+) ?(?:([^][\\n]{1,200}+)?(\\]))?"};
    match found;
    if (!pattern_match(&near_token, in->rest, &found) || found.group[3].start)
        return NULL;
    slice id = found.group[2];
    bool has_digit = strpbrk(document_copy(in->doc, id), "0123456789");
    if (!has_digit && !slice_is_empty(id) && !slice_starts(in->rest, "[Contact:") &&
        !slice_starts(in->rest, "[embed:link:"))
        return NULL;

    bool closed = found.group[4].start;
    slice written = {in->rest.start, closed ? found.group[0].end : id.end};
    bool is_contact = strcasestr(document_copy(in->doc, found.group[1]), "contact");
    cmark_node *bracket = span_take_mark(in, ROLE_TOKEN, in->rest.start + 1);
    note_of(bracket)->name = document_print(
        in->doc, "%.*s %s, so it shows as text: %s", SLICE_SHOWN(slice_trim_end(written)),
        closed ? "is not a token" : "has no closing bracket", fix_for(in->doc, is_contact, id));
    return bracket;
}
