/* How SQLite is to treat the folder that a store is in. */
#ifndef GOVMARK_STORE_FILE_DISK_H
#define GOVMARK_STORE_FILE_DISK_H

#include <sqlite3.h>
#include <stdbool.h>

typedef struct store_disk store_disk;

store_disk *disk_new(const char *path);

/* Only once its connection is closed. */
void disk_free(store_disk *disk);

/* As sqlite3_open_v2(), for a file that exists. */
int disk_connect(store_disk *disk, sqlite3 **db);

/* Replaces a connection with one to a temporary copy of its store, even if copying fails. */
int disk_connect_to_copy(store_disk *disk, sqlite3 **db);

/* Gives the log's files the store's group, so that all who can write to it can write to them. */
void disk_share_log(const store_disk *disk);

/* Whether the file is being read without locks, and has been written to meanwhile. */
bool disk_is_overtaken(const store_disk *disk);

#endif
