/* What the layers above need from a render, beyond the public API. */
#ifndef GOVMARK_RENDER_RENDER_H
#define GOVMARK_RENDER_RENDER_H

#include "base/json.h"
#include "filters/resolver.h"
#include "govmark.h"

G_DEFINE_AUTOPTR_CLEANUP_FUNC(govmark_options, govmark_options_free)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(govmark_document, govmark_document_free)

/* Options from the gem's JSON object or NULL. Its values are kept, and must not be changed. */
govmark_options *options_from_json(json_t *json, govmark_error **error) G_GNUC_WARN_UNUSED_RESULT;

/* Every token's target, found or not, once each and in order of first use. */
const reference *document_references(const govmark_document *doc, size_t *count);

/* The object that GOVMARK_FORMAT_JSON prints. */
json_t *document_to_json(const govmark_document *doc);

/* What GOVMARK_FORMAT_PAGE prints, but with this title. */
char *document_to_page(const govmark_document *doc, const char *title);

/* A complete page around HTML that is already safe. `title` is text. */
char *page_wrap(const char *title, const char *locale, const char *html);

/* The stylesheet of that page. Its rules for rendered govspeak are all under `.govspeak`. */
const char *page_stylesheet(void);

/* Where public links point: GOVUK_WEBSITE_ROOT or https://www.gov.uk, with no final slash. */
char *website_root(void);

#endif
