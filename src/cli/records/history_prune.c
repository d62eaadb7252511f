#include "cli/report.h"

static exit_status run(const cli_args *args)
{
    const char *before = cli_value(args, "before");
    if (!before)
        return cli_usage_error(args, "expected --before DATE");

    bool dry_run = cli_flag(args, "dry-run");
    govmark_error *error = NULL;
    govmark_store *store = govmark_store_open(
        cli_store_path(args), dry_run ? GOVMARK_STORE_READ : GOVMARK_STORE_WRITE, &error);
    if (!store)
        return cli_fail(error);

    int64_t count = 0;
    bool pruned = govmark_prune_history(store, before, dry_run, &count, &error);
    govmark_store_close(store);
    if (!pruned)
        return cli_fail(error);

    cli_print("%jd %s %s.\n", (intmax_t)count, count == 1 ? "entry" : "entries",
              dry_run ? "would be forgotten" : "forgotten");
    return EXIT_DONE;
}

static const cli_option options[] = {
    {"before", "DATE", "a date such as 2026-03-31, or a time; in UTC unless it says"},
    {"dry-run", NULL, "count the entries, and change nothing"},
    {0},
};

const cli_command cli_history_prune = {
    .name = "history prune",
    .operands = "",
    .summary = "Forget old entries of the history",
    .details = "Records and the queue stay as they are. A change that has been forgotten can no\n"
               "longer be reverted.",
    .example = "govmark history prune --before 2026-01-01",
    .options = options,
    .run = run,
};
