/* Running a publisher from the command line: its signals, its progress and its report. */
#include <signal.h>
#include <string.h>

#include "cli/publishing/target.h"
#include "cli/report.h"

typedef struct {
    send_format format;
    size_t printed;
    char *last_fault;
    intmax_t waiting, held, failed; /* in the queue afterwards */
} sending;

/* ---- Signals ---- */

static govmark_publisher *running;

static void on_signal(G_GNUC_UNUSED int number)
{
    govmark_publisher_stop(running);
}

/* The same signal a second time ends the process at once, which the queue also survives. */
static void stop_on_signals(govmark_publisher *publisher)
{
    if (publisher)
        running = publisher;
    struct sigaction action = {.sa_flags = SA_RESETHAND | SA_RESTART};
    action.sa_handler = publisher ? on_signal : SIG_DFL;
    sigaction(SIGINT, &action, NULL);
    sigaction(SIGTERM, &action, NULL);

    /* Piping the report into `head` must not leave pages half sent. */
    signal(SIGPIPE, SIG_IGN);
}

/* ---- Output ---- */

void cli_print_work(const char *word, const govmark_row *row)
{
    g_autoptr(GString) line = g_string_new(NULL);
    g_string_printf(line, "%-11s %s", word,
                    cli_field(row, "base_path", cli_field(row, "content_id", "")));
    if (strcmp(cli_field(row, "kind", ""), "link_set") == 0)
        g_string_append(line, " [links]");
    else if (strcmp(cli_field(row, "locale", "en"), "en") != 0)
        g_string_append_printf(line, " [%s]", govmark_row_text(row, "locale"));
    g_string_append_printf(line, ": %s", cli_field(row, "cause", ""));
    cli_print("%s\n", g_strdelimit(line->str, "\n", ' '));

    g_autofree char *reason = g_strdup(govmark_row_text(row, "reason"));
    if (reason)
        cli_print("    %s\n", g_strdelimit(reason, "\n", ' '));
}

static bool show_progress(const govmark_row *row, void *context)
{
    const sending *self = context;
    intmax_t checked = govmark_row_number(row, "checked");
    intmax_t done = govmark_row_number(row, "done");
    intmax_t total = govmark_row_number(row, "total");
    if (checked)
        cli_progress("checked %jd page%s", checked, cli_plural(checked));
    else
        cli_progress("%jd of %jd done%s%.50s", done, total, self->last_fault ? "; retrying: " : "",
                     self->last_fault ? self->last_fault : "");
    return true;
}

static bool show_ending(const govmark_row *row, void *context)
{
    sending *self = context;
    const char *outcome = cli_field(row, "outcome", "");
    bool is_put_off = strcmp(outcome, "waiting") == 0;
    g_free(self->last_fault);
    self->last_fault = is_put_off ? g_strdup(govmark_row_text(row, "reason")) : NULL;

    if (!is_put_off && self->format == SEND_AS_JSON)
        cli_print_json_row(row, &self->printed);
    else if (!is_put_off && self->format == SEND_AS_TEXT)
        cli_print_work(outcome, row);
    return true;
}

static bool note_counts(const govmark_row *row, void *context)
{
    sending *self = context;
    self->waiting = govmark_row_number(row, "waiting");
    self->held = govmark_row_number(row, "held");
    self->failed = govmark_row_number(row, "failed");
    return true;
}

static bool note_first_reason(const govmark_row *row, G_GNUC_UNUSED void *context)
{
    const char *reason = govmark_row_text(row, "reason");
    if (reason)
        cli_note("%s", reason);
    return !reason;
}

static exit_status report_what_is_left(sending *self, govmark_store *store)
{
    govmark_error *error = NULL;
    if (!govmark_summarise_queue(store, note_counts, self, &error) ||
        !govmark_list_queue(store, "waiting", note_first_reason, NULL, &error))
        return cli_fail(error);
    if (self->waiting + self->held + self->failed == 0)
        return EXIT_DONE;
    cli_note("left in the queue: %jd waiting, %jd held, %jd failed (see 'govmark queue')",
             self->waiting, self->held, self->failed);
    return EXIT_UNDONE;
}

/* ---- The run ---- */

exit_status cli_send_as(send_format format, govmark_publisher *publisher, govmark_store *store)
{
    if (!publisher)
        return EXIT_DONE;

    sending self = {format};
    govmark_error *error = NULL;
    govmark_publisher_set_observer(publisher, show_ending, &self);
    govmark_publisher_set_progress(publisher, show_progress, &self);
    stop_on_signals(publisher);
    bool ran = govmark_publisher_run(publisher, store, &error);
    stop_on_signals(NULL);
    g_free(self.last_fault);

    if (format == SEND_AS_JSON && (ran || self.printed))
        cli_end_json_rows(self.printed);
    fflush(stdout);
    if (ran)
        return report_what_is_left(&self, store);

    /* Short of a mistake in what was asked for, a run that breaks off leaves queued work undone. */
    govmark_error_kind kind = govmark_error_get_kind(error);
    exit_status status = cli_fail(error);
    return kind == GOVMARK_ERROR_STORE || kind == GOVMARK_ERROR_IO ? EXIT_UNDONE : status;
}

exit_status cli_send(govmark_publisher *publisher, govmark_store *store)
{
    return cli_send_as(SEND_AS_TEXT, publisher, store);
}
