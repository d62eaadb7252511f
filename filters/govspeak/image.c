/* [Image:name], !!1 and [embed:attachments:image:id]: a figure, with its caption and credit. */
#include "filters/govspeak/embeds.h"
#include "filters/govspeak/labels.h"
#include "filters/html/address.h"

static cmark_node *add_figure(const token *written, const json_t *image, const char *id,
                              const char *description)
{
    document *doc = written->doc;
    cmark_node *figure =
        tree_add(doc, written->node, GUMBO_TAG_FIGURE, "id", id, "class", "image embedded", NULL);
    tree_add(doc, tree_add(doc, figure, GUMBO_TAG_DIV, "class", "img", NULL), GUMBO_TAG_IMG, "src",
             address_vetted(doc, field_text(image, "url"), WEB_SCHEMES), "alt",
             description ? description : "", NULL);
    return figure;
}

void image_expand(const token *written)
{
    document *doc = written->doc;
    const json_t *image = token_find_file(written, doc->options->images, "image");
    if (!image)
        return;
    cmark_node *figure = add_figure(written, image, NULL, field_text(image, "alt_text"));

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
    const char *id = field_as_text(doc, file, "id");
    if (file)
        add_figure(written, file, id ? document_print(doc, "attachment_%s", id) : NULL,
                   field_text(file, "title"));
}
