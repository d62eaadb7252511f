#include "reading.h"

static void assert_desk(const char *input)
{
    g_auto(reading) result = read_contacts(input);
    assert_read(&result);
    assert_json(result.records, "[{`type`: `contact`, `id`: 12, `locale`: `en`, `title`: `Desk`,"
                                " `details`: {`phone_numbers`: [{`number`: `01632 960 001`}]}}]");
    assert_string_equal(result.notes->str, "");
}

TEST(every_column_has_its_place)
{
    g_auto(reading) result = read_contacts(
        "id,content_id,locale,title,comments,recipient,street_address,locality,region,postal_code,"
        "country,country_code,email,contact_form_url,phone,phone_label,phone_2,phone_2_label\n"
        "1," UPPER_UUID ",CY,Desg,Ar agor,Tîm,`Tŷ Du\r\n1 Y Stryd`,Tref,Sir,ZZ1 1ZZ,Cymru,UK,"
        "a@example.org,https://example.org/f,01632 960 001,Ffôn,+44 1632 960002,Ffacs\n");
    assert_json(result.records,
                "[{`type`: `contact`, `id`: 1, `content_id`: `" UUID "`, `locale`: `cy`,"
                " `title`: `Desg`, `description`: `Ar agor`, `details`: {`post_addresses`: [{"
                " `title`: `Tîm`, `street_address`: `Tŷ Du\\n1 Y Stryd`, `locality`: `Tref`,"
                " `region`: `Sir`, `postal_code`: `ZZ1 1ZZ`, `world_location`: `Cymru`,"
                " `iso2_country_code`: `gb`}], `email_addresses`: [{`email`: `a@example.org`}],"
                " `contact_form_links`: [{`link`: `https://example.org/f`}], `phone_numbers`: ["
                " {`title`: `Ffôn`, `number`: `01632 960 001`},"
                " {`title`: `Ffacs`, `number`: `+44 1632 960002`}]}}]");
    assert_string_equal(result.notes->str, "");
}

TEST(any_delimiter_is_found)
{
    assert_desk("id,title,phone\n12,Desk,01632 960 001");
    assert_desk("id;title;phone\r\n12;Desk;01632 960 001\r\n");
    assert_desk("\tid\ttitle\temail\tphone\r\t12\tDesk\t\t01632 960 001\r");
    assert_desk("`id`;`title`;`phone`\n`12`; `Desk` ;`01632 960 001`");
    assert_desk("sep=|\nid|title|phone\n12|Desk|01632 960 001\n");
    assert_desk("\uFEFF`sep=;`\r\nid;title;phone\n12;Desk;01632 960 001\n");
}

TEST(headers_may_be_in_any_case_order_or_wording)
{
    assert_desk(" Telephone ,TITLE,Contact ID\n01632 960 001,Desk,12\n");
    assert_desk("ID,Name,`Phone\nnumber 1`\n12,Desk,01632 960 001\n");
    assert_field("id,title,Address line 2,Address line 1,Town,Postcode\n1,A,Quay,Hut,Port,Z1",
                 "details",
                 "{`post_addresses`: [{`street_address`: `Hut\\nQuay`, `locality`: `Port`,"
                 " `postal_code`: `Z1`}]}");
    assert_field("id,title,Phone label 3,Phone3,phone\n1,A,Fax,3,1", "details",
                 "{`phone_numbers`: [{`number`: `1`}, {`title`: `Fax`, `number`: `3`}]}");
}

TEST(titles_empty_rows_and_repeats_are_passed_over)
{
    assert_desk("Contacts, by office; 2031\n\nid;title;phone\n;;\n\n12;Desk;01632 960 001\n;;");
    assert_desk("[Draft] list,,\nid,title,phone\n12,Desk,01632 960 001\nid,title,phone\n\x1A");
    assert_desk("`Offices` list\nid,title,phone\n12,Desk,01632 960 001\n");
    assert_noted("3,Lost\nid,title\n1,A\n", "line 1: ignoring this row, which is above the header");
}

TEST(ids_are_read_as_spreadsheets_write_them)
{
    const char *ids[] = {"1858", "1858.0", "1,858", "1,858.00", "1858,0", "1\u00A0858", "01858"};
    for (size_t i = 0; i < G_N_ELEMENTS(ids); i++) {
        g_autofree char *input = g_strdup_printf("id;title\n%s;A", ids[i]);
        assert_field(input, "id", "1858");
    }
    const char *unclear[] = {"1.858", "1.000", "18,58", "1858,123", "12 13"};
    for (size_t i = 0; i < G_N_ELEMENTS(unclear); i++) {
        g_autofree char *input = g_strdup_printf("id;title\n%s;A", unclear[i]);
        assert_refused(input, "in: line 2: id: expected a whole number");
    }
}

