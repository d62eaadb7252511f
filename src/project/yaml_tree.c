#include "project/yaml_tree.h"

#include <yaml.h>

#include "base/lazy.h"
#include "records/source.h"

#define YAML_CALLS(CALL)                                                                           \
    CALL(yaml_, parser_initialize)                                                                 \
    CALL(yaml_, parser_set_input_string)                                                           \
    CALL(yaml_, parser_parse) CALL(yaml_, parser_delete) CALL(yaml_, event_delete)
LAZY_DECLARE(libyaml, YAML_CALLS);
LAZY_DEFINE(libyaml, YAML_CALLS, "libyaml-0.so.2")

#define MERGE_KEY "<<"

/* libyaml's time grows with the square of the depth, and aliases can multiply a value. */
enum { MAX_DEPTH = 100, MAX_VALUES = 1000 * 1000 };

typedef struct {
    slice text;
    int first_line;
    yaml_parser_t parser;
    yaml_event_t event;
    GHashTable *anchors;
    govmark_error **error;
} reader;

static void clear_value(void *value)
{
    yaml_value *self = value;
    json_decref(self->json);
    g_free(self->text);
    g_clear_pointer(&self->items, g_ptr_array_unref);
}

void yaml_value_free(yaml_value *value)
{
    if (value)
        g_rc_box_release_full(value, clear_value);
}

bool yaml_refuse(const yaml_value *value, govmark_error **error, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *message = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    return fail(error, GOVMARK_ERROR_INPUT, "line %d: %s", value->line, message);
}

static const yaml_value *own_value(const yaml_value *mapping, const char *key)
{
    for (guint end = mapping->items->len; end > 0; end -= 2) {
        const yaml_value *name = mapping->items->pdata[end - 2];
        if (g_strcmp0(name->text, key) == 0)
            return mapping->items->pdata[end - 1];
    }
    return NULL;
}

/* What is merged is a mapping, or a sequence of them in which the earlier wins. */
static const yaml_value *merged_value(const yaml_value *merged, const char *key)
{
    if (json_is_object(merged->json))
        return yaml_get(merged, key);
    const yaml_value *found = NULL;
    for (guint i = 0; merged->items && i < merged->items->len && !found; i++)
        found = merged_value(merged->items->pdata[i], key);
    return found;
}

const yaml_value *yaml_get(const yaml_value *mapping, const char *key)
{
    const yaml_value *own = own_value(mapping, key), *merged = own_value(mapping, MERGE_KEY);
    return own || !merged ? own : merged_value(merged, key);
}

/* ---- Events ---- */

/* What editors and pastes put on a line, and YAML's own words for it do not name. */
static const char *hint_for_line(slice text, long line)
{
    for (const char *end; line > 0 && (end = slice_find(text, "\n")); line--)
        text.start = end + 1;
    const char *end = slice_find(text, "\n");
    text.end = end ? end : text.end;
    if (slice_find(slice_take_any(&text, " \t"), "\t"))
        return " (indent with spaces, not tabs)";
    if (slice_find(text, "\u00A0"))
        return " (there is a non-breaking space)";
    return slice_find(text, "*") ? " (a value that begins with * needs quotation marks)" : "";
}

static bool refuse_text(const reader *in)
{
    const yaml_parser_t *parser = &in->parser;
    long line = parser->error == YAML_READER_ERROR
                    ? count_newlines(in->text.start, parser->problem_offset)
                    : (long)parser->problem_mark.line;

    /* An unclosed bracket or quotation mark is noticed far below it. */
    long start = parser->context ? (long)parser->context_mark.line : line;
    g_autofree char *context = start < line ? g_strdup_printf(", %s from line %ld", parser->context,
                                                              in->first_line + start)
                                            : g_strdup("");
    const char *hint = hint_for_line(in->text, line);
    return fail(in->error, GOVMARK_ERROR_INPUT, "line %ld: not valid YAML: %s%s%s",
                in->first_line + line, parser->problem, context,
                *hint ? hint : hint_for_line(in->text, start));
}

static bool next_event(reader *in)
{
    libyaml.event_delete(&in->event);
    return libyaml.parser_parse(&in->parser, &in->event) || refuse_text(in);
}

static int event_line(const reader *in)
{
    return in->first_line + (int)in->event.start_mark.line;
}

/* Returns NULL. */
static yaml_value *refuse_event(const reader *in, const char *cause)
{
    fail(in->error, GOVMARK_ERROR_INPUT, "line %d: %s", event_line(in), cause);
    return NULL;
}

/* ---- Values ---- */

static yaml_value *value_new(const reader *in, json_t *json)
{
    yaml_value *value = g_rc_box_new(yaml_value);
    *value = (yaml_value){json, .line = event_line(in), .weight = 1};
    return value;
}

