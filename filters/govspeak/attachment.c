/* Attachments: as a block with a thumbnail, or as a link followed by the file's type and size. */
#include "filters/govspeak/embeds.h"
#include "filters/govspeak/file_facts.h"
#include "filters/govspeak/labels.h"
#include "filters/html/address.h"

#define METADATA "gem-c-attachment__metadata"
#define GUIDANCE "https://www.gov.uk/guidance/"

/* How a list of facts is marked up. */
typedef struct {
    const char *type, *abbreviation, *size, *length; /* classes */
    bool in_english;
} fact_style;

#define COMPONENT_STYLE(name)                                                                      \
    {                                                                                              \
        name "__attribute", name "__abbr", name "__attribute", name "__attribute"                  \
    }

static bool is_kind(const json_t *file, const char *kind)
{
    return field_is(file, "type", kind) || field_is(file, "attachment_type", kind);
}

static bool is_set(const json_t *file, const char *flag)
{
    return json_is_true(json_object_get(file, flag));
}

/* Such as "PDF, 20 KB, 3 pages". It has no children while nothing is known. */
static cmark_node *facts_new(document *doc)
{
    return tree_new(doc, note_new(doc, TAG_NONE, ROLE_NONE, (slice){0}));
}

static cmark_node *add_fact(document *doc, cmark_node *facts, const char *class, const char *text)
{
    tree_add_text(doc, facts, first_child_of(facts) ? ", " : NULL);
    return tree_add_with_text(doc, facts, GUMBO_TAG_SPAN, class, text);
}

static void add_file_facts(document *doc, cmark_node *facts, const json_t *file,
                           const file_type *type, const fact_style *style)
{
    if (type && type->abbreviation)
        tree_add_text(doc,
                      tree_add(doc, add_fact(doc, facts, style->type, NULL), GUMBO_TAG_ABBR,
                               "title", type->name, "class", style->abbreviation, NULL),
                      type->abbreviation);
    else if (type)
        add_fact(doc, facts, style->type, type->name);

    const char *size = file_size_in_words(doc, file);
    const char *length = file_length_in_words(doc, file, style->in_english);
    if (size)
        add_fact(doc, facts, style->size, size);
    if (length)
        add_fact(doc, facts, style->length, length);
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
    static const fact_style style = COMPONENT_STYLE("gem-c-attachment-link");
    document *doc = written->doc;
    const json_t *file = token_find_file(written, doc->options->attachments, "attachment");
    if (!file)
        return;
    cmark_node *span =
        tree_add(doc, written->node, GUMBO_TAG_SPAN, "class", "gem-c-attachment-link", NULL);
    cmark_node *facts = facts_new(doc);
    add_file_facts(doc, facts, file, file_type_by_content(file), &style);
    add_link_with_facts(written, span, file, "govuk-link", facts);
    tree_add_text(doc, span, first_child_of(facts) ? NULL : " "); /* as the component leaves it */
}

void inline_attachment_expand(const token *written)
{
    static const fact_style style = {"type", NULL, "file-size", "page-length", .in_english = true};
    document *doc = written->doc;
    const json_t *file = token_find_file(written, doc->options->attachments, "attachment");
    if (!file)
        return;
    const char *id = field_present(file, "id");
    cmark_node *span = tree_add(doc, written->node, GUMBO_TAG_SPAN, "id",
                                id ? document_print(doc, "attachment_%s", id) : NULL, "class",
                                "attachment-inline", NULL);
    const file_type *type = file_type_by_extension(file);
    cmark_node *facts = facts_new(doc);
    if (!type && is_kind(file, "html"))
        add_fact(doc, facts, style.type, "HTML");
    else if (!type && (is_kind(file, "external") || is_set(file, "external?")))
        add_fact(doc, facts, "url", field_text(file, "url"));
    add_file_facts(doc, facts, file, type, &style);
    add_link_with_facts(written, span, file, NULL, facts);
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
    g_autoptr(GString) cited = g_string_new(NULL);
    for (size_t i = 0; i < G_N_ELEMENTS(references); i++) {
        const char *value = field_present(file, references[i].key);
        if (value)
            g_string_append_printf(cited, "%s%s%s", cited->len ? ", " : "", references[i].prefix,
                                   value);
    }
    const char *session = field_present(file, "parliamentary_session");
    if (session && field_present(file, "hoc_paper_number"))
        g_string_append_printf(cited, " %s", session);

    const char *class = METADATA " " METADATA "--compact";
    if (cited->len)
        tree_add_with_text(doc, details, GUMBO_TAG_P, class,
                           label_around(doc, LABEL_REFERENCE, cited->str));
    if (is_set(file, "unnumbered_hoc_paper") && !field_present(file, "hoc_paper_number"))
        tree_add_with_text(doc, details, GUMBO_TAG_P, class, "Unnumbered act paper");
    else if (is_set(file, "unnumbered_command_paper") &&
             !field_present(file, "command_paper_number"))
        tree_add_with_text(doc, details, GUMBO_TAG_P, class, "Unnumbered command paper");
}

