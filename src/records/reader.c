#include "records/reader.h"

#include <string.h>

#include "base/error.h"
#include "records/fields.h"
#include "records/json_stream.h"
#include "records/margins.h"
#include "records/normalise.h"
#include "records/workbook/workbook.h"

enum { FORMAT_SEARCH_BYTES = 4096 };

struct record_reader {
    input_source source;
    bool owns_stream;
    const char *default_type;
    json_t *defaults;
    text_window window;
    bool started;
    sheet_options options;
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

void record_reader_set_partial(record_reader *reader, bool is_partial)
{
    reader->options.is_partial = is_partial;
}

void record_reader_set_column_names(record_reader *reader, const json_t *names)
{
    reader->options.column_names = names;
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

json_t *record_reader_cells(const record_reader *reader)
{
    return reader->sheet ? spreadsheet_cells(reader->sheet) : NULL;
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

/* The first with a header. A later one may be last year's list, so it is named but not read. */
static worksheet *choose_worksheet(const record_reader *reader, const GPtrArray *sheets)
{
    worksheet *chosen = NULL;
    for (unsigned i = 0; i < sheets->len; i++) {
        worksheet *sheet = sheets->pdata[i];
        text_window window = {&reader->source, .text = sheet->text, .line = 1};
        if (!header_is_in(window, &reader->options))
            continue;
        if (chosen)
            source_note(&reader->source, 0,
                        "ignoring the sheet '%.60s': only the first sheet of contacts, '%.60s', is "
                        "read",
                        sheet->name, chosen->name);
        else
            chosen = sheet;
    }
    return chosen ? chosen : sheets->pdata[0];
}

/* If the input is a workbook, puts its sheet of contacts in the window in place of the bytes. */
static bool unpack_workbook(record_reader *reader, govmark_error **error)
{
    size_t length = 0;
    g_autoptr(GPtrArray) sheets = NULL;
    const char *start = decoder_peek(reader->window.decoder, &length, error);
    if (!start)
        return false;
    if (workbook_is_likely(start, length) &&
        !workbook_read(&reader->source, start, length, &sheets, error))
        return false;
    if (!sheets)
        return true;

    reader->options.is_workbook = true;
    g_clear_pointer(&reader->window.decoder, decoder_free);
    g_string_assign(reader->window.text, choose_worksheet(reader, sheets)->text->str);
    return true;
}

static bool choose_format(record_reader *reader, govmark_error **error)
{
    if (!unpack_workbook(reader, error) ||
        !window_fill(&reader->window, FORMAT_SEARCH_BYTES, error))
        return false;
    if (!reader->options.is_workbook && looks_like_json(window_text(&reader->window)))
        return true;
    reader->sheet = spreadsheet_open(&reader->window, &reader->options, error);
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

/* A line of a list of contacts has a title and ids, and so could pass for a bare contact. */
static bool is_summary(const json_t *object)
{
    return json_is_array(json_object_get(object, "locales")) && !json_object_get(object, "details");
}

static bool normalise(record_reader *reader, json_t *object, govmark_error **error)
{
    if (is_summary(object))
        return fail(
            error, GOVMARK_ERROR_INPUT,
            "this is a line of 'govmark contact list', not a whole contact, and would erase "
            "its details: start from 'govmark contact show' or 'govmark export'");
    if (reader->defaults) {
        drop_nulls(object);
        json_object_update_missing(object, reader->defaults);
    }
    if (reader->options.is_partial)
        return record_normalise_partial(object, reader->default_type, reader->remarks, error);
    return record_normalise(object, reader->default_type, reader->remarks, error);
}

static bool next_json_record(record_reader *reader, json_t **record, govmark_error **error)
{
    g_autoptr(json_t) object = NULL;
    if (!next_object(reader, &object, error))
        return false;
    if (object && !normalise(reader, object, error)) {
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
