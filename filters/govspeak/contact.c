/* [Contact:1858] in Whitehall's markup, and [Contact:<uuid>] as the gem's hCard. */
#include <inttypes.h>

#include "filters/govspeak/embeds.h"
#include "filters/govspeak/labels.h"
#include "filters/govspeak/malformed_token.h"
#include "filters/govspeak/targets.h"

#define WHITEHALL_LINE "govuk-body govuk-!-margin-bottom-4"

enum { MAX_SHOWN_ADDRESS = 25 };

/* The two markups have the same parts, with different classes. */
typedef struct {
    bool hcard;
    label_id form_label;
    const char *title, *address, *channels, *email, *form, *phone, *comments;
    const char *link, *email_link;
} markup;

static const markup whitehall = {
    .form_label = LABEL_WHITEHALL_CONTACT_FORM,
    .title = "govuk-body",
    .address = WHITEHALL_LINE,
    .email = WHITEHALL_LINE,
    .form = WHITEHALL_LINE,
    .phone = WHITEHALL_LINE,
    .comments = "govuk-body",
    .link = "govuk-link",
    .email_link = "govuk-link",
};

static const markup gem = {
    .hcard = true,
    .form_label = LABEL_CONTACT_FORM,
    .address = "adr",
    .channels = "email-url-number",
    .email = "email",
    .form = "contact_form_url",
    .phone = "tel",
    .comments = "comments",
    .email_link = "email",
};

typedef struct {
    document *doc;
    const markup *style;
    const json_t *details;
    cmark_node *body, *channels;
} card;

/* The `index`th item of one of the details' arrays, or NULL past the last. */
static const json_t *detail(const card *out, const char *array, size_t index)
{
    return json_array_get(json_object_get(out->details, array), index);
}

/* Starts the line for an email address, a form or a number. */
static cmark_node *add_channel(card *out, const char *class, const char *name)
{
    if (!out->channels)
        out->channels =
            tree_add(out->doc, out->body, GUMBO_TAG_DIV, "class", out->style->channels, NULL);
    cmark_node *paragraph = tree_add(out->doc, out->channels, GUMBO_TAG_P, "class", class, NULL);
    if (out->style->hcard)
        tree_add_with_text(out->doc, paragraph, GUMBO_TAG_SPAN, "type", name);
    else
        tree_add_text(out->doc, paragraph, name);
    tree_add_text(out->doc, paragraph, name ? " " : NULL);
    return paragraph;
}

static const char *shortened(document *doc, const char *address)
{
    if (g_utf8_strlen(address, -1) <= MAX_SHOWN_ADDRESS)
        return address;
    const char *end = g_utf8_offset_to_pointer(address, MAX_SHOWN_ADDRESS - (glong)strlen("..."));
    return document_print(doc, "%.*s...", (int)(end - address), address);
}

/* Among right-to-left text, a number's groups of digits would be shown in reverse order. */
static void add_number(document *doc, cmark_node *parent, const char *number)
{
    if (locale_is_right_to_left(doc->locale))
        parent = tree_add(doc, parent, GUMBO_TAG_SPAN, "dir", "ltr", NULL);
    tree_add_text(doc, parent, number);
}

static void add_channels(card *out)
{
    document *doc = out->doc;
    const markup *style = out->style;
    const json_t *item;
    for (size_t i = 0; !doc->error && (item = detail(out, "email_addresses", i)); i++) {
        const char *email = field_present(item, "email");
        if (email)
            plain_text_add_link(doc, add_channel(out, style->email, label_for(doc, LABEL_EMAIL)),
                                document_print(doc, "mailto:%s", email), style->email_link, email);
    }
    for (size_t i = 0; !doc->error && (item = detail(out, "contact_form_links", i)); i++) {
        const char *form = field_present(item, "link");
        if (form)
            plain_text_add_link(doc,
                                add_channel(out, style->form, label_for(doc, style->form_label)),
                                form, style->link, shortened(doc, form));
    }
    for (size_t i = 0; !doc->error && (item = detail(out, "phone_numbers", i)); i++) {
        const char *number = field_as_text(doc, item, "number");
        if (number)
            add_number(doc, add_channel(out, style->phone, field_present(item, "title")), number);
    }
}

/* Returns whether there was one. */
static bool add_addresses(const card *out)
{
    bool any = false;
    const json_t *address;
    for (size_t i = 0; !out->doc->error && (address = detail(out, "post_addresses", i)); i++) {
        if (postal_address_is_blank(address))
            continue;
        cmark_node *lines =
            tree_add(out->doc, out->body, GUMBO_TAG_P, "class", out->style->address, NULL);
        postal_address_add(out->doc, lines, address, out->style->hcard);
        any = true;
    }
    return any;
}

static void add_contact(const token *written, const json_t *contact, const markup *style,
                        const char *id)
{
    document *doc = written->doc;
    cmark_node *outer = tree_add(doc, written->node, GUMBO_TAG_DIV, "class", "contact", "id",
                                 document_print(doc, "contact_%s", id), NULL);
    card out = {doc, style, json_object_get(contact, "details"), outer};
    if (style->hcard) {
        cmark_node *content = tree_add(doc, outer, GUMBO_TAG_DIV, "class", "content", NULL);
        out.body = tree_add(doc, content, GUMBO_TAG_DIV, "class", "vcard contact-inner", NULL);
    }

    tree_add_with_text(doc, out.body, GUMBO_TAG_P, style->title, field_text(contact, "title"));
    if (add_addresses(&out) && style->hcard)
        attribute_add_class(doc, note_of(outer), "postal-address");
    add_channels(&out);
    const char *comments = field_present(contact, "description");
    if (comments)
        plain_text_add_linked(doc,
                              tree_add(doc, out.body, GUMBO_TAG_P, "class", style->comments, NULL),
                              slice_trim(slice_of(comments)), style->link);
}

static void expand_stored(const token *written, const reference *wanted, const json_t *given)
{
    document *doc = written->doc;
    const target *found = target_find(doc, wanted);
    bool numbered = wanted->kind == REFERENCE_CONTACT_ID;
    const char *id = numbered ? document_print(doc, "%" PRId64, wanted->id) : wanted->content_id;
    if (!given && found->status != TARGET_FOUND) {
        target_report(doc, written->place, "dangling-contact", wanted, found);
        return;
    }
    add_contact(written, given ? given : found->record, numbered ? &whitehall : &gem, id);

    const char *locale = field_text(found->record, "locale");
    if (!given && locale && strcmp(locale, doc->locale) != 0)
        document_report(doc, written->place, GOVMARK_WARNING, "missing-translation",
                        "contact %s has no %s translation, so it shows in %s", id, doc->locale,
                        locale);
}

void contact_expand(const token *written)
{
    const json_t *given = token_find(written, written->doc->options->contacts,
                                     (const char *const[]){"content_id", NULL});
    reference wanted;
    if (reference_parse(REFERENCE_CONTACT_ID, written->id, &wanted) ||
        reference_parse(REFERENCE_CONTACT_UUID, written->id, &wanted))
        expand_stored(written, &wanted, given);
    else if (given)
        add_contact(written, given, &gem, document_copy(written->doc, written->id));
    else
        token_report_malformed(written, true);
}
