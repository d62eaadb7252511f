#include "filters/core/document.h"

#include "base/error.h"

enum { MEGABYTE = 1024 * 1024 };

document *document_new(size_t length, const govmark_options *options,
                       const govmark_resolver *resolver)
{
    document *doc = g_new(document, 1);
    *doc = (document){
        .size = length,
        .findings = g_array_new(FALSE, FALSE, sizeof(placed_finding)),
        .references = g_array_new(FALSE, FALSE, sizeof(reference)),
        .headings = g_ptr_array_new(),
        .options = options,
        .resolver = resolver,
        .settings = options->settings,
        .pieces_left = MAX_PIECES,
        .growth_left = (size_t)8 * MEGABYTE + 8 * length,
        .lookahead_left = (size_t)32 * MEGABYTE + 8 * length,
    };
    doc->locale = document_copy(doc, slice_of(options->locale));
    return doc;
}

void document_finish(document *doc)
{
    name_table *tables[] = {&doc->targets, &doc->link_definitions, &doc->footnotes,
                            &doc->named_attribute_lists, &doc->ids};
    for (size_t i = 0; i < G_N_ELEMENTS(tables); i++)
        g_clear_pointer(tables[i], g_tree_unref);
    g_clear_pointer(&doc->records, json_decref);
}

void govmark_document_free(govmark_document *doc)
{
    if (!doc)
        return;
    g_array_unref(doc->findings);
    g_array_unref(doc->references);
    g_ptr_array_unref(doc->headings);
    arena_clear(&doc->memory);
    g_free(doc);
}

static char *print_list(document *doc, const char *format, va_list arguments) G_GNUC_PRINTF(2, 0);
static char *print_list(document *doc, const char *format, va_list arguments)
{
    g_autofree char *text = g_strdup_vprintf(format, arguments);
    return document_copy(doc, slice_of(text));
}

bool document_refuse(document *doc, const char *format, ...)
{
    if (doc->error)
        return false;
    va_list arguments;
    va_start(arguments, format);
    fail(&doc->error, GOVMARK_ERROR_LIMIT, "%s", print_list(doc, format, arguments));
    va_end(arguments);
    return false;
}

bool document_check_depth(document *doc, int depth)
{
    return depth <= MAX_NESTING ||
           document_refuse(doc, "past the nesting limit of %d levels", MAX_NESTING);
}

static bool spend(size_t *left, size_t amount)
{
    bool enough = amount <= *left;
    *left = enough ? *left - amount : 0;
    return enough;
}

bool document_count_pieces(document *doc, size_t count)
{
    return spend(&doc->pieces_left, count) ||
           document_refuse(doc, "past the markup limit of %d lines, marks and elements",
                           MAX_PIECES);
}

bool document_count_growth(document *doc, size_t bytes)
{
    return spend(&doc->growth_left, bytes) ||
           document_refuse(doc, "past the output growth limit: links, abbreviations and embeds "
                                "may add 8 MiB and 8 times the size of the source");
}

bool document_count_lookahead(document *doc, size_t bytes)
{
    return spend(&doc->lookahead_left, bytes) ||
           document_refuse(doc, "past the lookahead limit: too many boxes, tags or brackets are "
                                "opened and never closed");
}

const char *document_find_closer(document *doc, slice text, const char *closer)
{
    const char *found = doc->error ? NULL : slice_find(text, closer);
    if (!found)
        document_count_lookahead(doc, slice_length(text));
    return found;
}

void document_report(document *doc, const char *place, govmark_severity severity, const char *rule,
                     const char *format, ...)
{
    if (doc->findings->len == MAX_FINDINGS) {
        document_refuse(doc, "past the limit of %d errors and warnings", MAX_FINDINGS);
        return;
    }
    va_list arguments;
    va_start(arguments, format);
    placed_finding placed = {
        .finding = {rule, severity, print_list(doc, format, arguments)},
        .offset = (size_t)(place - doc->source),
    };
    va_end(arguments);
    g_array_append_val(doc->findings, placed);
}

void document_offer_fix(document *doc, slice wrong, const char *mended)
{
    placed_finding *last = &g_array_index(doc->findings, placed_finding, doc->findings->len - 1);
    last->wrong = wrong;
    last->mended = mended;
}

char *document_copy(document *doc, slice text)
{
    return arena_copy(&doc->memory, text.start, slice_length(text));
}

char *document_print(document *doc, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    char *text = print_list(doc, format, arguments);
    va_end(arguments);
    return text;
}

void document_keep(document *doc, json_t *value)
{
    if (!doc->records)
        doc->records = json_array();
    json_array_append_new(doc->records, value);
}

void names_put(name_table *table, const char *name, void *value)
{
    if (!*table)
        *table = g_tree_new((GCompareFunc)strcmp);
    g_tree_insert(*table, (char *)name, value);
}

void *names_get(name_table table, const char *name)
{
    return table ? g_tree_lookup(table, name) : NULL;
}
