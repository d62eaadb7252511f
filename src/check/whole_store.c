/* Checking everything that a store could send. */
#include "base/parallel.h"
#include "check/checker.h"
#include "records/fields.h"
#include "render/edition.h"
#include "store/editions/checking.h"
#include "store/links/dangling.h"
#include "store/links/types.h"
#include "store/spool.h"

typedef struct {
    govmark_checker *checker;
    row_spool *findings;
    parallel *work;
    govmark_error *refusal; /* of the first edition that could not be rendered */
} store_check;

typedef struct {
    const govmark_checker *checker;
    char *record; /* as text, because parsing it is much of the work */
    json_t *edition;
    record_sources *sources;
    page_findings found;
    govmark_error *refusal;
} edition_check;

/* An edition with no number is known by its content id. */
static json_t *place_of(const json_t *edition, const char *pointer)
{
    json_t *number = json_object_get(edition, "id");
    return json_pack("{sO? ss* ss ss}", "edition", number, "content_id",
                     number ? NULL : field_text(edition, "content_id"), "locale",
                     field_text(edition, "locale"), "field", pointer);
}

static bool check_field(const char *pointer, const govmark_document *document, void *context)
{
    edition_check *one = context;
    const json_t *source = follow_pointer(one->edition, pointer);
    page_text text = page_text_of(json_string_value(source), json_string_length(source));
    g_autoptr(json_t) place = place_of(one->edition, pointer);
    return checker_collect(one->checker, one->sources, &(checked_text){document, &text, place},
                           &one->found, &one->refusal);
}

static void check_edition(void *item, void *sources)
{
    edition_check *one = item;
    g_autoptr(json_t) edition = one->edition = json_loads(one->record, JSON_ALLOW_NUL, NULL);
    govmark_resolver resolver = checker_resolver(one->sources = sources);
    if (!edition) {
        fail(&one->refusal, GOVMARK_ERROR_STORE, "the store is damaged: a record is not JSON");
    } else if (!edition_each_document(edition, &resolver, check_field, one, &one->refusal)) {
        g_autofree char *name = edition_name(edition);
        error_prefix(&one->refusal, "%s (%s)", name, field_text(edition, "locale"));
    }
}

/* One edition that cannot be rendered does not hide what is wrong with the rest. */
static bool report_edition(void *item, void *context)
{
    edition_check *one = item;
    store_check *check = context;
    govmark_checker *checker = check->checker;
    checker->count += !one->refusal;
    if (!check->refusal)
        check->refusal = g_steal_pointer(&one->refusal);
    if (checker->progress)
        checker->progress(checker->count);
    for (size_t i = 0; i < json_array_size(one->found.rows); i++)
        spool_add(check->findings, json_incref(json_array_get(one->found.rows, i)));
    return true;
}

static void free_edition_check(void *item)
{
    edition_check *one = item;
    g_free(one->record);
    page_findings_clear(&one->found);
    govmark_error_free(one->refusal);
    g_free(one);
}

static bool add_edition(const govmark_row *row, void *context)
{
    const store_check *check = context;
    edition_check *one = g_new(edition_check, 1);
    *one = (edition_check){check->checker, g_strdup(govmark_row_text(row, "record")),
                           .found = page_findings_new()};
    return parallel_add(check->work, one);
}

static bool check_editions(store_check *check, govmark_error **error)
{
    static const parallel_steps STEPS = {sources_copy, sources_free, check_edition, report_edition,
                                         free_edition_check};
    record_sources *sources = check->checker->sources;
    check->work = parallel_new(&STEPS, sources, check);
    bool was_read = store_each_current_edition(sources->store, add_edition, check, error);
    parallel_end(check->work);
    return was_read;
}

static bool report_link(const govmark_row *row, void *context)
{
    store_check *check = context;
    const char *severity = checker_severity(check->checker, govmark_row_text(row, "rule"));
    if (!severity)
        return true;
    json_object_set_new(row->fields, "severity", json_string(severity));
    spool_add(check->findings, json_deep_copy(row->fields));
    return true;
}

static bool check_everything(store_check *check, govmark_error **error)
{
    govmark_store *store = check->checker->sources->store;
    return store_require_content(store, error) && check_editions(check, error) &&
           store_dangling_links(store, report_link, check, error) &&
           store_links_breaking_types(store, report_link, check, error);
}

bool govmark_check_store(govmark_checker *checker, govmark_row_visitor visit, void *context,
                         govmark_error **error)
{
    govmark_store *store = checker->sources->store;
    if (!store)
        return fail(error, GOVMARK_ERROR_INPUT, "there is no store to check");
    if (!store_begin_reading(store, error))
        return false;

    g_auto(row_spool) findings = {store};
    store_check check = {checker, &findings};
    bool was_read = store_end(store, check_everything(&check, error), error);
    g_autoptr(govmark_error) refusal = check.refusal;
    if (!was_read || !spool_show(&findings, visit, context, error))
        return false;
    return !refusal || error_propagate(error, g_steal_pointer(&refusal));
}
