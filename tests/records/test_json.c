#include "reading.h"

#define ONE "{`id`: 1, `title`: `A`}"
#define TWO "{`id`: 2, `title`: `B`}"
#define EDITION "{`type`: `edition`, `id`: 1, `content_id`: `" UUID "`, `state`: `draft`"
#define LINK "{`type`: `link`, `id`: 7, `link_type`: `via`, `left`: `" UPPER_UUID "`"

static void assert_two_records_on(const char *input, const char *lines)
{
    g_auto(reading) result = read_contacts(input);
    assert_read(&result);
    assert_json(result.records,
                "[{`type`: `contact`, `id`: 1, `locale`: `en`, `title`: `A`, `details`: {}},"
                " {`type`: `contact`, `id`: 2, `locale`: `en`, `title`: `B`, `details`: {}}]");
    assert_string_equal(result.lines->str, lines);
}

TEST(every_layout_gives_the_same_records)
{
    assert_two_records_on(ONE "\n" TWO "\n", "1 2 ");
    assert_two_records_on("\r\n" ONE "\r\r  " TWO, "2 4 ");
    assert_two_records_on("[" ONE "," TWO "]", "1 1 ");
    assert_two_records_on("[\n" ONE ",\n\n" TWO "\n]\n", "2 4 ");
    assert_two_records_on("[" ONE "]\n[]\n[" TWO "]", "1 3 ");
    assert_two_records_on("{\n`id`: 1,\n`title`: `A`\n}\n" TWO, "1 5 ");
    assert_two_records_on("\uFEFF" ONE "\n\uFEFF" TWO "\n\x1A", "1 2 ");
    assert_two_records_on("{`results`: []} {`total`: 2, `results`: [" ONE "," TWO "]}", "1 1 ");
}

TEST(empty_input_has_no_records)
{
    const char *inputs[] = {"", " \n\n", "[]", "[ \n]"};
    for (size_t i = 0; i < G_N_ELEMENTS(inputs); i++) {
        g_auto(reading) result = read_contacts(inputs[i]);
        assert_read(&result);
        assert_json(result.records, "[]");
        assert_string_equal(result.notes->str, "in: there are no records in it\n");
    }
}

TEST(bad_json_names_its_line)
{
    assert_refused(ONE "\n{`id`: 2,, }", "in: line 2: invalid JSON");
    assert_refused("{`id`: 1\n" TWO, "line 2: invalid JSON in the record that begins on line 1");
    assert_refused(ONE "\n{`id`: 2, `title`: `B", "line 2: invalid JSON: the file ends inside");
    assert_refused("[" ONE ",\n" TWO, "line 2: invalid JSON: the file ends before its array's");
    assert_refused("[" ONE "\n" TWO "]", "line 2: invalid JSON: expected a comma");
    assert_refused(ONE "\n12", "line 2: expected a record");
    assert_refused("[[" ONE "]]", "line 1: expected a record");
    assert_refused("{`id`: 1, `id`: 2}", "duplicate object key");
    assert_refused("{`results`: [" ONE ", 5]}", "results[1]: record: expected a JSON object");
}

TEST(records_of_any_size_cross_the_window)
{
    g_autoptr(GString) input = g_string_new(NULL);
    const size_t count = 60;
    for (size_t i = 1; i <= count; i++) {
        g_autofree char *title = g_strnfill(i * i * i, 'x');
        g_string_append_printf(input, "{`id`: %zu, `deleted`: false, `title`: `ŵ%s`}\n", i, title);
    }
    g_auto(reading) result = read_contacts(input->str);
    assert_read(&result);
    assert_int_equal(json_array_size(result.records), count);
    for (size_t i = 1; i <= count; i++)
        assert_int_equal(strlen(field_text(json_array_get(result.records, i - 1), "title")),
                         i * i * i + strlen("ŵ"));
    assert_true(g_str_has_suffix(result.lines->str, " 59 60 "));
}

TEST(a_record_past_the_limit_is_refused)
{
    g_autofree char *spaces = g_strnfill(GOVMARK_MAX_RECORD_SIZE, ' ');
    g_autofree char *input = g_strconcat(ONE "\n{", spaces, "}", NULL);
    assert_refused(input, "in: line 2: this record is past the limit of 32 MiB");
}

