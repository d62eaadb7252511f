/* Any bytes as the rest of a spreadsheet whose header has begun, so that they reach its rows. */
#include "base/error.h"
#include "records/reader.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static const char *const BEGINNINGS[] = {
    "id,title",
    "sep=;\nContent ID;Name;Phone;Phone label;Phone 2",
    "Offices\n\nid\ttitle\tlocale\taddress\tcountry_code\temail\tcomments\n",
};

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    if (!size)
        return 0;

    g_autoptr(GString) input = g_string_new(BEGINNINGS[*data % G_N_ELEMENTS(BEGINNINGS)]);
    g_string_append_len(input, (const char *)data + 1, (gssize)size - 1);
    g_autoptr(record_reader) reader = record_reader_for_memory(input->str, input->len, "fuzz");
    for (long line = 0;; line = record_reader_line(reader)) {
        g_autoptr(govmark_error) error = NULL;
        g_autoptr(json_t) contact = NULL;
        bool was_read = record_reader_next(reader, &contact, &error);
        g_assert(was_read == !error);
        g_assert(!error || g_utf8_validate(govmark_error_message(error), -1, NULL));
        if (!contact)
            return 0;

        g_assert(record_reader_line(reader) > line);
        g_assert(field_present(contact, "title"));
        g_assert(field_number(contact, "id") > 0 || field_text(contact, "content_id"));
    }
}
