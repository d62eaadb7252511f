/*
 * Who is working the queue. A worker locks one byte of the store's folder, at the offset of its id,
 * and the kernel lets go when the process ends. So a killed worker's jobs are free at once, and a
 * slow one never loses them, as it could under a timed lease. The lock cannot be on the store's own
 * file: closing a second descriptor of that would drop SQLite's locks.
 */
#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <unistd.h>

#include "store/db.h"
#include "store/queue/queue.h"

static bool cannot_lock(const govmark_store *store, govmark_error **error)
{
    return fail(error, GOVMARK_ERROR_STORE, "%s: cannot lock the store's folder: %s", store->path,
                g_strerror(errno));
}

static int open_folder(const govmark_store *store)
{
    g_autofree char *folder = g_path_get_dirname(sqlite.db_filename(store->db, "main"));
    return open(folder, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
}

static struct flock byte_of(int64_t worker, short type)
{
    return (struct flock){.l_type = type, .l_whence = SEEK_SET, .l_start = worker, .l_len = 1};
}

queue_worker *queue_join(govmark_store *store, govmark_error **error)
{
    /* Ids are random because the stores of one folder share its bytes. */
    g_autoptr(queue_worker) worker = g_new(queue_worker, 1);
    *worker = (queue_worker){store, .lock_fd = -1};
    if (!db_number(store, "SELECT abs(random() / 2) + 1", NULL, &worker->id, error))
        return NULL;

    struct flock lock = byte_of(worker->id, F_RDLCK);
    worker->lock_fd = open_folder(store);
    bool joined =
        worker->lock_fd >= 0 && fcntl(worker->lock_fd, F_OFD_SETLK, &lock) == 0
            ? db_run(store, "INSERT INTO workers VALUES (?1)", DB_VALUES(DB_INT(worker->id)), error)
            : cannot_lock(store, error);
    return joined ? g_steal_pointer(&worker) : NULL;
}

void queue_leave(queue_worker *worker)
{
    if (worker && worker->lock_fd >= 0)
        close(worker->lock_fd);
    g_free(worker);
}

static bool release_dead(govmark_store *store, int folder, govmark_error **error)
{
    g_auto(db_query) workers = db_start(store, "SELECT id FROM workers", NULL);
    while (db_next(&workers)) {
        int64_t id = db_int(&workers, 0);
        struct flock lock = byte_of(id, F_WRLCK);
        if (fcntl(folder, F_OFD_GETLK, &lock) != 0)
            return cannot_lock(store, error);
        if (lock.l_type == F_UNLCK &&
            !db_run(store, "DELETE FROM workers WHERE id = ?1", DB_VALUES(DB_INT(id)), error))
            return false;
    }
    return db_finish(&workers, error);
}

bool queue_release_dead(govmark_store *store, govmark_error **error)
{
    int folder = open_folder(store);
    if (folder < 0)
        return cannot_lock(store, error);
    bool released = release_dead(store, folder, error);
    close(folder);
    return released;
}
