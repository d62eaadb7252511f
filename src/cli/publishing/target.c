#include "cli/publishing/target.h"

#include <errno.h>
#include <math.h>
#include <unistd.h>

/* An environment variable, or NULL if it is empty. */
static const char *variable(const char *name)
{
    const char *value = g_getenv(name);
    return value && *value ? value : NULL;
}

/* Hands the option's value to `set`, if it is given. */
static bool read_number(const cli_args *args, const char *name, bool allow_zero,
                        void (*set)(govmark_publisher *, double), govmark_publisher *publisher)
{
    const char *text = cli_value(args, name);
    if (!text)
        return true;

    char *end;
    double value = g_ascii_strtod(text, &end);
    if (end == text || *end || !isfinite(value) || value < 0 || (value == 0 && !allow_zero)) {
        cli_usage_error(args, "--%s takes a number %s, not '%s'", name,
                        allow_zero ? "from 0" : "above 0", text);
        return false;
    }
    set(publisher, value);
    return true;
}

static bool read_settings(const cli_args *args, govmark_publisher *publisher)
{
    int64_t jobs = 0;
    if (!cli_integer(args, "jobs", 1, GOVMARK_MAX_JOBS, &jobs))
        return false;
    if (jobs)
        govmark_publisher_set_jobs(publisher, (int)jobs);

    const char *ca_file = cli_value(args, "ca-file");
    if (ca_file && access(ca_file, R_OK) != 0) {
        cli_note("%s: %s", ca_file, g_strerror(errno));
        return false;
    }
    govmark_publisher_set_ca_file(publisher, ca_file ? ca_file : variable("SSL_CERT_FILE"));
    return read_number(args, "rate", false, govmark_publisher_set_rate, publisher) &&
           read_number(args, "wait", true, govmark_publisher_set_wait, publisher) &&
           read_number(args, "timeout", false, govmark_publisher_set_timeout, publisher);
}

static const char *api_address(const cli_args *args)
{
    const char *given = cli_value(args, "api");
    return given ? given : variable("PLEK_SERVICE_PUBLISHING_API_URI");
}

/* A target that is named on the command line wins over the environment's. */
static bool set_target(const cli_args *args, govmark_publisher *publisher, govmark_error **error)
{
    if (cli_flag(args, "out"))
        return govmark_publisher_set_folder(publisher, cli_value(args, "out"), error);
    if (cli_flag(args, "notify"))
        return govmark_publisher_set_notify(publisher, cli_value(args, "notify"),
                                            g_getenv("GOVMARK_NOTIFY_TOKEN"), error);
    return govmark_publisher_set_api(publisher, api_address(args),
                                     g_getenv("PUBLISHING_API_BEARER_TOKEN"), error);
}

bool cli_target(const cli_args *args, govmark_publisher **publisher)
{
    int named = cli_flag(args, "notify") + cli_flag(args, "api") + cli_flag(args, "out");
    *publisher = NULL;
    if (named > 1) {
        cli_usage_error(args, "expected only one of --notify URL, --api URL and --out DIR");
        return false;
    }

    govmark_error *error = NULL;
    g_autoptr(govmark_publisher) made = govmark_publisher_new(&error);
    if (!made) {
        cli_fail(error);
        return false;
    }
    if (!read_settings(args, made))
        return false;
    if (!named && !api_address(args))
        return true;
    if (!set_target(args, made, &error)) {
        cli_fail(error);
        return false;
    }
    if (govmark_publisher_warning(made))
        cli_note("warning: %s", govmark_publisher_warning(made));
    *publisher = g_steal_pointer(&made);
    return true;
}