TEST(ids_are_numbers_or_strings)
{
    assert_field("{`id`: `1858`, `title`: `A`}", "id", "1858");
    assert_field("{`id`: 12.0, `title`: `A`}", "id", "12");
    assert_field("{`content_id`: `" UPPER_UUID "`, `title`: `A`}", "content_id", "`" UUID "`");

    const char *bad[] = {"0", "-1", "1.5", "1e30", "true", "`12a`", "``", "`99999999999999999999`"};
    for (size_t i = 0; i < G_N_ELEMENTS(bad); i++) {
        g_autofree char *input = g_strdup_printf("{`id`: %s, `title`: `A`}", bad[i]);
        assert_refused(input, "in: line 1: id: expected a whole number from 1");
    }
}

TEST(locales_are_normalised)
{
    assert_field("{`id`: 1, `title`: `A`, `locale`: null}", "locale", "`en`");
    assert_field("{`id`: 1, `title`: `A`, `locale`: `zh_HK`}", "locale", "`zh-hk`");
    assert_field("{`id`: 1, `title`: `A`, `locale`: `cy-GB`}", "locale", "`cy`");
    assert_refused("{`id`: 1, `title`: `A`, `locale`: `Welsh`}", "locale: expected a code");
}

TEST(escaped_nuls_are_dropped)
{
    assert_field("{`id`: 1, `title`: `A\\u0000B\\\\u0000`}\n" TWO, "title", "`AB\\\\u0000`");
}

TEST(a_contact_from_the_publishing_api_needs_no_changes)
{
    const char answer[] =
        "{`content_id`: `" UUID "`, `locale`: `cy`, `schema_name`: `contact`, `title`: `Desg`,"
        " `base_path`: null, `description`: null, `lock_version`: 3, `links`: {}, `routes`: [],"
        " `publication_state`: `published`, `details`: {`description`: `Ar agor`,"
        " `email_addresses`: [], `contact_form_links`: null,"
        " `phone_numbers`: [{`title`: null, `number`: `01632 960 001`}]}}";
    g_autofree char *input = requote(answer);
    g_auto(reading) result = read_bytes(input, strlen(input), NULL);
    assert_json(result.records,
                "[{`type`: `contact`, `content_id`: `" UUID "`, `locale`: `cy`, `title`: `Desg`,"
                " `description`: `Ar agor`, `details`: {`description`: `Ar agor`,"
                " `phone_numbers`: [{`number`: `01632 960 001`}]}}]");
    assert_string_equal(result.notes->str, "");
    assert_noted("{`id`: 1, `title`: `A`, `publication_state`: `draft`}", "is 'draft'");
}

TEST(a_field_that_would_not_show_is_noted_once)
{
    g_auto(reading) result = read_contacts("{`id`: 1, `title`: `A`, `phone`: `1`}\n"
                                           "{`id`: 2, `title`: `B`, `phone`: `2`}");
    assert_string_equal(result.notes->str,
                        "in: line 1: ignoring 'phone', which is not a field of a contact\n");
    assert_noted("{`id`: 1, `title`: `A`, `details`: {`phone_numbers`: [{`phone`: `1`}]}}",
                 "details.phone_numbers has no 'number'");
    assert_noted("{`id`: 1, `title`: `A`, `details`: {`phones`: []}}", "'details.phones'");
}

TEST(bad_contacts_name_the_field)
{
    assert_refused("{`title`: `A`}", "id: a contact needs an id or a content_id");
    assert_refused("{`id`: 1, `title`: ` `}", "title: required");
    assert_refused("{`id`: 1, `title`: 5}", "title: expected a string, not 5");
    assert_refused("{`content_id`: `abc`, `title`: `A`}", "content_id: expected a UUID");
    assert_refused("{`id`: 1, `title`: `A`, `details`: []}", "details: expected an object");
    assert_refused("{`id`: 1, `title`: `A`, `details`: {`phone_numbers`: [`1`]}}",
                   "details: phone_numbers: expected an array of objects");
    assert_refused("{`id`: 1, `title`: `A`, `details`: {`phone_numbers`: [{`number`: 1632}]}}",
                   "details: phone_numbers[0]: number: expected a string, not 1632");
}

