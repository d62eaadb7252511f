#include "check/checker.h"

#include <string.h>

#include "base/error.h"
#include "base/row.h"
#include "check/contact_table.h"
#include "check/excerpt.h"
#include "check/rules.h"
#include "filters/options.h"
#include "records/reader.h"
#include "render/render.h"

static bool resolve(void *context, const reference *wanted, const char *locale, target *found,
                    govmark_error **error)
{
    const govmark_checker *checker = context;
    bool is_contact =
        wanted->kind == REFERENCE_CONTACT_ID || wanted->kind == REFERENCE_CONTACT_UUID;
    if (is_contact && checker->contacts) {
        *found = contact_table_find(checker->contacts, wanted, locale);
    } else if (!is_contact && checker->editions) {
        *found = edition_table_find(checker->editions, wanted, locale);
    } else if (checker->store) {
        const govmark_resolver *store = govmark_store_resolver(checker->store);
        return store->resolve(store->context, wanted, locale, found, error);
    } else {
        found->status = TARGET_UNCHECKED;
    }
    return true;
}

govmark_checker *govmark_checker_new(govmark_store *store)
{
    govmark_checker *checker = g_new0(govmark_checker, 1);
    checker->store = store;
    checker->resolver = (govmark_resolver){resolve, checker};
    checker->ignored = g_hash_table_new(g_str_hash, g_str_equal);
    return checker;
}

void govmark_checker_free(govmark_checker *checker)
{
    if (!checker)
        return;
    json_decref(checker->contacts);
    edition_table_free(checker->editions);
    g_hash_table_unref(checker->ignored);
    g_free(checker);
}

size_t govmark_checker_count(const govmark_checker *checker)
{
    return checker->count;
}

bool govmark_checker_ignore(govmark_checker *checker, const char *rule, govmark_error **error)
{
    int index = rule_index(rule);
    if (index >= 0) {
        g_hash_table_add(checker->ignored, (char *)CHECK_RULES[index].name);
        return true;
    }

    g_autoptr(GString) names = g_string_new(NULL);
    for (const check_rule *known = CHECK_RULES; known->name; known++)
        g_string_append_printf(names, "%s%s", names->len ? ", " : "", known->name);
    return fail(error, GOVMARK_ERROR_INPUT, "there is no rule '%s'; the rules are %s", rule,
                names->str);
}

static bool make_table(govmark_checker *checker, const char *type, govmark_error **error)
{
    if (strcmp(type, "contact") == 0)
        checker->contacts = checker->contacts ? checker->contacts : json_object();
    else if (strcmp(type, "edition") == 0)
        checker->editions = checker->editions ? checker->editions : edition_table_new();
    else
        return fail(error, GOVMARK_ERROR_INPUT, "expected contact or edition, not '%s'", type);
    return true;
}

/* Other types are passed over, so that one export of a site can serve as both files. */
bool govmark_checker_read(govmark_checker *checker, const char *type, FILE *stream,
                          const char *name, govmark_note_handler note, void *context,
                          govmark_error **error)
{
    if (!make_table(checker, type, error))
        return false;

    g_autoptr(record_reader) reader = record_reader_for_stream(stream, name);
    record_reader_set_default_type(reader, type);
    record_reader_set_note_handler(reader, note, context);
    for (size_t seen = 0, taken = 0;; seen++) {
        g_autoptr(json_t) record = NULL;
        if (!record_reader_next(reader, &record, error))
            return false;
        if (!record)
            return taken || !seen ||
                   fail(error, GOVMARK_ERROR_INPUT, "%s has no %ss in it", name, type);
        if (!field_is(record, "type", type))
            continue;

        if (field_is(record, "type", "contact"))
            contact_table_put(checker->contacts, record);
        else
            edition_table_put(checker->editions, record);
        taken++;
    }
}

static json_t *finding_to_json(const govmark_finding *finding, json_t *place)
{
    g_autofree char *message = g_utf8_make_valid(finding->message, -1);
    json_t *json = json_pack("{ss ss ss}", "rule", finding->rule, "severity",
                             severity_name(finding->severity), "message", message);
    json_object_update(json, place);
    json_object_set_new(json, "line", json_integer(finding->line));
    json_object_set_new(json, "column", json_integer(finding->column));
    return json;
}

bool checker_visit(const govmark_checker *checker, const checked_text *text,
                   govmark_row_visitor visit, void *context)
{
    source_cursor cursor = cursor_at_start(text->source, text->length);
    const govmark_finding *finding;
    for (size_t i = 0; (finding = govmark_document_finding(text->document, i)); i++) {
        if (g_hash_table_contains(checker->ignored, finding->rule) ||
            (!text->knows_attachments && strcmp(finding->rule, "missing-attachment") == 0))
            continue;

        int column;
        g_autofree char *excerpt = excerpt_at(&cursor, finding->line, finding->column, &column);
        json_t *row = finding_to_json(finding, text->place);
        json_object_set_new(row, "excerpt", json_string(excerpt));
        json_object_set_new(row, "excerpt_column", json_integer(column));
        if (!row_visit(row, visit, context))
            return false;
    }
    return true;
}

bool govmark_check_page(govmark_checker *checker, const char *govspeak, size_t length,
                        const char *file, const govmark_options *options, govmark_row_visitor visit,
                        void *context, govmark_error **error)
{
    if (!checker->contacts && !checker->store)
        return fail(error, GOVMARK_ERROR_INPUT, "there are no contacts to check %s against", file);

    g_autoptr(govmark_document) document =
        govmark_render(govspeak, length, options, &checker->resolver, error);
    if (!document)
        return error_prefix(error, "%s", file);

    g_autofree char *name = g_utf8_make_valid(file, -1);
    g_autoptr(json_t) place = json_pack("{ss}", "file", name);
    checked_text page = {document, govspeak, length, place,
                         .knows_attachments = options && (options->attachments || options->images)};
    checker_visit(checker, &page, visit, context);
    checker->count++;
    return true;
}
