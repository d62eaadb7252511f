#include "publish/api/comparison.h"

#include <string.h>

enum { PIECES_BEFORE = 4, PIECES_AFTER = 8, MAX_SHOWN_CHARACTERS = 120 };

typedef struct {
    const wording *ours, *theirs;
    guint our_place, their_place;
    link_judge judge;
    void *context;
} comparison;

/* ---- Matching ---- */

static bool is_word(const piece *one, const char *text)
{
    return one && one->kind == PIECE_WORD && strcmp(one->text, text) == 0;
}

static bool is_same_text(const piece *ours, const piece *theirs)
{
    return ours && theirs && ours->kind == theirs->kind && strcmp(ours->text, theirs->text) == 0;
}

/* The path after a blank link's mark, or NULL for any other link. */
static const char *blank_path(const piece *ours)
{
    const char *mark = ours->link ? strstr(ours->link, BLANK_PATH) : NULL;
    return mark ? mark + strlen(BLANK_PATH) : NULL;
}

/* Until its page is live, a link to it is only words. */
static bool links_match(const comparison *self, const piece *ours, const piece *theirs)
{
    const char *path = blank_path(ours);
    if (!path)
        return g_strcmp0(ours->link, theirs->link) == 0;
    return !theirs->link || (self->judge && self->judge(path, theirs->link, self->context));
}

static bool pieces_match(const comparison *self, const piece *ours, const piece *theirs)
{
    return is_same_text(ours, theirs) && links_match(self, ours, theirs);
}

/* A blank link is there over all of its words, or over none. */
static bool keeps_to_its_link(const comparison *self, const piece *ours, const piece *theirs)
{
    const piece *our_last = wording_piece(self->ours, self->our_place - 1);
    const piece *their_last = wording_piece(self->theirs, self->their_place - 1);
    bool is_within = our_last && their_last && blank_path(ours) && our_last->link == ours->link;
    return !is_within || !theirs || g_strcmp0(their_last->link, theirs->link) == 0;
}

static bool is_blank_contact(const wording *text, guint place)
{
    const piece *title = wording_piece(text, place + 1);
    return wording_piece(text, place)->kind == PIECE_CONTACT &&
           (is_word(title, BLANK_CONTACT) || is_word(title, BLANK_CONTACT_OR_NONE));
}

static bool pass_contact(comparison *self, const piece *ours, const piece *theirs)
{
    if (is_same_text(ours, theirs))
        self->their_place += 1 + theirs->inside;
    else if (!is_word(wording_piece(self->ours, self->our_place + 1), BLANK_CONTACT_OR_NONE))
        return false;
    self->our_place += 1 + ours->inside;
    return true;
}

/* The link that follows may be the next thing on the page, and not this one under an old title. */
static void pass_title(comparison *self, const piece *ours, const piece *theirs)
{
    const piece *next = wording_piece(self->ours, ++self->our_place);
    if (!theirs || !theirs->link || !links_match(self, ours, theirs))
        return;
    if (pieces_match(self, next, theirs) && next->link)
        return;
    const char *link = theirs->link;
    while (theirs && theirs->link == link && theirs->kind == PIECE_WORD)
        theirs = wording_piece(self->theirs, ++self->their_place);
}

/* A word that is being read across the pieces into which tags have broken it. */
typedef struct {
    const wording *text;
    guint place;
    const char *rest;
    const piece *linked; /* its first piece that has a link, or else its last so far */
} broken_word;

static bool read_on(broken_word *word)
{
    const piece *next = wording_piece(word->text, word->place++);
    if (!next || next->kind != PIECE_WORD || (word->rest && !next->may_join))
        return false;
    word->rest = next->text;
    word->linked = word->linked && word->linked->link ? word->linked : next;
    return true;
}

/* "<abbr>MP</abbr> s" is "MPs" with its markup laid out, but "now here" is not "nowhere". */
static bool pass_broken_word(comparison *self)
{
    broken_word ours = {self->ours, self->our_place};
    broken_word theirs = {self->theirs, self->their_place};
    if (!read_on(&ours) || !read_on(&theirs))
        return false;
    while (*ours.rest || *theirs.rest) {
        if ((!*ours.rest && !read_on(&ours)) || (!*theirs.rest && !read_on(&theirs)))
            return false;
        if (*ours.rest++ != *theirs.rest++)
            return false;
    }
    if (!links_match(self, ours.linked, theirs.linked))
        return false;
    self->our_place = ours.place;
    self->their_place = theirs.place;
    return true;
}

