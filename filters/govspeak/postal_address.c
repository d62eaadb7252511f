/* Postal addresses, in the order that each country writes them. */
#include "filters/govspeak/embeds.h"

static const struct field {
    char letter;
    const char *key, *class;
} fields[] = {
    {'N', "title", "fn"},
    {'S', "street_address", "street-address"},
    {'T', "locality", "locality"},
    {'R', "region", "region"},
    {'P', "postal_code", "postal-code"},
    {'C', "world_location", "country-name"},
};

#define BRITISH_LAYOUT "N/S/T/R/P/C"
#define POSTAL_MARK "〒"

/* A letter is a field, a slash ends a line, and @ is Japan's postal mark. */
static const struct {
    const char *layout, *countries;
} layouts[] = {
    {"N/S/P T/C", "ae at ba be bg bh ch cz de eg fi fr gl gr hr il is jo lb li lu nc nl qa ro sa "
                  "se si sk sy tr ye"},
    {"N/S/P T/R/C", "ar dk kw om pl yu"},
    {"N/S/P T R/C", "br cn es hk it mx pt"},
    {"N/S/T R P/C", "au ca ie th tw us"},
    {"N/S/T R/P/C", "kr ua"},
    {"N/S/T P/C", "mk sg"},
    {"N/S/T/R P/C", "id"},
    {"N/S/R/T P/C", "in nz"},
    {"N/S R/P T/C", "ph"},
    {"N/T/S/P/C", "hu"},
    {"N/P T/S/C", "ru"},
    {"@P/RTS/N/C", "jp"},
};

static const char *layout_for(const char *country)
{
    for (size_t i = 0; i < G_N_ELEMENTS(layouts); i++)
        if (is_word_of(layouts[i].countries, country))
            return layouts[i].layout;
    return BRITISH_LAYOUT;
}

static const struct field *field_for(char letter)
{
    for (size_t i = 0; i < G_N_ELEMENTS(fields); i++)
        if (fields[i].letter == letter)
            return &fields[i];
    return NULL;
}

/* The United Kingdom goes without saying. Whitehall tells it by its code, the gem by its name. */
static bool is_at_home(const json_t *address, const char *country, bool hcard)
{
    bool by_code = !hcard && strcmp(country, "gb") == 0;
    return by_code || field_is(address, "world_location", "United Kingdom");
}

bool postal_address_is_blank(const json_t *address)
{
    for (size_t i = 0; i < G_N_ELEMENTS(fields); i++)
        if (fields[i].letter != 'C' && field_present(address, fields[i].key))
            return false;
    return true;
}

void postal_address_add(document *doc, cmark_node *paragraph, const json_t *address, bool hcard)
{
    const char *code = field_text(address, "iso2_country_code");
    g_autofree char *country = g_ascii_strdown(code ? code : "", -1);
    char separator = '\0'; /* held back until a field follows it */
    for (const char *at = layout_for(country); *at; at++) {
        const struct field *part = field_for(*at);
        if (!part) {
            separator = (char)(separator == '/' ? '/' : *at);
            continue;
        }
        const char *value = field_present(address, part->key);
        if (!value || (*at == 'C' && is_at_home(address, country, hcard)))
            continue;

        if (separator == '@')
            tree_add_text(doc, paragraph, POSTAL_MARK);
        else if (separator == '/' && first_child_of(paragraph))
            tree_add(doc, paragraph, GUMBO_TAG_BR, NULL);
        else if (separator == ' ' && first_child_of(paragraph))
            tree_add_text(doc, paragraph, " ");
        separator = '\0';
        cmark_node *holder =
            hcard ? tree_add(doc, paragraph, GUMBO_TAG_SPAN, "class", part->class, NULL)
                  : paragraph;
        plain_text_add(doc, holder, slice_trim(slice_of(value)));
    }
}
