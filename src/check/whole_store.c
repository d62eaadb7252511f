/* Checking everything that a store could send. */
#include "check/checker.h"
#include "records/fields.h"
#include "render/edition.h"
#include "store/check_queries.h"
#include "store/link_dangling.h"

typedef struct {
    govmark_checker *checker;
    govmark_row_visitor visit;
    void *context;
    govmark_error **error;
    const json_t *edition;
    bool stopped, failed;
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
    check->stopped =
        !checker_visit(check->checker, document, json_string_value(source),
                       json_string_length(source), place, check->visit, check->context);
    return !check->stopped;
}

static bool check_edition(const govmark_row *row, void *context)
{
    store_check *check = context;
    const json_t *edition = check->edition = json_object_get(row->fields, "record");
    check->failed = !edition_each_document(edition, &check->checker->resolver, check_field, check,
                                           check->error);
    if (check->failed)
        return error_prefix(check->error, "edition %jd (%s)", (intmax_t)field_number(edition, "id"),
                            field_text(edition, "locale"));
    check->checker->count++;
    if (check->checker->progress)
        check->checker->progress(check->checker->count);
    return !check->stopped;
}

static bool check_everything(store_check *check)
{
    govmark_store *store = check->checker->store;
    return store_each_current_edition(store, check_edition, check, check->error) &&
           !check->failed &&
           (check->stopped ||
            store_dangling_links(store, check->visit, check->context, check->error));
}

bool govmark_check_store(govmark_checker *checker, govmark_row_visitor visit, void *context,
                         govmark_error **error)
{
    if (!checker->store)
        return fail(error, GOVMARK_ERROR_INPUT, "there is no store to check");

    store_check check = {checker, visit, context, error};
    return store_begin_reading(checker->store, error) &&
           store_end(checker->store, check_everything(&check), error);
}
