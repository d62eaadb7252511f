#include "project/diff.h"

#include "base/text.h"
#include "check/cursor.h"

enum { CONTEXT = 3 };

/* Each has its line end. `before` is empty for a line that was added. */
typedef struct {
    slice before, after;
} line_pair;

static GArray *lines_of(const GString *text)
{
    GArray *lines = g_array_new(FALSE, FALSE, sizeof(slice));
    for (slice rest = {text->str, text->str + text->len}; !slice_is_empty(rest);) {
        slice line = take_line(&rest);
        g_array_append_val(lines, line);
    }
    return lines;
}

static bool is_blank_or_quoted(slice line)
{
    slice_take_any(&line, ">\t\r\n ");
    return slice_is_empty(line);
}

static bool is_changed(const line_pair *pair)
{
    size_t length = slice_length(pair->after);
    return !pair->before.start || slice_length(pair->before) != length ||
           memcmp(pair->before.start, pair->after.start, length) != 0;
}

static GArray *pair_lines(const GString *before, const GString *after)
{
    g_autoptr(GArray) old = lines_of(before);
    g_autoptr(GArray) new = lines_of(after);
    GArray *pairs = g_array_new(FALSE, FALSE, sizeof(line_pair));
    guint taken = 0;
    for (guint i = 0; i < new->len; i++) {
        line_pair pair = {.after = g_array_index(new, slice, i)};
        if (taken < old->len)
            pair.before = g_array_index(old, slice, taken);
        bool has_spare = new->len - i > old->len - taken;
        if (has_spare && is_changed(&pair) && is_blank_or_quoted(pair.after))
            pair.before = (slice){0};
        taken += !slice_is_empty(pair.before);
        g_array_append_val(pairs, pair);
    }
    return pairs;
}

static void add_line(GString *out, char mark, slice line)
{
    if (slice_is_empty(line))
        return;
    const char *end = "\n\\ No newline at end of file\n";
    if (slice_take_last(&line, "\r\n"))
        end = "\r\n";
    else if (slice_take_last(&line, "\n") || slice_take_last(&line, "\r"))
        end = "\n";
    g_autofree char *text = g_utf8_make_valid(line.start, (gssize)slice_length(line));
    g_autofree char *safe = text_for_terminal(text);
    g_string_append_printf(out, "%c%s%s", mark, safe, end);
}

/* GitHub Actions would obey a line of context that begins with two colons. */
static bool is_context(const line_pair *pair)
{
    return !is_changed(pair) && !slice_starts(slice_trim_start(pair->after), "::");
}

static void add_lines(GString *out, const line_pair *at, const line_pair *end)
{
    while (at < end) {
        const line_pair *changes = at;
        for (; at < end && !is_context(at); at++)
            add_line(out, '-', at->before);
        for (; changes < at; changes++)
            add_line(out, '+', changes->after);
        for (; at < end && is_context(at); at++)
            add_line(out, ' ', at->after);
    }
}

/* Past the last change that is near enough to the one before to share its context. */
static guint end_of_changes(const line_pair *pairs, guint first, guint count)
{
    guint end = first + 1;
    for (guint i = end; i < count && i <= end + 2 * CONTEXT; i++)
        if (is_changed(&pairs[i]))
            end = i + 1;
    return end;
}

char *diff_of_mending(const char *path, const GString *before, const GString *after)
{
    g_autoptr(GArray) paired = pair_lines(before, after);
    const line_pair *pairs = (const void *)paired->data;
    g_autofree char *name = g_strdelimit(text_for_terminal(path), "\n", ' ');
    const char *name_end = strchr(name, ' ') ? "\t" : ""; /* or patch would stop at the space */
    GString *out = g_string_new(NULL);
    g_string_printf(out, "--- a/%s%s\n+++ b/%s%s\n", name, name_end, name, name_end);

    guint added_above = 0;
    for (guint i = 0; i < paired->len; i++) {
        if (!is_changed(&pairs[i]))
            continue;
        guint start = i - MIN(i, CONTEXT), added = 0;
        guint end = MIN(end_of_changes(pairs, i, paired->len) + CONTEXT, paired->len);
        for (guint within = start; within < end; within++)
            added += slice_is_empty(pairs[within].before);
        g_string_append_printf(out, "@@ -%u,%u +%u,%u @@\n", start - added_above + 1,
                               end - start - added, start + 1, end - start);
        add_lines(out, pairs + start, pairs + end);
        added_above += added;
        i = end - 1;
    }
    return g_string_free(out, FALSE);
}
