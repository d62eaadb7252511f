/* From what a parse has found to the rows of a report, and the fixes that go with them. */
#include "check/checker.h"
#include "check/excuses.h"
#include "check/token_fix.h"
#include "filters/core/document.h"
#include "render/edition_blocks.h"

static void clear_fix(void *fix)
{
    g_free(((text_fix *)fix)->mended);
}

page_findings page_findings_new(void)
{
    page_findings found = {json_array(), g_array_new(FALSE, FALSE, sizeof(text_fix))};
    g_array_set_clear_func(found.fixes, clear_fix);
    return found;
}

void page_findings_clear(page_findings *found)
{
    g_clear_pointer(&found->rows, json_decref);
    g_clear_pointer(&found->fixes, g_array_unref);
}

/* It is given a text's findings in order of place. */
typedef struct {
    const govmark_checker *checker;
    record_sources *sources;
    const checked_text *checked;
    page_findings *found;
    excuses excused;
    finding_walk blocks; /* past the content blocks' codes that have been looked up */
} collector;

/* Returns false if the finding is turned off or excused. */
static bool add_row(collector *self, const char *rule, const char *message, const source_cursor *at)
{
    const char *severity = checker_severity(self->checker, rule);
    rule_set silent = self->checked->unknown | excuses_on_line(&self->excused, at->line);
    if (!severity || silent & rule_named(rule))
        return false;

    int column;
    g_autofree char *excerpt = cursor_excerpt(at, &column);
    g_autofree char *valid = g_utf8_make_valid(message, -1);
    json_t *row = json_pack("{ss ss ss}", "rule", rule, "severity", severity, "message", valid);
    json_object_update(row, self->checked->place);
    json_object_update_new(row, json_pack("{si si ss si}", "line", at->line, "column", at->column,
                                          "excerpt", excerpt, "excerpt_column", column));
    json_array_append_new(self->found->rows, row);
    return true;
}

/* A fix is offered only if the file has just what the parse saw, with no template's tag in it. */
static void add_fix(collector *self, const finding_walk *walk)
{
    const placed_finding *placed =
        &g_array_index(walk->document->findings, placed_finding, walk->findings_seen - 1);
    slice parsed = {walk->in_govspeak.at, walk->in_govspeak.end};
    slice written = {walk->in_whole.at, walk->in_whole.end};
    text_fix fix = {(size_t)(written.start - walk->text->whole.start), slice_length(placed->wrong),
                    g_strdup(placed->mended)};
    if (strcmp(placed->finding.rule, "malformed-token") == 0)
        fix.mended = token_as_meant(parsed, &fix.length);

    const char *seen = placed->mended ? placed->wrong.start : parsed.start;
    if (fix.mended && fix.length <= slice_length(written) &&
        memcmp(seen, written.start, fix.length) == 0)
        g_array_append_val(self->found->fixes, fix);
    else
        g_free(fix.mended);
}

/* The id in the content block's code that starts at the cursor, or NULL. No code holds another. */
static char *block_id_at(const source_cursor *cursor)
{
    const char *next = slice_find((slice){cursor->at + strlen("{{"), cursor->end}, "{");
    g_autofree char *text =
        g_strndup(cursor->at, (size_t)((next ? next : cursor->end) - cursor->at));
    block_code code;
    return block_code_find(text, &code) ? g_ascii_strdown(code.id, (gssize)code.id_length) : NULL;
}

/* The Publishing API finds these codes in the text, even in code, so the parse is not asked. */
static bool add_blocks_before(collector *self, const char *limit, govmark_error **error)
{
    const source_cursor *cursor = &self->blocks.in_govspeak;
    const char *start;
    while (cursor->at < limit && (start = slice_find((slice){cursor->at, limit}, "{{embed:"))) {
        finding_walk_advance(&self->blocks, start);
        g_autofree char *id = block_id_at(cursor);
        bool lacks = false;
        if (id && !sources_lack_block(self->sources, id, &lacks, error))
            return false;
        if (lacks) {
            g_autofree char *message = g_strdup_printf("there is no content block %s", id);
            add_row(self, "dangling-content-block", message, &self->blocks.in_whole);
        }
        finding_walk_advance(&self->blocks, start + 1);
    }
    return true;
}

bool checker_collect(const govmark_checker *checker, record_sources *sources,
                     const checked_text *checked, page_findings *found, govmark_error **error)
{
    slice govspeak = checked->text->govspeak;
    bool may_have_codes = slice_find(govspeak, "{");
    if (!may_have_codes && !govmark_document_finding(checked->document, 0))
        return true;

    finding_walk walk = finding_walk_start(checked->text, checked->document);
    collector self = {checker, sources, checked, found, excuses_start(checked->text->whole), walk};
    for (const govmark_finding *finding; (finding = finding_walk_next(&walk));) {
        if (!add_blocks_before(&self, walk.in_govspeak.at, error))
            return false;
        if (walk.in_govspeak.at >= self.blocks.in_govspeak.at)
            self.blocks = walk;
        if (add_row(&self, finding->rule, finding->message, &walk.in_whole))
            add_fix(&self, &walk);
    }
    return add_blocks_before(&self, govspeak.end, error);
}
