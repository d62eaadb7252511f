#include "cli/publishing/target.h"
#include "cli/records/recording.h"
#include "cli/report.h"
#include "store/store.h"

static bool print_list(const govmark_row *row, G_GNUC_UNUSED void *context)
{
    const char *type = govmark_row_text(row, "link_type");
    intmax_t count = govmark_row_number(row, "count");
    if (count)
        cli_print("%s: %jd link%s\n", type, count, cli_plural(count));
    else
        cli_print("%s: cleared\n", type);
    return true;
}

static exit_status run(const cli_args *args)
{
    g_autoptr(govmark_publisher) publisher = NULL;
    if (!cli_target(args, &publisher))
        return EXIT_BAD_INPUT;

    govmark_error *error = NULL;
    g_autoptr(govmark_store) store =
        govmark_store_open(cli_store_path(args), GOVMARK_STORE_CREATE, &error);
    if (!store ||
        !govmark_links_set(store, args->operands[0], args->operands[1],
                           (const char *const *)args->operands + 2, (size_t)args->operand_count - 2,
                           cli_actor(args), print_list, NULL, &error))
        return cli_fail(error);
    return cli_send(publisher, store);
}

static const cli_option options[] = {
    {"actor", "NAME", "who is making the change (default: your login name)"},
    CLI_TARGET_OPTIONS,
    {0},
};

const cli_command cli_links_set = {
    .name = "links set",
    .operands = "ID TYPE [ID...]",
    .min_operands = 2,
    .max_operands = ANY_NUMBER,
    .summary = "Replace one type of a page's links, and send the change",
    .details = "The list is kept in the order given; with no ids, the type is cleared. Setting\n"
               "ordered_foo also clears foo. The change is queued, and sent if a target is set.",
    .example = "govmark links set 0b7e5c1a-6d2f-4a83-9c41-5e8f2a7d3b10 parent \\\n"
               "    7c3d9e42-1f58-4b6a-8d07-2a9c4e6f1b35",
    .options = options,
    .run = run,
};
