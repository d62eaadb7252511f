/* Filling a store from the Publishing API. All of it is read before any is recorded. */
#include <errno.h>

#include "follow/content.h"
#include "follow/listing.h"
#include "publish/page/body.h"
#include "records/fields.h"
#include "store/follow/follow.h"

typedef struct {
    govmark_change *change;
    const json_t *aliases; /* of blocks, by content id */
    int64_t heard_before;  /* the newest message's version when the reading began */
} api_import;

static bool has_plain_body(const json_t *edition)
{
    return field_text(json_object_get(edition, "details"), "body") != NULL;
}

static json_t *edition_from_api(const json_t *content, const json_t *aliases)
{
    json_t *edition = content_pick(content, EDITION_FIELDS);
    body_remove_api_renderings(json_object_get(edition, "details"));
    if (has_plain_body(edition))
        json_object_set_new(edition, "govspeak_fields", json_pack("{sb}", "/details/body", false));

    json_t *alias = json_object_get(aliases, field_text(content, "content_id"));
    if (alias)
        json_object_set(edition, "content_id_alias", alias);

    static const char *const NOTICE[] = {"explanation", "unpublished_at", NULL};
    const json_t *notice = json_object_get(content, "unpublishing");
    bool is_withdrawn = field_is(notice, "type", "withdrawal");
    json_object_set_new(edition, "state", json_string(is_withdrawn ? "withdrawn" : "published"));
    if (is_withdrawn)
        json_object_set_new(edition, "withdrawal", content_pick(notice, NOTICE));
    return edition;
}

/* Its owner's record has govspeak in places where the API has only HTML. */
static bool knows_more(const json_t *stored, const json_t *edition)
{
    const json_t *named = json_object_get(stored, "govspeak_fields");
    if (named)
        return !json_equal(named, json_object_get(edition, "govspeak_fields"));
    return has_plain_body(stored);
}

/* The stored edition keeps its number, and whatever else a listing does not give. */
static bool put_page(const api_import *self, const json_t *content, govmark_error **error)
{
    govmark_change *change = self->change;
    g_autoptr(json_t) edition = edition_from_api(content, self->aliases);
    g_autoptr(json_t) live = NULL;
    g_autoptr(json_t) draft = NULL;
    if (!store_get_document(change_store(change), field_text(edition, "content_id"),
                            field_text(edition, "locale"), &live, &draft, error))
        return false;
    if (live && knows_more(live, edition))
        return change_put(change, live, error);

    json_object_del(live, "withdrawal");
    for (const char *const *field = EDITION_FIELDS; *field; field++)
        json_object_del(live, *field);
    json_object_update_missing(edition, live);
    return content_put_edition(change, edition, error);
}

static bool put_content(const api_import *self, json_t *content, govmark_error **error)
{
    int64_t heard = 0;
    drop_nulls(content);
    if (!require_field(content, "content_id", error) ||
        !normalise_uuid(content, "content_id", error) || !normalise_locale(content, error) ||
        !store_get_version_heard(change_store(self->change), field_text(content, "content_id"),
                                 field_text(content, "locale"), &heard, error))
        return false;

    /* A server has recorded a message about it meanwhile, which may be newer than what was read. */
    if (heard > self->heard_before)
        return true;
    if (!field_is(content, "schema_name", "contact"))
        return put_page(self, content, error);
    g_autoptr(json_t) contact = content_as_contact(content, error);
    return contact && change_put(self->change, contact, error);
}

static bool put_spooled(const api_import *self, FILE *spool, govmark_error **error)
{
    long end = ftell(spool);
    bool is_readable = end >= 0 && fseek(spool, 0, SEEK_SET) == 0;
    while (is_readable && ftell(spool) < end) {
        g_autoptr(json_t) content = json_loadf(spool, JSON_DISABLE_EOF_CHECK, NULL);
        is_readable = content != NULL;
        if (content && !put_content(self, content, error)) {
            const char *name = field_text(content, "content_id");
            return error_prefix(error, "the Publishing API's %.40s", name ? name : "content");
        }
    }
    return is_readable ||
           fail(error, GOVMARK_ERROR_IO, "cannot use a temporary file: %s", g_strerror(errno));
}

static bool read_and_put(govmark_change *change, govmark_publisher *publisher, FILE *spool,
                         govmark_error **error)
{
    int64_t heard = 0;
    if (!store_get_version_heard(change_store(change), NULL, NULL, &heard, error))
        return false;
    g_autoptr(json_t) aliases = listing_read(change, publisher, spool, error);
    return aliases && change_begin(change, error) &&
           put_spooled(&(api_import){change, aliases, heard}, spool, error);
}

bool govmark_change_read_api(govmark_change *change, govmark_publisher *publisher,
                             govmark_error **error)
{
    FILE *spool = store_scratch_file(change_store(change));
    bool is_put = spool && read_and_put(change, publisher, spool, error);
    if (spool)
        fclose(spool);
    else
        fail(error, GOVMARK_ERROR_IO, "cannot make a temporary file: %s", g_strerror(errno));
    if (!is_put)
        change_undo(change);
    return is_put;
}
