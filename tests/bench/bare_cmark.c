/* The peer for rendering: cmark-gfm alone, on each file, with the extensions nearest govspeak. */
#include <cmark-gfm-core-extensions.h>
#include <stdlib.h>

enum { OPTIONS = CMARK_OPT_FOOTNOTES | CMARK_OPT_SMART };

int main(int argc, char **argv)
{
    cmark_gfm_core_extensions_ensure_registered();
    cmark_syntax_extension *table = cmark_find_syntax_extension("table");
    for (int i = 1; i < argc; i++) {
        FILE *file = fopen(argv[i], "rb");
        if (!file) {
            perror(argv[i]);
            return EXIT_FAILURE;
        }
        cmark_parser *parser = cmark_parser_new(OPTIONS);
        cmark_parser_attach_syntax_extension(parser, table);
        char buffer[1 << 16];
        for (size_t length; (length = fread(buffer, 1, sizeof buffer, file)) > 0;)
            cmark_parser_feed(parser, buffer, length);
        fclose(file);

        cmark_node *tree = cmark_parser_finish(parser);
        char *html = cmark_render_html(tree, OPTIONS, cmark_parser_get_syntax_extensions(parser));
        fputs(html, stdout);
        free(html);
        cmark_node_free(tree);
        cmark_parser_free(parser);
    }
    return EXIT_SUCCESS;
}