static bool pass_piece(comparison *self, const piece *ours, const piece *theirs)
{
    if (!keeps_to_its_link(self, ours, theirs))
        return false;
    if (!pieces_match(self, ours, theirs))
        return pass_broken_word(self);
    self->our_place++;
    self->their_place++;
    return true;
}

/* Moves past what the two have in common. False if that is not everything. */
static bool pass_all(comparison *self)
{
    for (;;) {
        const piece *ours = wording_piece(self->ours, self->our_place);
        const piece *theirs = wording_piece(self->theirs, self->their_place);
        if (!ours)
            return !theirs;
        if (is_blank_contact(self->ours, self->our_place)) {
            if (!pass_contact(self, ours, theirs))
                return false;
        } else if (is_word(ours, BLANK_TITLE)) {
            pass_title(self, ours, theirs);
        } else if (!pass_piece(self, ours, theirs)) {
            return false;
        }
    }
}

/* ---- Saying what differs ---- */

static void append_short(GString *out, const char *text)
{
    glong length = g_utf8_strlen(text, -1);
    const char *end = g_utf8_offset_to_pointer(text, MIN(length, MAX_SHOWN_CHARACTERS));
    for (const char *at = text; at < end; at++)
        g_string_append_c(out, g_ascii_iscntrl(*at) ? ' ' : *at);
    g_string_append(out, *end ? "…" : "");
}

static void append_piece(GString *out, const piece *shown)
{
    static const char *const openings[] = {[PIECE_IMAGE] = "[image ",
                                           [PIECE_EMPTY_CELL] = "[empty cell",
                                           [PIECE_CONTACT] = "[contact "};
    const char *opening = openings[shown->kind];
    g_string_append(out, opening ? opening : "");
    append_short(out, is_word(shown, BLANK_TITLE) ? "[a page's title]" : shown->text);
    g_string_append(out, opening ? "]" : "");
}

static void append_excerpt(GString *out, const wording *text, guint place)
{
    guint first = place - MIN(place, PIECES_BEFORE);
    guint end = MIN(text->pieces->len, place + PIECES_AFTER);
    g_string_append(out, first > 0 ? "\"…" : "\"");
    for (guint i = first; i < end; i++) {
        const piece *shown = wording_piece(text, i);
        if (is_word(shown, BLANK_CONTACT) || is_word(shown, BLANK_CONTACT_OR_NONE))
            continue;
        g_string_append(out, i > first && shown->follows_space ? " " : "");
        append_piece(out, shown);
    }
    g_string_append(out, end < text->pieces->len ? "…\"" : "\"");
}

static void append_link(GString *out, const piece *linked)
{
    const char *path = blank_path(linked);
    if (path && !*path)
        g_string_append(out, "a page that is not live");
    else
        append_short(out, path ? path : (linked->link ? linked->link : "nothing"));
}

static char *describe(const comparison *self)
{
    const piece *ours = wording_piece(self->ours, self->our_place);
    const piece *theirs = wording_piece(self->theirs, self->their_place);
    GString *out = g_string_new(NULL);
    if (is_same_text(ours, theirs)) {
        g_string_append(out, "the API links ");
        append_excerpt(out, self->theirs, self->their_place);
        g_string_append(out, " to ");
        append_link(out, theirs);
        g_string_append(out, " where the store links it to ");
        append_link(out, ours);
    } else {
        g_string_append(out, "the API has ");
        append_excerpt(out, self->theirs, self->their_place);
        g_string_append(out, " where the store has ");
        append_excerpt(out, self->ours, self->our_place);
    }
    return g_string_free(out, FALSE);
}

/* Older renderers left some out, so only one that would be lost is a difference. */
static char *find_lost_tooltip(const wording *ours, const wording *theirs)
{
    g_autoptr(GTree) kept = g_tree_new((GCompareFunc)strcmp);
    for (guint i = 0; i < ours->tooltips->len; i++)
        g_tree_insert(kept, ours->tooltips->pdata[i], kept);
    for (guint i = 0; i < theirs->tooltips->len; i++) {
        if (g_tree_lookup(kept, theirs->tooltips->pdata[i]))
            continue;
        GString *out = g_string_new("the API has the title or alternative text \"");
        append_short(out, theirs->tooltips->pdata[i]);
        return g_string_free(g_string_append(out, "\", which the store lacks"), FALSE);
    }
    return NULL;
}

char *comparison_first_difference(const wording *ours, const wording *theirs, link_judge judge,
                                  void *context)
{
    if (!ours || !theirs)
        return g_strdup("its HTML is too deeply nested to be compared");
    comparison self = {ours, theirs, .judge = judge, .context = context};
    return pass_all(&self) ? find_lost_tooltip(ours, theirs) : describe(&self);
}
