#include "../support/unit.h"

#include "base/error.h"
#include "render/edition.h"

/* JSON that is written with ' for ". */
static json_t *parse(const char *text)
{
    g_autofree char *json = g_strdelimit(g_strdup(text), "'", '"');
    json_t *value = json_loads(json, 0, NULL);
    assert_non_null(value);
    return value;
}

static bool list_pointer(const char *pointer, G_GNUC_UNUSED const govmark_document *document,
                         void *list)
{
    g_string_append_printf(list, "%s ", pointer);
    return true;
}

static void assert_fields(const char *record, const char *expected)
{
    g_autoptr(json_t) edition = parse(record);
    g_autoptr(GString) list = g_string_new(NULL);
    assert_true(edition_each_document(edition, NULL, list_pointer, list, NULL));
    assert_string_equal(g_strchomp(list->str), expected);
}

#define SOURCE "{'content_type': 'text/govspeak', 'content': 'New'}"

TEST(fields_are_the_body_named_strings_and_govspeak_entries)
{
    assert_fields("{}", "");
    assert_fields("{'details': {'body': '', 'summary': ''}}", "/details/body");
    assert_fields("{'details': {'parts': [{}, {'body': [" SOURCE "]}]}}",
                  "/details/parts/1/body/0/content");
    assert_fields("{'description': '', 'details': {'a/b~': ['']},"
                  " 'govspeak_fields': ['/details/a~1b~0/0', '/description']}",
                  "/description /details/a~1b~0/0");
}

TEST(other_values_are_not_fields)
{
    assert_fields("{'other': [" SOURCE "], 'details': {'lone': " SOURCE "}}", "");
    assert_fields("{'details': {'body': [{'content_type': 'text/html', 'content': ''}]}}", "");
    assert_fields("{'details': {'n': 1}, 'govspeak_fields': ['/details/n', '/absent']}", "");
}

TEST(a_field_that_is_named_again_counts_once)
{
    assert_fields("{'details': {'body': '', 'more': [" SOURCE "]}, 'govspeak_fields':"
                  " ['/details/body', '/details/body', '/details/more/0/content']}",
                  "/details/body /details/more/0/content");
}

TEST(the_object_form_names_fields_and_rules_them_out)
{
    assert_fields("{'details': {'body': '', 'a': '', 'b': ''},"
                  " 'govspeak_fields': {'/details/a': {}, '/details/b': true}}",
                  "/details/body /details/a /details/b");
    assert_fields("{'details': {'body': '', 'parts': [{'body': [" SOURCE "]}]},"
                  " 'govspeak_fields': {'/details/body': false, '/details/parts': false}}",
                  "");
}

TEST(what_a_field_leaves_out_is_listed_once)
{
    g_autoptr(json_t) edition = parse("{'details': {'body': '[Image: map]\\n\\n[Image: map]',"
                                      " 'images': [{'id': 'map', 'url': '/map.png'}]},"
                                      " 'govspeak_fields': {'/details/body': {}}}");
    g_autoptr(rendered_edition) sent = edition_render_fields(edition, NULL, NULL);
    const rendered_field *body = &g_array_index(sent->fields, rendered_field, 0);
    assert_lacks(body->html, "<img");
    assert_int_equal(body->left_out->len, 1);
    assert_contains(body->left_out->pdata[0], "map");
}

TEST(strings_are_wrapped_and_arrays_get_fresh_html)
{
    g_autoptr(json_t) edition =
        parse("{'details': {'body': 'Hello', 'more': [{'content_type': 'text/html',"
              " 'content': 'Old', 'rendered_by': 'publishing-api'}, " SOURCE "]}}");
    g_autoptr(json_t) original = json_deep_copy(edition);
    g_autoptr(rendered_edition) sent = edition_render_fields(edition, NULL, NULL);
    const json_t *details = json_object_get(sent->record, "details");
    const json_t *more = json_object_get(details, "more");

    assert_true(g_regex_match_simple("^<div class=\"govspeak\"><p>Hello</p>\\s*</div>$",
                                     field_text(details, "body"), 0, 0));
    assert_int_equal(json_array_size(more), 2);
    assert_string_equal(field_text(json_array_get(more, 0), "content"), "New");
    assert_string_equal(field_text(json_array_get(more, 1), "content_type"), "text/html");
    assert_contains(field_text(json_array_get(more, 1), "content"), "<p>New</p>");
    assert_lacks(field_text(json_array_get(more, 1), "content"), "govspeak");
    assert_true(json_equal(edition, original));
}

TEST(fields_see_the_editions_attachments_and_images)
{
    g_autoptr(json_t) edition =
        parse("{'details': {'body': '[AttachmentLink:fares]\\n\\n[Image:map]',"
              " 'attachments': [{'id': 'fares', 'title': 'Fares', 'url': '/fares.pdf'}],"
              " 'images': [{'id': 'map', 'url': '/map.png', 'alt_text': 'Map'}]}}");
    g_autofree char *html = edition_format(edition, NULL, GOVMARK_FORMAT_HTML, NULL);
    assert_contains(html, "href=\"/fares.pdf\"");
    assert_contains(html, "src=\"/map.png\"");
}

TEST(references_come_from_every_field)
{
    g_autoptr(json_t) edition =
        parse("{'details': {'body': '[Contact:1] `[Contact:2]`', 'note': '[Contact:3]',"
              " 'plain': '[Contact:4]'}, 'govspeak_fields': ['/details/note']}");
    g_autoptr(GArray) references = edition_uses(edition, NULL);
    assert_int_equal(references->len, 2);
    assert_int_equal(g_array_index(references, edition_use, 0).wanted.id, 1);
    assert_int_equal(g_array_index(references, edition_use, 1).wanted.id, 3);
}

TEST(a_field_past_a_limit_is_named)
{
    g_autofree char *body = g_strnfill(GOVMARK_MAX_DOCUMENT_SIZE + 1, 'a');
    g_autoptr(json_t) edition = json_pack("{s{ss}}", "details", "body", body);
    g_autoptr(govmark_error) error = NULL;
    assert_null(edition_render_fields(edition, NULL, &error));
    assert_int_equal(govmark_error_get_kind(error), GOVMARK_ERROR_LIMIT);
    assert_contains(govmark_error_message(error), "/details/body");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(fields_are_the_body_named_strings_and_govspeak_entries),
        cmocka_unit_test(other_values_are_not_fields),
        cmocka_unit_test(a_field_that_is_named_again_counts_once),
        cmocka_unit_test(the_object_form_names_fields_and_rules_them_out),
        cmocka_unit_test(what_a_field_leaves_out_is_listed_once),
        cmocka_unit_test(strings_are_wrapped_and_arrays_get_fresh_html),
        cmocka_unit_test(fields_see_the_editions_attachments_and_images),
        cmocka_unit_test(references_come_from_every_field),
        cmocka_unit_test(a_field_past_a_limit_is_named),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
