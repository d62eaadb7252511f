#include "filters/govspeak/token.h"

#include "filters/core/pattern.h"
#include "filters/govspeak/embeds.h"
#include "filters/govspeak/malformed_token.h"
#include "filters/govspeak/targets.h"
#include "filters/govspeak/token_place.h"
#include "filters/html/elements.h"

/* Longer than any file name, and short enough that unclosed tokens take linear time. */
#define ID "([^][\\n]{0,500}+)"

/* Group 1 is the name and group 2 is the id. */
static pattern inline_token = {
    "\\A\\[(?|(Contact|AttachmentLink|embed:link|embed:attachments:inline"
    "|embed:attachments:image):" ID "|(InlineAttachment):(\\d++))\\]"};
static pattern block_token = {"\\A(?|\\[(Image|Attachment):" ID "\\]|(!!|!@)(\\d++))"};

static const struct {
    const char *name;
    token_expander *expand;
    bool by_position;
} kinds[] = {
    {"Contact", contact_expand},
    {"embed:link", embedded_link_expand},
    {"Image", image_expand},
    {"!!", image_expand, true},
    {"embed:attachments:image", attached_image_expand},
    {"Attachment", attachment_expand},
    {"!@", attachment_expand, true},
    {"AttachmentLink", attachment_link_expand},
    {"InlineAttachment", attachment_link_expand, true},
    {"embed:attachments:inline", inline_attachment_expand},
};

/* Most brackets are links', and are turned away before any pattern is tried. */
static bool may_be_token(slice text)
{
    slice name = {text.start + 1, text.end};
    slice_take(&name, " ");
    name.end = name.start + MIN(slice_length(name), strlen("embed"));
    if (!slice_starts(text, "[") || !is_one_of(g_ascii_tolower(slice_at(name, 0)), "acei"))
        return false;
    bool names_record = slice_equals_caseless(name, slice_of("conta")) ||
                        slice_equals_caseless(name, slice_of("embed"));
    bool names_file = slice_is(name, "Attac") || slice_is(name, "Inlin");
    return names_record || names_file;
}

/* "[Contact: the office](/contact)" is a link. "[Contact:12](Mondays)" is not. */
bool token_starts(slice text)
{
    match found;
    reference parsed;
    if (!may_be_token(text) || !pattern_match(&inline_token, text, &found))
        return false;
    slice id = slice_trim(found.group[2]);
    bool is_contact_id = reference_parse(REFERENCE_CONTACT_ID, id, &parsed) ||
                         reference_parse(REFERENCE_CONTACT_UUID, id, &parsed);
    return is_contact_id || !slice_is(found.group[1], "Contact");
}

cmark_node *token_read(span_reader *in)
{
    match found;
    if (!may_be_token(in->rest))
        return NULL;
    in->doc->has_tokens = true;
    return pattern_match(&inline_token, in->rest, &found)
               ? span_take_mark(in, ROLE_TOKEN, found.group[0].end)
               : near_token_read(in);
}

static bool match_block_token(const document *doc, const line *at, match *found)
{
    bool may_name_file = slice_starts(at->text, "[I") || slice_starts(at->text, "[A");
    bool may_count_files = slice_starts(at->text, "!");
    if (doc->options->without_whitehall && slice_starts(at->text, "!@"))
        return false;
    return (may_name_file || may_count_files) && pattern_match(&block_token, at->text, found);
}

bool block_token_starts(const block_reader *in, const line *at)
{
    return match_block_token(in->doc, at, NULL);
}

note *block_token_read(block_reader *in)
{
    match found;
    if (!match_block_token(in->doc, in->at, &found))
        return NULL;
    in->doc->has_tokens = true;
    slice rest = slice_trim_start((slice){found.group[0].end, in->at->text.end});
    blocks_resume(in, in->at, rest.start, rest.end);
    return builder_add_empty(in->out, TAG_NONE, ROLE_TOKEN, found.group[0]);
}

/* Returns false if it is only like a token. */
static bool expand(document *doc, cmark_node *node)
{
    slice source = note_of(node)->source;
    match found;
    if (!pattern_match(&inline_token, source, &found) &&
        !pattern_match(&block_token, source, &found)) {
        document_report(doc, source.start, GOVMARK_ERROR, "malformed-token", "%s",
                        note_of(node)->name);
        return false;
    }
    if (doc->options->without_whitehall && slice_is(found.group[1], "InlineAttachment"))
        return false;
    for (size_t i = 0; i < G_N_ELEMENTS(kinds); i++)
        if (slice_is(found.group[1], kinds[i].name))
            kinds[i].expand(&(token){doc, node, source.start, slice_trim(found.group[2]),
                                     kinds[i].by_position});
    return true;
}

static bool is_in_code(const cmark_node *node)
{
    while (node && !element_is(tag_of(node), ELEMENT_CODE))
        node = parent_of(node);
    return node;
}

void tokens_expand(document *doc)
{
    if (!doc->has_tokens)
        return;
    g_autoptr(GPtrArray) expanded = g_ptr_array_new();
    for_each_descendant (node, doc->root) {
        if (role_of(node) != ROLE_TOKEN || doc->error)
            continue;
        if (!is_in_code(node) && expand(doc, node))
            g_ptr_array_add(expanded, node);
        else
            tree_make_literal(node);
    }
    /* From the last, so that splitting a paragraph moves each of its nodes only once. */
    for (unsigned i = expanded->len; i-- > 0 && !doc->error;)
        token_place(doc, expanded->pdata[i]);
}
