/*
 * Any bytes as a workbook. A mutated archive seldom gets past its checksums, so input that is not
 * one is packed into one: as an .ods's content if it begins with 'o', or else as an .xlsx's sheet,
 * styles and strings, with a form feed between them.
 */
#include <string.h>

#include "base/error.h"
#include "records/reader.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

#define RELATIONSHIP(id, type, target) "<R Id='" id "' Type='/" type "' Target='" target "'/>"

typedef struct {
    GString *files, *index;
    unsigned count;
} zip;

static guint32 crc_of(const char *bytes, size_t length)
{
    guint32 crc = ~0U;
    for (size_t i = 0; i < length; i++) {
        crc ^= (guchar)bytes[i];
        for (int bit = 0; bit < 8; bit++)
            crc = crc >> 1 ^ (crc & 1 ? 0xEDB88320U : 0);
    }
    return ~crc;
}

static void append_number(GString *out, guint64 number, int bytes)
{
    for (; bytes--; number >>= 8)
        g_string_append_c(out, (char)(number & 0xFF));
}

/* What the two headers of a stored file have in common. */
static void append_header(GString *out, const char *name, const char *text)
{
    append_number(out, 20, 10); /* the version needed, then no flags, compression or time */
    append_number(out, crc_of(text, strlen(text)), 4);
    append_number(out, strlen(text), 4);
    append_number(out, strlen(text), 4);
    append_number(out, strlen(name), 4);
}

static void zip_add(zip *self, const char *name, const char *text)
{
    append_header(g_string_append_len(self->index, "PK\1\2\24\0", 6), name, text);
    append_number(self->index, 0, 10);
    append_number(self->index, self->files->len, 4);
    g_string_append(self->index, name);

    append_header(g_string_append(self->files, "PK\3\4"), name, text);
    g_string_append(g_string_append(self->files, name), text);
    self->count++;
}

static void add_xlsx(zip *self, const char *text)
{
    g_autofree char *padded = g_strconcat(text, "\f<a/>\f<a/>\f", NULL);
    g_auto(GStrv) parts = g_strsplit(padded, "\f", 4);
    zip_add(self, "_rels/.rels", RELATIONSHIP("a", "officeDocument", "w.xml"));
    zip_add(self, "_rels/w.xml.rels",
            RELATIONSHIP("a", "worksheet", "1") RELATIONSHIP("b", "styles", "2")
                RELATIONSHIP("c", "sharedStrings", "3"));
    zip_add(self, "w.xml", "<sheets><sheet id='a'/></sheets>");
    zip_add(self, "1", parts[0]);
    zip_add(self, "2", parts[1]);
    zip_add(self, "3", parts[2]);
}

static GString *pack(const char *text)
{
    g_autoptr(GString) index = g_string_new(NULL);
    zip self = {g_string_new(NULL), index};
    if (*text == 'o')
        zip_add(&self, "content.xml", text + 1);
    else
        add_xlsx(&self, text);

    size_t index_start = self.files->len;
    g_string_append_len(self.files, index->str, (gssize)index->len);
    append_number(g_string_append(self.files, "PK\5\6"), 0, 4);
    append_number(self.files, self.count, 2);
    append_number(self.files, self.count, 2);
    append_number(self.files, index->len, 4);
    append_number(self.files, index_start, 6);
    return self.files;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    g_autoptr(GString) given = g_string_new_len((const char *)data, (gssize)size);
    g_autoptr(GString) packed = g_str_has_prefix(given->str, "PK") ? NULL : pack(given->str);
    const GString *input = packed ? packed : given;
    g_autoptr(record_reader) reader = record_reader_for_memory(input->str, input->len, "fuzz");
    for (;;) {
        g_autoptr(govmark_error) error = NULL;
        g_autoptr(json_t) contact = NULL;
        bool was_read = record_reader_next(reader, &contact, &error);
        g_assert(was_read == !error);
        g_assert(!error || g_utf8_validate(govmark_error_message(error), -1, NULL));
        if (!contact)
            return 0;
        g_assert(field_present(contact, "title"));
    }
}
