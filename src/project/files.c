#include "project/files.h"

#include <dirent.h>
#include <errno.h>
#include <sys/stat.h>

#include "check/path.h"
#include "filters/core/slice.h"

static const char *const EXTENSIONS[] = {".md", ".markdown", ".govspeak", ".txt"};

static bool take_extension(slice *name, const char *extension)
{
    size_t length = strlen(extension);
    bool found = slice_length(*name) > length &&
                 g_ascii_strncasecmp(name->end - length, extension, length) == 0;
    name->end -= found ? length : 0;
    return found;
}

size_t page_stem_length(const char *name)
{
    const char *slash = strrchr(name, '/');
    slice stem = slice_of(slash ? slash + 1 : name);

    /* macOS's resource forks and Emacs's locks borrow the name of the page beside them. */
    if (slice_starts(stem, "._") || slice_starts(stem, ".#"))
        return 0;
    bool is_template = take_extension(&stem, ".erb");
    for (size_t i = 0; i < G_N_ELEMENTS(EXTENSIONS); i++)
        if (take_extension(&stem, EXTENSIONS[i]))
            return (size_t)(stem.end - name);

    /* Smart Answers' start.erb is a page. Rails' show.html.erb is not. */
    return is_template && !slice_find(stem, ".") ? (size_t)(stem.end - name) : 0;
}

static bool is_never_searched(const char *folder_name)
{
    return *folder_name == '.' || strcmp(folder_name, "node_modules") == 0;
}

/* ---- Searching ---- */

typedef struct {
    const ignore_list *exclude;
    GPtrArray *pages;
    GHashTable *seen; /* so that links in a circle, and paths that overlap, count once */
    bool keeps_aliases;
} page_search;

typedef struct {
    const char *shown, *absolute;
    ignore_list *git_rules;
} searched_folder;

static page_search search_new(const project_settings *settings)
{
    return (page_search){settings->exclude, g_ptr_array_new_with_free_func(g_free),
                         g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL)};
}

