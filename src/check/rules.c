#include "check/rules.h"

#include <string.h>

const check_rule CHECK_RULES[] = {
    {"dangling-contact", GOVMARK_ERROR, "A contact token names a contact that does not exist."},
    {"dangling-edition-link", GOVMARK_ERROR, "An admin link names an edition that does not exist."},
    {"dangling-embed", GOVMARK_ERROR, "An embedded link names a document that does not exist."},
    {"dangling-link", GOVMARK_ERROR, "One end of a stored link has been deleted."},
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
    {0},
};

int rule_index(const char *name)
{
    for (int i = 0; CHECK_RULES[i].name; i++)
        if (strcmp(CHECK_RULES[i].name, name) == 0)
            return i;
    return -1;
}

const char *severity_name(govmark_severity severity)
{
    return severity == GOVMARK_ERROR ? "error" : "warning";
}
