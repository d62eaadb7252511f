/* The gem's C without Ruby, so that the sanitizers see it. */
#include "render/write_gem.h"
#include "ruby/ext/request.h"
#include "tests/support/unit.h"

static bytes bytes_of(const char *text)
{
    return (bytes){text, text ? strlen(text) : 0};
}

/* The answer, or else the error. */
static char *ask(request_kind kind, const char *source, const char *options, const char *records)
{
    request call = {kind, bytes_of(source), bytes_of(options), bytes_of(records)};
    request_read_options(&call);
    request_answer(&call);
    char *result = call.error ? g_strdup(govmark_error_message(call.error))
                              : g_strndup(call.answer, call.answer_length);
    request_clear(&call);
    return result;
}

TEST(a_description_has_each_part)
{
    g_autofree char *answer =
        ask(REQUEST_DESCRIPTION, "## [A](/é) *b*\n\n### C\n\n> ## D\n\n<!-- e -->",
            "{\"auto_numbered_headers\": true}", NULL);
    assert_contains(answer, "\"headers\":[{\"text\":\"A *b*\",\"level\":2,");
    assert_contains(answer, "\"headers\":[{\"text\":\"1.1 C\",\"level\":3,");
    assert_contains(answer, "\"links\":[\"/%C3%A9\"]");
    assert_contains(answer, "\"text\":\"1. A b 1.1 C 2. D\"");
    assert_contains(answer, "\"valid\":false");
}

TEST(records_answer_for_contacts_and_editions)
{
    g_autofree char *html = ask(REQUEST_HTML, "[Contact:1] [a](/government/admin/news/1)", "{}",
                                "{\"contacts\": {\"1\": {\"title\": \"Lock keeper\"}},"
                                " \"editions\": {\"1\": {\"base_path\": \"/locks\"}}}");
    assert_contains(html, "Lock keeper");
    assert_contains(html, "/locks\"");
}

TEST(the_allow_list_needs_no_document)
{
    g_autoptr(json_t) allowed = gem_allow_list();
    g_autofree char *answer = json_dumps(allowed, JSON_COMPACT);
    assert_contains(answer, "\"blockquote\":[\"cite\"]");
}

TEST(each_argument_can_be_refused)
{
    g_autofree char *source = ask(REQUEST_HTML, "\xA3", "{}", "{}");
    g_autofree char *options = ask(REQUEST_HTML, "a", "{\"images\": 7}", "{}");
    g_autofree char *records = ask(REQUEST_HTML, "a", "{}", "{");
    assert_contains(source, "UTF-8");
    assert_contains(options, "options: images");
    assert_contains(records, "end of file");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_description_has_each_part),
        cmocka_unit_test(records_answer_for_contacts_and_editions),
        cmocka_unit_test(the_allow_list_needs_no_document),
        cmocka_unit_test(each_argument_can_be_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
