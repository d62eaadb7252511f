/*
 * Renders standard input with the contacts and editions of a store.
 *
 *     cc render.c $(pkg-config --cflags --libs govmark) -o render
 *     ./render govmark.db < page.md
 */
#include <govmark.h>
#include <stdlib.h>

static void print_findings(const govmark_document *document)
{
    const govmark_finding *finding;
    for (size_t i = 0; (finding = govmark_document_finding(document, i)); i++)
        fprintf(stderr, "%d:%d: %s\n", finding->line, finding->column, finding->message);
}

int main(int argc, char **argv)
{
    if (argc != 2) {
        fputs("usage: render STORE < PAGE\n", stderr);
        return EXIT_FAILURE;
    }

    govmark_error *error = NULL;
    govmark_document *document = NULL;
    char *govspeak = NULL;
    size_t length = 0;

    govmark_store *store = govmark_store_open(argv[1], GOVMARK_STORE_READ, &error);
    if (store)
        govspeak = govmark_read_text(stdin, "standard input", &length, NULL, NULL, &error);
    if (govspeak)
        document = govmark_render(govspeak, length, NULL, govmark_store_resolver(store), &error);

    if (document) {
        char *html = govmark_document_format(document, GOVMARK_FORMAT_HTML, NULL);
        fputs(html, stdout);
        free(html);
        print_findings(document);
    } else {
        fprintf(stderr, "render: %s\n", govmark_error_message(error));
    }

    int status = document ? EXIT_SUCCESS : EXIT_FAILURE;
    govmark_document_free(document);
    free(govspeak);
    govmark_store_close(store);
    govmark_error_free(error);
    return status;
}
