/* cmocka, with the headers that it needs first. */
#ifndef GOVMARK_TESTS_UNIT_H
#define GOVMARK_TESTS_UNIT_H

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>
#include <glib.h>
#include <string.h>

/* The library has a fail() of its own. Tests use fail_msg(), which cmocka builds on this one. */
#undef fail
#undef fail_msg
#define fail_msg(...) (print_error(__VA_ARGS__), print_error("\n"), _fail(__FILE__, __LINE__))

#define TEST(name) static void name(G_GNUC_UNUSED void **state)

static inline void assert_contains(const char *text, const char *part)
{
    if (!text || !strstr(text, part))
        fail_msg("expected \"%s\" in \"%s\"", part, text ? text : "(null)");
}

static inline void assert_lacks(const char *text, const char *part)
{
    if (!text || strstr(text, part))
        fail_msg("did not expect \"%s\" in \"%s\"", part, text ? text : "(null)");
}

#endif
