#include "follow/listing.h"

#include <errno.h>
#include <string.h>

#include "base/text.h"
#include "publish/publisher.h"
#include "render/edition_blocks.h"
#include "render/edition_fields.h"
#include "store/change/change.h"

/* Drafts are left out because the API never says who may see them. */
#define FIRST_PAGE "/v2/editions?order=id&states%5B%5D=published&states%5B%5D=unpublished"

// clang-format off
const char *const EDITION_FIELDS[] = {
    "content_id", "locale", "state", "base_path", "title", "description", "details", "routes",
    "redirects", "schema_name", "document_type", "publishing_app", "rendering_app", "phase",
    "analytics_identifier", "first_published_at", "public_updated_at", NULL,
};
// clang-format on

typedef struct listing listing;

/* One GET, and what to do with its answer. */
typedef struct question {
    char *path;
    bool (*take)(listing *self, const struct question *asked, json_t *body, govmark_error **error);
    char *block_type; /* of a page of aliases, */
    json_int_t page;  /* with its number */
} question;

struct listing {
    const govmark_change *change; /* for its notes */
    govmark_publisher *publisher;
    FILE *spool;
    GQueue waiting;
    GHashTable *questions; /* every one that is waiting or under way */
    GHashTable *digests;   /* of the paths of the listings' pages, so as not to go in a circle */
    json_t *aliases;
    json_int_t listed;
};

static void question_free(void *asked)
{
    question *self = asked;
    g_free(self->path);
    g_free(self->block_type);
    g_free(self);
}

static void ask(listing *self, question asked)
{
    question *kept = g_memdup2(&asked, sizeof asked);
    g_hash_table_add(self->questions, kept);
    g_queue_push_tail(&self->waiting, kept);
}

static bool is_new_path(listing *self, const char *path)
{
    return g_hash_table_add(self->digests,
                            g_compute_checksum_for_string(G_CHECKSUM_SHA1, path, -1));
}

static json_t *results_of(const json_t *body, govmark_error **error)
{
    json_t *results = json_object_get(body, "results");
    if (json_is_array(results))
        return results;
    fail(error, GOVMARK_ERROR_API, "the answer has no list of results");
    return NULL;
}

/* ---- Aliases, which only /v2/content gives ---- */

static void ask_for_aliases(listing *self, const char *block_type, json_int_t page);

/* A block has a list of {"name"}, in no stated order. GOV.UK's own apps go by the first. */
static bool take_aliases(listing *self, const question *asked, json_t *body, govmark_error **error)
{
    size_t index;
    json_t *block;
    json_t *results = results_of(body, error);
    json_array_foreach (results, index, block) {
        json_t *first = json_array_get(json_object_get(block, "content_id_aliases"), 0);
        json_t *name = json_object_get(first, "name");
        if (json_is_string(name) && field_text(block, "content_id"))
            json_object_set(self->aliases, field_text(block, "content_id"), name);
    }

    /* Its own link to the next page cannot be relied on. */
    if (json_array_size(results) && asked->page < field_number(body, "pages"))
        ask_for_aliases(self, asked->block_type, asked->page + 1);
    return results != NULL;
}

static void ask_for_aliases(listing *self, const char *block_type, json_int_t page)
{
    g_autofree char *type = g_uri_escape_string(block_type, NULL, FALSE);
    g_autofree char *path =
        g_strdup_printf("/v2/content?document_type=%s&locale=all&page=%jd"
                        "&fields%%5B%%5D=content_id&fields%%5B%%5D=content_id_aliases",
                        type, (intmax_t)page);
    if (is_new_path(self, path))
        ask(self, (question){g_steal_pointer(&path), take_aliases, g_strdup(block_type), page});
}

/* ---- Editions ---- */

/* A body that is a plain string is HTML, as Whitehall sends it. */
static bool has_govspeak(const json_t *content)
{
    g_autoptr(GArray) fields = edition_find_fields(content);
    for (guint i = 0; i < fields->len; i++)
        if (g_array_index(fields, edition_field, i).entries)
            return true;
    return false;
}

static bool keep(listing *self, const json_t *content, govmark_error **error)
{
    const char *type = field_text(content, "document_type");
    if (type && edition_block_alias(content))
        ask_for_aliases(self, type, 1);
    return json_dumpf(content, self->spool, JSON_COMPACT) == 0 ||
           fail(error, GOVMARK_ERROR_IO, "cannot write a temporary file: %s", g_strerror(errno));
}

static bool take_unpublished(listing *self, G_GNUC_UNUSED const question *asked, json_t *body,
                             govmark_error **error)
{
    bool is_withdrawn = field_is(json_object_get(body, "unpublishing"), "type", "withdrawal");
    bool is_back = field_is(body, "publication_state", "published");
    return !(is_withdrawn || is_back) || keep(self, body, error);
}

