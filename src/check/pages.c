#include "check/pages.h"

#include <dirent.h>
#include <errno.h>
#include <string.h>
#include <sys/stat.h>

#include "base/error.h"

static const char *const EXTENSIONS[] = {".md", ".govspeak", ".txt", NULL};

typedef struct {
    GPtrArray *pages;
    GHashTable *seen; /* so that links in a circle, and paths that overlap, count once */
} page_search;

static bool is_page_name(const char *name)
{
    /* macOS's resource forks and Emacs's locks borrow the name of the page beside them. */
    if (g_str_has_prefix(name, "._") || g_str_has_prefix(name, ".#"))
        return false;
    const char *dot = strrchr(name, '.');
    g_autofree char *extension = g_ascii_strdown(dot ? dot : "", -1);
    return g_strv_contains(EXTENSIONS, extension);
}

static bool is_first_visit(page_search *search, const struct stat *status)
{
    return g_hash_table_add(search->seen, g_strdup_printf("%ju:%ju", (uintmax_t)status->st_dev,
                                                          (uintmax_t)status->st_ino));
}

static bool refuse_path(const char *path, govmark_error **error)
{
    return fail(error, GOVMARK_ERROR_IO, "cannot read %s: %s", path, g_strerror(errno));
}

static bool search_folder(page_search *search, const char *folder, govmark_error **error);

static bool search_entry(page_search *search, const char *folder, const char *name,
                         govmark_error **error)
{
    g_autofree char *path = g_build_filename(folder, name, NULL);
    bool is_page = is_page_name(name);
    struct stat status;
    if (stat(path, &status) != 0) {
        bool is_broken_link = errno == ENOENT || errno == ELOOP;
        return (is_broken_link && !is_page) || refuse_path(path, error);
    }
    if (S_ISDIR(status.st_mode))
        return *name == '.' || !is_first_visit(search, &status) ||
               search_folder(search, path, error);
    if (is_page && S_ISREG(status.st_mode) && is_first_visit(search, &status))
        g_ptr_array_add(search->pages, g_steal_pointer(&path));
    return true;
}

/* By bytes, so that the order is the same in every locale. */
static int compare_names(const struct dirent **a, const struct dirent **b)
{
    return strcmp((*a)->d_name, (*b)->d_name);
}

static bool search_folder(page_search *search, const char *folder, govmark_error **error)
{
    g_autofree struct dirent **entries = NULL;
    int count = scandir(folder, &entries, NULL, compare_names);
    bool ok = count >= 0 || refuse_path(folder, error);
    for (int i = 0; i < count; i++) {
        ok = ok && search_entry(search, folder, entries[i]->d_name, error);
        free(entries[i]);
    }
    return ok;
}

static bool search_path(page_search *search, const char *path, govmark_error **error)
{
    struct stat status = {0};
    if (strcmp(path, "-") != 0 && stat(path, &status) != 0)
        return refuse_path(path, error);
    if (!is_first_visit(search, &status))
        return true;
    if (S_ISDIR(status.st_mode))
        return search_folder(search, path, error);
    g_ptr_array_add(search->pages, g_strdup(path));
    return true;
}

GPtrArray *find_pages(char *const *paths, govmark_error **error)
{
    g_autoptr(GPtrArray) pages = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(GHashTable) seen = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    for (char *const *path = paths; *path; path++)
        if (!search_path(&(page_search){pages, seen}, *path, error))
            return NULL;
    if (pages->len)
        return g_steal_pointer(&pages);

    g_autofree char *searched = g_strjoinv(", ", (char **)paths);
    fail(error, GOVMARK_ERROR_NOT_FOUND, "found no .md, .govspeak or .txt files in %s", searched);
    return NULL;
}
