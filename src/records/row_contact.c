#include "records/row_contact.h"

#include <string.h>

#include "records/cell.h"
#include "records/row_cells.h"

static const struct {
    column_kind kind;
    const char *key;
} ADDRESS_FIELDS[] = {
    {COLUMN_RECIPIENT, "title"},
    {COLUMN_STREET_ADDRESS, "street_address"},
    {COLUMN_LOCALITY, "locality"},
    {COLUMN_REGION, "region"},
    {COLUMN_POSTAL_CODE, "postal_code"},
    {COLUMN_COUNTRY, "world_location"},
    {COLUMN_COUNTRY_CODE, "iso2_country_code"},
};

/* Pages show no field for these, so each becomes a labelled number or line of the comments. */
static const struct {
    const char *english, *welsh;
} LABELS[COLUMN_KINDS] = {
    [COLUMN_OPENING_HOURS] = {"Opening hours:", "Oriau agor:"},
    [COLUMN_WEBSITE] = {"Website:", "Gwefan:"},
    [COLUMN_MOBILE] = {"Mobile", "Ffôn symudol"},
    [COLUMN_TEXTPHONE] = {"Textphone", "Ffôn testun"},
    [COLUMN_FAX] = {"Fax", "Ffacs"},
};

static const char *label_of(column_kind kind, const json_t *contact)
{
    return field_is(contact, "locale", "cy") ? LABELS[kind].welsh : LABELS[kind].english;
}

/* NULL changes nothing. Nor does text that differs only in what a cell cannot hold. */
static bool set_text(json_t *object, const char *key, const char *text)
{
    const char *old = field_text(object, key) ? field_text(object, key) : "";
    g_autofree char *old_cell = cell_clean(old, strlen(old));
    if (!text || strcmp(text, old_cell) == 0 || strcmp(text, old) == 0)
        return false;
    if (*text)
        json_object_set_new(object, key, json_string(text));
    else
        json_object_del(object, key);
    return true;
}

/* Older contacts have a copy inside `details`, which would otherwise come back. */
static void set_top_text(json_t *contact, const char *key, const char *text)
{
    if (set_text(contact, key, text))
        json_object_del(json_object_get(contact, "details"), key);
}

static json_t *list_of(const json_t *contact, const char *list)
{
    return json_object_get(json_object_get(contact, "details"), list);
}

static json_t *add_entry(json_t *contact, const char *list)
{
    if (!list_of(contact, list))
        json_object_set_new(json_object_get(contact, "details"), list, json_array());
    json_t *entry = json_object();
    json_array_append_new(list_of(contact, list), entry);
    return entry;
}

static void remove_entry(json_t *contact, const char *list, const json_t *entry)
{
    json_t *entries = list_of(contact, list);
    for (size_t i = json_array_size(entries); i--;)
        if (json_array_get(entries, i) == entry)
            json_array_remove(entries, i);
}

/* ---- Lines of text ---- */

static void add_line(GString *text, const char *line)
{
    if (line && *line)
        g_string_append(text->len ? g_string_append_c(text, '\n') : text, line);
}

static char *street_after(const char *old, const json_t *cells)
{
    size_t places = cells_count(cells, COLUMN_STREET_ADDRESS);
    bool is_whole = places == 1;
    for (size_t i = 0; i < places; i++) {
        const char *cell = cells_get(cells, COLUMN_STREET_ADDRESS, i);
        is_whole = is_whole || (cell && strchr(cell, '\n'));
    }

    g_auto(GStrv) lines = g_strsplit(old && !is_whole ? old : "", "\n", 0);
    size_t line_count = g_strv_length(lines);
    GString *street = g_string_new(NULL);
    for (size_t i = 0; i < MAX(places, line_count); i++) {
        const char *cell = cells_get(cells, COLUMN_STREET_ADDRESS, i);
        add_line(street, !cell && i < line_count ? lines[i] : cell);
    }
    return g_string_free(street, FALSE);
}

static void apply_address(json_t *contact, const json_t *cells)
{
    json_t *address = json_array_get(list_of(contact, "post_addresses"), 0);
    bool is_new = !address;
    if (is_new)
        address = add_entry(contact, "post_addresses");

    g_autofree char *street = NULL;
    if (cells_count(cells, COLUMN_STREET_ADDRESS))
        street = street_after(field_text(address, "street_address"), cells);

    bool changed = false;
    for (size_t i = 0; i < G_N_ELEMENTS(ADDRESS_FIELDS); i++) {
        column_kind kind = ADDRESS_FIELDS[i].kind;
        const char *text = kind == COLUMN_STREET_ADDRESS ? street : cells_get(cells, kind, 0);
        changed |= set_text(address, ADDRESS_FIELDS[i].key, text);
    }
    if ((is_new || changed) && !json_object_size(address))
        remove_entry(contact, "post_addresses", address);
}