static cmark_node *add_metadata(document *doc, cmark_node *details)
{
    return tree_add(doc, details, GUMBO_TAG_P, "class", METADATA, NULL);
}

static void add_facts(document *doc, cmark_node *details, const json_t *file, const file_type *type)
{
    static const fact_style style = COMPONENT_STYLE("gem-c-attachment");
    cmark_node *facts = facts_new(doc);
    if (is_kind(file, "html"))
        add_fact(doc, facts, style.type, "HTML");
    else if (is_kind(file, "external"))
        add_fact(doc, facts, style.type, field_text(file, "url"));
    else
        add_file_facts(doc, facts, file, type, &style);
    if (first_child_of(facts))
        tree_append(add_metadata(doc, details), facts);
}

static void add_preview_link(document *doc, cmark_node *details, const json_t *file)
{
    const char *address = address_vetted(doc, field_present(file, "preview_url"), WEB_SCHEMES);
    if (!address)
        return;
    const char *title = field_text(file, "title");
    cmark_node *link = tree_add(
        doc, add_metadata(doc, details), GUMBO_TAG_A, "class", "govuk-link", "aria-label",
        label_around(doc, LABEL_VIEW_TITLE_ONLINE, title ? title : ""), "href", address, NULL);
    tree_add_text(doc, link, label_for(doc, LABEL_VIEW_ONLINE));
}

/* Papers that are laid before Parliament are also sold in print. */
static bool is_official_paper(const json_t *file)
{
    bool numbered =
        field_present(file, "command_paper_number") || field_present(file, "hoc_paper_number");
    bool unnumbered =
        is_set(file, "unnumbered_command_paper") || is_set(file, "unnumbered_hoc_paper");
    return numbered || unnumbered;
}

static void add_order_link(document *doc, cmark_node *details)
{
    cmark_node *link =
        tree_add(doc, add_metadata(doc, details), GUMBO_TAG_A, "class",
                 "govuk-link govuk-link--no-visited-state", "target", "_blank", "rel", "noopener",
                 "href", GUIDANCE "how-to-buy-printed-copies-of-official-documents", NULL);
    tree_add_text(doc, link, label_for(doc, LABEL_ORDER_A_COPY));
}

/* Adds a sentence with a link in it, and gives the link, which has no words yet. */
static cmark_node *add_link_within(document *doc, cmark_node *parent, label_id sentence,
                                   const char *address, const char *window)
{
    label_halves words = label_split(doc, sentence);
    tree_add_slice(doc, parent, words.before);
    cmark_node *link = tree_add(doc, parent, GUMBO_TAG_A, "href", address, "target", window,
                                "class", "govuk-link", NULL);
    tree_add_slice(doc, parent, words.after);
    return link;
}

static void add_open_document_note(document *doc, cmark_node *details)
{
    cmark_node *link =
        add_link_within(doc, add_metadata(doc, details), LABEL_IN_FORMAT,
                        GUIDANCE "using-open-document-formats-odf-in-your-organisation", "_self");
    tree_add_text(doc, link, label_for(doc, LABEL_OPEN_DOCUMENT));
}

/* The gem renders each attachment by itself, so each one's `index_section` is the first. */
static void add_format_request(document *doc, cmark_node *details, const char *email)
{
    tree_add_text(doc, add_metadata(doc, details), label_for(doc, LABEL_MAY_NOT_SUIT));
    const char *title = label_for(doc, LABEL_REQUEST_A_FORMAT);
    const char *event = document_print(doc,
                                       "{\"event_name\":\"select_content\",\"type\":\"detail\","
                                       "\"text\":\"%s\",\"section\":\"%s\",\"index_section\":1}",
                                       title, title);
    cmark_node *disclosure =
        tree_add(doc, details, GUMBO_TAG_DETAILS, "data-module", "ga4-event-tracker",
                 "data-ga4-event", event, "class",
                 "gem-c-details govuk-details govuk-!-margin-bottom-0", "title", title, NULL);
    cmark_node *summary =
        tree_add(doc, disclosure, GUMBO_TAG_SUMMARY, "class", "govuk-details__summary", NULL);
    tree_add_text(doc,
                  tree_add(doc, summary, GUMBO_TAG_SPAN, "class", "govuk-details__summary-text",
                           "data-ga4-expandable", "", NULL),
                  title);

    cmark_node *text =
        tree_add(doc, disclosure, GUMBO_TAG_DIV, "class", "govuk-details__text", NULL);
    const char *address = document_print(doc, "mailto:%s", email);
    tree_add_text(doc, add_link_within(doc, text, LABEL_HOW_TO_REQUEST, address, "_blank"), email);
}

void attachment_expand(const token *written)
{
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
    add_facts(doc, details, file, type);
    add_preview_link(doc, details, file);
    if (is_official_paper(file))
        add_order_link(doc, details);
    if (type && strstr(type->content_types, "opendocument"))
        add_open_document_note(doc, details);

    const char *email = field_present(file, "alternative_format_contact_email");
    if (email && !is_set(file, "accessible"))
        add_format_request(doc, details, email);
}