static bool take_edition(listing *self, const json_t *row, govmark_error **error)
{
    bool is_embeddable = field_is(row, "schema_name", "contact") || edition_block_alias(row);
    if (!is_embeddable && !has_govspeak(row))
        return true;
    if (field_is(row, "state", "published"))
        return keep(self, row, error);
    if (!field_is(row, "state", "unpublished"))
        return true;

    /* The listing does not tell a withdrawn page, which is still live, from one taken down. */
    char content_id[UUID_LENGTH + 1];
    const char *locale = field_text(row, "locale");
    if (!uuid_parse(field_text(row, "content_id"), content_id) || !locale ||
        !locale_is_valid(locale))
        return fail(error, GOVMARK_ERROR_API, "an edition has no content id or no locale");
    ask(self, (question){g_strdup_printf("/v2/content/%s?content_store=live&locale=%s", content_id,
                                         locale),
                         take_unpublished});
    return true;
}

static const char *next_link(const json_t *body)
{
    size_t index;
    json_t *link;
    json_array_foreach (json_object_get(body, "links"), index, link)
        if (field_is(link, "rel", "next"))
            return field_text(link, "href") ? field_text(link, "href") : "";
    return NULL;
}

/* Only the link's query is used, so the token goes to no other host, whatever the link says. */
static char *path_of_link(const char *href)
{
    g_autofree char *query = NULL;
    g_uri_split(href, G_URI_FLAGS_ENCODED, NULL, NULL, NULL, NULL, NULL, &query, NULL, NULL);
    g_autofree char *safe =
        query ? g_uri_escape_string(query, G_URI_RESERVED_CHARS_ALLOWED_IN_PATH "%", FALSE) : NULL;
    return safe ? g_strconcat("/v2/editions?", safe, NULL) : NULL;
}

static bool take_page(listing *self, G_GNUC_UNUSED const question *asked, json_t *body,
                      govmark_error **error)
{
    size_t index;
    json_t *row;
    json_t *results = results_of(body, error);
    json_array_foreach (results, index, row)
        if (!take_edition(self, row, error))
            return false;
    self->listed += (json_int_t)json_array_size(results);
    publisher_show_progress(self->publisher, json_pack("{sI}", "listed", self->listed));

    const char *href = next_link(body);
    if (!results || !href)
        return results != NULL;
    g_autofree char *path = path_of_link(href);
    if (!path || !is_new_path(self, path))
        return fail(error, GOVMARK_ERROR_API, "its link to the next page leads no further");
    ask(self, (question){g_steal_pointer(&path), take_page});
    return true;
}

/* ---- Reading ---- */

static char *next_question(void *context, void **tag)
{
    listing *self = context;
    question *next = g_queue_pop_head(&self->waiting);
    *tag = next;
    return next ? g_strdup(next->path) : NULL;
}

static bool take_refusal(listing *self, const question *asked, const api_reply *reply,
                         govmark_error **error)
{
    enum { BAD_REQUEST = 400, NOT_FOUND = 404 };

    /* A page that made way for another is listed as unpublished, but has no live edition. */
    if (asked->take == take_unpublished && reply->status == NOT_FOUND)
        return true;

    /* An API from before September 2025 has no such field. */
    if (asked->take == take_aliases && reply->status == BAD_REQUEST) {
        g_autofree char *note = g_strdup_printf("the API gives no aliases for %.60s, so codes that "
                                                "use one may be taken as dangling: %s",
                                                asked->block_type, reply->message);
        if (self->change->note)
            self->change->note(note, self->change->note_context);
        return true;
    }
    return fail(error, GOVMARK_ERROR_API, "%s", reply->message);
}

static bool take_answer(void *context, void *tag, const api_reply *reply, govmark_error **error)
{
    listing *self = context;
    question *asked = tag;
    bool is_taken = reply->kind == REPLY_OK ? asked->take(self, asked, reply->body, error)
                                            : take_refusal(self, asked, reply, error);
    if (!is_taken)
        error_prefix(error, "GET %.*s", (int)strcspn(asked->path, "?"), asked->path);
    g_hash_table_remove(self->questions, asked);
    return is_taken;
}

json_t *listing_read(const govmark_change *change, govmark_publisher *publisher, FILE *spool,
                     govmark_error **error)
{
    g_autoptr(GHashTable) questions = g_hash_table_new_full(NULL, NULL, question_free, NULL);
    g_autoptr(GHashTable) digests = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    g_autoptr(json_t) aliases = json_object();
    listing self = {change, publisher, spool, G_QUEUE_INIT, questions, digests, aliases};

    GString *first = g_string_new(FIRST_PAGE);
    for (const char *const *field = EDITION_FIELDS; *field; field++)
        g_string_append_printf(first, "&fields%%5B%%5D=%s", *field);
    ask(&self, (question){g_string_free(first, FALSE), take_page});

    api_reader reader = {next_question, take_answer, &self, change->store};
    bool is_read = publisher_read(publisher, &reader, error);
    g_queue_clear(&self.waiting);
    return is_read ? g_steal_pointer(&aliases) : NULL;
}