static json_t *meaning_of_plain(const char *text)
{
    g_autofree char *word = g_ascii_strdown(text, -1);
    gint64 number;
    if (!*word || is_word_of("null ~", word))
        return json_null();
    if (is_word_of("true yes on false no off", word))
        return json_boolean(is_word_of("true yes on", word));

    /* A phone number is not a number. */
    bool may_be_number = *text != '+' && (*text != '0' || !text[1]);
    if (may_be_number && g_ascii_string_to_signed(text, 10, G_MININT64, G_MAXINT64, &number, NULL))
        return json_integer(number);
    return json_string(text);
}

static yaml_value *read_scalar(const reader *in)
{
    const char *text = (const char *)in->event.data.scalar.value;
    bool is_plain = in->event.data.scalar.plain_implicit;
    yaml_value *value = value_new(in, is_plain ? meaning_of_plain(text) : json_string(text));
    value->text = g_strdup(text);
    return value;
}

static void merge_into(json_t *mapping, json_t *merged)
{
    json_object_update_missing(mapping, merged);
    for (size_t i = 0; i < json_array_size(merged); i++)
        merge_into(mapping, json_array_get(merged, i));
}

static void add_item(yaml_value *parent, yaml_value *item)
{
    GPtrArray *items = parent->items;
    const yaml_value *key = items->len % 2 ? items->pdata[items->len - 1] : NULL;
    if (json_is_array(parent->json))
        json_array_append(parent->json, item->json);
    else if (key && g_strcmp0(key->text, MERGE_KEY) == 0)
        merge_into(parent->json, item->json);
    else if (key)
        json_object_set(parent->json, key->text, item->json);
    g_ptr_array_add(items, item);
    parent->weight += item->weight;
}

static yaml_value *read_value(reader *in, int depth);

static yaml_value *read_items(reader *in, json_t *empty, int depth)
{
    g_autoptr(yaml_value) parent = value_new(in, empty);
    parent->items = g_ptr_array_new_with_free_func((GDestroyNotify)yaml_value_free);
    while (next_event(in)) {
        if (in->event.type == YAML_SEQUENCE_END_EVENT || in->event.type == YAML_MAPPING_END_EVENT)
            return g_steal_pointer(&parent);
        yaml_value *item = read_value(in, depth + 1);
        if (!item)
            return NULL;
        add_item(parent, item);
        if (parent->weight > MAX_VALUES)
            return refuse_event(in, "past the limit of a million values");
    }
    return NULL;
}

static yaml_value *read_alias(const reader *in)
{
    yaml_value *named = g_hash_table_lookup(in->anchors, in->event.data.alias.anchor);
    if (!named)
        return refuse_event(in, "a value that begins with * needs quotation marks");
    return g_rc_box_acquire(named);
}

static const yaml_char_t *anchor_of(const yaml_event_t *event)
{
    if (event->type == YAML_SCALAR_EVENT)
        return event->data.scalar.anchor;
    return event->type == YAML_MAPPING_START_EVENT ? event->data.mapping_start.anchor
                                                   : event->data.sequence_start.anchor;
}

static yaml_value *read_value(reader *in, int depth)
{
    yaml_event_type_t type = in->event.type;
    if (depth > MAX_DEPTH)
        return refuse_event(in, "past the nesting limit of 100 levels");
    if (type == YAML_ALIAS_EVENT)
        return read_alias(in);

    g_autofree char *anchor = g_strdup((const char *)anchor_of(&in->event));
    yaml_value *value =
        type == YAML_SCALAR_EVENT
            ? read_scalar(in)
            : read_items(in, type == YAML_MAPPING_START_EVENT ? json_object() : json_array(),
                         depth);
    if (value && anchor)
        g_hash_table_insert(in->anchors, g_steal_pointer(&anchor), g_rc_box_acquire(value));
    return value;
}

/* A stray "---" makes an empty document, which is passed over. */
static yaml_value *read_stream(reader *in)
{
    g_autoptr(yaml_value) only = value_new(in, json_null());
    while (next_event(in)) {
        if (in->event.type == YAML_STREAM_END_EVENT)
            return g_steal_pointer(&only);
        if (in->event.type != YAML_DOCUMENT_START_EVENT)
            continue;

        g_autoptr(yaml_value) root = next_event(in) ? read_value(in, 0) : NULL;
        if (!root)
            return NULL;
        if (json_is_null(root->json))
            continue;
        if (!json_is_null(only->json)) {
            yaml_refuse(root, in->error, "expected one document, but '---' begins another");
            return NULL;
        }
        yaml_value_free(only);
        only = g_steal_pointer(&root);
    }
    return NULL;
}

yaml_value *yaml_read(slice text, int first_line, govmark_error **error)
{
    if (!libyaml_load(error))
        return NULL;

    g_autoptr(GHashTable) anchors =
        g_hash_table_new_full(g_str_hash, g_str_equal, g_free, (GDestroyNotify)yaml_value_free);
    reader in = {text, first_line, .anchors = anchors, .error = error};
    if (!libyaml.parser_initialize(&in.parser))
        abort();
    libyaml.parser_set_input_string(&in.parser, (const guchar *)text.start, slice_length(text));
    yaml_value *value = read_stream(&in);
    libyaml.event_delete(&in.event);
    libyaml.parser_delete(&in.parser);
    return value;
}
