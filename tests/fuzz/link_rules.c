/* Any bytes as a rules file. One that is accepted must give fields whose keys need no escaping. */
#include <string.h>

#include "links/options.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    g_autoptr(govmark_link_options) options = govmark_link_options_new();
    g_autoptr(govmark_error) error = NULL;
    bool accepted = govmark_link_options_add_rules(options, (const char *)data, size, &error);
    g_assert(accepted == !error);

    g_autoptr(GPtrArray) steps = g_ptr_array_new();
    rules_steps_after_first(options->rules, "parent", steps);
    for (guint i = 0; i < steps->len; i++)
        rules_steps_after(steps->pdata[i], steps);

    g_autoptr(json_t) fields = rules_fields(options->rules, "taxon", "parent", true);
    g_autofree char *text = json_dumps(fields, 0);
    g_assert(!strchr(text, '\\'));
    return 0;
}
