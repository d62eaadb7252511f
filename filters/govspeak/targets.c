#include "filters/govspeak/targets.h"

#include <inttypes.h>

/* As many as always fit in 64 bits. */
enum { MAX_DIGITS = 18 };

bool reference_parse(reference_kind kind, slice id, reference *parsed)
{
    *parsed = (reference){.kind = kind};
    if (kind == REFERENCE_CONTACT_UUID || kind == REFERENCE_DOCUMENT) {
        char text[UUID_LENGTH + 1] = "";
        if (slice_length(id) == UUID_LENGTH)
            memcpy(text, id.start, UUID_LENGTH);
        return uuid_parse(text, parsed->content_id);
    }

    slice digits = slice_take_any(&id, "0123456789");
    if (slice_is_empty(digits) || !slice_is_empty(id) || slice_length(digits) > MAX_DIGITS)
        return false;
    for (const char *at = digits.start; at < digits.end; at++)
        parsed->id = parsed->id * 10 + (*at - '0');
    return true;
}

/* Such as "contact 1858". */
static const char *name_of(document *doc, const reference *wanted)
{
    static const char *const nouns[] = {
        [REFERENCE_CONTACT_ID] = "contact",
        [REFERENCE_CONTACT_UUID] = "contact",
        [REFERENCE_EDITION_ID] = "edition",
        [REFERENCE_DOCUMENT] = "document",
    };
    if (*wanted->content_id)
        return document_print(doc, "%s %s", nouns[wanted->kind], wanted->content_id);
    return document_print(doc, "%s %" PRId64, nouns[wanted->kind], wanted->id);
}

const target *target_find(document *doc, const reference *wanted)
{
    const char *name = name_of(doc, wanted);
    target *found = names_get(doc->targets, name);
    if (found)
        return found;
    found = arena_alloc0(&doc->memory, sizeof *found);
    names_put(&doc->targets, name, found);
    g_array_append_val(doc->references, *wanted);

    const govmark_resolver *resolver = doc->resolver;
    if (resolver && !doc->error &&
        !resolver->resolve(resolver->context, wanted, doc->locale, found, &doc->error))
        found->status = TARGET_MISSING;
    if (found->record)
        document_keep(doc, found->record);
    return found;
}

void target_report(document *doc, const char *place, const char *rule, const reference *wanted,
                   const target *found)
{
    const char *name = name_of(doc, wanted), *when = field_text(found->record, "deleted_at");
    switch (found->status) {
    case TARGET_MISSING:
        document_report(doc, place, GOVMARK_ERROR, rule, "%s does not exist", name);
        break;
    case TARGET_DELETED:
        document_report(doc, place, GOVMARK_ERROR, rule, "%s was deleted%s%s", name,
                        when ? " at " : "", when ? when : "");
        break;
    case TARGET_UNCHECKED:
        document_report(doc, place, GOVMARK_WARNING, "unchecked-edition-link",
                        "%s was not checked, because there is no source of editions", name);
        break;
    case TARGET_FOUND:
    case TARGET_NOT_LIVE:
        document_report(doc, place, GOVMARK_WARNING, "link-not-live",
                        "%s has no live page, so there is nothing to link to", name);
        break;
    }
}

const char *target_address(document *doc, const target *found)
{
    const char *path =
        found->status == TARGET_FOUND ? field_text(found->record, "base_path") : NULL;
    return path && *path == '/' ? document_print(doc, "%s%s", doc->options->website_root, path)
                                : NULL;
}
