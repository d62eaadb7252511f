/* Myers's "An O(ND) Difference Algorithm and Its Variations", over lines. */
#include "store/change/diff.h"

#include <glib.h>
#include <stdbool.h>
#include <string.h>

/* Past MAX_EDITS the search would cost too much, and every line counts as replaced. */
enum { CONTEXT = 2, MAX_EDITS = 1000 };

typedef struct {
    char *buffer;
    GPtrArray *lines;
    int count;
    bool *kept; /* whether each line is in the other text too */
} text;

static text text_split(const char *source)
{
    text self = {g_strdup(source), g_ptr_array_new()};
    for (char *rest = self.buffer; rest && *rest;)
        g_ptr_array_add(self.lines, strsep(&rest, "\n"));
    self.count = (int)self.lines->len;
    self.kept = g_new0(bool, self.count + 1);
    return self;
}

static void text_clear(text *self)
{
    g_free(self->buffer);
    g_ptr_array_unref(self->lines);
    g_free(self->kept);
}

/* ---- The shortest edit ---- */

/*
 * `reach` has a row for each number of edits, and in it, for each diagonal k = x - y, the furthest
 * line x of the old text that so many edits get to.
 */
static int *furthest(GArray *reach, int edits, int k)
{
    int row = edits * (edits + 1) / 2;
    return &g_array_index(reach, int, row + (k + edits) / 2);
}

static bool came_by_insertion(GArray *reach, int edits, int k)
{
    bool is_at_an_edge = k == -edits || k == edits;
    if (is_at_an_edge)
        return k == -edits;
    return *furthest(reach, edits - 1, k - 1) < *furthest(reach, edits - 1, k + 1);
}

/* Where the last of `edits` edits lands on diagonal k, before any equal lines are followed. */
static int landing(GArray *reach, int edits, int k)
{
    if (edits == 0)
        return 0;
    return came_by_insertion(reach, edits, k) ? *furthest(reach, edits - 1, k + 1)
                                              : *furthest(reach, edits - 1, k - 1) + 1;
}

static void mark_path(GArray *reach, int edits, int k, text *before, text *after)
{
    for (; edits >= 0; edits--) {
        for (int x = landing(reach, edits, k); x < *furthest(reach, edits, k); x++)
            before->kept[x] = after->kept[x - k] = true;
        k += came_by_insertion(reach, edits, k) ? 1 : -1;
    }
}

static void mark_kept_lines(text *before, text *after)
{
    g_autoptr(GArray) reach = g_array_new(FALSE, FALSE, sizeof(int));
    for (int edits = 0; edits <= MAX_EDITS; edits++) {
        for (int k = -edits; k <= edits; k += 2) {
            int x = landing(reach, edits, k);
            while (x < before->count && x - k < after->count &&
                   strcmp(before->lines->pdata[x], after->lines->pdata[x - k]) == 0)
                x++;
            g_array_append_val(reach, x);
            if (x >= before->count && x - k >= after->count) {
                mark_path(reach, edits, k, before, after);
                return;
            }
        }
    }
}

/* ---- Hunks ---- */

typedef struct {
    char sign;
    const char *line;
    int old_before, new_before; /* how many lines of each text come earlier */
} step;

/* Both texts as one list, which ends with a step that holds only their lengths. */
static GArray *interleave(const text *before, const text *after)
{
    GArray *steps = g_array_new(FALSE, FALSE, sizeof(step));
    for (int x = 0, y = 0;;) {
        step next = {'\0', NULL, x, y};
        if (x < before->count && !before->kept[x])
            next = (step){'-', before->lines->pdata[x], x, y};
        else if (y < after->count)
            next = (step){after->kept[y] ? ' ' : '+', after->lines->pdata[y], x, y};
        g_array_append_val(steps, next);
        if (!next.sign)
            return steps;
        x += next.sign != '+';
        y += next.sign != '-';
    }
}

static void append_hunk(GString *out, const step *first, const step *end)
{
    int removed = end->old_before - first->old_before;
    int added = end->new_before - first->new_before;
    g_string_append_printf(out, "@@ -%d,%d +%d,%d @@\n", first->old_before + (removed > 0), removed,
                           first->new_before + (added > 0), added);
    for (; first < end; first++)
        g_string_append_printf(out, "%c%s\n", first->sign, first->line);
}

char *diff_lines(const char *old, const char *new)
{
    text before = text_split(old);
    text after = text_split(new);
    mark_kept_lines(&before, &after);
    g_autoptr(GArray) list = interleave(&before, &after);
    const step *steps = &g_array_index(list, step, 0);
    int count = (int)list->len - 1;

    GString *out = g_string_new(NULL);
    for (int first = 0; first < count; first++) {
        if (steps[first].sign == ' ')
            continue;
        int last = first;
        for (int i = first; i < count && i <= last + 2 * CONTEXT + 1; i++)
            last = steps[i].sign == ' ' ? last : i;
        append_hunk(out, steps + MAX(first - CONTEXT, 0), steps + MIN(last + CONTEXT + 1, count));
        first = last;
    }
    text_clear(&before);
    text_clear(&after);
    return g_string_free(out, FALSE);
}
