/* Nothing that an author writes can run in a reader's browser, or spoil the page around it. */
#include "tests/render/harmless.h"
#include "tests/render/site.h"
#include "tests/render/soup.h"
#include "tests/support/unit.h"

static govmark_document *render(const char *govspeak)
{
    g_autoptr(govmark_options) options = govmark_options_new(SITE_OPTIONS, NULL);
    govmark_document *page =
        govmark_render(govspeak, strlen(govspeak), options, &site_resolver, NULL);
    assert_non_null(page);
    return page;
}

static void assert_safe(const govmark_document *page, const char *govspeak)
{
    g_autofree char *html = govmark_document_format(page, GOVMARK_FORMAT_HTML, NULL);
    if (!is_harmless(html) || !is_balanced(html) || strstr(html, "<a href=\"/government/admin/"))
        fail_msg("%s\nbecame\n%s", govspeak, html);
}

static void assert_refused(const char *govspeak)
{
    g_autoptr(govmark_document) page = render(govspeak);
    assert_safe(page, govspeak);
    const govmark_finding *finding = govmark_document_finding(page, 0);
    if (!finding || strcmp(finding->rule, "unsafe-html") != 0)
        fail_msg("no unsafe-html finding for %s", govspeak);
}

TEST(the_second_opinion_knows_harm)
{
    static const char *const harmful[] = {
        "<script>",         "<a href=\" java\tscript:a\">", "<b onclick=\"a\">",
        "<b style=\"a\">",  "<img src=\"data:a\">",         "<b a=b>",
        "<b title=\"<i>\">"};
    for (size_t i = 0; i < G_N_ELEMENTS(harmful); i++)
        assert_false(is_harmless(harmful[i]));
    assert_true(is_harmless("<a href=\"https://example.org/a:b\">&lt;script&gt;</a>"));
    assert_false(is_balanced("<div><b></div></b>"));
    assert_false(is_balanced("<div>"));
    assert_false(is_balanced("</div>"));
}

TEST(no_spelling_of_an_unsafe_scheme_gets_through)
{
    static const char *const addresses[] = {
        "javascript:go()",      "JaVaScRiPt:go()",     "&#106;avascript:go()",
        "&#x6A;avascript:go()", "javascript&colon;go", "javascript&#58;go()",
        "java&Tab;script:go()", "java&#10;script:go",  "&#1;javascript:go()",
        "&#32;javascript:go()", "java\tscript:go()",   "vbscript:go()",
        "data:text/html,a",     "file:///etc/passwd",  "view-source:https://example.org",
    };
    static const char *const places[] = {
        "[a](@)",
        "[a](<@>)",
        "![a](@)",
        "[a]\n\n[a]: @",
        "[a](/b){: href=\"@\"}",
        "{button}[a](@){/button}",
        "x[a](@)x",
        "<a href=\"@\">a</a>",
        "<img src='@'>",
        "<img srcset=\"/a.png 1x, @ 2x\">",
        "<blockquote cite=\"@\">a</blockquote>",
        "$CTA\n| <A HREF=\"@\">a</A> |\n$CTA",
    };
    for (size_t i = 0; i < G_N_ELEMENTS(addresses); i++) {
        for (size_t j = 0; j < G_N_ELEMENTS(places); j++) {
            g_autoptr(GString) govspeak = g_string_new(places[j]);
            g_string_replace(govspeak, "@", addresses[i], 1);
            g_autoptr(govmark_document) page = render(govspeak->str);
            assert_safe(page, govspeak->str);
        }
    }
}

TEST(scripts_styles_and_handlers_are_left_out_and_reported)
{
    static const char *const pages[] = {
        "<script>go()</script>",
        "a <ScRiPt src=\"/a.js\"></sCrIpT>",
        "<style>* { color: red }</style>",
        "<img src=\"/a.png\" onerror=\"go()\">",
        "<div ONCLICK=go>a</div>",
        "<p style=\"position: fixed\">a</p>",
        "a\n{: onmouseover=\"go()\"}",
        "*a*{: b}\n\n{:b: style=\"color: red\"}",
        "<svg onload=\"go()\"></svg>",
        "<svg><script>go()</script></svg>",
        "<svg><a xlink:href=\"javascript:go()\">a</a></svg>",
        "<svg><path fill=\"url(https://example.org/a)\"/></svg>",
        "<math><mtext><img src=\"a\" onerror=\"go()\"></mtext></math>",
        "<noscript><p title=\"</noscript><img src=a onerror=go()>\"></p></noscript>",
        "<iframe srcdoc=\"a\"></iframe>",
        "<object data=\"/a\"></object>",
        "<form action=\"/a\"><button formaction=\"/b\">c</button></form>",
        "<meta http-equiv=\"refresh\" content=\"0\">",
        "<base href=\"https://example.org\">",
        "{::nomarkdown}<script>go()</script>{:/}",
        "$A\n<script>go()</script>\n$A",
        "a[^1]\n\n[^1]: <script>go()</script>",
    };
    for (size_t i = 0; i < G_N_ELEMENTS(pages); i++)
        assert_refused(pages[i]);
}

TEST(text_in_attributes_stays_text)
{
    static const char *const pages[] = {
        "[a](/b '\"><script>')",
        "![\" onerror=\"go()](/a.png)",
        "A\n\n*[A]: \"><script>",
        "~~~ \"><script>\na\n~~~",
        "a\n{: title='\"><script>'}",
        "<https://example.org/\"onclick=\"go()>",
        "{button cross-domain-tracking:\"><script>}[a](/b){/button}",
    };
    for (size_t i = 0; i < G_N_ELEMENTS(pages); i++) {
        g_autoptr(govmark_document) page = render(pages[i]);
        assert_safe(page, pages[i]);
    }
}

TEST(an_unclosed_tag_leaves_the_rest_of_the_page_alone)
{
    static const char *const openers[] = {
        "<div>",      "<table>", "<a href=\"/a\">", "<a href=\"", "<!--",  "<script>",
        "<textarea>", "<style>", "<plaintext>",     "<iframe>",   "<svg>", "</div>",
    };
    for (size_t i = 0; i < G_N_ELEMENTS(openers); i++) {
        g_autofree char *govspeak = g_strconcat(openers[i], "a\n\n## Next\n", NULL);
        g_autoptr(govmark_document) page = render(govspeak);
        g_autofree char *html = govmark_document_format(page, GOVMARK_FORMAT_HTML, NULL);
        assert_safe(page, govspeak);
        assert_true(g_str_has_suffix(html, "<h2 id=\"next\">1. Next</h2>\n"));
    }
}

TEST(random_pages_are_safe)
{
    GRand *random = g_rand_new_with_seed(1858);
    for (int round = 0; round < 5000; round++) {
        g_autofree char *govspeak = soup_new(random, 1 + round % 40);
        g_autoptr(govmark_document) page = render(govspeak);
        assert_safe(page, govspeak);
    }
    g_rand_free(random);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_second_opinion_knows_harm),
        cmocka_unit_test(no_spelling_of_an_unsafe_scheme_gets_through),
        cmocka_unit_test(scripts_styles_and_handlers_are_left_out_and_reported),
        cmocka_unit_test(text_in_attributes_stays_text),
        cmocka_unit_test(an_unclosed_tag_leaves_the_rest_of_the_page_alone),
        cmocka_unit_test(random_pages_are_safe),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
