/* The types that every store has. Fields are named as in records, and connections as in Relay. */
#include "serve/graphql/site/resolvers.h"
#include "serve/graphql/site/site.h"

// clang-format off

/* ---- Arguments ---- */

#define LOCALE {"locale", "String", "The language, such as en or cy."}
#define WITH_DRAFTS {"with_drafts", "Boolean", "Show drafts, here and in all below.", "false"}
#define PAGE {"first", "Int", "How many to list.", "100"}, \
             {"after", "String", "The endCursor of the page before."}

static const gql_argument
    CONTACT_NAME[] = {{"id", "ID!", "Its number or content id."}, LOCALE, WITH_DRAFTS, {0}},
    EDITION_NAME[] = {{"id", "ID", "Its number or content id."}, {"content_id", "ID"},
                      {"base_path", "String"}, LOCALE, WITH_DRAFTS, {0}},
    LINK_NAME[] = {{"id", "ID!"}, LOCALE, WITH_DRAFTS, {0}},
    ANY_PAGE[] = {PAGE, {0}},
    CONTACTS_PAGE[] = {{"search", "String", "Text to find in titles, details and ids."}, PAGE,
                       WITH_DRAFTS, {0}},
    EDITIONS_PAGE[] = {PAGE, WITH_DRAFTS, {0}},
    LINKS_PAGE[] = {{"link_type", "String", "Only this type, by its stored name."}, PAGE, {0}};

/* ---- Entities ---- */

static const gql_field QUERY[] = {
    {"edition", "Edition", "An edition, by exactly one of id, content_id and base_path.",
     find_edition, EDITION_NAME},
    {"contact", "Contact", "A contact, in English if it is not in the locale.",
     find_contact, CONTACT_NAME},
    {"link", "Link", "A link.", find_link, LINK_NAME},
    {"editions", "EditionConnection!", "Every edition.", list_editions, EDITIONS_PAGE},
    {"contacts", "ContactConnection!", "Every contact, once.", list_contacts, CONTACTS_PAGE},
    {0},
};

#define LINK_FIELDS \
    {"links", "Links!", "Where its links lead, and what links to it.", get_links}, \
    {"outgoing_links", "LinkConnection!", "The links whose left end this is.", \
     list_outgoing_links, LINKS_PAGE}, \
    {"incoming_links", "LinkConnection!", "The links whose right end this is.", \
     list_incoming_links, LINKS_PAGE}

static const gql_field CONTENT[] = {
    {"id", "ID", "Its number, if it has one. Translations share it."},
    {"content_id", "ID"},
    {"locale", "String!"},
    {"state", "String!", "Such as published, withdrawn or draft."},
    {"title", "String"},
    {"description", "String"},
    {"base_path", "String"},
    {"api_path", "String"},
    {"document_type", "String"},
    {"schema_name", "String"},
    {"phase", "String"},
    {"analytics_identifier", "String"},
    {"publishing_app", "String"},
    {"rendering_app", "String"},
    {"first_published_at", "String"},
    {"public_updated_at", "String"},
    {"withdrawn", "Boolean!"},
    {"details", "JSON!", "As recorded, without rendering.", get_details},
    {"contacts", "[Contact!]!", "The contacts that its text embeds.", get_named_contacts},
    {"editions", "[Edition!]!", "What its text links to, and the content blocks that it embeds.",
     get_named_editions},
    {"dependents", "EditionConnection!", "The editions whose text embeds it or links to it.",
     list_dependents, ANY_PAGE},
    {"hosts", "EditionConnection!", "The editions that embed it as a content block.",
     list_hosts, ANY_PAGE},
    LINK_FIELDS,
    {0},
};

static const gql_field EDITION[] = {
    {"withdrawal", "Withdrawal"},
    {"versions", "EditionConnection!", "Its document's editions, in every locale.",
     list_versions, ANY_PAGE},
    {0},
};

static const gql_field CONTACT[] = {
    {"updated_at", "String"},
    {"post_addresses", "[PostAddress!]!", .resolve = get_detail_list},
    {"email_addresses", "[EmailAddress!]!", .resolve = get_detail_list},
    {"phone_numbers", "[PhoneNumber!]!", .resolve = get_detail_list},
    {"contact_form_links", "[ContactFormLink!]!", .resolve = get_detail_list},
    {"translations", "[Contact!]!", "This contact in each of its locales.", get_translations},
    {0},
};

