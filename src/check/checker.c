#include "check/checker.h"

#include "base/error.h"
#include "base/row.h"
#include "filters/options.h"
#include "render/render.h"

govmark_checker *govmark_checker_new(govmark_store *store)
{
    govmark_checker *checker = g_new0(govmark_checker, 1);
    checker->sources = sources_new(store);
    for (int i = 0; CHECK_RULES[i].name; i++)
        checker->errors |= (rule_set)(CHECK_RULES[i].severity == GOVMARK_ERROR) << i;
    return checker;
}

void govmark_checker_free(govmark_checker *checker)
{
    if (checker)
        sources_free(checker->sources);
    g_free(checker);
}

size_t govmark_checker_count(const govmark_checker *checker)
{
    return checker->count;
}

bool govmark_checker_read(govmark_checker *checker, const char *type, FILE *stream,
                          const char *name, govmark_note_handler note, void *context,
                          govmark_error **error)
{
    return sources_read(checker->sources, type, stream, name, note, context, error);
}

/* ---- Severities ---- */

bool govmark_checker_ignore(govmark_checker *checker, const char *rule, govmark_error **error)
{
    checker->off |= rule_named(rule);
    return rule_find(rule, error) >= 0;
}

bool govmark_checker_set_severity(govmark_checker *checker, const char *rule,
                                  govmark_severity severity, govmark_error **error)
{
    rule_set one = rule_named(rule);
    checker->off &= ~one;
    checker->errors = severity == GOVMARK_ERROR ? checker->errors | one : checker->errors & ~one;
    return rule_find(rule, error) >= 0;
}

const char *checker_severity(const govmark_checker *checker, const char *rule)
{
    rule_set one = rule_named(rule);
    if (checker->off & one)
        return NULL;
    return severity_name(checker->errors & one ? GOVMARK_ERROR : GOVMARK_WARNING);
}

/* ---- One page ---- */

static bool resolve(void *context, const reference *wanted, const char *locale, target *found,
                    govmark_error **error)
{
    record_sources *sources = context;
    bool is_link = wanted->kind == REFERENCE_EDITION_ID || wanted->kind == REFERENCE_DOCUMENT;
    if (is_link && !sources->editions && !sources->store) {
        found->status = TARGET_UNCHECKED;
        return true;
    }
    return sources->resolver.resolve(sources, wanted, locale, found, error);
}

govmark_resolver checker_resolver(record_sources *sources)
{
    return (govmark_resolver){resolve, sources, .wants_advice = true};
}

/* With no source, every contact would seem to dangle. */
static bool require_contacts(const record_sources *sources, page_findings *found,
                             govmark_error **error)
{
    if (sources->contacts || sources->store)
        return true;
    for (size_t i = 0; i < json_array_size(found->rows); i++) {
        const json_t *row = json_array_get(found->rows, i);
        found->lacks_contacts = field_is(row, "rule", "dangling-contact");
        if (found->lacks_contacts)
            return fail(error, GOVMARK_ERROR_INPUT,
                        "%s: line %jd embeds a contact, and there are no contacts to check against",
                        field_text(row, "file"), (intmax_t)field_number(row, "line"));
    }
    return true;
}

bool checker_examine(const govmark_checker *checker, record_sources *sources, const page_text *text,
                     const char *file, const govmark_options *options, page_findings *found,
                     govmark_error **error)
{
    govmark_resolver resolver = checker_resolver(sources);
    g_autoptr(govmark_document) document = govmark_render(
        text->govspeak.start, slice_length(text->govspeak), options, &resolver, error);
    if (!document)
        return error_prefix(error, "%s", file);

    /* A file alone does not say what is attached to it. */
    bool knows_attachments = options && (options->attachments || options->images);
    g_autofree char *name = g_utf8_make_valid(file, -1);
    g_autoptr(json_t) place = json_pack("{ss}", "file", name);
    checked_text page = {document, text, place,
                         .unknown = knows_attachments ? 0 : rule_named("missing-attachment")};
    return checker_collect(checker, sources, &page, found, error) &&
           require_contacts(sources, found, error);
}

bool govmark_check_page(govmark_checker *checker, const char *govspeak, size_t length,
                        const char *file, const govmark_options *options, govmark_row_visitor visit,
                        void *context, govmark_error **error)
{
    page_text text = page_text_of(govspeak, length);
    g_auto(page_findings) found = page_findings_new();
    if (!checker_examine(checker, checker->sources, &text, file, options, &found, error))
        return false;
    rows_visit(found.rows, visit, context);
    checker->count++;
    return true;
}
