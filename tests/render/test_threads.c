/* cmark-gfm has tables that the whole process shares. Threads must not see each other in them. */
#include "tests/render/site.h"
#include "tests/render/soup.h"
#include "tests/support/unit.h"

enum { THREADS = 8, PAGES = 300, PIECES = 150 };

typedef struct {
    const govmark_options *options;
    char *const *pages;
    int first;
    char *outputs[PAGES];
} batch;

static void *render_all(void *context)
{
    batch *work = context;
    for (int count = 0; count < PAGES; count++) {
        int i = (work->first + count) % PAGES;
        g_autoptr(govmark_document) page = govmark_render(work->pages[i], strlen(work->pages[i]),
                                                          work->options, &site_resolver, NULL);
        work->outputs[i] = page ? govmark_document_format(page, GOVMARK_FORMAT_JSON, NULL) : NULL;
    }
    return NULL;
}

/* The threads go first, so that they also race to set up what is made on first use. */
TEST(threads_render_as_one_thread_does)
{
    GRand *random = g_rand_new_with_seed(7);
    g_auto(GStrv) pages = g_new0(char *, PAGES + 1);
    for (int i = 0; i < PAGES; i++)
        pages[i] = soup_new(random, PIECES);
    g_rand_free(random);
    g_autoptr(govmark_options) options = govmark_options_new(SITE_OPTIONS, NULL);

    batch batches[THREADS], serial = {options, pages};
    GThread *threads[THREADS];
    for (int t = 0; t < THREADS; t++) {
        batches[t] = (batch){options, pages, t * PAGES / THREADS};
        threads[t] = g_thread_new("render", render_all, &batches[t]);
    }
    for (int t = 0; t < THREADS; t++)
        g_thread_join(threads[t]);
    render_all(&serial);

    for (int i = 0; i < PAGES; i++) {
        assert_non_null(serial.outputs[i]);
        for (int t = 0; t < THREADS; t++) {
            assert_string_equal(batches[t].outputs[i], serial.outputs[i]);
            free(batches[t].outputs[i]);
        }
        free(serial.outputs[i]);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(threads_render_as_one_thread_does)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
