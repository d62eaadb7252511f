#include "../support/unit.h"

#include <stdlib.h>

#include "store/change/diff.h"

static void assert_diff(const char *old, const char *new, const char *expected)
{
    g_autofree char *diff = diff_lines(old, new);
    assert_string_equal(diff, expected);
}

TEST(equal_texts_have_no_hunks)
{
    assert_diff("", "", "");
    assert_diff("a\nb\n", "a\nb", "");
}

TEST(a_text_can_appear_or_vanish)
{
    assert_diff("", "a\n", "@@ -0,0 +1,1 @@\n+a\n");
    assert_diff("a\n", "", "@@ -1,1 +0,0 @@\n-a\n");
}

TEST(distant_changes_get_a_hunk_each)
{
    assert_diff("x\n1\n2\n3\n4\n5\nx\n", "y\n1\n2\n3\n4\n5\ny\n",
                "@@ -1,3 +1,3 @@\n-x\n+y\n 1\n 2\n@@ -5,3 +5,3 @@\n 4\n 5\n-x\n+y\n");
    assert_diff("x\n1\n2\n3\n4\nx\n", "1\n2\n3\n4\n", "@@ -1,6 +1,4 @@\n-x\n 1\n 2\n 3\n 4\n-x\n");
}

/* In these tests each line is one letter, and so two bytes. */
static char *random_text(GRand *random, int lines, int letters)
{
    GString *text = g_string_new(NULL);
    while (lines-- > 0)
        g_string_append_printf(text, "%c\n", 'a' + g_rand_int_range(random, 0, letters));
    return g_string_free(text, FALSE);
}

static void assert_patches(const char *old, const char *new)
{
    g_autofree char *diff = diff_lines(old, new);
    g_auto(GStrv) lines = g_strsplit(diff, "\n", 0);
    g_autoptr(GString) patched = g_string_new(NULL);
    const char *next = old;
    for (char **line = lines; *line && **line; line++) {
        if (**line == '@') {
            const char *start = old + 2 * MAX(strtol(*line + strlen("@@ -"), NULL, 10) - 1, 0);
            assert_true(start >= next);
            g_string_append_len(patched, next, start - next);
            next = start;
            continue;
        }
        if (**line != '+') {
            assert_int_equal(*next, (*line)[1]);
            next += 2;
        }
        if (**line != '-')
            g_string_append_printf(patched, "%s\n", *line + 1);
    }
    assert_string_equal(g_string_append(patched, next)->str, new);
}

TEST(every_diff_turns_the_old_text_into_the_new)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    for (int i = 0; i < 500; i++) {
        g_autofree char *old = random_text(random, g_rand_int_range(random, 0, 30), 1 + i % 3);
        g_autofree char *new = random_text(random, g_rand_int_range(random, 0, 30), 1 + i % 4);
        assert_patches(old, new);
    }

    g_autofree char *old = random_text(random, 2000, 26);
    g_autofree char *new = random_text(random, 2000, 26);
    assert_patches(old, new);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(equal_texts_have_no_hunks),
        cmocka_unit_test(a_text_can_appear_or_vanish),
        cmocka_unit_test(distant_changes_get_a_hunk_each),
        cmocka_unit_test(every_diff_turns_the_old_text_into_the_new),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
