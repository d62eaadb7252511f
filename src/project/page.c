#include "project/page.h"

#include "filters/options.h"
#include "project/erb.h"
#include "project/front_matter.h"
#include "render/render.h"

void page_free(page_file *page)
{
    if (!page)
        return;
    g_clear_pointer(&page->text.pieces, g_array_unref);
    g_free(page->title);
    g_free(page->contents);
    if (page->stripped)
        g_string_free(page->stripped, TRUE);
    govmark_options_free(page->own_options);
    g_free(page);
}

/* ---- Reading ---- */

static bool is_given(const yaml_value *value)
{
    return value && value->text && !json_is_null(value->json);
}

static bool use_locale(page_file *page, const yaml_value *locale, govmark_error **error)
{
    /* Static site generators write cy_GB as well as cy-GB. */
    g_autofree char *name = g_strdelimit(g_strdup(locale->text), "_", '-');
    page->options = page->own_options = options_from_json(page->options->json, error);
    if (!page->own_options)
        return false;
    return govmark_options_set_locale(page->own_options, name, error) ||
           error_prefix(error, "line %d", locale->line);
}

static bool read_front_matter(page_file *page, const input_source *source, govmark_error **error)
{
    g_autoptr(yaml_value) fields = NULL;
    if (!front_matter_take(&page->text.govspeak, source, &fields, error))
        return false;
    if (!fields)
        return true;

    const yaml_value *title = yaml_get(fields, "title"), *locale = yaml_get(fields, "locale");
    if (is_given(title))
        page->title = g_strstrip(g_strdup(title->text));
    return !is_given(locale) || use_locale(page, locale, error);
}

static bool read_template(page_file *page, govmark_error **error)
{
    const char *extension = strrchr(page->name, '.');
    if (!extension || g_ascii_strcasecmp(extension, ".erb") != 0)
        return true;
    page->stripped = erb_strip(&page->text, error);
    return page->stripped;
}

static void keep_note(const char *message, void *notes)
{
    g_ptr_array_add(notes, g_strdup(message));
}

page_file *page_read_stream(FILE *stream, const char *path, const govmark_options *options,
                            GPtrArray *notes, govmark_error **error)
{
    input_source source = {stream, input_name(path), keep_note, notes};
    size_t length = 0;
    char *contents = govmark_read_text(stream, source.name, &length, keep_note, notes, error);
    if (!contents)
        return NULL;

    g_autoptr(page_file) page = g_new(page_file, 1);
    *page = (page_file){source.name, page_text_of(contents, length), options, .contents = contents};
    if (stream == stdin || (read_front_matter(page, &source, error) && read_template(page, error)))
        return g_steal_pointer(&page);
    error_prefix(error, "%s", source.name);
    return NULL;
}

page_file *page_read(const char *path, const govmark_options *options, GPtrArray *notes,
                     govmark_error **error)
{
    FILE *stream = input_open(path, error);
    page_file *page = stream ? page_read_stream(stream, path, options, notes, error) : NULL;
    input_close(stream);
    return page;
}

/* ---- Rendering ---- */

bool leaves_something_out(const govmark_finding *finding)
{
    return finding->severity == GOVMARK_ERROR ||
           is_word_of("link-not-live missing-attachment", finding->rule);
}

char *warning_line(const char *name, int line, int column, const govmark_finding *finding)
{
    return g_strdup_printf("%s:%d:%d: warning: %s [%s]", name, line, column, finding->message,
                           finding->rule);
}

static void add_warnings(const page_file *page, const govmark_document *document,
                         GPtrArray *warnings)
{
    finding_walk walk = finding_walk_start(&page->text, document);
    for (const govmark_finding *finding; (finding = finding_walk_next(&walk));)
        if (leaves_something_out(finding))
            g_ptr_array_add(warnings, warning_line(page->name, walk.in_whole.line,
                                                   walk.in_whole.column, finding));
}

/* Its warnings give places in the file, which may not be those in its govspeak. */
static char *format_placed_json(const page_file *page, const govmark_document *document)
{
    g_autoptr(json_t) json = document_to_json(document);
    json_t *all = json_object_get(json, "warnings"), *placed = json_array();
    finding_walk walk = finding_walk_start(&page->text, document);
    while (finding_walk_next(&walk)) {
        json_t *warning = json_array_get(all, walk.findings_seen - 1);
        json_object_set_new(warning, "line", json_integer(walk.in_whole.line));
        json_object_set_new(warning, "column", json_integer(walk.in_whole.column));
        json_array_append(placed, warning);
    }
    json_object_set_new(json, "warnings", placed);
    g_autofree char *text = json_dumps(json, JSON_COMPACT);
    return g_strconcat(text, "\n", NULL);
}

static char *format_page(const page_file *page, const govmark_document *document,
                         govmark_format format)
{
    if (format == GOVMARK_FORMAT_PAGE && page->title)
        return document_to_page(document, page->title);
    if (format == GOVMARK_FORMAT_JSON && page->text.govspeak.start != page->text.whole.start)
        return format_placed_json(page, document);
    return govmark_document_format(document, format, NULL);
}

static void remove_unknown_values(char *text)
{
    char *kept = text;
    for (slice rest = slice_of(text); !slice_is_empty(rest);)
        if (!slice_take(&rest, UNKNOWN_VALUE))
            *kept++ = *rest.start++;
    *kept = '\0';
}

char *page_render(const page_file *page, const govmark_resolver *resolver, govmark_format format,
                  GPtrArray *warnings, govmark_error **error)
{
    slice govspeak = page->text.govspeak;
    g_autoptr(govmark_document) document =
        govmark_render(govspeak.start, slice_length(govspeak), page->options, resolver, error);
    if (!document) {
        error_prefix(error, "%s", page->name);
        return NULL;
    }
    add_warnings(page, document, warnings);
    char *output = format_page(page, document, format);
    if (page->stripped)
        remove_unknown_values(output);
    return output;
}
