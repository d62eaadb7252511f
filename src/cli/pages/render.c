#include "cli/pages/render.h"

#include "cli/input.h"
#include "project/page.h"

/* ---- A stored edition ---- */

typedef struct {
    render_run *run;
    const char *edition;
} edition_run;

static bool print_field(const char *pointer, const govmark_document *document, void *context)
{
    const edition_run *one = context;
    g_autofree char *text = govmark_document_format(document, one->run->format, NULL);
    fputs(text, stdout); /* main() reports a failure */

    g_autofree char *name = g_strdup_printf("edition %s %s", one->edition, pointer);
    const govmark_finding *each;
    for (size_t i = 0; (each = govmark_document_finding(document, i)); i++) {
        if (!leaves_something_out(each))
            continue;
        g_autofree char *warning = warning_line(name, each->line, each->column, each);
        cli_note("%s", warning);
        one->run->left_out = true;
    }
    return true;
}

static bool render_edition(render_run *run, page_inputs *inputs)
{
    const char *edition = cli_value(inputs->args, "edition");
    if (!inputs->store)
        return error_propagate(&run->error, g_steal_pointer(&inputs->no_store));
    return govmark_store_render(inputs->store, edition, cli_value(inputs->args, "locale"),
                                print_field, &(edition_run){run, edition}, &run->error);
}

/* ---- The command ---- */

/* What is wrong with the arguments, or NULL. */
static const char *misuse_of(const cli_args *args)
{
    bool is_edition = cli_flag(args, "edition"), is_build = cli_flag(args, "out");
    if ((args->operand_count > 0) + cli_flag(args, "jsonl") + is_edition > 1)
        return "expected only one of files, --edition and --jsonl";
    if (is_edition && cli_flag(args, "options"))
        return "an edition has its own options, so --options cannot apply";
    if (is_edition && (cli_flag(args, "contacts") || cli_flag(args, "editions")))
        return "an edition has the store's records, so --contacts and --editions cannot apply";
    if (is_build && args->operand_count != 1)
        return "--out needs one folder to build";
    if (!is_build && cli_flag(args, "watch"))
        return "--watch needs a folder and --out";
    if (!is_build && args->operand_count == 1 && g_file_test(*args->operands, G_FILE_TEST_IS_DIR))
        return "that is a folder: give --out DIR to build it";

    bool reads_pages = !args->operand_count && !is_edition;
    unsigned reads = count_stdin_reads(args) + reads_pages;
    if (reads > 1 || (reads && cli_flag(args, "watch")))
        return "standard input (-) can be read only once";
    return NULL;
}

static void render_input(render_run *run, page_inputs *inputs)
{
    const cli_args *args = inputs->args;
    if (cli_flag(args, "edition")) {
        render_edition(run, inputs);
        return;
    }
    if (inputs->no_store && cli_flag(args, "db"))
        cli_note("%s; rendering without it", govmark_error_message(inputs->no_store));
    if (cli_flag(args, "jsonl"))
        answer_requests(run);
    else
        render_files(run, args->operand_count ? args->operands : (char *[]){(char[]){"-"}, NULL});
}

/* Requests and stored editions are no part of the repository that they happen to be sent from. */
static project_settings *settings_for(const cli_args *args, govmark_error **error)
{
    if (cli_flag(args, "jsonl") || cli_flag(args, "edition"))
        return settings_new();
    return settings_find(cli_print_note, NULL, error);
}

static exit_status run(const cli_args *args)
{
    int format = GOVMARK_FORMAT_HTML;
    if (!cli_choice(args, "format", "html|text|json|page", &format))
        return EXIT_BAD_INPUT;
    const char *misuse = misuse_of(args);
    if (misuse)
        return cli_usage_error(args, "%s", misuse);
    if (cli_flag(args, "out"))
        return render_folder(args, format);

    govmark_error *error = NULL;
    g_auto(page_inputs) inputs = {args, cli_print_note, .settings = settings_for(args, &error)};
    g_autoptr(record_sources) sources =
        inputs.settings ? inputs_for_rendering(&inputs, &error) : NULL;
    if (!sources)
        return cli_fail(error);

    render_run rendering = {format, inputs.options, sources};
    render_input(&rendering, &inputs);
    if (rendering.error)
        return cli_fail(rendering.error);
    return rendering.left_out && cli_flag(args, "strict") ? EXIT_UNDONE : EXIT_DONE;
}

static const cli_option options[] = {
    {"format", "html|text|json|page", "what to print or write"},
    {"out", "DIR", "build a folder of pages into this one, rewriting only what changed"},
    {"watch", NULL, "with --out, build again as pages and records change"},
    {"contacts", "FILE", "contacts as CSV or JSON, instead of the store's (may be repeated)"},
    {"editions", "FILE", "editions as JSON, instead of the store's (may be repeated)"},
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
    .summary = "Render govspeak from files, a folder or standard input",
    .details =
        "Contacts and editions come from the store, if there is one, or from files. A missing\n"
        "target or unsafe HTML is left out of the page, with a warning.\n"
        "Given a folder and --out, it builds a/b.html from a/b.md, and says why.",
    .example = "govmark render --format page guide.md > guide.html",
    .options = options,
    .run = run,
};
