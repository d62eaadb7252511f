#include "check/excuses.h"

#include "check/cursor.h"

#define MARK "govmark-"

/* Past so many fences that are never closed, none is looked for, so that time stays linear. */
enum { MOST_UNCLOSED = 16 };

static const rule_set EVERY_RULE = ~(rule_set)0;

excuses excuses_start(slice page)
{
    bool has_any = slice_find(page, MARK);
    return (excuses){.rest = {page.start, has_any ? page.end : page.start}};
}

/* The rules end with the comment, or at the colon or dashes before a reason. None means all. */
static rule_set take_rules(slice *comment)
{
    rule_set named = 0;
    for (int count = 0;; count++) {
        slice_take_any(comment, " \t,");
        if (!g_ascii_isalpha(slice_at(*comment, 0)))
            return count ? named : EVERY_RULE;
        slice word = slice_take_word(comment, "-");
        slice_take_last(&word, "--");
        g_autofree char *name = g_ascii_strdown(word.start, (gssize)slice_length(word));
        named |= rule_named(name);
    }
}

static void obey(excuses *self, slice *comment)
{
    slice verb = slice_take_word(comment, "-");
    slice_take_last(&verb, "--");
    rule_set rules = take_rules(comment);
    if (slice_is(verb, "disable-next-line")) {
        self->on_next_line |= rules;
    } else if (slice_is(verb, "disable-line")) {
        self->on_this_line |= rules;
    } else if (slice_is(verb, "disable")) {
        self->until_enabled |= rules;
        self->on_this_line |= rules;
    } else if (slice_is(verb, "enable")) {
        self->until_enabled &= ~rules;
    }
}

/* A page may show these comments in code, as a style guide would. */
static void read_comments(excuses *self, slice line)
{
    bool is_code = false;
    while (!slice_is_empty(line)) {
        if (slice_take(&line, "<!--") || slice_take(&line, "<%#")) {
            slice_take_any(&line, " \t");
            if (!is_code && slice_take(&line, MARK))
                obey(self, &line);
        } else if (!slice_is_empty(slice_take_any(&line, "`"))) {
            is_code = !is_code && slice_find(line, "`");
        } else {
            line.start++;
        }
    }
}

/* The end of the code that a line opens, or NULL. A fence that is never closed is only text. */
static const char *end_of_code(excuses *self, slice line)
{
    if (!slice_starts(line, "~~~") && !slice_starts(line, "```"))
        return NULL;
    const char *mark = *line.start == '~' ? "~" : "`";
    size_t length = slice_length(slice_take_any(&line, mark));
    bool is_sentence = slice_find(slice_trim(line), " ") || slice_find(line, mark);
    if (is_sentence || self->unclosed == MOST_UNCLOSED)
        return NULL;

    for (slice rest = self->rest; !slice_is_empty(rest);) {
        slice closer = slice_trim(take_line(&rest));
        if (slice_length(slice_take_any(&closer, mark)) >= length && slice_is_empty(closer))
            return rest.start;
    }
    self->unclosed++;
    return NULL;
}

static void read_line(excuses *self)
{
    slice line = slice_trim(take_line(&self->rest));
    self->lines_read++;
    self->on_this_line = self->until_enabled | self->on_next_line;

    /* Blank lines, and more such comments, may stand between a comment and its line. */
    bool is_comment = slice_starts(line, "<!-- " MARK) && slice_ends(line, "-->");
    if (!slice_is_empty(line) && !is_comment)
        self->on_next_line = 0;

    if (self->code_end && line.start < self->code_end)
        return;
    self->code_end = end_of_code(self, line);
    if (!self->code_end)
        read_comments(self, line);
}

rule_set excuses_on_line(excuses *self, int line)
{
    while (self->lines_read < line && !slice_is_empty(self->rest))
        read_line(self);
    return self->on_this_line;
}
