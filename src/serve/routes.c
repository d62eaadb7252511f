#include "serve/routes.h"

#include "serve/api/handlers.h"
#include "serve/pages/pages.h"

static const char *const ORDERS[] = {"oldest", "newest", NULL};
static const char *const STATUSES[] = {"waiting", "held", "failed", NULL};

static const http_parameter
    ACTOR = {"actor", TAKES_TEXT, "Who is making the change, for the history"},
    CONTACT = {"contact", TAKES_TEXT, "A contact's number or content id"},
    CONTENT_ID = {"content_id", TAKES_TEXT, "A document's content id"},
    CURSOR = {"cursor", TAKES_TEXT, "Where to carry on from, as the next link gives it"},
    DRY_RUN = {"dry_run", TAKES_FLAG, "Show the effect, and change nothing"},
    EDITION = {"edition", TAKES_TEXT, "An edition's number or content id"},
    FORCE = {"force", TAKES_FLAG, "Delete it even if pages embed it, and republish them"},
    GOVSPEAK = {"govspeak", TAKES_TEXT, "The text to render"},
    LIMIT = {"limit", TAKES_COUNT, "The most items to list"},
    LOCALE = {"locale", TAKES_LOCALE, "The language, such as en or cy"},
    OPERATION = {"operationName", TAKES_TEXT, "Which of the query's operations to run"},
    ORDER = {"order", TAKES_CHOICE, "Which entries come first", ORDERS},
    SEARCH = {"q", TAKES_TEXT, "Text to find in titles, details and ids"},
    QUERY = {"query", TAKES_TEXT, "A GraphQL query"},
    VARIABLES = {"variables", TAKES_TEXT, "The query's variables, as a JSON object"},
    STATUS = {"status", TAKES_CHOICE, "List only the work with this status", STATUSES},
    WITH_DRAFTS = {"with_drafts", TAKES_FLAG, "Let drafts stand in for live editions"};

// clang-format off
const http_route HTTP_ROUTES[] = {
    {"GET", "/", "get-root", "root", "Links to everything else",
     .gives = "Resource", .handle = api_get_root, .show = page_home},

    {"GET", "/contacts", "list-contacts", "contacts", "Contacts, and how many pages use each",
     {&SEARCH, &LIMIT, &CURSOR},
     .gives = "List", .handle = api_list_contacts, .show = page_contacts},
    {"GET", "/contacts/{id}", "get-contact", "contact", "A contact, by number or content id",
     {&LOCALE},
     .gives = "Contact", .handle = api_get_contact, .show = page_contact},
    {"PUT", "/contacts/{id}", "put-contact", NULL, "Record a contact, and queue its pages",
     {&LOCALE, &DRY_RUN, &LIMIT, &ACTOR}, ACCESS_WRITE,
     .takes = "Contact", .gives = "Change", .handle = api_put_contact},
    {"DELETE", "/contacts/{id}", "delete-contact", NULL, "Delete a contact, or one translation",
     {&LOCALE, &FORCE, &DRY_RUN, &LIMIT, &ACTOR}, ACCESS_WRITE,
     .gives = "Change", .handle = api_delete_contact},

    {"GET", "/editions", "list-editions", "editions",
     "Editions: all, those that embed a contact or link to an edition, or those of a document",
     {&CONTACT, &EDITION, &CONTENT_ID, &LIMIT, &CURSOR},
     .gives = "List", .handle = api_list_editions, .show = page_editions},
    {"GET", "/editions/{id}", "get-edition", "edition", "An edition, by number or content id",
     {&LOCALE},
     .gives = "Edition", .handle = api_get_edition, .show = page_edition},
    {"PUT", "/editions/{id}", "put-edition", NULL,
     "Record an edition, and queue the pages whose links to it change",
     {&LOCALE, &DRY_RUN, &LIMIT, &ACTOR}, ACCESS_WRITE,
     .takes = "Edition", .gives = "Change", .handle = api_put_edition},

    {"POST", "/records", "post-records", NULL,
     "Record JSON Lines of any records, all or nothing, and queue the pages that they affect",
     {&DRY_RUN, &LIMIT, &ACTOR}, ACCESS_WRITE,
     .takes = "Records", .body_type = "application/x-ndjson", .gives = "Change",
     .handle = api_post_records},

    {"GET", "/expanded-links/{content_id}", "get-expanded-links", "expanded-links",
     "What a page's links expand to", {&LOCALE, &WITH_DRAFTS},
     .gives = "ExpandedLinks", .handle = api_get_expanded_links, .show = page_expanded_links},
    {"POST", "/graphql", "graphql", NULL, "Ask about editions, contacts and links in GraphQL",
     .takes = "GraphQLRequest", .gives = "GraphQLResponse", .media_type = "application/json",
     .handle = api_graphql},
    {"GET", "/graphql", "get-graphql", NULL, "Ask a short GraphQL query",
     {&QUERY, &VARIABLES, &OPERATION},
     .gives = "GraphQLResponse", .media_type = "application/json", .handle = api_graphql},

    {"GET", "/queue", "list-queue", "queue", "Unfinished work, with reasons",
     {&STATUS, &LIMIT, &CURSOR},
     .gives = "Queue", .handle = api_list_queue, .show = page_queue},
    {"GET", "/queue/{id}", "get-job", "job", "One piece of work, until it is finished",
     .gives = "Job", .handle = api_get_job, .show = page_job},
    {"GET", "/history", "list-history", "history", "What changed, and what was republished",
     {&CONTACT, &EDITION, &ORDER, &LIMIT, &CURSOR},
     .gives = "List", .handle = api_list_history, .show = page_history},
    {"GET", "/history/{id}", "get-entry", "entry", "One entry of the history",
     .gives = "Entry", .handle = api_get_entry, .show = page_entry},

    {"GET", "/render", "get-preview", "preview", "Render a short text", {&GOVSPEAK, &LOCALE},
     .gives = "Rendering", .handle = api_render, .show = page_preview},
    {"POST", "/render", "render", NULL, "Render govspeak", {&GOVSPEAK, &LOCALE},
     .takes = "RenderRequest", .gives = "Rendering", .handle = api_render, .show = page_preview},
    {"POST", "/check", "check", NULL, "Find what is wrong in govspeak",
     .takes = "RenderRequest", .gives = "Findings", .handle = api_check},

    {"GET", "/healthcheck/live", "get-liveness", "liveness", "Whether the process answers",
     .access = ACCESS_OPEN, .gives = "Health", .handle = api_get_liveness},
    {"GET", "/healthcheck/ready", "get-readiness", "readiness", "Whether it can use its store",
     .access = ACCESS_OPEN, .gives = "Health", .handle = api_get_readiness},
    {"GET", "/metrics", "get-metrics", "metrics", "Figures for Prometheus",
     .gives = "Text", .media_type = "text/plain; version=0.0.4; charset=utf-8",
     .handle = api_get_metrics},
    {"GET", "/openapi.json", "get-openapi", "service-desc", "This API's OpenAPI document",
     .gives = "Object", .media_type = "application/json", .handle = api_get_openapi},
    {0},
};
// clang-format on
