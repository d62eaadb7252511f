#include "publish/api/wording.h"

#include <string.h>

#include "filters/html/elements.h"
#include "filters/html/html5.h"

enum { MAX_DEPTH = 400 };

typedef enum { NO_TAG, SPAN_TAG, BLOCK_TAG } tag_kind;

typedef struct {
    wording *result;
    GString *word; /* the letters that have been read since the last piece */
    const char *word_link;
    bool word_may_join;
    tag_kind tag;     /* the strongest since the last character */
    const char *link; /* around the node being read */
    bool has_space;   /* since the last piece */
    int depth;
    bool is_too_deep;
} reader;

/* ---- Text ---- */

static void add_piece(reader *self, piece_kind kind, const char *text, const char *link)
{
    piece next = {kind, g_string_chunk_insert(self->result->texts, text), link,
                  .follows_space = self->has_space};
    g_array_append_val(self->result->pieces, next);
    self->has_space = false;
}

static void end_word(reader *self)
{
    if (self->word->len == 0)
        return;
    GArray *pieces = self->result->pieces;
    add_piece(self, PIECE_WORD, self->word->str, self->word_link);
    g_array_index(pieces, piece, pieces->len - 1).may_join = self->word_may_join;
    g_string_truncate(self->word, 0);
    self->word_link = NULL;
}

static void add_space(reader *self)
{
    end_word(self);
    self->has_space = true;
}

static void add_apart(reader *self, piece_kind kind, const char *text)
{
    add_space(self);
    add_piece(self, kind, text, self->link);
    self->has_space = true;
}

/* A word that is only partly in a link stays one word, as it is once the link has gone. */
static void add_letter(reader *self, gunichar letter)
{
    if (self->link && self->word_link && self->link != self->word_link)
        end_word(self);
    if (self->word->len == 0)
        self->word_may_join = self->tag == SPAN_TAG;
    self->tag = NO_TAG;
    if (self->link)
        self->word_link = self->link;
    g_string_append_unichar(self->word, letter);
}

/* Which way a quotation mark curls is the renderer's guess, and not the author's word. */
static gunichar straightened(gunichar mark)
{
    if (mark == 0x2018 || mark == 0x2019)
        return '\'';
    return mark == 0x201C || mark == 0x201D ? '"' : mark;
}

static void add_mark(reader *self, gunichar mark)
{
    char text[8] = "";
    g_unichar_to_utf8(straightened(mark), text);
    end_word(self);
    add_piece(self, PIECE_WORD, text, self->link);
}

static void read_text(reader *self, const char *text)
{
    for (; *text; text = g_utf8_next_char(text)) {
        gunichar next = g_utf8_get_char(text);
        if (g_unichar_isalnum(next) || g_unichar_ismark(next))
            add_letter(self, next);
        else if (g_unichar_isspace(next))
            add_space(self);
        else if (!g_unichar_iscntrl(next) && g_unichar_type(next) != G_UNICODE_FORMAT)
            add_mark(self, next);
    }
}

/* ---- Looking at nodes ---- */

static bool is_element(const GumboNode *node)
{
    return node->type == GUMBO_NODE_ELEMENT || node->type == GUMBO_NODE_TEMPLATE;
}

static const char *value_of(const GumboElement *element, const char *name)
{
    const GumboAttribute *found = gumbo_get_attribute(&element->attributes, name);
    return found ? found->value : NULL;
}

static bool has_class(const GumboElement *element, const char *name)
{
    const char *list = value_of(element, "class");
    while (list && *list) {
        size_t length = strcspn(list, " \t\r\n");
        if (length == strlen(name) && strncmp(list, name, length) == 0)
            return true;
        list += length + (list[length] != '\0');
    }
    return false;
}

