#include "records/languages.h"

#include <glib.h>
#include <string.h>

static const struct {
    const char *locale;
    const char *names;
} LANGUAGES[] = {
    {"en", "|english|english (uk)|saesneg|"},
    {"cy", "|welsh|cymraeg|"},
    {"ar", "|arabic|"},
    {"az", "|azerbaijani|azeri|"},
    {"be", "|belarusian|"},
    {"bg", "|bulgarian|"},
    {"bn", "|bengali|bangla|"},
    {"cs", "|czech|čeština|"},
    {"da", "|danish|dansk|"},
    {"de", "|german|deutsch|"},
    {"dr", "|dari|"},
    {"el", "|greek|"},
    {"es", "|spanish|español|"},
    {"es-419", "|latin american spanish|spanish (latin america)|"},
    {"et", "|estonian|eesti|"},
    {"fa", "|persian|farsi|"},
    {"fi", "|finnish|suomi|"},
    {"fr", "|french|français|"},
    {"gd", "|scottish gaelic|gàidhlig|"},
    {"gu", "|gujarati|"},
    {"he", "|hebrew|"},
    {"hi", "|hindi|"},
    {"hr", "|croatian|hrvatski|"},
    {"hu", "|hungarian|magyar|"},
    {"hy", "|armenian|"},
    {"id", "|indonesian|bahasa indonesia|"},
    {"is", "|icelandic|íslenska|"},
    {"it", "|italian|italiano|"},
    {"ja", "|japanese|日本語|"},
    {"ka", "|georgian|"},
    {"kk", "|kazakh|"},
    {"ko", "|korean|한국어|"},
    {"ku", "|kurdish|"},
    {"ky", "|kyrgyz|"},
    {"lt", "|lithuanian|lietuvių|"},
    {"lv", "|latvian|latviešu|"},
    {"ms", "|malay|"},
    {"mt", "|maltese|malti|"},
    {"ne", "|nepali|"},
    {"nl", "|dutch|nederlands|"},
    {"no", "|norwegian|norsk|"},
    {"pa", "|punjabi|punjabi gurmukhi|"},
    {"pa-pk", "|punjabi shahmukhi|"},
    {"pl", "|polish|polski|"},
    {"ps", "|pashto|"},
    {"pt", "|portuguese|português|"},
    {"ro", "|romanian|română|"},
    {"ru", "|russian|русский|"},
    {"si", "|sinhala|sinhalese|"},
    {"sk", "|slovak|"},
    {"sl", "|slovenian|slovene|"},
    {"so", "|somali|"},
    {"sq", "|albanian|shqip|"},
    {"sr", "|serbian|"},
    {"sv", "|swedish|svenska|"},
    {"sw", "|swahili|kiswahili|"},
    {"ta", "|tamil|"},
    {"th", "|thai|"},
    {"ti", "|tigrinya|"},
    {"tk", "|turkmen|"},
    {"tr", "|turkish|türkçe|"},
    {"uk", "|ukrainian|українська|"},
    {"ur", "|urdu|"},
    {"uz", "|uzbek|"},
    {"vi", "|vietnamese|"},
    {"yi", "|yiddish|"},
    {"zh", "|chinese|simplified chinese|chinese (simplified)|mandarin|中文|"},
    {"zh-hk", "|cantonese|chinese (hong kong)|"},
    {"zh-tw", "|traditional chinese|chinese (traditional)|chinese (taiwan)|"},
};

static const char *find(const char *name)
{
    g_autofree char *wanted = g_strconcat("|", name, "|", NULL);
    for (size_t i = 0; i < G_N_ELEMENTS(LANGUAGES); i++)
        if (strstr(LANGUAGES[i].names, wanted))
            return LANGUAGES[i].locale;
    return NULL;
}

const char *language_locale(const char *name)
{
    g_autofree char *lower = g_utf8_strdown(name, -1);
    const char *locale = find(lower);
    g_auto(GStrv) parts = g_strsplit_set(lower, "()/", 3);
    if (locale || g_strv_length(parts) < 2)
        return locale;

    /* Both names must agree: "English/Welsh" is no one language. */
    locale = find(g_strstrip(parts[0]));
    return locale == find(g_strstrip(parts[1])) ? locale : NULL;
}

char *language_name(const char *locale)
{
    for (size_t i = 0; i < G_N_ELEMENTS(LANGUAGES); i++) {
        if (strcmp(LANGUAGES[i].locale, locale) != 0)
            continue;
        const char *first = LANGUAGES[i].names + 1;
        char *name = g_strndup(first, strcspn(first, "|"));
        for (char *c = name; *c; c++)
            if (c == name || c[-1] == ' ')
                *c = g_ascii_toupper(*c);
        return name;
    }
    return g_strdup(locale);
}
