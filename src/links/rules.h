/* The rules of link expansion. They are data: govuk_rules.json, then any file laid over it. */
#ifndef GOVMARK_LINKS_RULES_H
#define GOVMARK_LINKS_RULES_H

#include "base/error.h"
#include "base/json.h"

/* One name in a path such as "taxons > parent_taxons+". A path's steps lie side by side. */
typedef struct {
    const char *name;
    bool repeats, first, last;
} path_step;

typedef struct {
    json_t *reverse;        /* stored type to the name seen from its target */
    json_t *reversed_types; /* that name to its stored types, sorted */
    GArray *steps;          /* the path_steps of every path */
    json_t *show_withdrawn; /* names */
    json_t *skipped_types;  /* document types */
    json_t *fields;         /* entries, applied in order */
    json_t *renamed;        /* name to the name shown */
    json_t *hidden;         /* names */
} link_rules;

/* GOV.UK's rules. */
link_rules *rules_new(void);
void rules_free(link_rules *rules);

/* Lays a rules file over these. Nothing changes unless all of it is sound. */
bool rules_add(link_rules *rules, const char *json, size_t length, govmark_error **error);

/* The name that a stored type has from its target's side, or NULL. */
const char *rules_reverse_name(const link_rules *rules, const char *type);

/* The array of stored types behind a reverse name; NULL for any other name. */
const json_t *rules_reversed_types(const link_rules *rules, const char *name);

bool rules_show_withdrawn(const link_rules *rules, const char *name);
bool rules_skip_document_type(const link_rules *rules, const char *document_type);
bool rules_hide(const link_rules *rules, const char *name);
const char *rules_shown_name(const link_rules *rules, const char *name);

/* A new array of the names that the rules speak of, other than as reverse names. Some come twice.
 */
GPtrArray *rules_names(const link_rules *rules);

/* Adds to `next`, unless they are there, the steps that may come after `step`. */
void rules_steps_after(const path_step *step, GPtrArray *next);

/* The same for a link at the first level. */
void rules_steps_after_first(const link_rules *rules, const char *name, GPtrArray *next);

/*
 * The fields of an item, as a new object that holds true for a whole field and an object for
 * part of one. A NULL `document_type` gives the defaults.
 */
json_t *rules_fields(const link_rules *rules, const char *document_type, const char *name,
                     bool with_drafts);

#endif
