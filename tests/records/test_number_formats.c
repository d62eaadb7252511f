#include "tests/support/unit.h"

#include "records/workbook/number_format.h"

TEST(numbers_read_as_they_are_displayed)
{
    static const struct {
        const char *code, *value, *shown;
    } CASES[] = {
        {"General", "1632960100", "1632960100"},
        {"General", "1.6329601E9", "1632960100"},
        {"General", "0.30000000000000004", "0.3"},
        {"@", "999", "999"},
        {"00000\\ 000000", "1632960100", "01632 960100"},
        {"\"0\"General", "1632960100", "01632960100"},
        {"\\+##\\ ####\\ ######", "441632960100", "+44 1632 960100"},
        {"[<=9999999]###\\-####;\\(###\\)\\ ###\\-####", "5550100", "555-0100"},
        {"[<=9999999]###\\-####;\\(###\\)\\ ###\\-####", "2025550100", "(202) 555-0100"},
        {"#,##0", "1858", "1,858"},
        {"0.00", "-0.125", "-0.13"},
        {"0;(0)", "-5", "(5)"},
        {"0%", "0.25", "25%"},
        {"[$£-809]#,##0.00", "1234.5", "£1,234.50"},
        {"0.00E+00", "1632960100", "1.63E+09"},
        {"h:mm AM/PM", "0.5625", "1:30 PM"},
        {"dddd d mmm yyyy hh:mm", "47971.375", "Saturday 3 May 2031 09:00"},
        {"[h]:mm", "1", "24:00"},
        {"[hh]:mm:ss", "0.3541666666666667", "08:30:00"},
        {"[h]:mm", "-0.05", "########"},
        {"[mm]:ss", "0.0625", "90:00"},
        {"#,##0,", "1632960", "1,633"},
        {"0.0,,\"m\"", "1632960", "1.6m"},
        {"# ?/?", "0.5", "1/2"},
        {"#\\ ?/?", "3.4285714285714284", "3 3/7"},
        {"# ?/?", "2.36", "2 3/8"},
        {"\"Open \"# ?/?\" days\"", "5.5", "Open 5 1/2 days"},
        {"# ?/?", "2.999", "3"},
        {"?/?", "3.4285714285714284", "24/7"},
        {"# ?/10", "-1.52", "-1 5/10"},
        {"###\\/####", "5550100", "555/0100"},
        {"dd/mm/yy", "1e300", "########"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(CASES); i++) {
        g_autofree char *shown = number_format_number(CASES[i].code, CASES[i].value, false);
        assert_string_equal(shown, CASES[i].shown);
    }
}

TEST(older_macs_count_days_from_1904)
{
    g_autofree char *shown = number_format_number(number_format_built_in(14), "1", true);
    assert_string_equal(shown, "02/01/1904");
}

TEST(text_may_have_a_format_too)
{
    g_autofree char *shown = number_format_text("0;0;0;\"Room \"@", "B");
    assert_string_equal(shown, "Room B");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(numbers_read_as_they_are_displayed),
        cmocka_unit_test(older_macs_count_days_from_1904),
        cmocka_unit_test(text_may_have_a_format_too),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
