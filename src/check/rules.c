#include "check/rules.h"

#include <string.h>

#include "base/error.h"
#include "base/spelling.h"

const check_rule CHECK_RULES[] = {
    {"dangling-contact", GOVMARK_ERROR, "A contact token names a contact that does not exist."},
    {"dangling-edition-link", GOVMARK_ERROR, "An admin link names an edition that does not exist."},
    {"dangling-embed", GOVMARK_ERROR, "An embedded link names a document that does not exist."},
    {"dangling-link", GOVMARK_ERROR, "One end of a stored link has been deleted."},
    {"link-breaks-type", GOVMARK_ERROR, "A stored link joins what its type does not allow."},
    {"malformed-token", GOVMARK_ERROR, "A token is mistyped, so it would show as text."},
    {"unsafe-html", GOVMARK_ERROR, "HTML or an address is unsafe, so it would be removed."},
    {"link-not-live", GOVMARK_WARNING, "A link names a document with no live edition."},
    {"missing-translation", GOVMARK_WARNING, "A contact is not in the page's language."},
    {"missing-attachment", GOVMARK_WARNING, "An attachment or image is not in the page's options."},
    {"unclosed-box", GOVMARK_WARNING, "A box is opened and never closed."},
    {"undefined-footnote", GOVMARK_WARNING, "A footnote is referred to but not defined."},
    {"skipped-heading-level", GOVMARK_WARNING, "A heading is two or more levels below the last."},
    {"unknown-fragment", GOVMARK_WARNING, "A #fragment link matches no heading in the page."},
    {"unchecked-edition-link", GOVMARK_WARNING, "There were no editions to check a link against."},
    {"dangling-content-block", GOVMARK_WARNING, "A content block's code names no block."},
    {"invisible-character", GOVMARK_WARNING, "A pasted space or bullet stands in for markup."},
    {"list-needs-blank-line", GOVMARK_WARNING, "A list runs on as part of the text above it."},
    {"accidental-table", GOVMARK_WARNING, "A bar makes a line of text into a table."},
    {"accidental-callout", GOVMARK_WARNING, "A leading % or ^ makes a line into a callout."},
    {"text-not-shown", GOVMARK_WARNING, "Text is read as a definition, so it does not show."},
    {"admin-address-shown", GOVMARK_WARNING, "An admin address is written as text."},
    {0},
};

G_STATIC_ASSERT(G_N_ELEMENTS(CHECK_RULES) <= sizeof(rule_set) * CHAR_BIT);

int rule_index(const char *name)
{
    for (int i = 0; CHECK_RULES[i].name; i++)
        if (strcmp(CHECK_RULES[i].name, name) == 0)
            return i;
    return -1;
}

int rule_find(const char *name, govmark_error **error)
{
    int index = rule_index(name);
    if (index >= 0)
        return index;

    g_autoptr(GString) names = g_string_new(NULL);
    spelling_guess guess = {0};
    for (const check_rule *known = CHECK_RULES; known->name; known++) {
        g_string_append_printf(names, "%s%s", names->len ? ", " : "", known->name);
        spelling_consider(&guess, name, known->name, known->name);
    }
    if (guess.meaning)
        fail(error, GOVMARK_ERROR_INPUT, "there is no rule '%s'; did you mean %s?", name,
             (const char *)guess.meaning);
    else
        fail(error, GOVMARK_ERROR_INPUT, "there is no rule '%s'; the rules are %s", name,
             names->str);
    return -1;
}

rule_set rule_named(const char *name)
{
    int index = rule_index(name);
    return index < 0 ? 0 : (rule_set)1 << index;
}

const char *severity_name(govmark_severity severity)
{
    return severity == GOVMARK_ERROR ? "error" : "warning";
}