/* Where the line with this label is, or else the end of the text. */
static const char *find_labelled_line(const char *text, const char *label, const char **end)
{
    const char *line = text;
    while (*line && g_ascii_strncasecmp(line, label, strlen(label)) != 0)
        line = strchr(line, '\n') ? strchr(line, '\n') + 1 : strchr(line, '\0');

    const char *value = *line ? line + strlen(label) : line;
    *end = strchrnul(value, '\n');

    /* A label on a line of its own heads the rest of its paragraph. */
    bool stands_alone = value + strspn(value, " \r") == *end;
    while (stands_alone && **end && !strchr("\r\n", (*end)[1]))
        *end = strchrnul(*end + 1, '\n');
    return line;
}

static const char *comments_of(const json_t *contact)
{
    return field_text(contact, "description") ? field_text(contact, "description") : "";
}

static bool has_labelled_line(const json_t *contact, column_kind kind)
{
    const char *end = NULL;
    return *find_labelled_line(comments_of(contact), label_of(kind, contact), &end) != '\0';
}

/* An empty cell removes the line. */
static void set_labelled_line(json_t *contact, column_kind kind, const char *cell)
{
    const char *label = label_of(kind, contact);
    const char *old = comments_of(contact);
    const char *end = NULL;
    const char *start = find_labelled_line(old, label, &end);

    g_autoptr(GString) line = g_string_new(cell); /* on one line, so that it can be found again */
    g_string_replace(line, "\n", "; ", 0);
    g_autoptr(GString) text = g_string_new_len(old, start - old);
    if (*cell)
        g_string_append_printf(text, "%s%s %s", *old && !*start ? "\n" : "", label, line->str);
    g_string_append(text, !*cell && *end ? end + 1 : end);
    set_top_text(contact, "description", g_strchomp(text->str));
}

static void restore_labelled_line(json_t *contact, column_kind kind, const char *old)
{
    const char *end = NULL;
    const char *start = find_labelled_line(old, label_of(kind, contact), &end);
    g_autofree char *line = g_strndup(start, (size_t)(end - start));
    g_autoptr(GString) text = g_string_new(comments_of(contact));
    add_line(text, line);
    set_top_text(contact, "description", text->str);
}

/* A labelled line comes from its own cell, or else the comments' cell. With no column it stays. */
static void apply_comments(json_t *contact, const json_t *cells)
{
    const char *comments = cells_get(cells, COLUMN_COMMENTS, 0);
    g_autofree char *old = g_strdup(comments_of(contact));
    set_top_text(contact, "description", comments);
    for (column_kind kind = COLUMN_OPENING_HOURS; kind <= COLUMN_WEBSITE; kind++) {
        const char *cell = cells_get(cells, kind, 0);
        if (cell && (*cell || !comments))
            set_labelled_line(contact, kind, cell);
        else if (!cell && !has_labelled_line(contact, kind))
            restore_labelled_line(contact, kind, old);
    }
}

/* ---- Lists ---- */

typedef struct {
    const char *list, *key;
} list_field;

static const list_field EMAILS = {"email_addresses", "email"};
static const list_field FORMS = {"contact_form_links", "link"};
static const list_field PHONES = {"phone_numbers", "number"};

/* A number belongs to the column that its label names, unless labels have columns of their own. */
static column_kind phone_column(const json_t *entry, const json_t *cells)
{
    const char *label = field_text(entry, "title");
    column_kind kind = column_identify(label ? label : "", NULL).kind;
    if (kind <= COLUMN_PHONE || kind >= COLUMN_KINDS)
        return COLUMN_PHONE;
    bool goes_by_place = cells_count(cells, COLUMN_PHONE_LABEL) && !cells_count(cells, kind);
    return goes_by_place ? COLUMN_PHONE : kind;
}

/* The entries that the columns of a kind stand for, in order. */
static json_t *entries_for(const json_t *contact, list_field field, const json_t *cells,
                           column_kind kind)
{
    json_t *chosen = json_array();
    size_t index;
    json_t *entry;
    json_array_foreach (list_of(contact, field.list), index, entry)
        if (kind < COLUMN_PHONE || phone_column(entry, cells) == kind)
            json_array_append(chosen, entry);
    return chosen;
}

