#include "reading.h"

#define BYTES(literal) literal, sizeof(literal) - 1

enum { PIECE = 64 * 1024 };

/* The text, or the error's message. */
static char *decode(const char *name, const char *bytes, size_t length, GString *notes)
{
    g_autoptr(govmark_error) error = NULL;
    FILE *stream = fmemopen((char *)bytes, length, "rb");
    char *text = govmark_read_text(stream, name, NULL, notes ? keep_note : NULL, notes, &error);
    fclose(stream);
    return text ? text : g_strdup(govmark_error_message(error));
}

static void assert_decodes(const char *bytes, size_t length, const char *expected)
{
    g_autofree char *text = decode("in", bytes, length, NULL);
    assert_string_equal(text, expected);
}

static void assert_undecodable(const char *name, const char *bytes, size_t length, const char *why)
{
    g_autofree char *message = decode(name, bytes, length, NULL);
    assert_contains(message, why);
}

static void assert_survives(const char *text, const char *encoding, const char *mark)
{
    gsize length;
    g_autofree char *marked = g_strconcat(mark, text, NULL);
    g_autofree char *bytes = g_convert(marked, -1, encoding, "UTF-8", NULL, &length, NULL);
    assert_decodes(bytes, length, text);
}

TEST(unicode_is_read_with_or_without_a_mark)
{
    const char *texts[] = {"a", "##Tŷ\n\nŵ £5 😀\n", "Привет, мир\n", "مرحبا بالعالم",
                           "联系我们的办公室\n"};
    const char *encodings[] = {"UTF-8", "UTF-16LE", "UTF-16BE"};
    for (size_t t = 0; t < G_N_ELEMENTS(texts); t++) {
        for (size_t e = 0; e < G_N_ELEMENTS(encodings); e++) {
            assert_survives(texts[t], encodings[e], "");
            assert_survives(texts[t], encodings[e], "\uFEFF");
        }
        assert_survives(texts[t], "UTF-32LE", "\uFEFF");
    }
    assert_decodes(BYTES(""), "");
    assert_decodes(BYTES("\xEF\xBB\xBF"), "");
}

TEST(windows_1252_is_read_with_one_note)
{
    g_autoptr(GString) notes = g_string_new(NULL);
    g_autofree char *text = decode("in",
                                   BYTES("a\r\n\xA3"
                                         "5\r\nCAF\xC9\x92S caf\xE9"),
                                   notes);
    assert_string_equal(text, "a\n£5\nCAFÉ’S café");
    assert_string_equal(notes->str,
                        "in: line 2: not UTF-8, so the file was read as Windows-1252\n");
}

TEST(line_ends_become_lf)
{
    assert_decodes(BYTES("a\r\nb\rc\n\r\r\nd\r"), "a\nb\nc\n\n\nd\n");
}

TEST(nothing_changes_where_one_piece_meets_the_next)
{
    for (size_t padding = PIECE - 12; padding <= PIECE; padding++) {
        g_autofree char *start = g_strnfill(padding, 'x');
        g_autofree char *saved = g_strconcat(start, "\r\n😀\r\né", NULL);
        g_autofree char *text = g_strconcat(start, "\n😀\né", NULL);
        g_autofree char *legacy = g_strconcat(start, "café’s £", NULL);
        assert_decodes(saved, strlen(saved), text);
        assert_survives(text + PIECE / 2, "UTF-16LE", "\uFEFF");
        assert_survives(legacy, "CP1252", "");
    }
}

TEST(mixed_encodings_are_refused_however_far_apart)
{
    assert_undecodable("in", BYTES("Tŷ\rb\r\xA3"), "in: line 3: byte 0xA3 does not fit");

    g_autofree char *gap = g_strnfill(PIECE, '\n');
    g_autofree char *utf8_first = g_strconcat("é", gap, "\xE9 ", NULL);
    g_autofree char *utf8_last = g_strconcat("\xE9", gap, "é", NULL);
    assert_undecodable("in", utf8_first, strlen(utf8_first), "line 65537: byte 0xE9");
    assert_undecodable("in", utf8_last, strlen(utf8_last), "line 65537: byte 0xC3");
}

TEST(broken_text_is_refused)
{
    assert_undecodable("in", BYTES("a\nb\x81"), "in: line 2: not valid UTF-8 or Windows-1252");
    assert_undecodable("in", BYTES("\xFF\xFEx\0\n\0y"), "in: line 2: not valid UTF-16LE");
    assert_undecodable("in", BYTES("\xFF\xFE\0\xD8x\0"), "in: line 1: not valid UTF-16LE");
}

TEST(binary_files_are_refused_by_name)
{
    assert_undecodable("a.DOCX", BYTES("PK\x03\x04"), "a.DOCX is a Word document, not text: save");
    assert_undecodable("a.xlsx", BYTES("PK\x03\x04"), "Excel workbook, not text: save it as CSV");
    assert_undecodable("a.csv", BYTES("PK\x03\x04"), "a.csv is a zip archive or an Office file");
    assert_undecodable("a.md", BYTES("%PDF-1.7\n"), "a.md is a PDF");

    char bytes[256] = {0};
    assert_undecodable("a.md", bytes, sizeof bytes, "a.md is a binary file");
    for (size_t i = 0; i < sizeof bytes; i++)
        bytes[i] = (char)i;
    assert_undecodable("a.md", bytes, sizeof bytes, "a.md is a binary file");
}

TEST(a_few_control_characters_do_not_make_a_file_binary)
{
    const char page[] = "a\0b\x01\x0B\n";
    size_t length;
    FILE *stream = fmemopen((char *)page, sizeof page - 1, "rb");
    g_autofree char *text = govmark_read_text(stream, "in", &length, NULL, NULL, NULL);
    fclose(stream);
    assert_int_equal(length, sizeof page - 1);
    assert_memory_equal(text, page, length);
}

TEST(a_page_past_the_limit_is_refused)
{
    g_autofree char *page = g_strnfill(GOVMARK_MAX_DOCUMENT_SIZE + 1, 'x');
    assert_undecodable("in", page, GOVMARK_MAX_DOCUMENT_SIZE + 1, "limit of 16 MiB");
    assert_decodes(page, GOVMARK_MAX_DOCUMENT_SIZE, page + 1);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(unicode_is_read_with_or_without_a_mark),
        cmocka_unit_test(windows_1252_is_read_with_one_note),
        cmocka_unit_test(line_ends_become_lf),
        cmocka_unit_test(nothing_changes_where_one_piece_meets_the_next),
        cmocka_unit_test(mixed_encodings_are_refused_however_far_apart),
        cmocka_unit_test(broken_text_is_refused),
        cmocka_unit_test(binary_files_are_refused_by_name),
        cmocka_unit_test(a_few_control_characters_do_not_make_a_file_binary),
        cmocka_unit_test(a_page_past_the_limit_is_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
