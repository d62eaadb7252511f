/* What checking files and checking a store share. */
#ifndef GOVMARK_CHECK_CHECKER_H
#define GOVMARK_CHECK_CHECKER_H

#include "check/page_text.h"
#include "check/rules.h"
#include "check/sources.h"

struct govmark_checker {
    record_sources *sources;
    rule_set off, errors; /* the others are warnings */
    size_t count;
    void (*progress)(size_t count); /* called after each edition, unless NULL */
};

G_DEFINE_AUTOPTR_CLEANUP_FUNC(govmark_checker, govmark_checker_free)

/* Text that has one meaning, and its place in the whole of a page's text. */
typedef struct {
    size_t offset, length;
    char *mended; /* "\n" asks for a blank line above the line there */
} text_fix;

typedef struct {
    json_t *rows;        /* an array, in order of place */
    GArray *fixes;       /* of text_fix, likewise */
    bool lacks_contacts; /* it could not be checked, for want of any source of them */
} page_findings;

page_findings page_findings_new(void);
void page_findings_clear(page_findings *found);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(page_findings, page_findings_clear)

/* ---- Any thread may call these, with sources of its own. ---- */

/* The resolver for a parse whose findings are wanted. */
govmark_resolver checker_resolver(record_sources *sources);

/* A page, or one field of an edition. */
typedef struct {
    const govmark_document *document;
    const page_text *text;
    json_t *place;    /* the fields that say where it is */
    rule_set unknown; /* the rules that cannot be judged there */
} checked_text;

/* Adds the findings that are not turned off or excused. */
bool checker_collect(const govmark_checker *checker, record_sources *sources,
                     const checked_text *checked, page_findings *found,
                     govmark_error **error) G_GNUC_WARN_UNUSED_RESULT;

/* Parses a page, which findings call `file`, and does the same. */
bool checker_examine(const govmark_checker *checker, record_sources *sources, const page_text *text,
                     const char *file, const govmark_options *options, page_findings *found,
                     govmark_error **error) G_GNUC_WARN_UNUSED_RESULT;

/* "error" or "warning", or NULL if the rule is off. */
const char *checker_severity(const govmark_checker *checker, const char *rule);

#endif
