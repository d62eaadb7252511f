#include "links/options.h"

#include "base/text.h"

govmark_link_options *govmark_link_options_new(void)
{
    govmark_link_options *options = g_new(govmark_link_options, 1);
    *options = (govmark_link_options){.locale = g_strdup("en"), .rules = rules_new()};
    return options;
}

bool govmark_link_options_set_locale(govmark_link_options *options, const char *locale,
                                     govmark_error **error)
{
    if (!locale_is_valid(locale))
        return fail(error, GOVMARK_ERROR_INPUT, "'%s' is not a locale such as en, cy or zh-hk",
                    locale);
    g_free(options->locale);
    options->locale = g_strdup(locale);
    return true;
}

void govmark_link_options_set_with_drafts(govmark_link_options *options, bool with_drafts)
{
    options->with_drafts = with_drafts;
}

bool govmark_link_options_add_rules(govmark_link_options *options, const char *json, size_t length,
                                    govmark_error **error)
{
    return rules_add(options->rules, json, length, error);
}

void govmark_link_options_free(govmark_link_options *options)
{
    if (!options)
        return;
    rules_free(options->rules);
    g_free(options->locale);
    g_free(options);
}
