#include "project/ignore.h"

#include <fnmatch.h>

#include "filters/core/slice.h"

typedef struct {
    char **segments; /* "**" stands for any number of them */
    bool is_exception, is_for_folders;
} ignore_pattern;

struct ignore_list {
    char *folder; /* ends with a slash */
    GArray *patterns;
    ignore_list *outer;
};

static void clear_pattern(void *pattern)
{
    g_strfreev(((ignore_pattern *)pattern)->segments);
}

ignore_list *ignore_list_new(const char *folder, ignore_list *outer)
{
    ignore_list *self = g_rc_box_new(ignore_list);
    *self = (ignore_list){g_build_path("/", folder, "/", NULL),
                          g_array_new(FALSE, FALSE, sizeof(ignore_pattern)),
                          outer ? g_rc_box_acquire(outer) : NULL};
    g_array_set_clear_func(self->patterns, clear_pattern);
    return self;
}

static void clear_list(void *list)
{
    ignore_list *self = list;
    g_free(self->folder);
    g_array_unref(self->patterns);
    ignore_list_free(self->outer);
}

void ignore_list_free(ignore_list *self)
{
    if (self)
        g_rc_box_release_full(self, clear_list);
}

/* ---- Patterns ---- */

void ignore_list_add(ignore_list *self, const char *line)
{
    slice text = slice_of(line);
    slice_take_last(&text, "\r");
    while (slice_ends(text, " ") && !slice_ends(text, "\\ "))
        text.end--;
    if (slice_is_empty(text) || slice_starts(text, "#"))
        return;

    ignore_pattern pattern = {.is_exception = slice_take(&text, "!")};
    pattern.is_for_folders = slice_take_last(&text, "/");
    bool is_anchored = slice_find(text, "/");
    slice_take(&text, "/");

    /* Two stars at the end mean what is in a folder, and not the folder itself. */
    g_autofree char *whole =
        g_strdup_printf("%s%.*s%s", is_anchored ? "" : "**/", (int)slice_length(text), text.start,
                        slice_ends(text, "/**") ? "/*" : "");
    pattern.segments = g_strsplit(whole, "/", 0);
    g_array_append_val(self->patterns, pattern);
}

/* Only the latest "**" ever needs to take more, which keeps the time polynomial. */
static bool segments_match(char *const *wanted, char *const *names)
{
    char *const *after_stars = NULL, *const *taken_to = NULL;
    while (*wanted || *names) {
        if (g_strcmp0(*wanted, "**") == 0) {
            after_stars = ++wanted;
            taken_to = names;
        } else if (*wanted && *names && fnmatch(*wanted, *names, 0) == 0) {
            wanted++;
            names++;
        } else if (after_stars && *taken_to) {
            wanted = after_stars;
            names = ++taken_to;
        } else {
            return false;
        }
    }
    return true;
}

static const ignore_pattern *last_match(const ignore_list *self, const char *path, bool is_folder)
{
    if (!self->patterns->len || !g_str_has_prefix(path, self->folder))
        return NULL;
    g_auto(GStrv) names = g_strsplit(path + strlen(self->folder), "/", 0);
    for (guint i = self->patterns->len; i-- > 0;) {
        const ignore_pattern *pattern = &g_array_index(self->patterns, ignore_pattern, i);
        if ((is_folder || !pattern->is_for_folders) && segments_match(pattern->segments, names))
            return pattern;
    }
    return NULL;
}

bool ignore_list_matches(const ignore_list *self, const char *path, bool is_folder)
{
    for (; self; self = self->outer) {
        const ignore_pattern *found = last_match(self, path, is_folder);
        if (found)
            return !found->is_exception;
    }
    return false;
}

/* ---- Git's files, which are read directly because a container may have no git ---- */

/* "" if it cannot be read, as git would take it. */
static char *contents_of(const char *folder, const char *name)
{
    g_autofree char *path = g_canonicalize_filename(name, folder);
    char *text = NULL;
    if (g_file_test(path, G_FILE_TEST_IS_REGULAR))
        g_file_get_contents(path, &text, NULL, NULL);
    return text ? text : g_strdup("");
}

static void add_file(ignore_list *self, const char *folder, const char *name)
{
    g_autofree char *contents = contents_of(folder, name);
    slice text = slice_of(contents);
    slice_take(&text, "\uFEFF");
    g_auto(GStrv) lines = g_strsplit(text.start, "\n", 0);
    for (char **line = lines; *line; line++)
        ignore_list_add(self, *line);
}

/* In a linked work tree or a submodule, .git is a file that says where the folder is. */
static char *git_folder_of(const char *top)
{
    g_autofree char *link = g_strchomp(contents_of(top, ".git"));
    slice named = slice_of(link);
    g_autofree char *own =
        g_canonicalize_filename(slice_take(&named, "gitdir: ") ? named.start : ".git", top);
    g_autofree char *common = g_strchomp(contents_of(own, "commondir"));
    return g_canonicalize_filename(common, own);
}

/* core.excludesFile, or NULL. */
static char *excludes_file_in(const char *folder, const char *name)
{
    g_autofree char *config = contents_of(folder, name);
    g_autoptr(GRegex) setting =
        g_regex_new("^[ \\t]*excludesfile[ \\t]*=[ \\t]*\"?(~/)?([^\"#;\\r\\n]*)",
                    G_REGEX_CASELESS | G_REGEX_MULTILINE | G_REGEX_RAW, 0, NULL);
    g_autoptr(GMatchInfo) found = NULL;
    return g_regex_match(setting, config, 0, &found) ? g_strchomp(g_match_info_fetch(found, 2))
                                                     : NULL;
}

/* GLib's own calls for these folders print a warning for a user who has no name. */
static void add_users_own(ignore_list *self, const char *git_folder)
{
    const char *home = g_getenv("HOME"), *chosen = g_getenv("XDG_CONFIG_HOME");
    if (!home || !g_path_is_absolute(home))
        return;
    g_autofree char *config = g_canonicalize_filename(chosen && *chosen ? chosen : ".config", home);
    char *named = excludes_file_in(git_folder, "config");
    named = named ? named : excludes_file_in(home, ".gitconfig");
    named = named ? named : excludes_file_in(config, "git/config");
    add_file(self, named ? home : config, named ? named : "git/ignore");
    g_free(named);
}

ignore_list *git_rules_below(ignore_list *above, const char *folder)
{
    g_autofree char *marker = g_build_filename(folder, ".git", NULL);
    bool is_top = g_file_test(marker, G_FILE_TEST_EXISTS);
    if (!is_top && !above)
        return NULL;

    ignore_list *rules = ignore_list_new(folder, is_top ? NULL : above);
    if (is_top) {
        g_autofree char *git_folder = git_folder_of(folder);
        add_users_own(rules, git_folder);
        add_file(rules, git_folder, "info/exclude");
    }
    add_file(rules, folder, ".gitignore");
    return rules;
}

ignore_list *git_rules_at(const char *folder)
{
    g_autofree char *parent = g_path_get_dirname(folder);
    g_autoptr(ignore_list) above = strcmp(parent, folder) != 0 ? git_rules_at(parent) : NULL;
    return git_rules_below(above, folder);
}
