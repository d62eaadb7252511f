/* Seeded random govspeak, made of pieces that each mean something to some filter. */
#ifndef GOVMARK_TESTS_RENDER_SOUP_H
#define GOVMARK_TESTS_RENDER_SOUP_H

#include <glib.h>

static inline char *soup_new(GRand *random, int count)
{
    // clang-format off
    static const char *const pieces[] = {
        "\n", "\n", "\n\n", "\n\n", " ", "  ", "\t", "word", "NCA", "é", "*", "**", "_", "`", "\\",
        "\"", "'", "--", "...", "&amp;", "&#106;", "&colon;", "[", "]", "(", ")", "](", "![", "|",
        "\n* ", "\n1. ", "\n> ", "\n## ", "\n|-|\n", "\n: ", "\n~~~\n", "\n    ", "[^1]",
        "\n[^1]: ", "\n*[NCA]: ", "\n[r]: ", "[r]", "{:", "}", " .a", "\n$CTA\n", "\n$A\n", "\n^",
        "\n%", "\ns1. ", "\n:wales:", "{button start}", "{/button}", "{::nomarkdown}", "{:/}",
        "[Contact:1]", "[Contact:2]", "[Contact:", "\n[Image:a]", "\n!@1", "[AttachmentLink:a]",
        "/government/admin/news/1", "/government/admin/news/2", "<", ">", "</", "<!--", "-->",
        "<div>", "</div>", "<div markdown=\"1\">", "<a href=\"", "<img src=\"", "\">", "<b>",
        "</b>", "<table>", "<td>", "<svg>", "<math>", "<script>", "</script>", "<style>",
        "<textarea>", "<noscript>", " onclick=\"go()\"", " style=\"x\"", "javascript:", "data:",
        "\n* a\n{:toc}\n", "\n* a\n{:footnotes}\n", "\n{::options header_offset=\"1\" /}\n",
        "{: .govuk-button}", "\n``\n", " “", "”)", "\u00A0", " {#é.a}",
    };
    // clang-format on
    GString *text = g_string_new(NULL);
    while (count-- > 0)
        g_string_append(text, pieces[g_rand_int_range(random, 0, G_N_ELEMENTS(pieces))]);
    return g_string_free(text, FALSE);
}

#endif
