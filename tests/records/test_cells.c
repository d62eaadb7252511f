/* What spreadsheets do to cells, and the columns and footers of the lists that people keep. */
#include "reading.h"

#include "records/cell.h"
#include "records/columns.h"
#include "records/row_contact.h"

static void assert_phone_refused(const char *cell, const char *damage)
{
    g_autofree char *input = g_strdup_printf("id;title;Tel\n1;A;%s\n", cell);
    g_autofree char *message = g_strdup_printf("in: line 2: cell C2 (Tel): '%s' %s", cell, damage);
    assert_refused(input, message);
}

TEST(damage_is_refused_by_its_cell)
{
    const char *errors[] = {"#N/A", "#REF!", "#DIV/0!", "#NAME?", "#WERT!", "#¡REF!", "Err:502"};
    for (size_t i = 0; i < G_N_ELEMENTS(errors); i++)
        assert_phone_refused(errors[i], "is a spreadsheet's error value");
    assert_phone_refused("########", "is what a spreadsheet shows in too narrow a column");
    assert_phone_refused("1.63E+09", "has been rounded");
    assert_phone_refused("4,41633e+11", "has been rounded");
    assert_phone_refused("1632960100.0", "has been made a decimal");
    assert_phone_refused("1632960100", "has lost its leading zero");
    assert_phone_refused("441632960100", "has lost its leading zero");
    assert_phone_refused("1,632,960,100", "has lost its leading zero");
    assert_phone_refused("1\u00A0632\u00A0960\u00A0100", "has lost its leading zero");
    assert_phone_refused("１６３２９６０１００", "has lost its leading zero");
    assert_phone_refused("nan", "is what an export writes for no value");
    assert_phone_refused("-961688", "has been worked out as a sum");
    assert_refused("id,title\n1,#VALUE!", "cell B2 (title): '#VALUE!'");
    assert_refused("id,title\n1.86E+03,A", "cell A2 (id): '1.86E+03'");
    assert_refused("id,title,zip,country_code\n1,A,2134,US", "cell C2 (zip): '2134' has lost");
}

TEST(a_cell_is_named_by_its_row_not_its_line)
{
    assert_refused("List\nid,title,phone\n1,`A\nB`,\n\n2,C,#N/A", "line 6: cell C5 (phone)");
    g_autofree char *name = cell_name(27, 3);
    assert_string_equal(name, "AB3");
}

TEST(sound_cells_are_not_taken_for_damage)
{
    const char *phones[] = {"999",       "111",          "116123",         "01632960100",
                            "0800 1111", "1632 960 100", "+441632960100",  "01.63.29.60.10",
                            "#31# 0163", "18001 0163",   "1-800-555-0100", "'1632960100"};
    for (size_t i = 0; i < G_N_ELEMENTS(phones); i++)
        assert_null(cell_damage(phones[i], HOLDS_PHONE));
    assert_null(cell_damage("912\u00A0345\u00A0678", HOLDS_PHONE));
    assert_null(cell_damage("Nan", HOLDS_TEXT));
    assert_null(cell_damage("#1 Quay", HOLDS_TEXT));
    assert_null(cell_damage("2.0", HOLDS_TEXT));
    assert_null(postal_code_damage("2000", "au"));
    assert_null(postal_code_damage("1E1", "gb"));
}

TEST(every_bad_row_is_reported)
{
    g_auto(reading) result =
        read_contacts("id,title,phone,fax\n1,A,#N/A,1632960100\n2,B,,\n3,,,\nx,D,,\n");
    assert_contains(govmark_error_message(result.error), "3 rows are refused");
    assert_contains(result.notes->str, "line 2: cell C2 (phone): '#N/A'");
    assert_contains(result.notes->str, "; cell D2 (fax): '1632960100'");
    assert_contains(result.notes->str, "line 4: title: required");
    assert_contains(result.notes->str, "line 5: id: expected a whole number");
}

TEST(protected_text_comes_back_as_it_was)
{
    const char *texts[] = {"=1+1", "+44 1632", "-x",  "@a",   "01632960100",
                           "1/2",  "#N/A",     "'=A", "null", "１６３２９６０１００"};
    for (size_t i = 0; i < G_N_ELEMENTS(texts); i++) {
        g_autofree char *cell = cell_protect(texts[i]);
        assert_int_equal(*cell, '\'');
        assert_string_equal(cell_unprotect(cell), texts[i]);
        assert_null(cell_damage(cell, HOLDS_PHONE));
    }
    assert_string_equal(cell_unprotect("'s-Hertogenbosch"), "'s-Hertogenbosch");
}

TEST(other_kinds_of_number_are_labelled_in_the_contacts_language)
{
    assert_field("id,title,Fax,Mobile,Minicom,Tel\n1,A,01,02,03,04", "details",
                 "{`phone_numbers`: [{`number`: `04`}, {`title`: `Mobile`, `number`: `02`},"
                 " {`title`: `Textphone`, `number`: `03`}, {`title`: `Fax`, `number`: `01`}]}");
    assert_field("id,title,Fax,Language\n1,A,01,Welsh", "details",
                 "{`phone_numbers`: [{`title`: `Ffacs`, `number`: `01`}]}");
    assert_field("id,title,Website,Opening hours,Comments\n1,A,https://example.org,9 to 5,Ring",
                 "description", "`Ring\\nOpening hours: 9 to 5\\nWebsite: https://example.org`");
}