TEST(cells_keep_their_text)
{
    assert_field("id,title\n1,The `Old` Mill", "title", "`The \\`Old\\` Mill`");
    assert_field("id,title\n1,`A ``B``, C`", "title", "`A \\`B\\`, C`");
    assert_field("id,title\n1,\u00A0A\x01\vB\u200B ", "title", "`A\\nB`");
    assert_desk("id,title,phone\n12,Desk,=`01632 960 001`");
    assert_field("id,title,phone\n1,A,'01632960001", "details",
                 "{`phone_numbers`: [{`number`: `01632960001`}]}");
}

TEST(rows_know_their_line)
{
    g_auto(reading) result = read_contacts("sep=,\nid,title\n1,`A\r\n\r\nB`\n\n2,C\n");
    assert_string_equal(result.lines->str, "3 7 ");
}

TEST(what_is_left_out_is_noted)
{
    assert_noted("id,title,Notes\n1,A,x", "in: line 1: ignoring the unknown column 'Notes'");
    assert_noted("id,name,title\n1,B,A", "ignoring the column 'name', as 'title' has the same");
    assert_noted("id,title,\n1,A,x", "line 2: ignoring column 3, which has no heading");
    assert_noted("id,title,phone\n1,A, B,", "line 2: this row has 4 cells and the header has 3");
    assert_noted("id,title,phone_label\n1,A,Fax", "the phone label 'Fax' has no number");
}

TEST(what_is_ambiguous_is_refused)
{
    assert_refused("id,title,postcode,Postal code\n", "columns 3 ('postcode') and 4 ('Postal");
    assert_refused("id,title\n1,A, B\n", "line 2: 'B' is in column 3, but the header has 2");
    assert_refused("id,title\n1,`A\n2,B\n", "line 2: column 2: a cell opens with a quote");
    assert_refused("id,title\n1,`A\n2,`B`\n", "line 2: column 2: a cell opens with a quote");
    assert_refused("id,title,phone\n1,858,Desk,\n", "line 2: id: the comma in 1,858 splits it");
    assert_field("id,title,phone\n1,111,\n", "title", "`111`");
    assert_refused("id,title,country_code\n1,A,+44", "cell C2 (country_code): '+44' is no country");
}

TEST(required_columns_and_cells_are_named)
{
    assert_refused("List\nid,phone\n1,2\n", "in: line 2: the header has no 'title' column");
    assert_refused("title;phone\nA;2\n", "the header has no 'id' or 'content_id' column");
    assert_refused("1,Desk\n", "expected JSON records, or CSV with a header");
    assert_refused("id,title\n1,A\n2,\n", "in: line 3: title: required");
    assert_refused("id,title\n,A\n", "in: line 2: id: a contact needs an id or a content_id");
}

TEST(two_different_rows_for_one_contact_name_both)
{
    assert_refused("id,title\n1,A\n2,B\n1.0,C\n", "line 2 and line 4 are different rows");
    assert_refused("id,content_id,title\n1," UUID ",A\n," UPPER_UUID ",B\n",
                   "content_id: line 2 and line 3");

    g_auto(reading) result = read_contacts("id,locale,title\n1,en,A\n1,cy,B\n1,,A\n");
    assert_read(&result);
}

TEST(a_row_past_the_limit_is_refused)
{
    g_autofree char *commas = g_strnfill(20000, ',');
    g_autofree char *wide = g_strconcat("id,title\n", commas, NULL);
    assert_refused(wide, "line 2: this row is past the limit");

    g_autofree char *text = g_strnfill(GOVMARK_MAX_RECORD_SIZE, 'x');
    g_autofree char *unclosed = g_strconcat("id,title\n1,`", text, NULL);
    assert_refused(unclosed, "line 2: this row is past the limit");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_column_has_its_place),
        cmocka_unit_test(any_delimiter_is_found),
        cmocka_unit_test(headers_may_be_in_any_case_order_or_wording),
        cmocka_unit_test(titles_empty_rows_and_repeats_are_passed_over),
        cmocka_unit_test(ids_are_read_as_spreadsheets_write_them),
        cmocka_unit_test(cells_keep_their_text),
        cmocka_unit_test(rows_know_their_line),
        cmocka_unit_test(what_is_left_out_is_noted),
        cmocka_unit_test(what_is_ambiguous_is_refused),
        cmocka_unit_test(required_columns_and_cells_are_named),
        cmocka_unit_test(two_different_rows_for_one_contact_name_both),
        cmocka_unit_test(a_row_past_the_limit_is_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