/* Renderers differ in which characters of an address they escape. */
static const char *address_in(const reader *self, const GumboElement *element, const char *name)
{
    const char *written = value_of(element, name);
    if (!written)
        return NULL;
    g_autofree char *plain = g_uri_unescape_string(written, NULL);
    bool is_text = plain && g_utf8_validate(plain, -1, NULL);
    return g_strstrip(g_string_chunk_insert(self->result->texts, is_text ? plain : written));
}

/* ---- Elements ---- */

static void read_node(reader *self, const GumboNode *node);

static void read_children(reader *self, const GumboElement *element)
{
    for (unsigned i = 0; i < element->children.length; i++)
        read_node(self, element->children.data[i]);
}

static void note_tooltip(reader *self, const char *text)
{
    g_autofree char *trimmed = text ? g_strstrip(g_strdup(text)) : NULL;
    if (trimmed && *trimmed)
        g_ptr_array_add(self->result->tooltips,
                        g_string_chunk_insert(self->result->texts, trimmed));
}

static void read_contact(reader *self, const GumboElement *element, const char *id)
{
    GArray *pieces = self->result->pieces;
    guint tooltips = self->result->tooltips->len;
    add_apart(self, PIECE_CONTACT, id);
    guint first = pieces->len;
    read_children(self, element);
    add_space(self);
    g_array_index(pieces, piece, first - 1).inside = pieces->len - first;
    g_ptr_array_set_size(self->result->tooltips, (int)tooltips);
}

/* Keeps the pieces from `first` on that pass a test, which may also change them. */
static void keep_only(reader *self, guint first, bool (*keep)(piece *each, const piece *kept))
{
    GArray *pieces = self->result->pieces;
    guint end = first;
    add_space(self);
    for (guint i = first; i < pieces->len; i++) {
        piece *each = &g_array_index(pieces, piece, i);
        if (keep(each, end > first ? &g_array_index(pieces, piece, first) : NULL))
            g_array_index(pieces, piece, end++) = *each;
    }
    g_array_set_size(pieces, end);
}

/* A footnote's mark has been "1" and "[footnote 1]", in many languages. */
static bool is_footnote_number(piece *each, G_GNUC_UNUSED const piece *kept)
{
    each->link = NULL;
    return each->kind == PIECE_WORD && g_ascii_isdigit(*each->text);
}

/* An attachment is its title and address. Its thumbnail, facts and notices follow from those. */
static bool is_attachment_title(piece *each, const piece *kept)
{
    return each->kind == PIECE_WORD && each->link && (!kept || each->link == kept->link);
}

static bool is_attachment(const GumboElement *element)
{
    return has_class(element, "gem-c-attachment") || has_class(element, "gem-c-attachment-link") ||
           has_class(element, "attachment-inline") ||
           (has_class(element, "attachment") && has_class(element, "embedded"));
}

static void read_part(reader *self, const GumboElement *element,
                      bool (*keep)(piece *each, const piece *kept))
{
    add_space(self);
    guint first = self->result->pieces->len;
    guint tooltips = self->result->tooltips->len;
    read_children(self, element);
    keep_only(self, first, keep);
    g_ptr_array_set_size(self->result->tooltips, (int)tooltips);
}

/* The second paragraph under an image is its credit, after a label that ends with a colon. */
static void read_caption(reader *self, const GumboElement *element)
{
    GArray *pieces = self->result->pieces;
    int paragraphs = 0;
    for (unsigned i = 0; i < element->children.length; i++) {
        const GumboNode *child = element->children.data[i];
        guint first = pieces->len;
        read_node(self, child);
        if (!is_element(child) || child->v.element.tag != GUMBO_TAG_P || ++paragraphs != 2)
            continue;
        guint colon = first;
        while (colon < pieces->len && strcmp(g_array_index(pieces, piece, colon).text, ":") != 0)
            colon++;
        if (colon < pieces->len)
            g_array_remove_range(pieces, first, colon + 1 - first);
    }
}