TEST(languages_are_known_by_name)
{
    assert_field("id,title,language\n1,A,CYMRAEG", "locale", "`cy`");
    assert_field("id,title,language\n1,A,Welsh (Cymraeg)", "locale", "`cy`");
    assert_field("id,title,language\n1,A,Français", "locale", "`fr`");
    assert_refused("id,title,language\n1,A,English/Welsh", "line 2: locale");
}

TEST(footers_are_not_contacts)
{
    assert_noted("id,title\n1,A\nLast updated 3 May 2031,\n", "line 3: ignoring 'Last updated 3");
    assert_noted("id,title\n1,A\n,Total: 1\n", "ignoring 'Total: 1', which is not a contact");
    assert_noted("id,title\n1,A\nAsk the estates team,\n", "ignoring 'Ask the estates team'");
    assert_field("id,title\n1,Last updated desk\n", "title", "`Last updated desk`");
    assert_refused("id,title\n1,A\n,Total Transport desk\n", "line 3: id: a contact needs an id");
}

TEST(the_users_names_win_over_ours)
{
    g_autoptr(json_t) names = json_object();
    assert_true(column_names_add(names, "Rhif ffôn", "phone_2", NULL));
    assert_true(column_names_add(names, "Name", "", NULL));
    assert_false(column_names_add(names, "Floor", "storey", NULL));

    sheet_column phone = column_identify("RHIF  FFÔN", names);
    assert_int_equal(phone.kind, COLUMN_PHONE);
    assert_int_equal(phone.number, 2);
    assert_int_equal(column_identify("name", names).kind, COLUMN_IGNORED);
}

static json_t *parse(const char *text)
{
    g_autofree char *json = requote(text);
    return json_loads(json, 0, NULL);
}

static const char DESK[] =
    "{`locale`: `en`, `title`: `Desk`, `description`: `Ring\\nOpening hours: 9 to 5`, `details`: {"
    " `post_addresses`: [{`street_address`: `Hut\\nQuay`, `locality`: `Port`}],"
    " `phone_numbers`: [{`title`: `Fax`, `number`: `01`}, {`title`: `Main`, `number`: `02`}]}}";

static void assert_merged(const char *cells, const char *key, const char *expected)
{
    g_autoptr(json_t) contact = parse(DESK);
    g_autoptr(json_t) row = parse(cells);
    contact_apply_cells(contact, row);
    const json_t *detail = json_object_get(json_object_get(contact, "details"), key);
    assert_json(detail ? detail : json_object_get(contact, key), expected);
}

TEST(cells_change_only_what_they_stand_for)
{
    assert_merged("{`phone`: [`09`]}", "phone_numbers",
                  "[{`title`: `Fax`, `number`: `01`}, {`title`: `Main`, `number`: `09`}]");
    assert_merged("{`fax`: [``]}", "phone_numbers", "[{`title`: `Main`, `number`: `02`}]");
    assert_merged("{`street_address`: [null, `Pier`, null]}", "post_addresses",
                  "[{`street_address`: `Hut\\nPier`, `locality`: `Port`}]");
    assert_merged("{`opening_hours`: [`8 to 6`]}", "description", "`Ring\\nOpening hours: 8 to 6`");
}

TEST(comments_erase_no_line_that_has_a_column_of_its_own)
{
    assert_merged("{`comments`: [`Call`]}", "description", "`Call\\nOpening hours: 9 to 5`");
    assert_merged("{`comments`: [`Opening hours: 8`]}", "description", "`Opening hours: 8`");
    assert_merged("{`comments`: [`Call`], `opening_hours`: [``]}", "description", "`Call`");
    assert_merged("{`comments`: [`Website: a.example`], `opening_hours`: [``], `website`: [``]}",
                  "description", "`Website: a.example`");
    assert_merged("{`opening_hours`: [``]}", "description", "`Ring`");
}

TEST(only_a_missing_column_is_a_loss)
{
    g_autoptr(json_t) stored = parse(DESK);
    g_autoptr(json_t) cells =
        parse("{`title`: [`A`], `phone`: [`09`], `locality`: [``], `comments`: [``]}");
    g_autoptr(json_t) losses = json_object();
    contact_find_losses(stored, cells, losses);
    assert_json(losses, "{`street_address`: true, `a further phone`: true, `phone_label`: true,"
                        " `opening_hours`: true}");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(damage_is_refused_by_its_cell),
        cmocka_unit_test(a_cell_is_named_by_its_row_not_its_line),
        cmocka_unit_test(sound_cells_are_not_taken_for_damage),
        cmocka_unit_test(every_bad_row_is_reported),
        cmocka_unit_test(protected_text_comes_back_as_it_was),
        cmocka_unit_test(other_kinds_of_number_are_labelled_in_the_contacts_language),
        cmocka_unit_test(languages_are_known_by_name),
        cmocka_unit_test(footers_are_not_contacts),
        cmocka_unit_test(the_users_names_win_over_ours),
        cmocka_unit_test(cells_change_only_what_they_stand_for),
        cmocka_unit_test(comments_erase_no_line_that_has_a_column_of_its_own),
        cmocka_unit_test(only_a_missing_column_is_a_loss),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