static const gql_field LINK[] = {
    {"id", "ID!"},
    {"link_type", "String!", "As it is stored, whatever the rules rename it to."},
    {"left", "Entity", "Null if that end is not stored, or cannot be shown.", get_left},
    {"right", "Entity", "Null if that end is not stored, or cannot be shown.", get_right},
    {"left_id", "ID!"},
    {"right_id", "ID!"},
    {"left_to_right_order", "Int", "Its place in the left end's list."},
    {"right_to_left_order", "Int", "Its place in the reverse list, if it was given one."},
    {"properties", "JSON!"},
    {"origin", "String!", "Either link_set or edition.", get_origin},
    LINK_FIELDS,
    {0},
};

/* ---- Parts of records ---- */

static const gql_field
    WITHDRAWAL[] = {{"explanation", "String"}, {"unpublished_at", "String"}, {0}},
    POST_ADDRESS[] = {{"title", "String"}, {"street_address", "String"}, {"locality", "String"},
                      {"region", "String"}, {"postal_code", "String"}, {"world_location", "String"},
                      {"iso2_country_code", "String"}, {0}},
    EMAIL_ADDRESS[] = {{"title", "String"}, {"email", "String"}, {0}},
    PHONE_NUMBER[] = {{"title", "String"}, {"number", "String"}, {0}},
    CONTACT_FORM_LINK[] = {{"title", "String"}, {"link", "String"}, {0}};

/* ---- Connections ---- */

static const gql_field PAGE_INFO[] = {
    {"hasNextPage", "Boolean!"},
    {"hasPreviousPage", "Boolean!", "False, since lists are read only forwards."},
    {"startCursor", "String"},
    {"endCursor", "String"},
    {0},
};

#define CONNECTION_TO(type) \
    {KIND_OBJECT, type "Connection", "One page of a list.", (const gql_field[]){ \
        {"nodes", "[" type "!]!", .resolve = get_nodes}, \
        {"edges", "[" type "Edge!]!", .resolve = get_edges}, \
        {"pageInfo", "PageInfo!", .resolve = get_page_info}, \
        {"totalCount", "Int!", "The length of the whole list.", get_total_count}, \
        {0}}}, \
    {KIND_OBJECT, type "Edge", "One item of a list, with its place.", (const gql_field[]){ \
        {"cursor", "String!"}, \
        {"node", type "!", .resolve = get_node}, \
        {0}}}

static const char *const CONTENTS[] = {"Edition", "Contact", NULL};
static const char *const ENTITIES[] = {"Edition", "Contact", "Link", NULL};

const gql_type SITE_TYPES[] = {
    {KIND_OBJECT, "Query", "Where a query starts.", QUERY},
    {KIND_INTERFACE, "Content", "What a content id may name.", CONTENT, CONTENTS},
    {KIND_OBJECT, "Edition", "A page in one locale.", EDITION, .interface = "Content"},
    {KIND_OBJECT, "Contact", "A contact in one locale.", CONTACT, .interface = "Content"},
    {KIND_OBJECT, "Link", "One link, which may itself be an end of others.", LINK},
    {KIND_UNION, "Entity", "What may be at the end of a link.", .members = ENTITIES},
    {KIND_SCALAR, "JSON", "Any JSON value."},
    {KIND_OBJECT, "Withdrawal", "Why and when a page was withdrawn.", WITHDRAWAL},
    {KIND_OBJECT, "PostAddress", NULL, POST_ADDRESS},
    {KIND_OBJECT, "EmailAddress", NULL, EMAIL_ADDRESS},
    {KIND_OBJECT, "PhoneNumber", NULL, PHONE_NUMBER},
    {KIND_OBJECT, "ContactFormLink", NULL, CONTACT_FORM_LINK},
    CONNECTION_TO("Edition"),
    CONNECTION_TO("Contact"),
    CONNECTION_TO("Link"),
    {KIND_OBJECT, "PageInfo", "Where a page of a list stands.", PAGE_INFO},
    {0},
};
// clang-format on
