#include "records/reader.h"

#include <string.h>

#include "base/error.h"
#include "records/fields.h"
#include "records/json_stream.h"
#include "records/normalise.h"
#include "records/spreadsheet.h"

enum { FORMAT_SEARCH_BYTES = 4096 };

struct record_reader {
    input_source source;
    bool owns_stream;
    const char *default_type;
    json_t *defaults;
    text_window window;
    bool started;
    spreadsheet *sheet; /* NULL if the input is JSON */
    json_stream json;
    json_t *results; /* a page of a Publishing API listing, being worked through */
    size_t results_read;
    json_t *remarks; /* each is passed on once, and its value is then false */
    long line;
};

record_reader *record_reader_for_stream(FILE *stream, const char *name)
{
    record_reader *reader = g_new0(record_reader, 1);
    reader->source = (input_source){stream, g_strdup(name)};
    reader->window =
        (text_window){&reader->source, decoder_new(&reader->source), g_string_new(NULL), .line = 1};
    reader->json.window = &reader->window;
    reader->remarks = json_object();
    return reader;
}

record_reader *record_reader_for_memory(const char *bytes, size_t length, const char *name)
{
    FILE *stream = fmemopen((char *)(length ? bytes : ""), length, "rb");
    if (!stream)
        g_error("out of memory");

    record_reader *reader = record_reader_for_stream(stream, name);
    reader->owns_stream = true;
    return reader;
}

void record_reader_free(record_reader *reader)
{
    if (!reader)
        return;
    spreadsheet_free(reader->sheet);
    decoder_free(reader->window.decoder);
    g_string_free(reader->window.text, TRUE);
    json_decref(reader->results);
    json_decref(reader->remarks);
    if (reader->owns_stream)
        input_close(reader->source.stream);
    g_free((char *)reader->source.name);
    g_free(reader);
}

void record_reader_set_default_type(record_reader *reader, const char *type)
{
    reader->default_type = type;
}

void record_reader_set_defaults(record_reader *reader, json_t *fields)
{
    reader->defaults = fields;
}

void record_reader_set_note_handler(record_reader *reader, govmark_note_handler note, void *context)
{
    reader->source.note = note;
    reader->source.note_context = context;
}

size_t record_reader_offset(const record_reader *reader)
{
    return reader->window.passed;
}

long record_reader_line(const record_reader *reader)
{
    return reader->line;
}

bool record_reader_blame(const record_reader *reader, govmark_error **error)
{
    return source_blame(&reader->source, reader->line, error);
}

/* Only looks: in TSV, a leading tab is an empty cell. A title may begin "[Draft]". */
static bool looks_like_json(const char *text)
{
    text += strspn(text, " \t\n");
    return !*text || *text == '{' || (*text == '[' && !g_ascii_isupper(text[1]));
}

static bool choose_format(record_reader *reader, govmark_error **error)
{
    if (!window_fill(&reader->window, FORMAT_SEARCH_BYTES, error))
        return false;
    if (looks_like_json(window_text(&reader->window)))
        return true;
    reader->sheet = spreadsheet_open(&reader->window, error);
    return reader->sheet != NULL;
}

/* The next object, with a listing's {"results": [...]} opened up. */
static bool next_object(record_reader *reader, json_t **object, govmark_error **error)
{
    while (reader->results_read == json_array_size(reader->results)) {
        g_clear_pointer(&reader->results, json_decref);
        reader->results_read = 0;
        if (!json_stream_next(&reader->json, object, error))
            return false;

        reader->line = reader->json.line;
        json_t *results = json_object_get(*object, "results");
        if (!json_is_array(results) || json_object_get(*object, "type") ||
            json_object_get(*object, "title"))
            return true;
        reader->results = json_incref(results);
        g_clear_pointer(object, json_decref);
    }
    *object = json_incref(json_array_get(reader->results, reader->results_read++));
    return true;
}

static void pass_on_remarks(record_reader *reader)
{
    const char *remark;
    json_t *is_new;
    json_object_foreach (reader->remarks, remark, is_new) {
        if (json_is_true(is_new))
            source_note(&reader->source, reader->line, "%s", remark);
        json_object_set_new_nocheck(reader->remarks, remark, json_false());
    }
}

static bool next_json_record(record_reader *reader, json_t **record, govmark_error **error)
{
    g_autoptr(json_t) object = NULL;
    if (!next_object(reader, &object, error))
        return false;
    if (object && reader->defaults) {
        drop_nulls(object);
        json_object_update_missing(object, reader->defaults);
    }
    if (object && !record_normalise(object, reader->default_type, reader->remarks, error)) {
        if (reader->results)
            error_prefix(error, "results[%zu]", reader->results_read - 1);
        return record_reader_blame(reader, error);
    }
    pass_on_remarks(reader);
    *record = g_steal_pointer(&object);
    return true;
}

bool record_reader_next(record_reader *reader, json_t **record, govmark_error **error)
{
    bool is_first = !reader->started;
    reader->started = true;
    *record = NULL;
    if (is_first && !choose_format(reader, error))
        return false;
    if (reader->sheet ? !spreadsheet_next(reader->sheet, record, &reader->line, error)
                      : !next_json_record(reader, record, error))
        return false;

    /* This is what a failed export leaves. */
    if (is_first && !*record)
        source_note(&reader->source, 0, "there are no records in it");
    return true;
}
