/* Attachments: as a block with a thumbnail, or as a link followed by the file's type and size. */
#include "filters/govspeak/embeds.h"
#include "filters/govspeak/file_facts.h"
#include "filters/html/address.h"

#define METADATA "gem-c-attachment__metadata"
#define REQUEST_A_FORMAT "Request an accessible format."
#define OPEN_DOCUMENT_GUIDANCE                                                                     \
    "https://www.gov.uk/guidance/using-open-document-formats-odf-in-your-organisation"

/* The classes of a list of facts. */
typedef struct {
    const char *type, *abbreviation, *address, *size, *length;
} fact_classes;

#define COMPONENT_CLASSES(name)                                                                    \
    {                                                                                              \
        name "__attribute", name "__abbr", name "__attribute", name "__attribute",                 \
            name "__attribute"                                                                     \
    }

static cmark_node *add_fact(document *doc, cmark_node *facts, const char *class, const char *text)
{
    tree_add_text(doc, facts, first_child_of(facts) ? ", " : NULL);
    return tree_add_with_text(doc, facts, GUMBO_TAG_SPAN, class, text);
}

static bool is_kind(const json_t *file, const char *kind)
{
    return field_is(file, "type", kind) || field_is(file, "attachment_type", kind);
}

/* Such as "PDF, 20 KB, 3 pages". It has no children if nothing is known. */
static cmark_node *facts_new(document *doc, const json_t *file, const file_type *type,
                             const fact_classes *classes)
{
    cmark_node *facts = tree_new(doc, note_new(doc, TAG_NONE, ROLE_NONE, (slice){0}));
    if (type && type->abbreviation)
        tree_add_text(doc,
                      tree_add(doc, add_fact(doc, facts, classes->type, NULL), GUMBO_TAG_ABBR,
                               "title", type->name, "class", classes->abbreviation, NULL),
                      type->abbreviation);
    else if (type || is_kind(file, "html"))
        add_fact(doc, facts, classes->type, type ? type->name : "HTML");
    else if (is_kind(file, "external") || json_is_true(json_object_get(file, "external?")))
        add_fact(doc, facts, classes->address, field_text(file, "url"));

    const char *size = file_size_in_words(doc, file), *length = file_length_in_words(doc, file);
    if (size)
        add_fact(doc, facts, classes->size, size);
    if (length)
        add_fact(doc, facts, classes->length, length);
    return facts;
}

static void add_link_with_facts(const token *written, cmark_node *parent, const json_t *file,
                                const char *class, cmark_node *facts)
{
    document *doc = written->doc;
    bool in_link = tree_enclosing(written->node, GUMBO_TAG_A);
    plain_text_add_link(doc, parent, in_link ? NULL : field_text(file, "url"), class,
                        field_text(file, "title"));
    if (!first_child_of(facts))
        return;
    tree_add_text(doc, parent, " (");
    tree_append(parent, facts);
    tree_add_text(doc, parent, ")");
}

void attachment_link_expand(const token *written)
{
    static const fact_classes classes = COMPONENT_CLASSES("gem-c-attachment-link");
    document *doc = written->doc;
    const json_t *file = token_find_file(written, doc->options->attachments, "attachment");
    if (!file)
        return;
    cmark_node *span =
        tree_add(doc, written->node, GUMBO_TAG_SPAN, "class", "gem-c-attachment-link", NULL);
    cmark_node *facts = facts_new(doc, file, file_type_by_content(file), &classes);
    add_link_with_facts(written, span, file, "govuk-link", facts);
    tree_add_text(doc, span, first_child_of(facts) ? NULL : " "); /* as the component leaves it */
}

void inline_attachment_expand(const token *written)
{
    static const fact_classes classes = {"type", NULL, "url", "file-size", "page-length"};
    document *doc = written->doc;
    const json_t *file = token_find_file(written, doc->options->attachments, "attachment");
    if (!file)
        return;
    const char *id = field_as_text(doc, file, "id");
    cmark_node *span = tree_add(doc, written->node, GUMBO_TAG_SPAN, "id",
                                id ? document_print(doc, "attachment_%s", id) : NULL, "class",
                                "attachment-inline", NULL);
    add_link_with_facts(written, span, file, NULL,
                        facts_new(doc, file, file_type_by_extension(file), &classes));
}

/* ---- The block ---- */

static cmark_node *add_download_link(document *doc, cmark_node *parent, const json_t *file)
{
    const char *event = is_kind(file, "html") || is_kind(file, "external")
                            ? "{\"event_name\":\"navigation\",\"type\":\"attachment\"}"
                            : "{\"event_name\":\"file_download\",\"type\":\"attachment\"}";
    return tree_add(doc, parent, GUMBO_TAG_A, "class", "govuk-link", "target", "_self",
                    "data-ga4-link", event, "href",
                    address_vetted(doc, field_text(file, "url"), LINK_SCHEMES), NULL);
}

static void add_thumbnail(document *doc, cmark_node *section, const json_t *file, file_icon icon)
{
    cmark_node *frame = tree_add(doc, section, GUMBO_TAG_DIV, "class",
                                 "gem-c-attachment__thumbnail govuk-!-display-none-print", NULL);
    cmark_node *link = add_download_link(doc, frame, file);
    attribute_set(doc, note_of(link), "tabindex", "-1");
    attribute_set(doc, note_of(link), "aria-hidden", "true");
    icon_add_file(doc, link, icon);
}

