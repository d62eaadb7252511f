/* What the layers above need from a store, beyond the public API. */
#ifndef GOVMARK_STORE_STORE_H
#define GOVMARK_STORE_STORE_H

#include "base/error.h"
#include "base/row.h"
#include "filters/resolver.h"

#define MUST_CHECK G_GNUC_WARN_UNUSED_RESULT

G_DEFINE_AUTOPTR_CLEANUP_FUNC(govmark_store, govmark_store_close)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(govmark_change, govmark_change_free)

/* ---- Connections ---- */

/* Another connection to the same file, as another thread needs. */
govmark_store *store_open_again(const govmark_store *store, govmark_store_mode mode,
                                govmark_error **error) MUST_CHECK;
const char *store_path(const govmark_store *store);

/* For a change that will not be committed: the store, or if there is none an empty stand-in. */
govmark_store *store_open_rehearsal(const char *path, govmark_error **error) MUST_CHECK;

/* Closes it after a failure, and removes a file that it made, if that is empty and not in use. */
void store_abandon(govmark_store *store);

/* As tmpfile(), but beside the store if possible, so that no temporary folder is needed. */
FILE *store_scratch_file(const govmark_store *store);

/* Fails if the file has been moved, replaced or deleted, so that writes would be lost with it. */
bool store_check_in_place(govmark_store *store, govmark_error **error) MUST_CHECK;

/* How long to wait for another writer before failing. */
void store_set_lock_wait(govmark_store *store, int milliseconds);

/* ---- Transactions, which nest ----
 *
 *     return store_begin(store, error) && store_end(store, work(store, error), error);
 */

bool store_begin(govmark_store *store, govmark_error **error) MUST_CHECK;

/* Takes no lock: reads see the store as it was at the first of them. */
bool store_begin_reading(govmark_store *store, govmark_error **error) MUST_CHECK;

/* Commits if `succeeded` and otherwise rolls back. Returns whether it committed. */
bool store_end(govmark_store *store, bool succeeded, govmark_error **error) MUST_CHECK;
void store_roll_back(govmark_store *store);

/* ---- Records ---- */

/* Reads a number or a UUID, as a person or a URL gives it. */
bool contact_reference(const char *text, reference *contact, govmark_error **error) MUST_CHECK;
bool edition_reference(const char *text, reference *edition, govmark_error **error) MUST_CHECK;

/* Whether an edition is being named by its base path or its address. */
bool names_a_path(const char *text);

/* Of such text, which may come from a browser with a host, a query and a fragment. */
char *path_named(const char *text);

/* As edition_reference(), but a base path or an address gives its document, or NOT_FOUND. */
bool store_name_edition(govmark_store *store, const char *text, reference *edition,
                        govmark_error **error) MUST_CHECK;

/* The `id` of a record's row: its number, or else a negative one that is the same in any store. */
int64_t edition_key(const json_t *edition);

/* The record that `edition` and `locale` name, as govmark.h describes them, or NOT_FOUND. */
json_t *store_get_edition(govmark_store *store, const char *edition, const char *locale,
                          govmark_error **error) MUST_CHECK;

/* The records of a document's live and draft editions. Either may be NULL. */
bool store_get_document(govmark_store *store, const char *content_id, const char *locale,
                        json_t **live, json_t **draft, govmark_error **error) MUST_CHECK;

/* Whether any content block is stored, so that a code which names none is worth a warning. */
bool store_has_blocks(govmark_store *store, bool *any, govmark_error **error) MUST_CHECK;

/* What the id in a block's code names: a block, or by its content id a contact. */
bool store_find_block(govmark_store *store, const char *id, const char *locale, target *found,
                      govmark_error **error) MUST_CHECK;

/* Refuses a name that the history could not keep. NULL is nobody, and passes. */
bool actor_check(const char *actor, govmark_error **error) MUST_CHECK;

/* Takes the write lock, so that what is then read through change_store() stays true. */
bool change_begin(govmark_change *change, govmark_error **error) MUST_CHECK;

/* Whether the history calls the contacts that are put from here on reverted, not changed. */
void change_set_reverting(govmark_change *change, bool reverting);

/* Adds one record in the reader's normal form, or one edition of a normal document by itself. */
bool change_put(govmark_change *change, json_t *record, govmark_error **error) MUST_CHECK;

/*
 * What spreadsheets' rows have erased from contacts that live pages show, for want of a column:
 * {"names": {name: true}, "contacts": count}. It is borrowed.
 */
const json_t *change_losses(const govmark_change *change);

/* Undoes a change and lets other writers in. Its summary can still be read. */
void change_undo(govmark_change *change);

/* The store that a change is to, and the content ids of the contacts that it has altered so far. */
govmark_store *change_store(const govmark_change *change);
json_t *change_contacts(govmark_change *change, govmark_error **error) MUST_CHECK;

/* ---- Queueing, within the caller's transaction ---- */

typedef enum { JOB_PAGE, JOB_LINK_SET } job_kind;

/* Stores keep these numbers. The lowest goes first. */
typedef enum { PRIORITY_CHANGE = 0, PRIORITY_BULK = 1 } job_priority;

typedef struct {
    job_kind kind;
    const char *content_id;
    const char *locale; /* of a page */
    job_priority priority;
    bool draft_only; /* the live edition is not affected */
    const char *cause;
    const char *actor; /* may be NULL */
} job_request;

/*
 * Adds a job, or folds the request into the one that is there and raises its generation. A failed
 * job gets another try, since what it sends has changed. A held one stays held.
 */
bool store_enqueue(govmark_store *store, const job_request *request,
                   govmark_error **error) MUST_CHECK;

/* Writes a job's outcome to the history, with its causes up to `generation`. Removes nothing. */
bool store_log_job(govmark_store *store, int64_t job, int64_t generation, const char *outcome,
                   const char *reason, govmark_error **error) MUST_CHECK;

/* ---- The reports of govmark.h, a page at a time. A NULL `page` gives the whole. ---- */

typedef struct {
    const char *after; /* an earlier page's `next`, or NULL */
    int64_t limit;     /* 0 for none */
    bool newest_first; /* only the history can be read backwards */
    char next[96];     /* set by the report: safe in a URL, and empty on the last page */
    char current[96];  /* the cursor of the row being shown; in the queue and history, its number */
} paging;

bool store_list_contacts(govmark_store *store, const char *search, paging *page,
                         govmark_row_visitor visit, void *context,
                         govmark_error **error) MUST_CHECK;

/* `subject` comes from contact_reference() or edition_reference(). NULL lists every edition. */
bool store_list_dependents(govmark_store *store, const reference *subject, paging *page,
                           govmark_row_visitor visit, void *context,
                           govmark_error **error) MUST_CHECK;

bool store_list_block_dependents(govmark_store *store, const char *block, paging *page,
                                 govmark_row_visitor visit, void *context,
                                 govmark_error **error) MUST_CHECK;

/* The rows of govmark_list_dependencies() for this one stored record. */
bool store_list_dependencies(govmark_store *store, const json_t *edition, govmark_row_visitor visit,
                             void *context, govmark_error **error) MUST_CHECK;

/* The rows of store_list_dependents() for every edition of a document, in every locale. */
bool store_list_document_editions(govmark_store *store, const char *content_id, paging *page,
                                  govmark_row_visitor visit, void *context,
                                  govmark_error **error) MUST_CHECK;

bool store_list_history(govmark_store *store, const char *contact, const char *edition,
                        paging *page, govmark_row_visitor visit, void *context,
                        govmark_error **error) MUST_CHECK;

#endif
