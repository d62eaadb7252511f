/* Any bytes as govspeak. No script, handler or unsafe address may come out. */
#include "base/error.h"
#include "tests/render/harmless.h"
#include "tests/render/site.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    /* Most mutations are not UTF-8, and would be refused before they reached anything. */
    g_autofree char *text = g_utf8_make_valid(size ? (const char *)data : "", (gssize)size);
    g_autoptr(govmark_error) error = NULL;
    g_autoptr(govmark_options) options = govmark_options_new(SITE_OPTIONS, NULL);
    govmark_resolver checking = site_resolver;
    checking.wants_advice = true;
    g_autoptr(govmark_document) page =
        govmark_render(text, strlen(text), options, &checking, &error);
    g_assert(page || govmark_error_get_kind(error) == GOVMARK_ERROR_LIMIT);

    for (govmark_format format = 0; page && format <= GOVMARK_FORMAT_JSON; format++) {
        size_t length = 0;
        g_autofree char *output = govmark_document_format(page, format, &length);
        g_assert(g_utf8_validate(output, (gssize)length, NULL));
        g_assert(format != GOVMARK_FORMAT_HTML || (is_harmless(output) && is_balanced(output)));
    }
    const govmark_finding *each;
    for (size_t i = 0; page && (each = govmark_document_finding(page, i)); i++)
        g_assert(each->line > 0 && each->column > 0 && g_utf8_validate(each->message, -1, NULL));
    return 0;
}
