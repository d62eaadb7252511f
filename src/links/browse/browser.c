#include "links/browse/browser.h"

typedef struct {
    void *answer;
    GDestroyNotify release;
} possession;

static void possession_clear(void *data)
{
    const possession *owned = data;
    owned->release(owned->answer);
}

link_browser *browser_new(govmark_store *store, const govmark_link_options *options)
{
    link_browser *browser = g_new(link_browser, 1);
    *browser = (link_browser){
        .options = *options,
        .kept = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL),
        .owned = g_array_new(false, false, sizeof(possession)),
    };
    g_array_set_clear_func(browser->owned, possession_clear);
    browser->network = network_new(store, &browser->options);
    return browser;
}

void browser_free(link_browser *browser)
{
    g_hash_table_unref(browser->kept);
    g_array_unref(browser->owned);
    network_free(browser->network);
    g_free(browser);
}

bool browser_finish(link_browser *browser, govmark_error **error)
{
    return network_finish(browser->network, error);
}

bool browser_spend(link_browser *browser, guint steps)
{
    browser->steps += steps;
    if (browser->steps > MAX_EXPANSION_LINKS)
        fail(&browser->network->error, GOVMARK_ERROR_LIMIT,
             "The query goes past the limit of %d links and rows looked at.", MAX_EXPANSION_LINKS);
    return !browser->network->error;
}

void *browser_recall(const link_browser *browser, const char *key)
{
    return g_hash_table_lookup(browser->kept, key);
}

void *browser_keep(link_browser *browser, const char *key, void *answer, GDestroyNotify release)
{
    possession owned = {answer, release};
    g_array_append_val(browser->owned, owned);
    if (!browser->network->error)
        g_hash_table_insert(browser->kept, g_strdup(key), answer);
    return answer;
}

link_network *browser_look(link_browser *browser, link_view view)
{
    browser->options.locale = (char *)view.locale;
    browser->options.with_drafts = view.with_drafts;
    return browser->network;
}
