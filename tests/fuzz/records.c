/* Any bytes as records: each that comes out must be in the normal form, or there is an error. */
#include <string.h>

#include "base/error.h"
#include "records/normalise.h"
#include "records/reader.h"
#include "records/sniff.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static void check_note(const char *message, G_GNUC_UNUSED void *context)
{
    g_assert(g_utf8_validate(message, -1, NULL));
}

static void check_normal(const json_t *record)
{
    g_autofree char *text = json_dumps(record, 0);
    g_autoptr(json_t) again = json_loads(text, 0, NULL);
    bool is_valid = record_normalise(again, NULL, NULL, NULL);
    g_assert(is_valid && json_equal(again, record));
}

/* Pages go through the same decoder. */
static void check_as_page(const uint8_t *data, size_t size)
{
    FILE *stream = fmemopen((void *)data, size, "rb");
    size_t length = 0;
    g_autofree char *text = govmark_read_text(stream, "fuzz", &length, check_note, NULL, NULL);
    g_assert(!text || (!find_invalid_utf8(text, length) && !memchr(text, '\r', length)));
    fclose(stream);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    if (size)
        check_as_page(data, size);

    g_autoptr(record_reader) reader = record_reader_for_memory((const char *)data, size, "fuzz");
    record_reader_set_default_type(reader, "contact");
    record_reader_set_note_handler(reader, check_note, NULL);
    for (;;) {
        g_autoptr(govmark_error) error = NULL;
        g_autoptr(json_t) record = NULL;
        bool was_read = record_reader_next(reader, &record, &error);
        g_assert(was_read == !error);
        g_assert(!error || g_utf8_validate(govmark_error_message(error), -1, NULL));
        if (!record)
            return 0;
        check_normal(record);
    }
}
