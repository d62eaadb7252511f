/* The ways in: some govspeak, or a request that holds some. */
#include "render/render.h"

#include "base/error.h"
#include "filters/language.h"
#include "render/writers.h"

govmark_document *govmark_render(const char *govspeak, size_t length,
                                 const govmark_options *options, const govmark_resolver *resolver,
                                 govmark_error **error)
{
    if (length > GOVMARK_MAX_DOCUMENT_SIZE) {
        fail(error, GOVMARK_ERROR_LIMIT, "past the size limit of %zu MiB for a document",
             GOVMARK_MAX_DOCUMENT_SIZE / 1024 / 1024);
        return NULL;
    }
    g_autoptr(govmark_options) defaults = options ? NULL : options_from_json(NULL, NULL);
    slice text = length ? (slice){govspeak, govspeak + length} : slice_of("");
    return govspeak_parse(text, options ? options : defaults, resolver, error);
}

char *govmark_document_format(const govmark_document *doc, govmark_format format, size_t *length)
{
    GString *out = g_string_sized_new(doc->size + doc->size / 2);
    switch (format) {
    case GOVMARK_FORMAT_HTML:
        write_html(out, doc);
        break;
    case GOVMARK_FORMAT_TEXT:
        write_text(out, doc);
        break;
    case GOVMARK_FORMAT_JSON:
        write_json(out, doc);
        break;
    case GOVMARK_FORMAT_PAGE:
        write_page(out, doc);
        break;
    }
    if (length)
        *length = out->len;
    return g_string_free(out, FALSE);
}

const govmark_finding *govmark_document_finding(const govmark_document *doc, size_t index)
{
    return index < doc->findings->len ? &g_array_index(doc->findings, placed_finding, index).finding
                                      : NULL;
}

const reference *document_references(const govmark_document *doc, size_t *count)
{
    *count = doc->references->len;
    return (const reference *)(void *)doc->references->data;
}