TEST(the_type_must_be_known)
{
    assert_field("{`type`: ` Contact`, `id`: 1, `title`: `A`}", "type", "`contact`");
    assert_refused("# export\n" ONE, "'content_id'), not '# export' (--column 'THEIRS=id'");
    assert_refused("{`type`: `page`}", "type: expected contact, edition, document, link_set");
    assert_refused("{`id`: 1, `title`: `A`, `schema_name`: `guide`}", "type: required");

    g_auto(reading) result = read_bytes("{}", 2, NULL);
    assert_contains(govmark_error_message(result.error), "type: required");
}

TEST(a_deleted_record_needs_only_its_key)
{
    assert_field("{`id`: 1, `deleted`: true}", "deleted", "true");
    assert_field("{`type`: `edition`, `id`: 1, `deleted`: true}", "locale", "`en`");
    assert_field("{`type`: `link_set`, `content_id`: `" UUID "`, `deleted`: true}", "deleted",
                 "true");
    assert_field("{`type`: `link`, `id`: `a`, `deleted`: true}", "id", "`a`");
    assert_refused("{`id`: 1, `deleted`: `no`}", "deleted: expected true or false");
}

TEST(editions_keep_what_they_are_given)
{
    assert_field(EDITION ", `details`: {`image`: null}}", "details", "{`image`: null}");
    assert_field(EDITION ", `phase`: `beta`, `base_path`: null}", "phase", "`beta`");
    assert_field(EDITION ", `links`: {`parent`: [`" UPPER_UUID "`], `taxons`: null}}", "links",
                 "{`parent`: [`" UUID "`]}");
}

TEST(a_pointer_to_nothing_is_noted)
{
    assert_noted(EDITION ", `govspeak_fields`: [`/intro`], `details`: {`intro`: `A`}}",
                 "govspeak_fields: there is no string at '/intro'");
    assert_field(EDITION ", `govspeak_fields`: [`/a~1b/1`], `a/b`: [0, `A`]}", "id", "1");
}

TEST(bad_editions_name_the_field)
{
    assert_refused("{`type`: `edition`, `id`: 1, `state`: `draft`}", "content_id: required");
    assert_refused("{`type`: `edition`, `id`: 1, `content_id`: `" UUID "`, `state`: `live`}",
                   "state: expected one of draft, submitted");
    assert_refused(EDITION ", `base_path`: `fees`}", "base_path: expected a path that begins");
    assert_refused(EDITION ", `details`: `text`}", "details: expected an object");
    assert_refused(EDITION ", `govspeak_fields`: [`body`]}", "govspeak_fields: expected JSON");
    assert_refused(EDITION ", `withdrawal`: {`explanation`: 1}}", "withdrawal: explanation:");
    assert_refused(EDITION ", `links`: {`parent`: [`x`]}}", "links: parent: expected a UUID");
}

TEST(link_sets_and_links_are_checked)
{
    assert_refused("{`type`: `link_set`, `content_id`: `" UUID "`}", "links: required");
    assert_refused("{`type`: `link_set`, `content_id`: `" UUID "`, `links`: {`A b`: []}}",
                   "links: 'A b' is not a link type");
    assert_field(LINK ", `right`: `leg-1`}", "left", "`" UUID "`");
    assert_field(LINK ", `right`: 8}", "right", "`8`");
    assert_refused(LINK "}", "right: required");
    assert_refused(LINK ", `right`: 8, `left_to_right_order`: 1.5}", "left_to_right_order:");
    assert_refused(LINK ", `right`: 8, `properties`: 1}", "properties: expected an object");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_layout_gives_the_same_records),
        cmocka_unit_test(empty_input_has_no_records),
        cmocka_unit_test(bad_json_names_its_line),
        cmocka_unit_test(records_of_any_size_cross_the_window),
        cmocka_unit_test(a_record_past_the_limit_is_refused),
        cmocka_unit_test(ids_are_numbers_or_strings),
        cmocka_unit_test(locales_are_normalised),
        cmocka_unit_test(escaped_nuls_are_dropped),
        cmocka_unit_test(a_contact_from_the_publishing_api_needs_no_changes),
        cmocka_unit_test(a_field_that_would_not_show_is_noted_once),
        cmocka_unit_test(bad_contacts_name_the_field),
        cmocka_unit_test(the_type_must_be_known),
        cmocka_unit_test(a_deleted_record_needs_only_its_key),
        cmocka_unit_test(editions_keep_what_they_are_given),
        cmocka_unit_test(a_pointer_to_nothing_is_noted),
        cmocka_unit_test(bad_editions_name_the_field),
        cmocka_unit_test(link_sets_and_links_are_checked),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
