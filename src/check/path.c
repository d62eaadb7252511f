#include "check/path.h"

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

/* GLib would start from $PWD, whose parent may not be the one that ".." leads to. */
char *path_absolute(const char *path)
{
    g_autofree char *here = getcwd(NULL, 0);
    return g_canonicalize_filename(path, here);
}

static char **segments_of(const char *path)
{
    g_autofree char *absolute = path_absolute(path);
    return g_strsplit(g_path_skip_root(absolute), "/", 0);
}

char *path_from(const char *folder, const char *path)
{
    g_auto(GStrv) from = segments_of(folder);
    g_auto(GStrv) to = segments_of(path);
    size_t shared = 0;
    while (from[shared] && g_strcmp0(from[shared], to[shared]) == 0)
        shared++;

    GString *way = g_string_new(NULL);
    for (size_t i = shared; from[i]; i++)
        g_string_append(way, way->len ? "/.." : "..");
    for (size_t i = shared; to[i]; i++)
        g_string_append_printf(way, "%s%s", way->len ? "/" : "", to[i]);
    return g_string_free(way->len ? way : g_string_assign(way, "."), FALSE);
}

bool path_is_within(const char *folder, const char *path)
{
    g_autofree char *way = path_from(folder, path);
    return strcmp(way, "..") != 0 && !g_str_has_prefix(way, "../");
}

/* Only root may give a file away, so for anyone else a change of owner is no failure. */
static bool take_after(int fd, const struct stat *old)
{
    if (fchown(fd, old->st_uid, old->st_gid) != 0 && errno != EPERM && errno != EINVAL)
        return false;
    return fchmod(fd, old->st_mode & ALLPERMS) == 0;
}

/* Closes `fd`. `old` may be NULL. */
static bool fill(int fd, const char *bytes, size_t length, const struct stat *old)
{
    FILE *stream = fdopen(fd, "w");
    if (!stream) {
        close(fd);
        return false;
    }
    bool is_ready = !old || take_after(fd, old);
    bool is_written = is_ready && fwrite(bytes, 1, length, stream) == length;
    bool is_on_disk = is_written && fflush(stream) == 0 && fsync(fd) == 0;
    return fclose(stream) == 0 && is_on_disk;
}

static bool refuse(const char *path, govmark_error **error)
{
    return fail(error, GOVMARK_ERROR_IO, "cannot write %s: %s", path, g_strerror(errno));
}

bool path_replace(const char *path, const char *bytes, size_t length, govmark_error **error)
{
    g_autofree char *existing = realpath(path, NULL);
    struct stat old;
    if (existing && (access(existing, W_OK) != 0 || stat(existing, &old) != 0))
        return refuse(path, error);

    const char *real = existing ? existing : path;
    g_autofree char *folder = g_path_get_dirname(real);
    g_autofree char *temporary = g_build_filename(folder, ".govmark-XXXXXX", NULL);
    int fd = g_mkstemp_full(temporary, O_WRONLY | O_CLOEXEC, DEFFILEMODE);
    if (fd < 0)
        return refuse(path, error);
    if (fill(fd, bytes, length, existing ? &old : NULL) && rename(temporary, real) == 0)
        return true;
    refuse(path, error);
    unlink(temporary);
    return false;
}
