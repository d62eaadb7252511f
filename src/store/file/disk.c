/*
 * SQLite's own way with files, but for two things.
 *
 * Temporary files go beside the store if they can. A container may have no other writable folder,
 * and what they hold is as confidential as the store.
 *
 * A user who cannot write to the store makes no files beside it, because its owner could not then
 * write to those. If there is a log, that user reads through it. If not, the file is whole as it
 * stands, and is read without locks for as long as nobody writes to it.
 */
#include "store/file/disk.h"

#include <fcntl.h>
#include <glib.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

#include "store/db.h"

struct store_disk {
    sqlite3_vfs vfs; /* first, so that SQLite's pointer to it leads here */
    sqlite3_vfs *system;
    char *path;
    char *scratch_path; /* SQLite keeps a pointer to it, for its messages */
    bool is_writable;
    bool is_unlocked;
    struct stat as_opened;
};

static int open_scratch(store_disk *disk, sqlite3_file *file, int flags, int *out_flags)
{
    sqlite3_vfs *system = disk->system;
    if (system->xOpen(system, disk->scratch_path, file, flags, out_flags) == SQLITE_OK)
        return SQLITE_OK;
    return system->xOpen(system, NULL, file, flags, out_flags);
}

/* A temporary file has no name, and is unlinked as it is opened, so one name serves for them all.
 */
static int open_file(sqlite3_vfs *vfs, const char *name, sqlite3_file *file, int flags,
                     int *out_flags)
{
    store_disk *disk = (store_disk *)vfs;
    if (!name)
        return open_scratch(disk, file, flags, out_flags);
    if (!disk->is_writable)
        flags = (flags & ~(SQLITE_OPEN_CREATE | SQLITE_OPEN_READWRITE)) | SQLITE_OPEN_READONLY;
    return disk->system->xOpen(disk->system, name, file, flags, out_flags);
}

static bool may_write(const char *path)
{
    return faccessat(AT_FDCWD, path, W_OK, AT_EACCESS) == 0;
}

/* It is part of a list, which another thread may be adding to. */
static sqlite3_vfs copy_of(const sqlite3_vfs *vfs)
{
    sqlite3_mutex *lock = sqlite.mutex_alloc(SQLITE_MUTEX_STATIC_MAIN);
    sqlite.mutex_enter(lock);
    sqlite3_vfs copy = *vfs;
    sqlite.mutex_leave(lock);
    return copy;
}

store_disk *disk_new(const char *path)
{
    store_disk *disk = g_new0(store_disk, 1);
    g_autofree char *real_path = realpath(path, NULL);
    disk->path = real_path ? g_strdup(real_path) : g_canonicalize_filename(path, NULL);
    g_autofree char *folder = g_path_get_dirname(disk->path);
    g_autofree char *log = g_strconcat(disk->path, "-wal", NULL);
    g_autofree char *unique = g_uuid_string_random();

    /* In this order, so that a writer who comes between the two is noticed. */
    stat(disk->path, &disk->as_opened);
    bool has_log = access(log, F_OK) == 0;
    disk->is_writable = may_write(disk->path) && (has_log || may_write(folder));
    disk->is_unlocked = !disk->is_writable && !has_log;
    disk->scratch_path = g_strdup_printf("%s/.govmark-%s", folder, unique);

    disk->system = sqlite.vfs_find(NULL);
    disk->vfs = copy_of(disk->system);
    disk->vfs.zName = g_steal_pointer(&unique);
    disk->vfs.xOpen = open_file;
    sqlite.vfs_register(&disk->vfs, false);
    return disk;
}

void disk_free(store_disk *disk)
{
    sqlite.vfs_unregister(&disk->vfs);
    g_free((char *)disk->vfs.zName);
    g_free(disk->scratch_path);
    g_free(disk->path);
    g_free(disk);
}

int disk_connect(store_disk *disk, sqlite3 **db)
{
    g_autofree char *escaped = g_uri_escape_string(disk->path, "/", FALSE);
    g_autofree char *uri = g_strdup_printf("file:%s?readonly_shm=%d&immutable=%d", escaped,
                                           !disk->is_writable, disk->is_unlocked);
    int access = disk->is_writable ? SQLITE_OPEN_READWRITE : SQLITE_OPEN_READONLY;
    return sqlite.open_v2(uri, db, access | SQLITE_OPEN_URI | SQLITE_OPEN_NOMUTEX, disk->vfs.zName);
}

int disk_connect_to_copy(store_disk *disk, sqlite3 **db)
{
    sqlite3 *original = *db;
    int status =
        sqlite.open_v2("", db, SQLITE_OPEN_READWRITE | SQLITE_OPEN_NOMUTEX, disk->vfs.zName);
    sqlite3_backup *copying = status ? NULL : sqlite.backup_init(*db, "main", original, "main");
    if (copying)
        sqlite.backup_step(copying, -1);
    status = copying ? sqlite.backup_finish(copying) : SQLITE_ERROR;
    sqlite.close(original);
    return status;
}

/* This can fail only for files that someone else made, who has then done the same. */
void disk_share_log(const store_disk *disk)
{
    static const char *const endings[] = {"-wal", "-shm"};
    gid_t group = disk->as_opened.st_gid;
    for (size_t i = 0; group != getegid() && i < G_N_ELEMENTS(endings); i++) {
        g_autofree char *path = g_strconcat(disk->path, endings[i], NULL);
        if (lchown(path, (uid_t)-1, group) != 0)
            return;
    }
}

bool disk_is_overtaken(const store_disk *disk)
{
    struct stat now;
    if (!disk || !disk->is_unlocked || stat(disk->path, &now) != 0)
        return false;
    const struct stat *then = &disk->as_opened;
    return now.st_size != then->st_size || now.st_mtim.tv_sec != then->st_mtim.tv_sec ||
           now.st_mtim.tv_nsec != then->st_mtim.tv_nsec;
}

/* ---- Scratch files for the layers above ---- */

static FILE *scratch_beside(const store_disk *disk)
{
    g_autofree char *name = g_strconcat(disk->scratch_path, "-XXXXXX", NULL);
    int descriptor = g_mkstemp_full(name, O_RDWR | O_CLOEXEC, S_IRUSR | S_IWUSR);
    if (descriptor < 0)
        return NULL;
    unlink(name);
    return fdopen(descriptor, "w+");
}

FILE *store_scratch_file(const govmark_store *store)
{
    FILE *file = store->disk ? scratch_beside(store->disk) : NULL;
    if (!file)
        file = tmpfile();
    return file ? file : fdopen(memfd_create("govmark", MFD_CLOEXEC), "w+");
}
