/* Replies from the API and its proxies, and the address that calls go to. */
#include "../support/unit.h"

#include "publish/http/endpoint.h"
#include "publish/http/pace.h"
#include "publish/target.h"

static api_reply reply_of(const publish_target *from, long status, const char *text)
{
    g_autofree char *json = g_strdelimit(g_strdup(text), "'", '"');
    return reply_from_http(from->service, status, json, strlen(json), "s3cret");
}

static api_reply reply_to(long status, const char *text)
{
    return reply_of(&api_target, status, text);
}

TEST(every_shape_of_error_gives_its_message)
{
    static const char *const cases[][2] = {
        {"{'status': 422, 'error': 'Unprocessable'}", "Unprocessable"},
        {"{'error': {'code': 422, 'message': 'No title'}}", "No title"},
        {"{'error': {'message': 'Conflict', 'fields': {'base_path': ['is taken']}}}",
         "Conflict; base_path is taken"},
        {"[{'fragment': '#/a', 'message': 'Bad a'}, {'message': 'Bad b'}]", "Bad a; Bad b"},
        {"['No such schema']", "No such schema"},
        {"{'message': 'Not you'}", "Not you"},
        {"<!DOCTYPE html>\n<html><title>Too large</title><p>More</p>", "Too large"},
        {"Plain\r\nwords", "Plain  words"},
        {"Bearer s3cret", "Bearer [token]"},
        {"caf\xe9", "caf\uFFFD"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_auto(api_reply) reply = reply_to(500, cases[i][0]);
        g_autofree char *expected =
            g_strconcat("the Publishing API answered 500: ", cases[i][1], NULL);
        assert_string_equal(reply.message, expected);
    }
}

TEST(a_long_message_is_cut_without_leaving_half_a_token)
{
    g_autofree char *padding = g_strnfill(497, 'x');
    g_autofree char *text = g_strconcat(padding, "s3cret", padding, NULL);
    g_auto(api_reply) reply = reply_to(500, text);
    assert_in_range(strlen(reply.message), 500, 550);
    assert_lacks(reply.message, "s3");
}

TEST(replies_are_sorted_by_what_can_be_done)
{
    static const struct {
        long status;
        const char *text;
        reply_kind from_the_api, from_an_app;
    } cases[] = {
        {200, "{}", REPLY_OK, REPLY_OK},
        {200, "[]", REPLY_OK, REPLY_OK},
        {204, "", REPLY_FAULT, REPLY_OK},
        {301, "", REPLY_FATAL, REPLY_FATAL},
        {400, "{'status': 400, 'error': 'Bad Request'}", REPLY_REFUSED, REPLY_REFUSED},
        {400, " <html>", REPLY_FATAL, REPLY_FATAL},
        {400, "{}", REPLY_FATAL, REPLY_REFUSED},
        {401, "{}", REPLY_FATAL, REPLY_FATAL},
        {403, "", REPLY_FATAL, REPLY_FATAL},
        {404, "{'error': {'code': 404}}", REPLY_REFUSED, REPLY_FATAL},
        {404, "{'status': 404, 'error': 'Not Found'}", REPLY_FATAL, REPLY_FATAL},
        {404, "<p>", REPLY_FATAL, REPLY_FATAL},
        {407, "Who are you?", REPLY_FATAL, REPLY_FATAL},
        {408, "", REPLY_FAULT, REPLY_FAULT},
        {409, "{'error': {'code': 409}}", REPLY_REFUSED, REPLY_REFUSED},
        {413, "<p>", REPLY_REFUSED, REPLY_REFUSED},
        {422, "[{'message': 'No title'}]", REPLY_REFUSED, REPLY_REFUSED},
        {429, "", REPLY_FAULT, REPLY_FAULT},
        {504, "<p>", REPLY_FAULT, REPLY_FAULT},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_auto(api_reply) api = reply_of(&api_target, cases[i].status, cases[i].text);
        g_auto(api_reply) app = reply_of(&notify_target, cases[i].status, cases[i].text);
        assert_int_equal(api.kind, cases[i].from_the_api);
        assert_int_equal(app.kind, cases[i].from_an_app);
    }
}

TEST(retry_after_is_seconds_or_a_date_within_bounds)
{
    const int64_t now = 1700000000; /* 22:13:20 */
    assert_int_equal(reply_parse_retry_after(" 12\r\n", now), 12);
    assert_int_equal(reply_parse_retry_after("Tue, 14 Nov 2023 22:14:00 GMT", now), 40);
    assert_int_equal(reply_parse_retry_after("Tue, 14 Nov 2023 22:00:00 GMT", now), 0);
    assert_int_equal(reply_parse_retry_after("soon", now), 0);
    assert_int_equal(reply_parse_retry_after("99999999999999999999999", now), 3600);
}

TEST(delays_double_up_to_their_limit_and_vary)
{
    bool varies = false;
    for (int i = 0; i < 100; i++) {
        assert_in_range(back_off(1, 4000), 50, 100);
        assert_in_range(back_off(4, 4000), 400, 800);
        assert_in_range(back_off(1000, 4000), 2000, 4000);
        int64_t first = back_off(5, 4000);
        varies = varies || back_off(5, 4000) != first;
    }
    assert_true(varies);
}

/* An endpoint only reads its address: nothing here connects. */
static bool exposes(const char *url, const char *token)
{
    g_autoptr(endpoint) api = endpoint_new(api_target.service, url, token, NULL);
    assert_non_null(api);
    return endpoint_exposes_token(api);
}

TEST(a_token_is_exposed_by_plain_http_to_anything_but_loopback)
{
    assert_true(exposes("http://api.invalid", "t"));
    assert_true(exposes("http://127.0.0.1.invalid", "t"));
    assert_true(exposes("http://localhost.invalid", "t"));
    assert_false(exposes("http://api.invalid", NULL));
    assert_false(exposes("https://api.invalid", "t"));
    assert_false(exposes("http://localhost:3093", "t"));
    assert_false(exposes("http://127.0.0.2", "t"));
    assert_false(exposes("http://[::1]:3093", "t"));
}

TEST(an_address_and_a_token_are_tidied)
{
    g_autoptr(endpoint) api =
        endpoint_new(api_target.service, "https://api.invalid/root//", "abc\n", NULL);
    assert_string_equal(api->url, "https://api.invalid/root");
    assert_string_equal(api->token, "abc");
}

TEST(a_bad_address_or_token_is_refused_without_being_quoted)
{
    static const char *const cases[][2] = {
        {"s3cret.invalid"},
        {"ftp://s3cret.invalid"},
        {"https://user:s3cret@api.invalid"},
        {"https://api.invalid/?key=s3cret"},
        {"https://api.invalid", "s3cret\r\nX-Other: header"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(govmark_error) error = NULL;
        assert_null(endpoint_new(api_target.service, cases[i][0], cases[i][1], &error));
        assert_lacks(govmark_error_message(error), "s3cret");
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_shape_of_error_gives_its_message),
        cmocka_unit_test(a_long_message_is_cut_without_leaving_half_a_token),
        cmocka_unit_test(replies_are_sorted_by_what_can_be_done),
        cmocka_unit_test(retry_after_is_seconds_or_a_date_within_bounds),
        cmocka_unit_test(delays_double_up_to_their_limit_and_vary),
        cmocka_unit_test(a_token_is_exposed_by_plain_http_to_anything_but_loopback),
        cmocka_unit_test(an_address_and_a_token_are_tidied),
        cmocka_unit_test(a_bad_address_or_token_is_refused_without_being_quoted),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
