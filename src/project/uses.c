/* A use is written "kind:id:locale=digest". */
#include "project/uses.h"

#include "filters/govspeak/targets.h"
#include "project/manifest.h"

typedef struct {
    target found;
    char *digest;
} answer;

static void free_answer(void *item)
{
    answer *known = item;
    json_decref(known->found.record);
    g_free(known->digest);
    g_free(known);
}

static char *digest_of_target(const target *found)
{
    g_autoptr(json_t) whole = json_pack("[iO?]", (int)found->status, found->record);
    g_autofree char *text = json_dumps(whole, JSON_COMPACT | JSON_SORT_KEYS);
    return manifest_digest(text, strlen(text));
}

static const answer *ask(use_recorder *self, const char *question, const reference *wanted,
                         const char *locale, govmark_error **error)
{
    answer *known = g_hash_table_lookup(self->answers, question);
    if (known)
        return known;

    target found = {TARGET_MISSING};
    if (!self->sources->resolver.resolve(self->sources, wanted, locale, &found, error)) {
        json_decref(found.record);
        return NULL;
    }
    known = g_new(answer, 1);
    *known = (answer){found, digest_of_target(&found)};
    g_hash_table_insert(self->answers, g_strdup(question), known);
    return known;
}

static bool resolve(void *context, const reference *wanted, const char *locale, target *found,
                    govmark_error **error)
{
    use_recorder *self = context;
    g_autofree char *question =
        *wanted->content_id
            ? g_strdup_printf("%d:%s:%s", wanted->kind, wanted->content_id, locale)
            : g_strdup_printf("%d:%jd:%s", wanted->kind, (intmax_t)wanted->id, locale);
    const answer *known = ask(self, question, wanted, locale, error);
    if (!known)
        return false;
    g_string_append_printf(self->uses, "%s%s=%s", self->uses->len ? " " : "", question,
                           known->digest);
    *found = (target){known->found.status, json_incref(known->found.record)};
    return true;
}

use_recorder *use_recorder_new(record_sources *sources)
{
    use_recorder *self = g_new(use_recorder, 1);
    *self = (use_recorder){{resolve, self},
                           g_string_new(NULL),
                           sources,
                           g_hash_table_new_full(g_str_hash, g_str_equal, g_free, free_answer)};
    return self;
}

void *use_recorder_copy(void *recorder)
{
    record_sources *sources = sources_copy(((use_recorder *)recorder)->sources);
    return sources ? use_recorder_new(sources) : NULL;
}

void use_recorder_free(void *recorder)
{
    use_recorder *self = recorder;
    if (self->sources->is_copy)
        sources_free(self->sources);
    g_string_free(self->uses, TRUE);
    g_hash_table_unref(self->answers);
    g_free(self);
}

/* ---- Comparing ---- */

static const char *const NOUNS[] = {
    [REFERENCE_CONTACT_ID] = "contact",
    [REFERENCE_CONTACT_UUID] = "contact",
    [REFERENCE_EDITION_ID] = "edition",
    [REFERENCE_DOCUMENT] = "document",
};

static bool read_question(char **parts, reference *wanted)
{
    guint64 kind;
    if (g_strv_length(parts) != 3 ||
        !g_ascii_string_to_unsigned(parts[0], 10, 1, G_N_ELEMENTS(NOUNS) - 1, &kind, NULL))
        return false;
    return reference_parse((reference_kind)kind, slice_of(parts[1]), wanted);
}

static bool compare_use(use_recorder *self, const char *use, GPtrArray *causes,
                        govmark_error **error)
{
    const char *equals = strchrnul(use, '=');
    g_autofree char *question = g_strndup(use, (size_t)(equals - use));
    g_auto(GStrv) parts = g_strsplit(question, ":", 0);
    reference wanted;
    if (!*equals || !read_question(parts, &wanted)) {
        g_ptr_array_add(causes, g_strdup("the record of its last build is damaged"));
        return true;
    }
    const answer *known = ask(self, question, &wanted, parts[2], error);
    if (known && strcmp(known->digest, equals + 1) != 0)
        g_ptr_array_add(causes, g_strdup_printf("%s %s changed", NOUNS[wanted.kind], parts[1]));
    return known;
}

bool uses_compare(use_recorder *self, const char *uses, GPtrArray *causes, govmark_error **error)
{
    g_auto(GStrv) words = g_strsplit(uses, " ", 0);
    for (char **use = words; *use; use++)
        if (!compare_use(self, *use, causes, error))
            return false;
    return true;
}
