#include "tests/records/reading.h"

#include "check/cursor.h"
#include "check/report.h"

#define FINDING "{`rule`: `dangling-contact`, `severity`: `error`, `line`: 3, `column`: 5, "

static char *report_on(const check_format *format, const char *finding_json)
{
    g_autofree char *text = requote(finding_json);
    g_autoptr(json_t) finding = json_loads(text, 0, NULL);
    check_report report = {format, .store = "site.db"};
    g_autofree char *begin = report_begin(&report);
    g_autofree char *middle = report_add(&report, finding);
    g_autofree char *end = report_end(&report);
    return g_strconcat(begin, middle, end, NULL);
}

static void assert_report(const check_format *format, const char *finding, const char *expected)
{
    g_autofree char *report = report_on(format, finding);
    assert_string_equal(report, expected);
}

TEST(the_caret_allows_for_tabs_and_for_wide_and_combining_characters)
{
    assert_report(&TEXT_REPORT,
                  FINDING "`message`: `gone`, `file`: `a.md`, `excerpt`: `\\t語e\\u0301[x]`,"
                          " `excerpt_column`: 5}",
                  "a.md:3:5: error: gone [dangling-contact]\n"
                  "    3 | \t語e\u0301[x]\n"
                  "      | \t   ^\n");
}

TEST(text_cannot_steer_a_terminal_or_a_ci_log)
{
    assert_report(&TEXT_REPORT,
                  FINDING "`message`: `a\\n::b\\u001b[2J`, `file`: `::c\\n::d`,"
                          " `excerpt`: `::e\\u009b`, `excerpt_column`: 1}",
                  "./::c ::d:3:5: error: a ::b\uFFFD[2J [dangling-contact]\n"
                  "    3 | ::e\uFFFD\n"
                  "      | ^\n");
}

TEST(annotations_are_escaped)
{
    assert_report(&GITHUB_REPORT, FINDING "`message`: `5%\\r\\n::a,b`, `file`: `./a,b:%\\n.md`}",
                  "::error file=a%2Cb%3A%25%0A.md,line=3,col=5,title=dangling-contact::"
                  "5%25%0D%0A::a,b\n");
    assert_report(&GITHUB_REPORT,
                  FINDING "`message`: `gone`, `edition`: 7, `locale`: `cy`, `field`: `/a\\n`}",
                  "::error title=dangling-contact::edition 7 (cy) /a%0A:3:5: gone\n");
}

static void assert_sarif_has(const char *finding, const char *part)
{
    g_autofree char *report = report_on(&SARIF_REPORT, finding);
    g_autofree char *expected = requote(part);
    g_autoptr(json_t) parsed = json_loads(report, 0, NULL);
    assert_true(field_is(parsed, "version", "2.1.0"));
    assert_contains(report, expected);
}

TEST(sarif_is_escaped)
{
    assert_sarif_has(FINDING "`message`: ``, `file`: `./a b/tŷ#%:.md`}",
                     "`uri`: `a%20b/t%C5%B7%23%25%3A.md`");
    assert_sarif_has(FINDING "`message`: ``, `file`: `/a.md`}", "`uri`: `file:///a.md`");
    assert_sarif_has(FINDING "`message`: `[a](1) {0}`, `file`: `a`}",
                     "`text`: `\\\\[a\\\\](1) {{0}}`");
    assert_sarif_has("{`rule`: `dangling-link`, `severity`: `error`, `message`: ``, `link`: `9`}",
                     "`fullyQualifiedName`: `link 9`");
}

static void assert_excerpt(source_cursor *cursor, int line, int column, const char *expected)
{
    int place;
    cursor_seek(cursor, line, column);
    g_autofree char *excerpt = cursor_excerpt(cursor, &place);
    assert_string_equal(excerpt, expected);
    assert_int_equal(place, column);
}

TEST(excerpts_follow_any_line_ends)
{
    const char source[] = "ŵa\r\nb\0c\r\rd";
    source_cursor cursor = cursor_at_start((slice){source, source + sizeof source - 1});
    assert_excerpt(&cursor, 1, 1, "ŵa");
    assert_excerpt(&cursor, 1, 2, "ŵa");
    assert_excerpt(&cursor, 2, 3, "b\uFFFDc");
    assert_excerpt(&cursor, 3, 1, "");
    assert_excerpt(&cursor, 4, 2, "d");
}

TEST(a_long_line_is_cut_around_the_finding)
{
    g_autofree char *side = g_strnfill(1000, 'x');
    g_autofree char *line = g_strconcat(side, "!", side, NULL);
    source_cursor cursor = cursor_at_start((slice){line, line + strlen(line)});
    int place;
    cursor_seek(&cursor, 1, 1001);
    g_autofree char *excerpt = cursor_excerpt(&cursor, &place);
    assert_int_equal(*g_utf8_offset_to_pointer(excerpt, place - 1), '!');
    assert_true(g_str_has_prefix(excerpt, "…x") && g_str_has_suffix(excerpt, "x…"));
    assert_in_range(g_utf8_strlen(excerpt, -1), 100, 200);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_caret_allows_for_tabs_and_for_wide_and_combining_characters),
        cmocka_unit_test(text_cannot_steer_a_terminal_or_a_ci_log),
        cmocka_unit_test(annotations_are_escaped),
        cmocka_unit_test(sarif_is_escaped),
        cmocka_unit_test(excerpts_follow_any_line_ends),
        cmocka_unit_test(a_long_line_is_cut_around_the_finding),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
