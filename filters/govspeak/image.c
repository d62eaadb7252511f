/* [Image:name], !!1 and [embed:attachments:image:id]: a figure, with its caption and credit. */
#include "filters/govspeak/embeds.h"
#include "filters/govspeak/labels.h"
#include "filters/html/address.h"
#include "filters/kramdown/attribute_list.h"

/* A token that is all of its paragraph takes that paragraph's place. */
static const attribute_list *lists_beside(const cmark_node *written)
{
    const cmark_node *parent = parent_of(written);
    bool is_whole_paragraph =
        tag_of(parent) == GUMBO_TAG_P && !previous_of(written) && !next_of(written);
    return note_of(is_whole_paragraph ? parent : written)->lists;
}

/* Gives NULL, and reports it, if there is no picture to show. */
static cmark_node *add_figure(const token *written, const json_t *image, const char *id,
                              const char *description)
{
    document *doc = written->doc;
    const char *address = address_vetted(doc, field_present(image, "url"), WEB_SCHEMES);
    if (!address) {
        document_report(doc, written->place, GOVMARK_WARNING, "missing-attachment",
                        "image %.*s has no web address in its url, so it cannot be embedded",
                        SLICE_SHOWN(written->id));
        return NULL;
    }
    cmark_node *figure =
        tree_add(doc, written->node, GUMBO_TAG_FIGURE, "id", id, "class", "image embedded", NULL);
    tree_add(doc, tree_add(doc, figure, GUMBO_TAG_DIV, "class", "img", NULL), GUMBO_TAG_IMG, "src",
             address, "alt", description ? description : "", NULL);
    attribute_lists_apply(doc, lists_beside(written->node), note_of(figure));
    return figure;
}

void image_expand(const token *written)
{
    document *doc = written->doc;
    const json_t *image = token_find_file(written, doc->options->images, "image");
    if (!image)
        return;
    cmark_node *figure = add_figure(written, image, NULL, field_text(image, "alt_text"));
    if (!figure)
        return;

    const char *caption = field_present(image, "caption"), *credit = field_present(image, "credit");
    cmark_node *below =
        caption || credit ? tree_add(doc, figure, GUMBO_TAG_FIGCAPTION, NULL) : NULL;
    if (caption)
        tree_add_with_text(doc, below, GUMBO_TAG_P, NULL, caption);
    if (credit)
        tree_add_with_text(doc, below, GUMBO_TAG_P, NULL,
                           document_print(doc, "%s%s", label_for(doc, LABEL_IMAGE_CREDIT), credit));
}

void attached_image_expand(const token *written)
{
    document *doc = written->doc;
    const json_t *file = token_find_file(written, doc->options->attachments, "attachment");
    const char *id = field_present(file, "id");
    if (file)
        add_figure(written, file, id ? document_print(doc, "attachment_%s", id) : NULL,
                   field_text(file, "title"));
}