static void add_references(document *doc, cmark_node *details, const json_t *file)
{
    static const struct {
        const char *key, *prefix;
    } references[] = {{"isbn", "ISBN "},
                      {"unique_reference", ""},
                      {"command_paper_number", ""},
                      {"hoc_paper_number", "HC "}};
    g_autoptr(GString) line = g_string_new(NULL);
    for (size_t i = 0; i < G_N_ELEMENTS(references); i++) {
        const char *value = field_as_text(doc, file, references[i].key);
        if (value)
            g_string_append_printf(line, "%s%s%s", line->len ? ", " : "Ref: ", references[i].prefix,
                                   value);
    }
    const char *session = field_present(file, "parliamentary_session");
    if (session && field_as_text(doc, file, "hoc_paper_number"))
        g_string_append_printf(line, " %s", session);

    const char *class = METADATA " " METADATA "--compact";
    if (line->len)
        tree_add_with_text(doc, details, GUMBO_TAG_P, class, line->str);
    if (json_is_true(json_object_get(file, "unnumbered_command_paper")))
        tree_add_with_text(doc, details, GUMBO_TAG_P, class, "Unnumbered command paper");
    else if (json_is_true(json_object_get(file, "unnumbered_hoc_paper")))
        tree_add_with_text(doc, details, GUMBO_TAG_P, class, "Unnumbered act paper");
}

static void add_open_document_note(document *doc, cmark_node *details)
{
    cmark_node *line =
        tree_add_with_text(doc, details, GUMBO_TAG_P, METADATA, "This file is in an ");
    tree_add_text(doc,
                  tree_add(doc, line, GUMBO_TAG_A, "href", OPEN_DOCUMENT_GUIDANCE, "target",
                           "_self", "class", "govuk-link", NULL),
                  "OpenDocument");
    tree_add_text(doc, line, " format");
}

static void add_format_request(document *doc, cmark_node *details, const char *email)
{
    tree_add_with_text(doc, details, GUMBO_TAG_P, METADATA,
                       "This file may not be suitable for users of assistive technology.");
    const char *event = document_print(
        doc,
        "{\"event_name\":\"select_content\",\"type\":\"detail\",\"text\":\"" REQUEST_A_FORMAT
        "\",\"section\":\"" REQUEST_A_FORMAT "\",\"index_section\":%d}",
        ++doc->disclosures);
    cmark_node *disclosure = tree_add(doc, details, GUMBO_TAG_DETAILS, "data-module",
                                      "ga4-event-tracker", "data-ga4-event", event, "class",
                                      "gem-c-details govuk-details govuk-!-margin-bottom-0",
                                      "title", REQUEST_A_FORMAT, NULL);
    cmark_node *summary =
        tree_add(doc, disclosure, GUMBO_TAG_SUMMARY, "class", "govuk-details__summary", NULL);
    tree_add_text(doc,
                  tree_add(doc, summary, GUMBO_TAG_SPAN, "class", "govuk-details__summary-text",
                           "data-ga4-expandable", "", NULL),
                  REQUEST_A_FORMAT);

    cmark_node *text = tree_add_with_text(
        doc, disclosure, GUMBO_TAG_DIV, "govuk-details__text",
        "If you use assistive technology (such as a screen reader) and need a version of this "
        "document in a more accessible format, please email ");
    tree_add_text(doc,
                  tree_add(doc, text, GUMBO_TAG_A, "href", document_print(doc, "mailto:%s", email),
                           "target", "_blank", "class", "govuk-link", NULL),
                  email);
    tree_add_text(doc, text,
                  ". Please tell us what format you need. It will help us if you say what "
                  "assistive technology you use.");
}

void attachment_expand(const token *written)
{
    static const fact_classes classes = COMPONENT_CLASSES("gem-c-attachment");
    document *doc = written->doc;
    const json_t *file = token_find_file(written, doc->options->attachments, "attachment");
    if (!file)
        return;
    const file_type *type = file_type_by_content(file);
    cmark_node *section =
        tree_add(doc, written->node, GUMBO_TAG_SECTION, "data-module", "ga4-link-tracker", "class",
                 "gem-c-attachment govuk-!-margin-bottom-6", NULL);
    add_thumbnail(doc, section, file, type ? type->icon : ICON_GENERIC);

    cmark_node *details =
        tree_add(doc, section, GUMBO_TAG_DIV, "class", "gem-c-attachment__details", NULL);
    cmark_node *title =
        tree_add(doc, details, GUMBO_TAG_H2, "class", "gem-c-attachment__title", NULL);
    tree_add_text(doc, add_download_link(doc, title, file), field_text(file, "title"));
    add_references(doc, details, file);
    cmark_node *facts = facts_new(doc, file, type, &classes);
    if (first_child_of(facts))
        tree_append(tree_add(doc, details, GUMBO_TAG_P, "class", METADATA, NULL), facts);
    if (type && strstr(type->content_types, "opendocument"))
        add_open_document_note(doc, details);

    const char *email = field_present(file, "alternative_format_contact_email");
    if (email && !json_is_true(json_object_get(file, "accessible")))
        add_format_request(doc, details, email);
}
