/* Reads records from memory and keeps everything that came of it. */
#ifndef GOVMARK_TESTS_READING_H
#define GOVMARK_TESTS_READING_H

#include "tests/support/unit.h"

#include "base/error.h"
#include "records/reader.h"

#define UUID "5f2b1c3e-8d4a-4b6f-9c7e-1a2b3c4d5e6f"
#define UPPER_UUID "5F2B1C3E-8D4A-4B6F-9C7E-1A2B3C4D5E6F"

typedef struct {
    json_t *records;
    GString *lines; /* where each began: "1 2 5 " */
    GString *notes;
    govmark_error *error;
} reading;

static inline void reading_clear(reading *result)
{
    json_decref(result->records);
    g_string_free(result->lines, TRUE);
    g_string_free(result->notes, TRUE);
    govmark_error_free(result->error);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(reading, reading_clear)

static inline void keep_note(const char *message, void *notes)
{
    g_string_append_printf(notes, "%s\n", message);
}

static inline reading read_bytes(const char *bytes, size_t length, const char *default_type)
{
    reading result = {json_array(), g_string_new(NULL), g_string_new(NULL)};
    g_autoptr(record_reader) reader = record_reader_for_memory(bytes, length, "in");
    record_reader_set_default_type(reader, default_type);
    record_reader_set_note_handler(reader, keep_note, result.notes);
    for (json_t *record; record_reader_next(reader, &record, &result.error) && record;) {
        json_array_append_new(result.records, record);
        g_string_append_printf(result.lines, "%ld ", record_reader_line(reader));
    }
    return result;
}

/* Tests write JSON with backticks for quotes, to spare the backslashes. */
static inline char *requote(const char *text)
{
    return g_strdelimit(g_strdup(text), "`", '"');
}

static inline reading read_contacts(const char *text)
{
    g_autofree char *input = requote(text);
    return read_bytes(input, strlen(input), "contact");
}

static inline void assert_read(const reading *result)
{
    if (result->error)
        fail_msg("%s", govmark_error_message(result->error));
}

static inline void assert_json(const json_t *actual, const char *expected)
{
    g_autofree char *text = requote(expected);
    g_autoptr(json_t) wanted = json_loads(text, JSON_DECODE_ANY, NULL);
    g_autofree char *found = json_dumps(actual, JSON_ENCODE_ANY);
    if (!json_equal(actual, wanted))
        fail_msg("expected %s, not %s", text, found ? found : "nothing");
}

/* That the first record has this field, and that nothing was remarked on. */
static inline void assert_field(const char *input, const char *field, const char *expected)
{
    g_auto(reading) result = read_contacts(input);
    assert_read(&result);
    assert_json(json_object_get(json_array_get(result.records, 0), field), expected);
    assert_string_equal(result.notes->str, "");
}

static inline void assert_noted(const char *input, const char *note)
{
    g_auto(reading) result = read_contacts(input);
    assert_read(&result);
    assert_contains(result.notes->str, note);
}

static inline void assert_refused(const char *input, const char *message)
{
    g_auto(reading) result = read_contacts(input);
    assert_contains(result.error ? govmark_error_message(result.error) : NULL, message);
}

#endif
