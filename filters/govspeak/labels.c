#include "filters/govspeak/labels.h"

/* Marks where something goes within a label. */
#define SLOT "{}"

typedef struct {
    const char *locale;
    const char *words[LABEL_COUNT];
} translation;

/* English comes first. Beyond Welsh, only "Email" and "Contact form" are translated. */
static const translation translations[] = {
    {"en",
     {
         [LABEL_EMAIL] = "Email",
         [LABEL_CONTACT_FORM] = "Contact form",
         [LABEL_FOOTNOTE] = "footnote",
         [LABEL_BACKLINK] = "go to where this is referenced",
         [LABEL_IMAGE_CREDIT] = "Image credit: ",
         [LABEL_ENGLAND] = "This section applies to England",
         [LABEL_ENGLAND_WALES] = "This section applies to England and Wales",
         [LABEL_LONDON] = "This section applies to London",
         [LABEL_NORTHERN_IRELAND] = "This section applies to Northern Ireland",
         [LABEL_SCOTLAND] = "This section applies to Scotland",
         [LABEL_WALES] = "This section applies to Wales",
         [LABEL_REFERENCE] = "Ref: {}",
         [LABEL_ONE_PAGE] = "{} page",
         [LABEL_PAGES] = "{} pages",
         [LABEL_VIEW_ONLINE] = "View online",
         [LABEL_VIEW_TITLE_ONLINE] = "View {} online",
         [LABEL_ORDER_A_COPY] = "Order a copy",
         [LABEL_OPEN_DOCUMENT] = "OpenDocument",
         [LABEL_IN_FORMAT] = "This file is in an {} format",
         [LABEL_MAY_NOT_SUIT] = "This file may not be suitable for users of assistive technology.",
         [LABEL_REQUEST_A_FORMAT] = "Request an accessible format.",
         [LABEL_HOW_TO_REQUEST] =
             ("If you use assistive technology (such as a screen reader) and need a version of "
              "this document in a more accessible format, please email {}. Please tell us what "
              "format you need. It will help us if you say what assistive technology you use."),
     }},
    {"cy",
     {
         [LABEL_EMAIL] = "E-bost",
         [LABEL_CONTACT_FORM] = "Ffurflen cysylltu",
         [LABEL_WHITEHALL_CONTACT_FORM] = "Ffurflen gysylltu",
         [LABEL_FOOTNOTE] = "troednodyn",
         [LABEL_BACKLINK] = "ewch i ble mae hyn wedi'i gyfeirio",
         [LABEL_IMAGE_CREDIT] = "Credyd delwedd: ",
         [LABEL_ENGLAND] = "Mae'r adran hon yn berthnasol i Loegr",
         [LABEL_ENGLAND_WALES] = "Mae'r adran hon yn berthnasol i Gymru a Lloegr",
         [LABEL_LONDON] = "Mae'r adran hon yn berthnasol i Lundain",
         [LABEL_NORTHERN_IRELAND] = "Mae'r adran hon yn berthnasol i Ogledd Iwerddon",
         [LABEL_SCOTLAND] = "Mae'r adran hon yn berthnasol i'r Alban",
         [LABEL_WALES] = "Mae'r adran hon yn berthnasol i Gymru",
         [LABEL_REFERENCE] = "Cyfeirnod: {}",
         [LABEL_ONE_PAGE] = "{} dudalen",
         [LABEL_PAGES] = "{} o dudalennau",
         [LABEL_ORDER_A_COPY] = "Archebu copi",
         [LABEL_OPEN_DOCUMENT] = "Dogfen Agored",
         [LABEL_IN_FORMAT] = "Mae'r ffeil hon mewn fformat {}",
         [LABEL_MAY_NOT_SUIT] =
             "Efallai na fydd y ffeil hon yn addas ar gyfer defnyddwyr technoleg gynorthwyol.",
         [LABEL_REQUEST_A_FORMAT] = "Gwneud cais am fformat hygyrch.",
         [LABEL_HOW_TO_REQUEST] =
             ("Os ydych chi'n defnyddio technoleg gynorthwyol (er enghraifft, rhaglen darllen "
              "sgrin) a bod angen fersiwn o'r ddogfen hon arnoch mewn fformat mwy hygyrch, "
              "e-bostiwch {}. Rhowch wybod i ni pa fformat sydd ei angen arnoch. Bydd yn ein helpu "
              "ni os byddwch chi'n dweud pa dechnoleg gynorthwyol rydych chi'n ei defnyddio."),
     }},
    {"ar", {"بريد إلكتروني", "نموذج اتصال"}},
    {"be", {"Электронная пошта", "Кантактная форма"}},
    {"bg", {"И-мейл", "Контактна форма"}},
    {"cs", {"Email", "Kontaktní formulář"}},
    {"de", {"E-Mail", "Kontaktformular"}},
    {"el", {"Email", "Φόρμα επικοινωνίας"}},
    {"es-419", {"Correo electrónico", "Formulario de contacto"}},
    {"es", {"Email", "Formulario de contacto"}},
    {"et", {"E-post", "Võtke ühendust"}},
    {"fa", {"ایمیل", "فرم ارتباط"}},
    {"fr", {"Email", "Formulaire de contact"}},
    {"he", {"דואר אלקטרוני", "טופס יצירת קשר"}},
    {"hi", {"ईमेल", "संपर्क प्रपत्र"}},
    {"hu", {"E-mail", "Kapcsolati űrlap"}},
    {"hy", {"Էլելտրոնային հասցե", "Կապի միջոց"}},
    {"id", {"Email", "Formulir kontak"}},
    {"it", {"Email", "Contattaci"}},
    {"ja", {"Email", "連絡フォーム"}},
    {"ko", {"이메일", "콘택트 폼"}},
    {"ku", {"ئیمەیڵ", "فۆڕمی پەیوەندیکردن"}},
    {"lt", {"El.paštas", "Parašykite mums"}},
    {"lv", {"E-pasts", "Saziņas forma"}},
    {"pl", {"Email", "Formularz kontaktowy"}},
    {"ps", {"برښنالیک", "د اړیکوپاڼه"}},
    {"pt", {"E-mail", "Formulário de contato"}},
    {"ro", {"Email", "Formular de contact"}},
    {"ru", {"Электронный адрес", "Контактная форма"}},
    {"si", {"විද්‍යුත් තැපැල්", "තොරතුරු පෝරමය"}},
    {"sr", {"e-mail", "formular za kontakt"}},
    {"ta", {"மின்னஞ்சல்", "தொடர்புகொள்ளல் படிவம்"}},
    {"th", {"อีเมล์", "แบบฟอร์มการติดต่อ"}},
    {"ti", {"ኢመይል", "ቅጥዒ/ፎርም አድራሻ/ኮንታክት"}},
    {"tr", {"E-posta", "İletişim Formu"}},
    {"uk", {"Електронна пошта", "Форма зворотнього зв'язку"}},
    {"ur", {"ای میل", "کانٹیکٹ فارم"}},
    {"uz", {"Elektron manzil", "Aloqa uchun"}},
    {"vi", {"Email", "Mẫu liên hệ"}},
    {"zh-hk", {"電子郵件", "聯絡資料表"}},
    {"zh-tw", {"電子郵件", "聯絡資料表"}},
    {"zh", {"邮件", "联系表格"}},
};

const char *label_for(const document *doc, label_id wanted)
{
    for (size_t i = 0; i < G_N_ELEMENTS(translations); i++)
        if (translations[i].words[wanted] && strcmp(translations[i].locale, doc->locale) == 0)
            return translations[i].words[wanted];
    return wanted == LABEL_WHITEHALL_CONTACT_FORM ? label_for(doc, LABEL_CONTACT_FORM)
                                                  : translations[0].words[wanted];
}

label_halves label_split(const document *doc, label_id wanted)
{
    slice words = slice_of(label_for(doc, wanted));
    const char *slot = slice_find(words, SLOT);
    g_assert(slot);
    return (label_halves){{words.start, slot}, {slot + strlen(SLOT), words.end}};
}

const char *label_around(document *doc, label_id wanted, const char *middle)
{
    label_halves words = label_split(doc, wanted);
    return document_print(doc, "%.*s%s%s", (int)slice_length(words.before), words.before.start,
                          middle, words.after.start);
}

bool locale_is_right_to_left(const char *locale)
{
    return is_word_of("ar dr fa he ku pa-pk ps ur yi", locale);
}
