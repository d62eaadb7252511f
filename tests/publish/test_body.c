/* Making PUT bodies, and knowing them again in the API's replies. */
#include "../support/unit.h"

#include "publish/page/body.h"

static json_t *parse(const char *text)
{
    g_autofree char *json = g_strdelimit(g_strdup(text), "'", '"');
    json_t *value = json_loads(json, 0, NULL);
    assert_non_null(value);
    return value;
}

static void assert_json(const json_t *actual, const char *text)
{
    g_autoptr(json_t) expected = parse(text);
    if (!json_equal(actual, expected))
        fail_msg("expected %s, not %s", text, json_dumps(actual, 0));
}

static bool same_content(const char *one_text, const char *other_text)
{
    g_autoptr(json_t) one = parse(one_text);
    g_autoptr(json_t) other = parse(other_text);
    return digest_equal(body_content(one), body_content(other));
}

TEST(a_view_loses_what_a_put_would_refuse)
{
    g_autoptr(json_t) view =
        parse("{'title': 'A', 'lock_version': 3, 'description': null,"
              " 'links': {'embed': ['x'], 'parent': ['y'], 'none': []},"
              " 'details': {'parts': [{'body': [{'content': 'a'}, {'rendered_by': 'api'}]}]}}");
    g_autoptr(json_t) body = body_from(view);
    assert_json(body, "{'title': 'A', 'links': {'parent': ['y']},"
                      " 'details': {'parts': [{'body': [{'content': 'a'}]}]}}");
}

TEST(content_is_the_same_whatever_the_api_fills_in)
{
    assert_true(same_content("{'title': 'A', 'details': {'a': 1, 'b': 2}, 'locale': 'en'}",
                             "{'details': {'b': 2, 'a': 1}, 'title': 'A', 'phase': 'live',"
                             " 'links': {}, 'redirects': [], 'last_edited_at': '2024-01-01'}"));
}

TEST(content_differs_with_anything_that_a_reader_sees)
{
    assert_false(same_content("{'title': 'A'}", "{'title': 'B'}"));
    assert_false(same_content("{}", "{'description': 'B'}"));
    assert_false(same_content("{}", "{'phase': 'beta'}"));
    assert_false(same_content("{'links': {'a': ['x', 'y']}}", "{'links': {'a': ['y', 'x']}}"));
    assert_false(same_content("{'details': {'body': 'A'}}", "{'details': {'body': 'B'}}"));
}

static void assert_inherits(const char *text, const char *state, const char *expected)
{
    g_autoptr(json_t) body = parse(text);
    g_autoptr(json_t) dropped = parse("['phase']");
    g_autoptr(json_t) view = parse("{'title': 'Theirs', 'description': 'Theirs', 'phase': 'beta',"
                                   " 'change_note': 'Theirs', 'auth_bypass_ids': ['x']}");
    json_object_set_new(view, "publication_state", json_string(state));
    body_inherit(body, view, dropped);
    assert_json(body, expected);
}

TEST(only_a_draft_inherits_what_belongs_to_a_draft)
{
    assert_inherits("{}", "published", "{'description': 'Theirs'}");
    assert_inherits("{'description': ''}", "draft",
                    "{'description': '', 'change_note': 'Theirs', 'auth_bypass_ids': ['x']}");
    assert_inherits("{'details': {'change_history': []}}", "draft",
                    "{'details': {'change_history': []}, 'description': 'Theirs',"
                    " 'auth_bypass_ids': ['x']}");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_view_loses_what_a_put_would_refuse),
        cmocka_unit_test(content_is_the_same_whatever_the_api_fills_in),
        cmocka_unit_test(content_differs_with_anything_that_a_reader_sees),
        cmocka_unit_test(only_a_draft_inherits_what_belongs_to_a_draft),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
