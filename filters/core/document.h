/* The state of one parse: its memory, its limits, and what it has found so far. */
#ifndef GOVMARK_FILTERS_DOCUMENT_H
#define GOVMARK_FILTERS_DOCUMENT_H

#include "filters/core/arena.h"
#include "filters/core/slice.h"
#include "filters/options.h"
#include "filters/resolver.h"

/* Far above any real page; docs/performance.md lists them. */
enum {
    MAX_NESTING = 100,
    MAX_ATTRIBUTES = 100,
    MAX_FINDINGS = 50 * 1000,
    MAX_TABLE_CELLS = 500 * 1000,
    MAX_PIECES = 2 * 1000 * 1000,
};

/* Names that an author chose. A balanced tree, as a hash table's keys could be made to clash. */
typedef GTree *name_table;

typedef struct {
    govmark_finding finding; /* its line and column are filled in last */
    size_t offset;
    slice wrong; /* from the offset: what `mended` would replace, unless that is NULL */
    const char *mended;
} placed_finding;

typedef struct govmark_document {
    arena memory;
    cmark_node *root;
    size_t size; /* of the source */
    const char *locale;
    GArray *findings;    /* of placed_finding */
    GArray *references;  /* of reference, in order of first use */
    GPtrArray *headings; /* those written in Markdown, in order */
    bool was_sanitized;  /* it lost something that the gem's sanitiser removes, or a comment */

    /* The rest holds only while parsing. */
    const struct grammar *grammar;
    const govmark_options *options;
    const govmark_resolver *resolver;
    govmark_error *error; /* once set, every pass gives up */
    char *source;         /* a copy, in which each line starts at its original offset */
    size_t pieces_left, growth_left, lookahead_left;
    size_t table_cells;
    bool has_raw_html, has_tokens;
    bool has_contents, has_footnote_place;
    kramdown_settings settings;    /* those of the options, until the page changes them */
    const char *last_unclosed_box; /* so that each is reported once */
    slice *without_closers;        /* for each kind of box */
    json_t *records;               /* keeps what the resolver gave, and the page's settings */
    struct abbreviation_node *abbreviations;
    struct reference_link *reference_links;
    struct note *last_link_definition; /* its `next` is the one before */
    name_table targets, link_definitions, footnotes, named_attribute_lists, ids;
} document;

document *document_new(size_t length, const govmark_options *options,
                       const govmark_resolver *resolver);

/* Lets go of what only parsing needs. */
void document_finish(document *doc);

/* ---- Limits. Each returns false, and ends the parse, when its limit is passed. ---- */

bool document_refuse(document *doc, const char *format, ...) G_GNUC_PRINTF(2, 3);
bool document_check_depth(document *doc, int depth);

/* Counts lines, nodes and characters of markup, which bounds memory. */
bool document_count_pieces(document *doc, size_t count);

/* Counts bytes of output that the source does not hold, or holds only once. */
bool document_count_growth(document *doc, size_t bytes);

/* Counts bytes searched for a closing mark that was not there, which keeps time linear. */
bool document_count_lookahead(document *doc, size_t bytes);

/* Finds a closing mark, counting the search if there is none. */
const char *document_find_closer(document *doc, slice text, const char *closer);

/* ---- Findings. `place` points into the source. ---- */

void document_report(document *doc, const char *place, govmark_severity severity, const char *rule,
                     const char *format, ...) G_GNUC_PRINTF(5, 6);

/* Says how the last finding is mended. `mended` is kept, and "\n" is a blank line above. */
void document_offer_fix(document *doc, slice wrong, const char *mended);

/* ---- Text and names, which live as long as the document ---- */

char *document_copy(document *doc, slice text);
char *document_print(document *doc, const char *format, ...) G_GNUC_PRINTF(2, 3);

/* Takes over a reference, and holds it while parsing. */
void document_keep(document *doc, json_t *value);

/* A table starts as NULL. It keeps `name`, and a later value replaces an earlier one. */
void names_put(name_table *table, const char *name, void *value);
void *names_get(name_table table, const char *name);

#endif
