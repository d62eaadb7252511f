#include "serve/deadlines.h"

#include <glib.h>
#include <sys/socket.h>

struct deadline_set {
    GMutex lock;
    GHashTable *due; /* a socket to a monotonic time */
};

deadline_set *deadline_set_new(void)
{
    deadline_set *set = g_new(deadline_set, 1);
    g_mutex_init(&set->lock);
    set->due = g_hash_table_new_full(NULL, NULL, NULL, g_free);
    return set;
}

void deadline_set_free(deadline_set *set)
{
    g_hash_table_unref(set->due);
    g_mutex_clear(&set->lock);
    g_free(set);
}

void deadline_start(deadline_set *set, int socket, unsigned seconds)
{
    gint64 due = g_get_monotonic_time() + seconds * G_TIME_SPAN_SECOND;
    g_mutex_lock(&set->lock);
    g_hash_table_insert(set->due, GINT_TO_POINTER(socket), g_memdup2(&due, sizeof due));
    g_mutex_unlock(&set->lock);
}

void deadline_clear(deadline_set *set, int socket)
{
    g_mutex_lock(&set->lock);
    g_hash_table_remove(set->due, GINT_TO_POINTER(socket));
    g_mutex_unlock(&set->lock);
}

static gboolean shut_if_overdue(void *socket, void *due, void *now)
{
    gboolean is_overdue = *(gint64 *)due <= *(gint64 *)now;
    if (is_overdue)
        shutdown(GPOINTER_TO_INT(socket), SHUT_RDWR);
    return is_overdue;
}

void deadline_enforce(deadline_set *set)
{
    gint64 now = g_get_monotonic_time();
    g_mutex_lock(&set->lock);
    g_hash_table_foreach_remove(set->due, shut_if_overdue, &now);
    g_mutex_unlock(&set->lock);
}
