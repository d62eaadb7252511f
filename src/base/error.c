#include "base/error.h"

struct govmark_error {
    govmark_error_kind kind;
    char *message;
};

bool fail(govmark_error **error, govmark_error_kind kind, const char *format, ...)
{
    if (!error || *error)
        return false;

    va_list arguments;
    va_start(arguments, format);
    g_autofree char *message = g_strdup_vprintf(format, arguments);
    va_end(arguments);

    /* Messages quote file names and input, which may be any bytes, and end up in JSON. */
    *error = g_new(govmark_error, 1);
    **error = (govmark_error){kind, g_utf8_make_valid(message, -1)};
    return false;
}

bool error_prefix(govmark_error **error, const char *format, ...)
{
    if (!error || !*error)
        return false;

    va_list arguments;
    va_start(arguments, format);
    g_autofree char *context = g_strdup_vprintf(format, arguments);
    va_end(arguments);

    g_autoptr(govmark_error) cause = g_steal_pointer(error);
    return fail(error, cause->kind, "%s: %s", context, cause->message);
}

bool error_propagate(govmark_error **error, govmark_error *cause)
{
    if (error && !*error)
        *error = cause;
    else
        govmark_error_free(cause);
    return false;
}

govmark_error_kind govmark_error_get_kind(const govmark_error *error)
{
    return error->kind;
}

const char *govmark_error_message(const govmark_error *error)
{
    return error->message;
}

void govmark_error_free(govmark_error *error)
{
    if (!error)
        return;
    g_free(error->message);
    g_free(error);
}
