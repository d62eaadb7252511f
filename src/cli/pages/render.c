#include <string.h>

#include "base/error.h"
#include "cli/input.h"
#include "render/render.h"

typedef struct {
    int format; /* a govmark_format */
    govmark_options *options;
    govmark_store *store;
    const govmark_resolver *resolver;
    const char *edition;
    bool left_out; /* some page lacks something that its author wrote */
} job;

/* Findings on style are left to `govmark check`. */
static bool leaves_something_out(const govmark_finding *finding)
{
    return finding->severity == GOVMARK_ERROR || strcmp(finding->rule, "link-not-live") == 0 ||
           strcmp(finding->rule, "missing-attachment") == 0;
}

/* With no `name`, it only takes note of the warnings. */
static void print_document(job *work, const govmark_document *document, const char *name)
{
    size_t length = 0;
    g_autofree char *text = govmark_document_format(document, work->format, &length);
    fwrite(text, 1, length, stdout); /* main() reports a failure */

    const govmark_finding *each;
    for (size_t i = 0; (each = govmark_document_finding(document, i)); i++) {
        work->left_out |= leaves_something_out(each);
        if (name && leaves_something_out(each))
            cli_note("%s:%d:%d: warning: %s [%s]", name, each->line, each->column, each->message,
                     each->rule);
    }
}

static bool render_file(job *work, const char *path, govmark_error **error)
{
    size_t length = 0;
    g_autofree char *text = cli_read_text(path, &length, error);
    if (!text)
        return false;
    g_autoptr(govmark_document) document =
        govmark_render(text, length, work->options, work->resolver, error);
    if (!document)
        return error_prefix(error, "%s", input_name(path));
    print_document(work, document, input_name(path));
    return true;
}

static bool print_field(const char *pointer, const govmark_document *document, void *context)
{
    job *work = context;
    g_autofree char *name = g_strdup_printf("edition %s %s", work->edition, pointer);
    print_document(work, document, name);
    return true;
}

/* Keeps no more of a line than a request may have. Returns false at the end of the input. */
static bool read_line(GString *line)
{
    g_string_truncate(line, 0);
    int byte;
    while ((byte = getchar_unlocked()) != EOF && byte != '\n')
        if (line->len <= GOVMARK_MAX_RECORD_SIZE)
            g_string_append_c(line, (char)byte);
    if (g_str_has_prefix(line->str, "\uFEFF"))
        g_string_erase(line, 0, strlen("\uFEFF"));
    return byte != EOF || line->len > 0;
}

static void answer(job *work, const GString *request)
{
    g_autoptr(govmark_error) error = NULL;
    g_autoptr(govmark_document) document = NULL;
    if (request->len > GOVMARK_MAX_RECORD_SIZE)
        fail(&error, GOVMARK_ERROR_LIMIT, "past the size limit of %zu MiB for a request",
             GOVMARK_MAX_RECORD_SIZE / 1024 / 1024);
    else
        document = govmark_render_request(request->str, request->len, work->options, work->resolver,
                                          &error);
    if (document) {
        print_document(work, document, NULL);
        options_follow(work->options, document);
        return;
    }
    g_autofree char *message = g_utf8_make_valid(govmark_error_message(error), -1);
    g_autoptr(json_t) refusal = json_pack("{ss}", "error", message);
    json_dumpf(refusal, stdout, JSON_COMPACT);
    putchar('\n');
    work->left_out = true;
}

static void answer_requests(job *work)
{
    g_autoptr(GString) line = g_string_new(NULL);
    work->format = GOVMARK_FORMAT_JSON;
    while (fflush(stdout) == 0 && read_line(line))
        if (strspn(line->str, " \t\r") < line->len)
            answer(work, line);
}

/* Files need no store, so one that does not exist is an error only with --edition. */
static bool open_store(job *work, const cli_args *args, govmark_error **error)
{
    govmark_error *cause = NULL;
    work->store = govmark_store_open(cli_store_path(args), GOVMARK_STORE_READ, &cause);
    if (work->store) {
        work->resolver = govmark_store_resolver(work->store);
        return true;
    }
    if (work->edition || govmark_error_get_kind(cause) != GOVMARK_ERROR_NOT_FOUND)
        return error_propagate(error, cause);
    if (cli_value(args, "db"))
        cli_note("%s; rendering without it", govmark_error_message(cause));
    govmark_error_free(cause);
    return true;
}

static bool render_input(job *work, const cli_args *args, govmark_error **error)
{
    if (work->edition)
        return govmark_store_render(work->store, work->edition, cli_value(args, "locale"),
                                    print_field, work, error);
    if (cli_flag(args, "jsonl")) {
        answer_requests(work);
        return true;
    }
    for (char **path = args->operands; *path; path++)
        if (!render_file(work, *path, error))
            return false;
    return args->operand_count > 0 || render_file(work, "-", error);
}

static exit_status run(const cli_args *args)
{
    job work = {.format = GOVMARK_FORMAT_HTML, .edition = cli_value(args, "edition")};
    if (!cli_choice(args, "format", "html|text|json|page", &work.format))
        return EXIT_BAD_INPUT;
    if ((args->operand_count > 0) + cli_flag(args, "jsonl") + (work.edition != NULL) > 1)
        return cli_usage_error(args, "expected only one of files, --edition and --jsonl");
    if (work.edition && cli_value(args, "options"))
        return cli_usage_error(args, "an edition has its own options, so --options cannot apply");

    govmark_error *error = NULL;
    g_autoptr(govmark_options) options = work.options = cli_read_options(args, &error);
    bool rendered = options && open_store(&work, args, &error) && render_input(&work, args, &error);
    govmark_store_close(work.store);
    if (!rendered)
        return cli_fail(error);
    return work.left_out && cli_flag(args, "strict") ? EXIT_UNDONE : EXIT_DONE;
}

static const cli_option options[] = {
    {"format", "html|text|json|page", "what to print"},
    {"locale", "LOCALE", "the language of contacts and labels (default en)"},
    {"options", "FILE", "the govspeak gem's options, as JSON"},
    {"edition", "ID", "render a stored edition instead of files"},
    {"jsonl", NULL, "answer {\"govspeak\", \"options\"} requests, one a line"},
    {"strict", NULL, "exit 1 if there is a warning"},
    {0},
};

const cli_command cli_render = {
    .name = "render",
    .operands = "[FILE...]",
    .max_operands = ANY_NUMBER,
    .summary = "Render govspeak from files or standard input",
    .details = "Contacts and editions come from the store, if there is one. A missing target or\n"
               "unsafe HTML is left out of the page, with a warning.",
    .example = "govmark render --format page guide.md > guide.html",
    .options = options,
    .run = run,
};
