#include <signal.h>
#include <sys/resource.h>

#include "base/error.h"
#include "base/text.h"
#include "cli/input.h"
#include "cli/publishing/target.h"

#define DEFAULT_ADDRESS "127.0.0.1:8080"

/* A signal handler has no other way to reach it. */
static govmark_server *volatile running_server;

static void stop_serving(G_GNUC_UNUSED int signal_number)
{
    govmark_server_stop(running_server);
}

/* The first signal drains. The handler is then gone, so a second ends the process at once. */
static void on_stop_signals(void (*handler)(int))
{
    struct sigaction action = {.sa_handler = handler, .sa_flags = SA_RESETHAND | SA_RESTART};
    sigaction(SIGTERM, &action, NULL);
    sigaction(SIGINT, &action, NULL);
}

/* One write a line, so that the lines of many threads do not mix. */
static bool print_log_line(const govmark_row *row, G_GNUC_UNUSED void *context)
{
    g_autofree char *json = govmark_row_json(row);
    g_autofree char *safe = text_for_terminal(json);
    g_autofree char *line = g_strconcat(safe, "\n", NULL);
    fputs(line, stderr);
    return true;
}

/* ---- Settings ---- */

/* Each client takes a descriptor, and the store and the publisher must not be left with none. */
static void allow_many_open_files(void)
{
    struct rlimit files;
    if (getrlimit(RLIMIT_NOFILE, &files) == 0)
        setrlimit(RLIMIT_NOFILE, &(struct rlimit){files.rlim_max, files.rlim_max});
}

static bool set_limits(const cli_args *args, govmark_server *server)
{
    int64_t body = 0, connections = 0, idle = 0;
    if (!cli_integer(args, "max-body", 1, GOVMARK_MAX_RECORD_SIZE, &body) ||
        !cli_integer(args, "max-connections", 1, 10000, &connections) ||
        !cli_integer(args, "idle-timeout", 1, 3600, &idle))
        return false;
    if (body)
        govmark_server_set_max_body(server, (size_t)body);
    if (connections)
        govmark_server_set_max_connections(server, (unsigned)connections);
    if (idle)
        govmark_server_set_idle_timeout(server, (unsigned)idle);
    return true;
}

static bool add_link_rules(const cli_args *args, govmark_server *server, govmark_error **error)
{
    const char *path;
    for (unsigned i = 0; (path = cli_value_at(args, "rules", i)); i++) {
        size_t length = 0;
        g_autofree char *json = cli_read_text(path, &length, error);
        if (!json)
            return false;
        if (!govmark_server_add_link_rules(server, json, length, error))
            return error_prefix(error, "%s", input_name(path));
    }
    return true;
}

/* A token that is read from a file often ends with a newline, which no header could carry. */
static char *read_token(void)
{
    g_autofree char *token = g_strdup(g_getenv("GOVMARK_TOKEN"));
    return token && *g_strstrip(token) ? g_steal_pointer(&token) : NULL;
}

/* The URL has a password, which a flag would show to every user of the machine. */
static bool set_message_queue(const cli_args *args, govmark_server *server, govmark_error **error)
{
    const char *name = cli_value(args, "message-queue");
    const char *url = g_getenv("RABBITMQ_URL");
    const char *ca_file = cli_value(args, "ca-file");
    if (!name)
        return true;
    if (!url || !*url)
        return fail(error, GOVMARK_ERROR_INPUT,
                    "--message-queue needs the broker's address in RABBITMQ_URL, as "
                    "amqp://USER:PASSWORD@HOST");
    return govmark_server_set_message_queue(server, url, name,
                                            ca_file ? ca_file : g_getenv("SSL_CERT_FILE"), error);
}

/* ---- Serving ---- */

static bool serve(const cli_args *args, govmark_server *server, govmark_error **error)
{
    g_autofree char *token = read_token();
    govmark_server_set_token(server, token);
    govmark_server_set_logger(server, print_log_line, NULL);
    allow_many_open_files();

    /* The socket comes first, so that a bad address leaves no new store behind. */
    const char *address = cli_value(args, "listen");
    if (!add_link_rules(args, server, error) || !set_message_queue(args, server, error) ||
        !govmark_server_listen(server, address ? address : DEFAULT_ADDRESS, error))
        return false;
    bool writes = token || cli_flag(args, "message-queue");
    govmark_store *store = govmark_store_open(
        cli_store_path(args), writes ? GOVMARK_STORE_CREATE : GOVMARK_STORE_READ, error);
    if (!store)
        return false;

    running_server = server;
    on_stop_signals(stop_serving);
    signal(SIGPIPE, SIG_IGN); /* a log that nobody reads is no reason to stop */
    printf("listening on %s\n", govmark_server_url(server));
    fflush(stdout);

    bool served = govmark_server_run(server, store, error);
    on_stop_signals(SIG_IGN);
    govmark_store_close(store);
    return served;
}

static exit_status run(const cli_args *args)
{
    g_autoptr(govmark_publisher) publisher = NULL;
    if (!cli_target(args, &publisher))
        return EXIT_BAD_INPUT;

    govmark_error *error = NULL;
    govmark_server *server = govmark_server_new(&error);
    if (!server)
        return cli_fail(error);

    govmark_server_set_publisher(server, publisher);
    exit_status status = !set_limits(args, server)     ? EXIT_BAD_INPUT
                         : serve(args, server, &error) ? EXIT_DONE
                                                       : cli_fail(error);
    govmark_server_free(server);
    return status;
}

static const cli_option options[] = {
    {"listen", "HOST:PORT", "where to listen; port 0 picks one (default: " DEFAULT_ADDRESS ")"},
    {"message-queue", "NAME", "follow the Publishing API through this queue at $RABBITMQ_URL"},
    {"max-body", "BYTES", "the longest request body or message (default: 16777216)"},
    {"max-connections", "N", "connections open at once (default: 256)"},
    {"idle-timeout", "SECONDS", "how long a client may take over a request (default: 30)"},
    {"rules", "FILE", "add, rename or hide relationships in expanded links; may be repeated"},
    CLI_TARGET_OPTIONS,
    {0},
};

const cli_command cli_serve = {
    .name = "serve",
    .operands = "",
    .summary = "Serve the contact hook and its pages over HTTP",
    .details =
        "With GOVMARK_TOKEN set, every request but a health check must carry it, and the queue is\n"
        "worked in the background. Without it requests can only read, and only over loopback.\n"
        "The log is JSON lines on standard error. SIGTERM finishes what is under way.",
    .example = "govmark serve --listen 127.0.0.1:8080",
    .options = options,
    .run = run,
};
