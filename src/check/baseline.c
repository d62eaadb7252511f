#include "check/baseline.h"

#include <string.h>

#include "check/path.h"
#include "check/report.h"
#include "records/decode.h"

enum { VERSION = 1, MOST_CHARACTERS = 50 };

struct baseline {
    char *path, *folder;
    GPtrArray *lines; /* to be written */
    json_t *unused;   /* as read: from each key to how many of each context are left */
};

static baseline *baseline_at(const char *path)
{
    baseline *self = g_new(baseline, 1);
    *self = (baseline){g_strdup(path), g_path_get_dirname(path),
                       g_ptr_array_new_with_free_func(g_free), json_object()};
    return self;
}

void baseline_free(baseline *self)
{
    if (!self)
        return;
    g_free(self->path);
    g_free(self->folder);
    g_ptr_array_unref(self->lines);
    json_decref(self->unused);
    g_free(self);
}

/* ---- Entries: {place, rule, text, context} ---- */

/* A token or a link is known by itself alone, so that the words after it may change. */
static char *text_at(const char *start)
{
    char *text = g_utf8_substring(start, 0, MIN(g_utf8_strlen(start, -1), MOST_CHARACTERS));
    char *end = *text == '[' ? strchr(text, ']') : NULL;
    if (end && end[1] == '(')
        end = strchr(end, ')');
    if (end)
        end[1] = '\0';
    return g_strchomp(text);
}

/* Files are named from the baseline's folder, so that it serves from any working folder. */
static json_t *entry_of(const baseline *self, const json_t *finding)
{
    const char *file = field_text(finding, "file"), *excerpt = field_text(finding, "excerpt");
    g_autofree char *named = file ? path_from(self->folder, file) : finding_place(finding);
    g_autofree char *place = g_utf8_make_valid(named, -1);
    g_autofree char *context = g_strstrip(g_strdup(excerpt ? excerpt : ""));
    g_autofree char *text = excerpt ? text_at(g_utf8_offset_to_pointer(
                                          excerpt, field_number(finding, "excerpt_column") - 1))
                                    : g_strdup(field_text(finding, "link"));
    return json_pack("{ss ss ss ss}", "place", place, "rule", field_text(finding, "rule"), "text",
                     text ? text : "", "context", context);
}

static char *key_of(const json_t *entry)
{
    return g_strjoin("\n", field_text(entry, "place"), field_text(entry, "rule"),
                     field_text(entry, "text"), NULL);
}

/* ---- Reading ---- */

static bool remember(baseline *self, json_t *entry)
{
    const char *place, *rule, *text, *context;
    if (json_unpack(entry, "{ss ss ss ss}", "place", &place, "rule", &rule, "text", &text,
                    "context", &context) != 0)
        return false;

    g_autofree char *key = key_of(entry);
    json_t *counts = json_object_get(self->unused, key);
    if (!counts)
        json_object_set_new(self->unused, key, counts = json_object());
    json_object_set_new(counts, context, json_integer(field_number(counts, context) + 1));
    return true;
}

static bool read_text(const char *path, GString *text, govmark_error **error)
{
    input_source source = {input_open(path, error), path};
    if (!source.stream)
        return false;
    g_autoptr(decoder) input = decoder_new(&source);
    bool was_read = decoder_fill(input, text, SIZE_MAX, error);
    input_close(source.stream);
    return was_read;
}

static bool read_entries(baseline *self, const GString *text, govmark_error **error)
{
    json_error_t problem;
    g_autoptr(json_t) whole = json_loadb(text->str, text->len, 0, &problem);
    const json_t *entries = json_object_get(whole, "findings");
    if (!whole)
        return fail(error, GOVMARK_ERROR_INPUT, "line %d: not valid JSON: %s", problem.line,
                    problem.text);
    if (field_number(whole, "govmark_baseline") != VERSION || !json_is_array(entries))
        return fail(error, GOVMARK_ERROR_INPUT, "not a baseline that this govmark can read");

    for (size_t i = 0; i < json_array_size(entries); i++)
        if (!remember(self, json_array_get(entries, i)))
            return fail(error, GOVMARK_ERROR_INPUT,
                        "finding %zu lacks its place, rule, text or context", i + 1);
    return true;
}

