#include "cli/records/recording_preview.h"

#include <errno.h>
#include <string.h>

#include "cli/links/query.h"
#include "store/store.h"

enum { MAX_SHOWN_SINGLY = 10, MAX_EXAMPLES = 3 };

G_DEFINE_AUTOPTR_CLEANUP_FUNC(FILE, fclose)

void cli_print_summary(govmark_change *change, const char *queued_words)
{
    static const char *const effects[] = {"created", "changed", "deleted", "unchanged"};
    const govmark_row *summary = govmark_change_summary(change);
    intmax_t records = govmark_row_number(summary, "records");
    intmax_t queued = govmark_row_number(summary, "queued");

    cli_print("%jd record%s", records, cli_plural(records));
    const char *separator = ":";
    for (size_t i = 0; i < G_N_ELEMENTS(effects); i++) {
        intmax_t count = govmark_row_number(summary, effects[i]);
        if (count) {
            cli_print("%s %jd %s", separator, count, effects[i]);
            separator = ",";
        }
    }
    cli_print(". %jd page%s %s.\n", queued, cli_plural(queued), queued_words);
}

/* ---- Rows, put by until the change is undone: a pager must not keep other writers waiting ---- */

typedef struct {
    FILE *file;
    size_t count;
} spool;

static bool spool_row(const govmark_row *row, void *context)
{
    spool *self = context;
    self->count++;
    return json_dumpf(row->fields, self->file, 0) == 0;
}

static bool spool_rewind(spool *self)
{
    return !ferror(self->file) && fseek(self->file, 0, SEEK_SET) == 0;
}

static void spool_replay(spool *self, size_t most, govmark_row_visitor visit, void *context)
{
    for (size_t i = 0; i < most; i++) {
        json_t *fields = json_loadf(self->file, JSON_DISABLE_EOF_CHECK, NULL);
        if (!fields || !row_visit(fields, visit, context))
            return;
    }
}

/* ---- A long dry run ---- */

/* The lines around a change, and their numbers, are different on every page. */
static char *changed_lines(const char *diff)
{
    GString *kept = g_string_new(NULL);
    g_auto(GStrv) lines = g_strsplit(diff, "\n", 0);
    for (char **line = lines; *line; line++)
        if (**line == '+' || **line == '-')
            g_string_append_printf(kept, "%s\n", *line);
    return g_string_free(kept, FALSE);
}

/* `groups` maps changed lines to {count, examples}, in the order in which they were first seen. */
static bool add_to_group(const govmark_row *row, void *groups)
{
    g_autofree char *lines = changed_lines(cli_field(row, "diff", ""));
    if (!json_object_get(groups, lines))
        json_object_set_new(groups, lines, json_pack("{s[]}", "examples"));

    json_t *group = json_object_get(groups, lines);
    json_t *examples = json_object_get(group, "examples");
    json_object_set_new(group, "count", json_integer(field_number(group, "count") + 1));
    if (json_array_size(examples) < MAX_EXAMPLES)
        json_array_append(examples, row->fields);
    return true;
}

static void print_rest(size_t count, size_t shown)
{
    if (count > shown)
        cli_print("and %zu more, which --format json lists\n", count - shown);
}

static void print_groups(spool *rows)
{
    g_autoptr(json_t) groups = json_object();
    spool_replay(rows, rows->count, add_to_group, groups);

    const char *lines;
    json_t *group;
    json_object_foreach (groups, lines, group) {
        intmax_t count = field_number(group, "count");
        cli_print("This change is on %jd edition%s:\n%s", count, cli_plural(count), lines);

        json_t *examples = json_object_get(group, "examples");
        for (size_t i = 0; i < json_array_size(examples); i++)
            cli_print_edition(NULL, &(govmark_row){json_array_get(examples, i)});
        print_rest((size_t)count, MAX_EXAMPLES);
        cli_print("\n");
    }
}

/* ---- The whole dry run ---- */

static void print_difference(const cli_report *report, const govmark_row *row)
{
    cli_print_edition(report, row);
    cli_print("%s\n", cli_field(row, "diff", ""));
}

static void print_text(govmark_change *change, spool *embedding, spool *linking)
{
    if (embedding->count > MAX_SHOWN_SINGLY)
        print_groups(embedding);
    else
        spool_replay(embedding, embedding->count, cli_report_row,
                     &(cli_report){.print_text = print_difference});
    cli_print("Dry run of ");
    cli_print_summary(change, "would be queued");

    if (linking->count)
        cli_print("Linking pages, which the Publishing API refreshes itself:\n");
    spool_replay(linking, MAX_SHOWN_SINGLY, cli_report_row,
                 &(cli_report){.print_text = links_print_page});
    print_rest(linking->count, MAX_SHOWN_SINGLY);
}

static bool gather(govmark_change *change, spool *embedding, spool *linking, govmark_error **error)
{
    if (!linking->file)
        return fail(error, GOVMARK_ERROR_IO, "cannot make a temporary file: %s", g_strerror(errno));
    if (!govmark_change_preview(change, spool_row, embedding, error) ||
        !govmark_change_preview_linking(change, spool_row, linking, error))
        return false;
    return (spool_rewind(embedding) && spool_rewind(linking)) ||
           fail(error, GOVMARK_ERROR_IO, "cannot write a temporary file: %s", g_strerror(errno));
}

exit_status cli_preview(govmark_change *change, report_format format)
{
    govmark_error *error = NULL;
    g_autoptr(FILE) first = store_scratch_file(change_store(change));
    g_autoptr(FILE) second = first ? store_scratch_file(change_store(change)) : NULL;
    spool embedding = {first}, linking = {second};
    if (!gather(change, &embedding, &linking, &error))
        return cli_fail(error);
    change_undo(change);

    if (format == REPORT_TEXT) {
        print_text(change, &embedding, &linking);
        return EXIT_DONE;
    }
    cli_report report = {.format = REPORT_JSON};
    spool_replay(&embedding, embedding.count, cli_report_row, &report);
    spool_replay(&linking, linking.count, cli_report_row, &report);
    return cli_report_end(&report);
}
