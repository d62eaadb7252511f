/* Making errors, and adding context to them on the way up. */
#ifndef GOVMARK_BASE_ERROR_H
#define GOVMARK_BASE_ERROR_H

#include <glib.h>

#include "govmark.h"

/* Sets `*error` unless an earlier cause is there. Returns false, for `return fail(...)`. */
bool fail(govmark_error **error, govmark_error_kind kind, const char *format, ...)
    G_GNUC_PRINTF(3, 4);

/* Puts "context: " before the message. Returns false too. */
bool error_prefix(govmark_error **error, const char *format, ...) G_GNUC_PRINTF(2, 3);

/* Hands `cause` on to the caller's `error`, or frees it. Returns false too. */
bool error_propagate(govmark_error **error, govmark_error *cause);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(govmark_error, govmark_error_free)

#endif
