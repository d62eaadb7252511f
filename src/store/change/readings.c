/* Whether a change shows on a page, and the words for why: the causes in the queue and history. */
#include <string.h>

#include "render/edition.h"
#include "store/change/change.h"

static char *contact_name(const json_t *record, const reference *wanted)
{
    int64_t id = wanted->id ? wanted->id : field_number(record, "id");
    return id ? g_strdup_printf("%jd", (intmax_t)id) : g_strdup(wanted->content_id);
}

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

static bool contact_cause(govmark_change *change, const reference *wanted, const char *locale,
                          const json_t *old, const json_t *new, char **cause, govmark_error **error)
{
    if (old && new) {
        g_autofree char *was = contact_html(change->before, wanted, locale, error);
        g_autofree char *is = was ? contact_html(change->store, wanted, locale, error) : NULL;
        if (!is || strcmp(was, is) == 0)
            return is != NULL;
    }
    g_autofree char *name = contact_name(new ? new : old, wanted);
    *cause = g_strdup_printf("contact %s %s", name,
                             effect_name(!old  ? CREATED
                                         : new ? CHANGED
                                               : DELETED));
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
    if (differ(old, new, "base_path"))
        return g_strdup_printf("%s moved to %s", name, field_text(new, "base_path"));
    if (wanted->kind == REFERENCE_DOCUMENT && differ(old, new, "title"))
        return g_strdup_printf("%s was retitled", name);
    return NULL;
}

/* The record that pages of this locale show, or NULL. */
static bool find_shown(govmark_store *store, const reference *wanted, const char *locale,
                       json_t **record, govmark_error **error)
{
    target found = {TARGET_MISSING};
    bool resolved = store_resolve(store, wanted, locale, &found, error);
    if (found.status == TARGET_FOUND)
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