static void search_clear(page_search *search)
{
    g_clear_pointer(&search->pages, g_ptr_array_unref);
    g_hash_table_unref(search->seen);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(page_search, search_clear)

static bool is_first_visit(page_search *search, const struct stat *status)
{
    if (search->keeps_aliases && S_ISREG(status->st_mode))
        return true;
    return g_hash_table_add(search->seen, g_strdup_printf("%ju:%ju", (uintmax_t)status->st_dev,
                                                          (uintmax_t)status->st_ino));
}

bool refuse_path(const char *path, int cause, govmark_error **error)
{
    return fail(error, GOVMARK_ERROR_IO, "cannot read %s: %s", path, g_strerror(cause));
}

static bool is_passed_over(const page_search *search, const searched_folder *folder,
                           const char *name, bool is_folder)
{
    if (is_folder ? is_never_searched(name) : !page_stem_length(name))
        return true;
    if (!search->exclude && !folder->git_rules)
        return false;
    g_autofree char *absolute = g_build_filename(folder->absolute, name, NULL);
    return ignore_list_matches(search->exclude, absolute, is_folder) ||
           ignore_list_matches(folder->git_rules, absolute, is_folder);
}

static bool search_folder(page_search *search, const searched_folder *folder,
                          govmark_error **error);

static bool search_entry(page_search *search, const searched_folder *folder,
                         const struct dirent *entry, govmark_error **error)
{
    g_autofree char *path = g_build_filename(folder->shown, entry->d_name, NULL);
    struct stat status = {.st_mode = DTTOIF(entry->d_type)};
    bool is_known = search->keeps_aliases && S_ISREG(status.st_mode);
    int fault = is_known || stat(path, &status) == 0 ? 0 : errno;

    if (is_passed_over(search, folder, entry->d_name, S_ISDIR(status.st_mode)))
        return true;
    if (fault)
        return refuse_path(path, fault, error);
    if (!is_first_visit(search, &status))
        return true;
    if (S_ISREG(status.st_mode))
        g_ptr_array_add(search->pages, g_steal_pointer(&path));
    if (!S_ISDIR(status.st_mode))
        return true;

    g_autofree char *absolute = g_build_filename(folder->absolute, entry->d_name, NULL);
    g_autoptr(ignore_list) git_rules = git_rules_below(folder->git_rules, absolute);
    return search_folder(search, &(searched_folder){path, absolute, git_rules}, error);
}

/* By bytes, so that the order is the same in every locale. */
static int compare_names(const struct dirent **a, const struct dirent **b)
{
    return strcmp((*a)->d_name, (*b)->d_name);
}

static bool search_folder(page_search *search, const searched_folder *folder, govmark_error **error)
{
    g_autofree struct dirent **entries = NULL;
    int count = scandir(folder->shown, &entries, NULL, compare_names);
    bool ok = count >= 0 || refuse_path(folder->shown, errno, error);
    for (int i = 0; i < count; i++) {
        ok = ok && search_entry(search, folder, entries[i], error);
        free(entries[i]);
    }
    return ok;
}

static bool search_path(page_search *search, const char *path, govmark_error **error)
{
    struct stat status = {0};
    if (strcmp(path, "-") != 0 && stat(path, &status) != 0)
        return refuse_path(path, errno, error);
    if (!is_first_visit(search, &status))
        return true;
    if (!S_ISDIR(status.st_mode)) {
        g_ptr_array_add(search->pages, g_strdup(path));
        return true;
    }
    g_autofree char *absolute = path_absolute(path);
    g_autoptr(ignore_list) git_rules = git_rules_at(absolute);
    return search_folder(search, &(searched_folder){path, absolute, git_rules}, error);
}

bool refuse_no_pages(const char *searched, govmark_error **error)
{
    return fail(error, GOVMARK_ERROR_NOT_FOUND,
                "found no pages in %s: they end in .md, .markdown, .govspeak, .txt or .erb, and "
                "are not excluded or ignored by git",
                searched);
}

GPtrArray *find_pages(const project_settings *settings, char *const *paths, govmark_error **error)
{
    g_auto(page_search) search = search_new(settings);
    for (char *const *path = paths; *path; path++)
        if (!settings_require(settings, *path, error) || !search_path(&search, *path, error))
            return NULL;
    if (search.pages->len)
        return g_steal_pointer(&search.pages);

    g_autofree char *searched = g_strjoinv(", ", (char **)paths);
    refuse_no_pages(searched, error);
    return NULL;
}

GPtrArray *find_site_pages(const project_settings *settings, const char *folder, const char *built,
                           govmark_error **error)
{
    g_auto(page_search) search = search_new(settings);
    search.keeps_aliases = true;
    struct stat from, to;
    bool are_both_there = stat(folder, &from) == 0 && stat(built, &to) == 0;
    if (are_both_there && (from.st_ino != to.st_ino || from.st_dev != to.st_dev))
        is_first_visit(&search, &to);
    return search_path(&search, folder, error) ? g_steal_pointer(&search.pages) : NULL;
}

/* ---- Judging one file ---- */

/* Both are absolute, and `path` is within `root`. */
static bool is_reached_from(const ignore_list *exclude, const char *root, const char *path,
                            bool is_folder)
{
    if (strcmp(root, path) == 0)
        return true;
    const char *name = strrchr(path, '/') + 1;
    if (is_folder ? is_never_searched(name) : !page_stem_length(name))
        return false;
    g_autofree char *parent = g_path_get_dirname(path);
    return !ignore_list_matches(exclude, path, is_folder) &&
           is_reached_from(exclude, root, parent, true);
}

bool is_project_page(const project_settings *settings, const char *path)
{
    const char *whole[] = {settings->folder ? settings->folder : ".", NULL};
    const char *const *roots = settings->paths ? (const char *const *)settings->paths : whole;
    g_autofree char *absolute = path_absolute(path);
    for (; *roots; roots++) {
        g_autofree char *root = path_absolute(*roots);
        if (path_is_within(root, absolute) &&
            is_reached_from(settings->exclude, root, absolute, false))
            return true;
    }
    return false;
}
