/* Whether a change shows on a page, and the words for why: the causes in the queue and history. */
#include <string.h>

#include "render/edition.h"
#include "store/change/change.h"
#include "store/contacts/contacts.h"

/* Only the renderer knows which of a contact's fields each kind of token shows. */
static char *contact_html(govmark_store *store, const reference *wanted, const char *locale,
                          govmark_error **error)
{
    g_autofree char *token = wanted->id ? g_strdup_printf("[Contact:%jd]", (intmax_t)wanted->id)
                                        : g_strdup_printf("[Contact:%s]", wanted->content_id);
    g_autoptr(json_t) json = json_pack("{ss}", "locale", locale);
    g_autoptr(govmark_options) options = options_from_json(json, error);
    g_autoptr(govmark_document) document =
        options ? govmark_render(token, strlen(token), options, &store->resolver, error) : NULL;
    return document ? govmark_document_format(document, GOVMARK_FORMAT_HTML, NULL) : NULL;
}

/* A content id passes to a lower number without any change to that one. */
static char *describe_contact_change(const reference *wanted, const json_t *old, const json_t *new)
{
    intmax_t was = field_number(old, "id");
    intmax_t is = field_number(new, "id");
    if (is && is < was)
        return g_strdup_printf("contact %jd gave way to contact %jd", was, is);

    contact_names names = {new ? is : was};
    g_strlcpy(names.content_id, wanted->content_id, sizeof names.content_id);
    return contact_describe_deed(&names, effect_name(effect_between(old, new)));
}

static bool contact_cause(govmark_change *change, const reference *wanted, const char *locale,
                          const json_t *old, const json_t *new, char **cause, govmark_error **error)
{
    if (old && new) {
        g_autofree char *was = contact_html(change->before, wanted, locale, error);
        g_autofree char *is = was ? contact_html(change->store, wanted, locale, error) : NULL;
        if (!is || strcmp(was, is) == 0)
            return is != NULL;
    }
    *cause = describe_contact_change(wanted, old, new);
    return true;
}

static bool differ(const json_t *old, const json_t *new, const char *key)
{
    return g_strcmp0(field_text(old, key), field_text(new, key)) != 0;
}

/* Every link shows the address. Only [embed:link:] shows the title too. */
static char *link_cause(const reference *wanted, const json_t *old, const json_t *new)
{
    /* A page with no number goes by its path, and by the old one if it has moved. */
    bool is_named_as_before = !new || (old && !field_number(new, "id"));
    g_autofree char *name = edition_name(is_named_as_before ? old : new);
    if (!old)
        return g_strdup_printf("%s went live", name);
    if (!new)
        return g_strdup_printf("%s was unpublished", name);
    const char *path = field_text(new, "base_path");
    if (differ(old, new, "base_path"))
        return path ? g_strdup_printf("%s moved to %s", name, path)
                    : g_strdup_printf("%s lost its path", name);
    if (wanted->kind == REFERENCE_DOCUMENT && differ(old, new, "title"))
        return g_strdup_printf("%s was retitled", name);
    return NULL;
}

/*
 * The record that pages of this locale show, or NULL. A live page counts even with no path, since
 * an app that is only notified need not give any.
 */
static bool find_shown(govmark_store *store, const reference *wanted, const char *locale,
                       json_t **record, govmark_error **error)
{
    target found = {TARGET_MISSING};
    bool resolved = store_resolve(store, wanted, locale, &found, error);
    if (found.status != TARGET_DELETED)
        *record = found.record;
    else
        json_decref(found.record);
    return resolved;
}

bool reading_compare(govmark_change *change, const reference *wanted, const char *locale,
                     reading *result, govmark_error **error)
{
    g_autoptr(json_t) old = NULL;
    g_autoptr(json_t) new = NULL;
    *result = (reading){0};
    if (!find_shown(change->before, wanted, locale, &old, error) ||
        !find_shown(change->store, wanted, locale, &new, error))
        return false;
    if (old == new || json_equal(old, new))
        return true;

    result->appears = !old || (field_is(new, "locale", locale) && differ(old, new, "locale"));
    if (names_contact(wanted))
        return contact_cause(change, wanted, locale, old, new, &result->cause, error);
    result->cause = link_cause(wanted, old, new);
    return true;
}