baseline *baseline_read(const char *path, govmark_error **error)
{
    g_autoptr(baseline) self = baseline_at(path);
    g_autoptr(GString) text = g_string_new(NULL);
    if (!read_text(path, text, error))
        return NULL;
    if (read_entries(self, text, error))
        return g_steal_pointer(&self);
    error_prefix(error, "%s", path);
    return NULL;
}

/* ---- Writing ---- */

/* A baseline that a merge has damaged may be replaced, but not a page that was named by mistake. */
static bool may_replace(const char *path)
{
    if (!g_file_test(path, G_FILE_TEST_EXISTS))
        return true;
    g_autoptr(GString) text = g_string_new(NULL);
    if (!g_file_test(path, G_FILE_TEST_IS_REGULAR) || !read_text(path, text, NULL))
        return false;
    return strstr(text->str, "\"govmark_baseline\"") || strspn(text->str, "{}[] \n") == text->len;
}

baseline *baseline_new(const char *path, govmark_error **error)
{
    if (may_replace(path))
        return baseline_at(path);
    fail(error, GOVMARK_ERROR_INPUT, "%s is not a baseline, so it will not be replaced by one",
         path);
    return NULL;
}

void baseline_add(baseline *self, const json_t *findings)
{
    for (size_t i = 0; i < json_array_size(findings); i++) {
        g_autoptr(json_t) entry = entry_of(self, json_array_get(findings, i));
        g_ptr_array_add(self->lines, json_dumps(entry, 0));
    }
}

static int compare_lines(const void *a, const void *b)
{
    return strcmp(*(char *const *)a, *(char *const *)b);
}

/* Sorted and a line each, so that the file changes, and merges, only where the findings do. */
bool baseline_write(const baseline *self, govmark_error **error)
{
    g_ptr_array_sort(self->lines, compare_lines);
    g_autoptr(GString) text = g_string_new(NULL);
    g_string_printf(text, "{\"govmark_baseline\": %d, \"findings\": [", VERSION);
    for (guint i = 0; i < self->lines->len; i++)
        g_string_append_printf(text, "%s\n  %s", i ? "," : "", (char *)self->lines->pdata[i]);
    g_string_append(text, "\n]}\n");
    return path_replace(self->path, text->str, text->len, error);
}

/* ---- Sifting ---- */

static bool use_entry(baseline *self, const json_t *entry, bool in_any_context)
{
    g_autofree char *key = key_of(entry);
    json_t *counts = json_object_get(self->unused, key);
    const char *context = in_any_context ? json_object_iter_key(json_object_iter(counts))
                                         : field_text(entry, "context");
    json_int_t left = context ? field_number(counts, context) : 0;
    if (left > 1)
        json_integer_set(json_object_get(counts, context), left - 1);
    else if (left)
        json_object_del(counts, context);
    return left > 0;
}

static json_t *without_entries(baseline *self, const json_t *findings, bool in_any_context)
{
    json_t *rest = json_array();
    for (size_t i = 0; i < json_array_size(findings); i++) {
        g_autoptr(json_t) entry = entry_of(self, json_array_get(findings, i));
        if (!use_entry(self, entry, in_any_context))
            json_array_append(rest, json_array_get(findings, i));
    }
    return rest;
}

/* Unchanged lines go first, so that of two like findings the one on the new line is reported. */
json_t *baseline_sift(baseline *self, const json_t *findings)
{
    g_autoptr(json_t) on_changed_lines = without_entries(self, findings, false);
    return without_entries(self, on_changed_lines, true);
}