static void read_cell(reader *self, const GumboElement *element)
{
    add_space(self);
    guint first = self->result->pieces->len;
    read_children(self, element);
    add_space(self);
    if (self->result->pieces->len == first)
        add_apart(self, PIECE_EMPTY_CELL, "");
}

static void read_content(reader *self, const GumboElement *element)
{
    const char *id = value_of(element, "id");
    if (has_class(element, "reversefootnote") || has_class(element, "devolved-header"))
        return;

    /* Where such a box applies is in its class, which its heading only puts into words. */
    if (has_class(element, "devolved-content"))
        read_text(self, value_of(element, "class"));

    if (id && g_str_has_prefix(id, "contact_") && has_class(element, "contact"))
        read_contact(self, element, id + strlen("contact_"));
    else if (element->tag == GUMBO_TAG_A && has_class(element, "footnote"))
        read_part(self, element, is_footnote_number);
    else if (is_attachment(element))
        read_part(self, element, is_attachment_title);
    else if (element->tag == GUMBO_TAG_FIGCAPTION)
        read_caption(self, element);
    else if (element->tag == GUMBO_TAG_TD || element->tag == GUMBO_TAG_TH)
        read_cell(self, element);
    else
        read_children(self, element);
}

static void pass_tag(reader *self, GumboTag tag)
{
    bool is_block = tag == GUMBO_TAG_BR || element_breaks_line(tag);
    if (is_block)
        add_space(self);
    self->tag = is_block || self->tag == BLOCK_TAG ? BLOCK_TAG : SPAN_TAG;
}

static void read_element(reader *self, const GumboElement *element)
{
    const char *outer_link = self->link;
    if (element->tag == GUMBO_TAG_A && value_of(element, "href"))
        self->link = address_in(self, element, "href");
    if (element->tag == GUMBO_TAG_A || element->tag == GUMBO_TAG_ABBR)
        note_tooltip(self, value_of(element, "title"));
    note_tooltip(self, value_of(element, "alt"));
    if (value_of(element, "src"))
        add_apart(self, PIECE_IMAGE, address_in(self, element, "src"));

    pass_tag(self, element->tag);
    read_content(self, element);
    pass_tag(self, element->tag);
    self->link = outer_link;
}

static void read_node(reader *self, const GumboNode *node)
{
    if (!is_element(node)) {
        if (node->type != GUMBO_NODE_COMMENT)
            read_text(self, node->v.text.text);
    } else if (self->depth == MAX_DEPTH) {
        self->is_too_deep = true;
    } else {
        self->depth++;
        read_element(self, &node->v.element);
        self->depth--;
    }
}

/* ---- Reading ---- */

static reader reader_new(void)
{
    wording *result = g_new(wording, 1);
    *result = (wording){g_array_new(FALSE, FALSE, sizeof(piece)), g_ptr_array_new(),
                        g_string_chunk_new(4096)};
    return (reader){result, g_string_new(NULL)};
}

static wording *reader_finish(reader *self)
{
    end_word(self);
    g_string_free(self->word, TRUE);
    if (self->is_too_deep)
        g_clear_pointer(&self->result, wording_free);
    return self->result;
}

wording *wording_of_html(const char *html)
{
    arena memory = {0};
    const GumboOutput *parsed = html5_parse(html, strlen(html), &memory);
    reader self = reader_new();
    self.is_too_deep = !parsed;
    if (parsed)
        read_node(&self, parsed->root);
    arena_clear(&memory);
    return reader_finish(&self);
}

wording *wording_of_text(const char *text)
{
    reader self = reader_new();
    read_text(&self, text);
    return reader_finish(&self);
}

void wording_free(wording *self)
{
    if (!self)
        return;
    g_array_unref(self->pieces);
    g_ptr_array_unref(self->tooltips);
    g_string_chunk_free(self->texts);
    g_free(self);
}

const piece *wording_piece(const wording *self, guint index)
{
    return index < self->pieces->len ? &g_array_index(self->pieces, piece, index) : NULL;
}
