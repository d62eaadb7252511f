/* Findings in the forms that people and CI systems read, a finding at a time. */
#ifndef GOVMARK_CHECK_REPORT_H
#define GOVMARK_CHECK_REPORT_H

#include "base/json.h"
#include "govmark.h"

typedef struct check_format check_format;

typedef struct {
    const check_format *format;
    bool colour;
    const char *store;       /* the path of the store, if it is what is being checked */
    size_t errors, warnings; /* added so far */
    bool is_incomplete;      /* some page could not be checked */
} check_report;

/* Each appends to `out`. Only `add` is required. */
struct check_format {
    void (*begin)(GString *out);
    void (*add)(GString *out, const check_report *report, json_t *finding);
    void (*end)(GString *out, const check_report *report);
};

extern const check_format TEXT_REPORT, JSON_REPORT, SARIF_REPORT, GITHUB_REPORT;

/* Each of these gives the next piece of the report. */
char *report_begin(const check_report *report);
char *report_add(check_report *report, json_t *finding);
char *report_end(const check_report *report);

/* For formats: "site/a.md", "edition 7 (cy) /details/body" or "link 12". */
char *finding_place(const json_t *finding);

/* For formats: the same with its line and column, if it has any: "site/a.md:3:6". */
char *finding_position(const json_t *finding);

/* For formats: the finding's file as a repository names it, without "./", or NULL. */
const char *finding_path(const json_t *finding);

/* For formats: appends the next element of a JSON array of findings, on a line of its own. */
void append_element(GString *out, const check_report *report, const json_t *element);

#endif
