#include "project/saved_text.h"

#include "check/checker.h"
#include "check/path.h"
#include "records/sniff.h"

static GBytes *read_bytes(const char *path, govmark_error **error)
{
    g_autoptr(GError) cause = NULL;
    char *bytes;
    gsize length;
    if (!g_file_test(path, G_FILE_TEST_IS_REGULAR))
        fail(error, GOVMARK_ERROR_IO, "cannot mend %s, which is not an ordinary file", path);
    else if (!g_file_get_contents(path, &bytes, &length, &cause))
        fail(error, GOVMARK_ERROR_IO, "%s", cause->message);
    else
        return g_bytes_new_take(bytes, length);
    return NULL;
}

static bool refuse_encoding(const saved_text *self, govmark_error **error)
{
    return fail(error, GOVMARK_ERROR_INPUT, "cannot mend %s as %s: save it as UTF-8", self->path,
                self->encoding);
}

bool saved_text_read(saved_text *self, const char *path, govmark_error **error)
{
    self->path = path;
    self->bytes = read_bytes(path, error);
    if (!self->bytes)
        return false;

    gsize length;
    const char *bytes = g_bytes_get_data(self->bytes, &length);
    sniffed found;
    if (!sniff(path, bytes, length, &found, error))
        return false;
    const char *unmarked = find_invalid_utf8(bytes, length) ? "Windows-1252" : "UTF-8";
    self->encoding = found.encoding ? found.encoding : unmarked;

    g_autofree char *text =
        g_convert(bytes, (gssize)length, "UTF-8", self->encoding, NULL, &length, NULL);
    if (!text)
        return refuse_encoding(self, error);
    self->text = g_string_new_len(text, (gssize)length);
    return true;
}

void saved_text_clear(saved_text *self)
{
    g_clear_pointer(&self->bytes, g_bytes_unref);
    if (self->text)
        g_string_free(g_steal_pointer(&self->text), TRUE);
}

bool saved_text_write(const saved_text *self, govmark_error **error)
{
    gsize length;
    g_autofree char *bytes = g_convert(self->text->str, (gssize)self->text->len, self->encoding,
                                       "UTF-8", NULL, &length, NULL);
    if (!bytes)
        return refuse_encoding(self, error);
    g_autoptr(GBytes) latest = read_bytes(self->path, error);
    if (!latest || !g_bytes_equal(latest, self->bytes))
        return fail(error, GOVMARK_ERROR_IO, "%s changed while it was being mended", self->path);
    return path_replace(self->path, bytes, length, error);
}

/* ---- Mending ---- */

typedef struct {
    slice rest;
    size_t offset; /* of the rest, as fixes count */
    GString *out;
    size_t line_start;    /* in `out` */
    const char *line_end; /* the last that was copied */
} copier;

static void copy_up_to(copier *self, size_t offset)
{
    for (; self->offset < offset && !slice_is_empty(self->rest); self->offset++) {
        if (!is_one_of(*self->rest.start, "\r\n")) {
            g_string_append_c(self->out, *self->rest.start++);
            continue;
        }
        self->line_end = *self->rest.start == '\r' ? "\r" : "\n";
        if (slice_starts(self->rest, "\r\n"))
            self->line_end = "\r\n";
        slice_take(&self->rest, self->line_end);
        self->line_start = g_string_append(self->out, self->line_end)->len;
    }
}

/* Within a quotation, a blank line keeps the marks of the line below it. */
static void add_blank_line_above(copier *self)
{
    const char *start = self->out->str + self->line_start;
    slice marks = slice_trim_end((slice){start, start + strspn(start, "> \t")});
    g_autofree char *blank =
        g_strdup_printf("%.*s%s", (int)slice_length(marks), marks.start, self->line_end);
    g_string_insert(self->out, (gssize)self->line_start, blank);
    self->line_start += strlen(blank);
}

static void apply(copier *self, const text_fix *fix)
{
    if (strcmp(fix->mended, "\n") == 0)
        add_blank_line_above(self);
    else
        g_string_append(self->out, fix->mended);
    self->rest.start += fix->length;
    self->offset += fix->length;
}

void saved_text_mend(saved_text *self, const GArray *fixes)
{
    GString *old = self->text;
    self->text = g_string_sized_new(old->len);
    copier copy = {{old->str, old->str + old->len}, .out = self->text, .line_end = "\n"};
    if (slice_take(&copy.rest, "\uFEFF"))
        g_string_append(copy.out, "\uFEFF");

    for (guint i = 0; i < fixes->len; i++) {
        const text_fix *fix = &g_array_index(fixes, text_fix, i);
        copy_up_to(&copy, fix->offset);
        bool overlaps_the_last = copy.offset != fix->offset;
        if (!overlaps_the_last)
            apply(&copy, fix);
    }
    copy_up_to(&copy, SIZE_MAX);
    g_string_free(old, TRUE);
}
