/*
 * When each client must have sent, or read, what is due. libmicrohttpd's own time-out restarts with
 * every byte, so a client that sent one now and then could keep its place for ever.
 */
#ifndef GOVMARK_SERVE_DEADLINES_H
#define GOVMARK_SERVE_DEADLINES_H

typedef struct deadline_set deadline_set;

deadline_set *deadline_set_new(void);
void deadline_set_free(deadline_set *set);

/* Any thread may call these. A socket's deadline must be cleared before the socket is closed. */
void deadline_start(deadline_set *set, int socket, unsigned seconds);
void deadline_clear(deadline_set *set, int socket);

/* Shuts down the sockets that are overdue. Their threads then see the end, and close them. */
void deadline_enforce(deadline_set *set);

#endif