/* "Phone 3" for a contact with one number adds a second, which must not be added again. */
static bool is_kept_already(const json_t *entries, const char *key, const json_t *cells,
                            column_kind kind, const char *text)
{
    for (size_t i = 0; i < json_array_size(entries); i++)
        if (!cells_get(cells, kind, i) && field_is(json_array_get(entries, i), key, text))
            return true;
    return false;
}

static void apply_list(json_t *contact, list_field field, const json_t *cells, column_kind kind)
{
    size_t labels = kind == COLUMN_PHONE ? cells_count(cells, COLUMN_PHONE_LABEL) : 0;
    g_autoptr(json_t) entries = entries_for(contact, field, cells, kind);
    for (size_t i = 0; i < MAX(cells_count(cells, kind), labels); i++) {
        const char *text = cells_get(cells, kind, i);
        json_t *entry = json_array_get(entries, i);
        if (!entry && text && *text && !is_kept_already(entries, field.key, cells, kind, text)) {
            entry = add_entry(contact, field.list);
            set_text(entry, "title", label_of(kind, contact));
        }
        if (entry && labels)
            set_text(entry, "title", cells_get(cells, COLUMN_PHONE_LABEL, i));
        if (entry && set_text(entry, field.key, text) && !*text)
            remove_entry(contact, field.list, entry);
    }
}

void contact_apply_cells(json_t *contact, const json_t *cells)
{
    if (!json_object_get(contact, "details"))
        json_object_set_new(contact, "details", json_object());

    set_top_text(contact, "title", cells_get(cells, COLUMN_TITLE, 0));
    apply_comments(contact, cells);
    apply_address(contact, cells);
    apply_list(contact, EMAILS, cells, COLUMN_EMAIL);
    apply_list(contact, FORMS, cells, COLUMN_CONTACT_FORM_URL);
    for (column_kind kind = COLUMN_PHONE; kind <= COLUMN_FAX; kind++)
        apply_list(contact, PHONES, cells, kind);
}

/* ---- Losses ---- */

static size_t count_shown(const json_t *contact, const char *list, const char *key)
{
    size_t count = 0;
    for (size_t i = 0; i < json_array_size(list_of(contact, list)); i++)
        count += field_present(json_array_get(list_of(contact, list), i), key) != NULL;
    return count;
}

/* What a merge would keep, and a replacement would not. */
static void compare_shown(const json_t *merged, const json_t *replaced, list_field field,
                          column_kind kind, json_t *losses)
{
    size_t left = count_shown(replaced, field.list, field.key);
    if (count_shown(merged, field.list, field.key) <= left)
        return;
    g_autofree char *name = g_strconcat(left ? "a further " : "", column_name(kind), NULL);
    json_object_set_new(losses, name, json_true());
}

void contact_find_losses(const json_t *stored, const json_t *cells, json_t *losses)
{
    g_autoptr(json_t) merged = json_deep_copy(stored);
    g_autoptr(json_t) replaced = json_pack("{ss}", "locale", field_text(stored, "locale"));
    contact_apply_cells(merged, cells);
    contact_apply_cells(replaced, cells);

    /* The country code, which comes last, is not shown. */
    for (size_t i = 0; ADDRESS_FIELDS[i].kind != COLUMN_COUNTRY_CODE; i++)
        compare_shown(merged, replaced, (list_field){"post_addresses", ADDRESS_FIELDS[i].key},
                      ADDRESS_FIELDS[i].kind, losses);
    compare_shown(merged, replaced, EMAILS, COLUMN_EMAIL, losses);
    compare_shown(merged, replaced, FORMS, COLUMN_CONTACT_FORM_URL, losses);
    compare_shown(merged, replaced, PHONES, COLUMN_PHONE, losses);
    compare_shown(merged, replaced, (list_field){PHONES.list, "title"}, COLUMN_PHONE_LABEL, losses);

    if (!cells_count(cells, COLUMN_COMMENTS)) {
        if (strlen(comments_of(merged)) > strlen(comments_of(replaced)))
            json_object_set_new(losses, column_name(COLUMN_COMMENTS), json_true());
        return;
    }
    for (column_kind kind = COLUMN_OPENING_HOURS; kind <= COLUMN_WEBSITE; kind++)
        if (has_labelled_line(merged, kind) && !has_labelled_line(replaced, kind))
            json_object_set_new(losses, column_name(kind), json_true());
}
