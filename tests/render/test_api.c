/* Rendering through the library: its arguments, its errors and its use of a resolver. */
#include "base/error.h"
#include "tests/render/site.h"
#include "tests/support/unit.h"

static char *html_of(const char *govspeak, size_t length, const govmark_resolver *resolver)
{
    g_autoptr(govmark_document) page = govmark_render(govspeak, length, NULL, resolver, NULL);
    assert_non_null(page);
    return govmark_document_format(page, GOVMARK_FORMAT_HTML, NULL);
}

static void assert_renders(const char *govspeak, size_t length, const char *expected)
{
    g_autofree char *html = html_of(govspeak, length, NULL);
    assert_string_equal(html, expected);
}

TEST(only_the_given_length_is_read)
{
    assert_renders("*a* b", 3, "<p><em>a</em></p>\n");
    assert_renders(NULL, 0, "");
}

TEST(line_ends_and_forbidden_characters_make_no_difference)
{
    static const char plain[] = "## a\n\n* b\n  c\n";
    static const char untidy[] = "\xEF\xBB\xBF## a\0\r\n\r* \x1C"
                                 "b\x7F\r\n  c\xEF\xBF\xBE";
    g_autofree char *expected = html_of(plain, strlen(plain), NULL);
    assert_renders(untidy, sizeof untidy - 1, expected);
}

TEST(invalid_utf8_is_refused_by_line)
{
    g_autoptr(govmark_error) error = NULL;
    assert_null(govmark_render("a\r\nb\xA3", 5, NULL, NULL, &error));
    assert_int_equal(govmark_error_get_kind(error), GOVMARK_ERROR_INPUT);
    assert_contains(govmark_error_message(error), "line 2");
}

TEST(findings_come_in_source_order_with_columns_in_characters)
{
    static const char govspeak[] = "[a](#b)\r\n\r\n> * é\x01 [Contact:2] <i style=\"c\">";
    g_autoptr(govmark_document) page =
        govmark_render(govspeak, strlen(govspeak), NULL, &site_resolver, NULL);
    g_autoptr(GString) found = g_string_new(NULL);
    const govmark_finding *each;
    for (size_t i = 0; (each = govmark_document_finding(page, i)); i++)
        g_string_append_printf(found, "%d:%d %s\n", each->line, each->column, each->rule);
    assert_string_equal(found->str,
                        "1:1 unknown-fragment\n3:8 dangling-contact\n3:20 unsafe-html\n");
}

static bool count_calls(void *context, const reference *wanted, const char *locale, target *found,
                        govmark_error **error)
{
    ++*(int *)context;
    return resolve_odd_numbers(NULL, wanted, locale, found, error);
}

TEST(each_target_is_asked_for_once)
{
    static const char govspeak[] =
        "[Contact:1] [Contact:2] [Contact: 01] [Contact:2] `[Contact:3]`";
    int calls = 0;
    g_autofree char *html =
        html_of(govspeak, strlen(govspeak), &(govmark_resolver){count_calls, &calls});
    assert_contains(html, "Ferry &lt;office&gt;");
    assert_int_equal(calls, 2);
}

static bool break_down(G_GNUC_UNUSED void *context, G_GNUC_UNUSED const reference *wanted,
                       G_GNUC_UNUSED const char *locale, G_GNUC_UNUSED target *found,
                       govmark_error **error)
{
    return fail(error, GOVMARK_ERROR_STORE, "the disk has gone");
}

/* Or a page would go out without its phone number. */
TEST(a_resolver_that_fails_fails_the_render)
{
    static const char *const pages[] = {"[Contact:1]", "[a](/government/admin/news/1)"};
    for (size_t i = 0; i < G_N_ELEMENTS(pages); i++) {
        g_autoptr(govmark_error) error = NULL;
        assert_null(govmark_render(pages[i], strlen(pages[i]), NULL,
                                   &(govmark_resolver){break_down, NULL}, &error));
        assert_int_equal(govmark_error_get_kind(error), GOVMARK_ERROR_STORE);
    }
}

