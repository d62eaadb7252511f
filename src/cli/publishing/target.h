/* Where pages go, for every command that sends them. */
#ifndef GOVMARK_CLI_PUBLISHING_TARGET_H
#define GOVMARK_CLI_PUBLISHING_TARGET_H

#include "cli/cli.h"

/* Entries for a command's table of options. */
// clang-format off
#define CLI_API_OPTION                                                                             \
    {"api", "URL", "the Publishing API (default: $PLEK_SERVICE_PUBLISHING_API_URI)"}

#define CLI_CALLING_OPTIONS                                                                        \
    {"rate", "N", "the most calls a second (default: no limit)"},                                  \
    {"wait", "SECONDS", "how long to keep retrying (default: 60)"},                                \
    {"timeout", "SECONDS", "how long one call may take (default: 20)"},                            \
    {"ca-file", "FILE", "the authorities to trust (default: $SSL_CERT_FILE, else the system's)"}

#define CLI_TARGET_OPTIONS                                                                         \
    {"notify", "URL", "tell the app that owns the pages, with $GOVMARK_NOTIFY_TOKEN"},             \
    CLI_API_OPTION,                                                                                \
    {"out", "DIR", "write live pages to a folder instead"},                                        \
    {"jobs", "N", "pages to work on at once (default: 8)"},                                        \
    CLI_CALLING_OPTIONS
// clang-format on

G_DEFINE_AUTOPTR_CLEANUP_FUNC(govmark_publisher, govmark_publisher_free)

/*
 * Reads those options and the environment. Call it before changing the store, so that bad usage
 * changes nothing. `*publisher` is NULL if no target is set. False means that it has printed why.
 */
bool cli_target(const cli_args *args, govmark_publisher **publisher);

/* ---- sending.c ---- */

/* What goes to standard output. SEND_SILENTLY is for a command that has printed JSON of its own. */
typedef enum { SEND_AS_TEXT, SEND_AS_JSON, SEND_SILENTLY } send_format;

/*
 * Works through the queue, printing each page, until done or until SIGINT or SIGTERM. Gives
 * EXIT_UNDONE if work is left. With no publisher it leaves the queue as it is, and is done.
 */
exit_status cli_send_as(send_format format, govmark_publisher *publisher, govmark_store *store);
exit_status cli_send(govmark_publisher *publisher, govmark_store *store);

/* Prints a piece of work: a word, the page and its cause, and on a second line any reason. */
void cli_print_work(const char *word, const govmark_row *row);

#endif
