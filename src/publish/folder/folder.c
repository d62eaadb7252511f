#include "publish/folder/folder.h"

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

/* Where a page's file is: the open folder that it is directly in, and its name there. */
typedef struct {
    int parent;
    char *name;
} place;

static void place_clear(place *at)
{
    if (at->parent >= 0)
        close(at->parent);
    g_free(at->name);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(place, place_clear)

bool folder_open(out_folder *folder, const char *path, govmark_error **error)
{
    *folder = (out_folder){path, -1};
    if (g_mkdir_with_parents(path, 0777) == 0)
        folder->fd = open(path, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    return folder->fd >= 0 || fail(error, GOVMARK_ERROR_IO, "%s: %s", path, g_strerror(errno));
}

void folder_close(out_folder *folder)
{
    if (folder->fd >= 0)
        close(folder->fd);
}

bool folder_sync(const out_folder *folder, govmark_error **error)
{
    return syncfs(folder->fd) == 0 ||
           fail(error, GOVMARK_ERROR_IO, "%s: %s", folder->path, g_strerror(errno));
}

static bool cannot_write(const out_folder *folder, const char *base_path, govmark_error **error)
{
    if (errno == EINVAL)
        return fail(error, GOVMARK_ERROR_INPUT, "its base_path has an empty, '.' or '..' segment");
    if (errno == ENOTDIR || errno == ELOOP)
        return fail(error, GOVMARK_ERROR_INPUT, "%s%s: a file or a symbolic link is in the way",
                    folder->path, base_path);
    bool is_this_page = errno == EISDIR || errno == EEXIST || errno == ENAMETOOLONG;
    return fail(error, is_this_page ? GOVMARK_ERROR_INPUT : GOVMARK_ERROR_IO, "%s%s: %s",
                folder->path, base_path, g_strerror(errno));
}

static bool descend(place *at, const char *segment, bool create)
{
    if (create && mkdirat(at->parent, segment, 0777) != 0 && errno != EEXIST)
        return false;
    int child = openat(at->parent, segment, O_RDONLY | O_DIRECTORY | O_NOFOLLOW | O_CLOEXEC);
    if (child < 0)
        return false;
    close(at->parent);
    at->parent = child;
    return true;
}

/* Walks down one segment at a time. On failure, errno says why. */
static bool find(const out_folder *folder, const char *base_path, const char *suffix, bool create,
                 place *at)
{
    g_auto(GStrv) segments = g_strsplit(base_path[1] ? base_path + 1 : "index", "/", 0);
    guint last = g_strv_length(segments) - 1;
    *at = (place){-1};
    for (guint i = 0; i <= last; i++) {
        if (!*segments[i] || strcmp(segments[i], ".") == 0 || strcmp(segments[i], "..") == 0) {
            errno = EINVAL;
            return false;
        }
    }

    at->parent = fcntl(folder->fd, F_DUPFD_CLOEXEC, 0);
    for (guint i = 0; at->parent >= 0 && i < last; i++)
        if (!descend(at, segments[i], create))
            return false;
    at->name = g_strconcat(segments[last], suffix, NULL);
    return at->parent >= 0;
}

static bool write_new_file(int parent, const char *name, const char *text)
{
    unlinkat(parent, name, 0);
    int fd = openat(parent, name, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
    FILE *stream = fd < 0 ? NULL : fdopen(fd, "w");
    if (!stream)
        return false;
    bool written = fputs(text, stream) >= 0;
    return fclose(stream) == 0 && written;
}

bool folder_write(const out_folder *folder, const char *base_path, const char *suffix,
                  const char *text, govmark_error **error)
{
    g_auto(place) at = {-1};
    if (!find(folder, base_path, suffix, true, &at))
        return cannot_write(folder, base_path, error);

    /* The name is the same each time, so that what a crash leaves is cleared by the next try. */
    g_autofree char *temporary = g_strconcat(".", at.name, ".new", NULL);
    if (write_new_file(at.parent, temporary, text) &&
        renameat(at.parent, temporary, at.parent, at.name) == 0)
        return true;
    cannot_write(folder, base_path, error);
    unlinkat(at.parent, temporary, 0);
    return false;
}

bool folder_remove(const out_folder *folder, const char *base_path, const char *suffix,
                   govmark_error **error)
{
    g_auto(place) at = {-1};
    return (find(folder, base_path, suffix, false, &at) && unlinkat(at.parent, at.name, 0) == 0) ||
           errno == ENOENT || cannot_write(folder, base_path, error);
}

bool folder_has_file(const char *path, const char *base_path, const char *suffix)
{
    out_folder folder = {path, open(path, O_RDONLY | O_DIRECTORY | O_CLOEXEC)};
    g_auto(place) at = {-1};
    bool found = find(&folder, base_path, suffix, false, &at) &&
                 faccessat(at.parent, at.name, F_OK, AT_SYMLINK_NOFOLLOW) == 0;
    folder_close(&folder);
    return found;
}

json_t *folder_read_json(const out_folder *folder, const char *base_path, const char *suffix)
{
    g_auto(place) at = {-1};
    if (!find(folder, base_path, suffix, false, &at))
        return NULL;
    int fd = openat(at.parent, at.name, O_RDONLY | O_NOFOLLOW | O_NONBLOCK | O_CLOEXEC);
    FILE *stream = fd < 0 ? NULL : fdopen(fd, "r");
    if (!stream)
        return NULL;
    json_t *json = json_loadf(stream, 0, NULL);
    fclose(stream);
    return json;
}