static bool render_another(G_GNUC_UNUSED void *context, const reference *wanted, const char *locale,
                           target *found, govmark_error **error)
{
    assert_renders("*a*", 3, "<p><em>a</em></p>\n");
    return resolve_odd_numbers(NULL, wanted, locale, found, error);
}

TEST(a_resolver_may_itself_render)
{
    g_autofree char *expected = html_of("[Contact:1] b", 13, &site_resolver);
    g_autofree char *html = html_of("[Contact:1] b", 13, &(govmark_resolver){render_another, NULL});
    assert_string_equal(html, expected);
}

TEST(a_document_outlives_its_source_and_its_options)
{
    char *govspeak = g_strdup("## a\n\n[Image:a]\n\n!@1\n\n[Contact:1]");
    govmark_options *options = govmark_options_new(SITE_OPTIONS, NULL);
    g_autoptr(govmark_document) page =
        govmark_render(govspeak, strlen(govspeak), options, &site_resolver, NULL);
    g_autofree char *before = govmark_document_format(page, GOVMARK_FORMAT_PAGE, NULL);
    memset(govspeak, 'x', strlen(govspeak));
    g_free(govspeak);
    govmark_options_free(options);

    size_t length = 0;
    g_autofree char *after = govmark_document_format(page, GOVMARK_FORMAT_PAGE, &length);
    assert_string_equal(after, before);
    assert_int_equal(length, strlen(after));
}

TEST(bad_options_name_the_option)
{
    static const char *const cases[][2] = {
        {"{\n\"a\"", "line 2"},
        {"[]", "must be a JSON object"},
        {"{\"locale\": 1}", "locale: expected a string"},
        {"{\"locale\": \"<b>\"}", "locale: '<b>'"},
        {"{\"sanitize\": \"no\"}", "sanitize: expected true or false"},
        {"{\"images\": [{}, 2]}", "images: item 2: expected an object"},
        {"{\"attachments\": {\"file_size\": \"2 MB\"}}",
         "attachments: item 1: file_size: expected a whole number"},
        {"{\"attachments\": {\"number_of_pages\": 2.5}}",
         "number_of_pages: expected a whole number"},
        {"{\"attachments\": {\"accessible\": \"perhaps\"}}", "accessible: expected true or false"},
        {"{\"contacts\": {\"details\": {\"phone_numbers\": [{\"number\": []}]}}}",
         "contacts: item 1: details: phone_numbers: item 1: number: expected a string"},
        {"{\"auto_ids\": \"never\"}", "auto_ids: expected true or false"},
        {"{\"toc_levels\": \"3..2\"}", "toc_levels: expected levels"},
        {"{\"toc_levels\": [2, 7]}", "toc_levels: expected levels"},
        {"{\"footnote_nr\": 1e12}", "footnote_nr: expected a number up to"},
        {"{\"smart_quotes\": \"apos,quot\"}", "smart_quotes: expected four"},
        {"{\"document_domains\": 1}", "document_domains: item 1 is not a string"},
        {"{\"auto_numbered_headers\": true, \"auto_numbered_header_levels\": [7]}", "1 to 6"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(govmark_error) error = NULL;
        assert_null(govmark_options_new(cases[i][0], &error));
        assert_int_equal(govmark_error_get_kind(error), GOVMARK_ERROR_INPUT);
        assert_contains(govmark_error_message(error), cases[i][1]);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(only_the_given_length_is_read),
        cmocka_unit_test(line_ends_and_forbidden_characters_make_no_difference),
        cmocka_unit_test(invalid_utf8_is_refused_by_line),
        cmocka_unit_test(findings_come_in_source_order_with_columns_in_characters),
        cmocka_unit_test(each_target_is_asked_for_once),
        cmocka_unit_test(a_resolver_that_fails_fails_the_render),
        cmocka_unit_test(a_resolver_may_itself_render),
        cmocka_unit_test(a_document_outlives_its_source_and_its_options),
        cmocka_unit_test(bad_options_name_the_option),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
