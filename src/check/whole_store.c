/* Checking everything that a store could send. */
#include "check/checker.h"
#include "records/fields.h"
#include "render/edition.h"
#include "store/editions/checking.h"
#include "store/links/dangling.h"

typedef struct {
    govmark_checker *checker;
    govmark_row_visitor visit;
    void *context;
    const json_t *edition;
    govmark_error *refusal; /* of the first edition that could not be rendered */
    bool stopped;
} store_check;

static bool check_field(const char *pointer, const govmark_document *document, void *context)
{
    store_check *check = context;
    if (!govmark_document_finding(document, 0))
        return true;

    const json_t *source = follow_pointer(check->edition, pointer);
    g_autoptr(json_t) place =
        json_pack("{sI ss ss}", "edition", field_number(check->edition, "id"), "locale",
                  field_text(check->edition, "locale"), "field", pointer);
    checked_text field = {document, json_string_value(source), json_string_length(source), place,
                          .knows_attachments = true};
    check->stopped = !checker_visit(check->checker, &field, check->visit, check->context);
    return !check->stopped;
}

/* One edition that cannot be rendered does not hide what is wrong with the rest. */
static bool check_edition(const govmark_row *row, void *context)
{
    store_check *check = context;
    govmark_checker *checker = check->checker;
    const json_t *edition = check->edition = json_object_get(row->fields, "record");
    govmark_error **refusal = check->refusal ? NULL : &check->refusal;
    if (edition_each_document(edition, &checker->resolver, check_field, check, refusal))
        checker->count++;
    else
        error_prefix(refusal, "edition %jd (%s)", (intmax_t)field_number(edition, "id"),
                     field_text(edition, "locale"));
    if (checker->progress)
        checker->progress(checker->count);
    return !check->stopped;
}

static bool check_links(const store_check *check, govmark_error **error)
{
    return check->stopped || g_hash_table_contains(check->checker->ignored, "dangling-link") ||
           store_dangling_links(check->checker->store, check->visit, check->context, error);
}

static bool check_everything(store_check *check, govmark_error **error)
{
    govmark_store *store = check->checker->store;
    return store_require_content(store, error) &&
           store_each_current_edition(store, check_edition, check, error) &&
           check_links(check, error) &&
           (!check->refusal || error_propagate(error, g_steal_pointer(&check->refusal)));
}

bool govmark_check_store(govmark_checker *checker, govmark_row_visitor visit, void *context,
                         govmark_error **error)
{
    if (!checker->store)
        return fail(error, GOVMARK_ERROR_INPUT, "there is no store to check");

    store_check check = {checker, visit, context};
    bool checked = store_begin_reading(checker->store, error) &&
                   store_end(checker->store, check_everything(&check, error), error);
    govmark_error_free(check.refusal);
    return checked;
}
