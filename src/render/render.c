/* CommonMark alone, until the filters are in place. */
#include "render/render.h"

#include <cmark-gfm.h>

struct govmark_options {
    json_t *json;
};

struct govmark_document {
    char *html;
};

govmark_options *options_from_json(json_t *json, G_GNUC_UNUSED govmark_error **error)
{
    govmark_options *options = g_new(govmark_options, 1);
    options->json = json_incref(json);
    return options;
}

void govmark_options_free(govmark_options *options)
{
    if (options)
        json_decref(options->json);
    g_free(options);
}

govmark_document *govmark_render(const char *govspeak, size_t length,
                                 G_GNUC_UNUSED const govmark_options *options,
                                 G_GNUC_UNUSED const govmark_resolver *resolver,
                                 G_GNUC_UNUSED govmark_error **error)
{
    govmark_document *document = g_new(govmark_document, 1);
    document->html = cmark_markdown_to_html(govspeak, length, 0);
    return document;
}

char *govmark_document_format(const govmark_document *document, G_GNUC_UNUSED govmark_format format,
                              size_t *length)
{
    if (length)
        *length = strlen(document->html);
    return g_strdup(document->html);
}

const govmark_finding *govmark_document_finding(G_GNUC_UNUSED const govmark_document *document,
                                                G_GNUC_UNUSED size_t index)
{
    return NULL;
}

const reference *document_references(G_GNUC_UNUSED const govmark_document *document, size_t *count)
{
    *count = 0;
    return NULL;
}

char *page_wrap(G_GNUC_UNUSED const char *title, G_GNUC_UNUSED const char *locale, const char *html)
{
    return g_strdup(html);
}

void govmark_document_free(govmark_document *document)
{
    if (document)
        free(document->html);
    g_free(document);
}
