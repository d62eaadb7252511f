/*
 * govmark renders govspeak and keeps published pages true.
 *
 * Errors     A call that can fail returns false or NULL and, unless `error` is NULL, sets
 *            `*error`, which must start as NULL. The library never prints or exits. Like
 *            cmark-gfm, it aborts when memory runs out.
 * Ownership  A `const` result is borrowed from the object it came from. Any other result is the
 *            caller's, to release with its type's _free or _close function, or with free() for a
 *            string. These all accept NULL. Arguments are never kept unless a comment says so.
 * Text       Strings are UTF-8.
 * Threads    Any number of threads may call the library. Each object belongs to one thread at a
 *            time, except that threads may share a govmark_options that none of them changes.
 */
#ifndef GOVMARK_H
#define GOVMARK_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>

#ifdef __cplusplus
extern "C" {
#endif

#define GOVMARK_API __attribute__((visibility("default")))
#define GOVMARK_CHECKED GOVMARK_API __attribute__((warn_unused_result))

/* The library's version, such as "1.2.3". */
GOVMARK_API const char *govmark_version(void);

/* ---- Errors ---- */

typedef struct govmark_error govmark_error;

typedef enum {
    GOVMARK_ERROR_INPUT = 1, /* an argument, record or file is malformed */
    GOVMARK_ERROR_LIMIT,     /* input is past a stated limit, which the message names */
    GOVMARK_ERROR_NOT_FOUND, /* there is no such store, contact or edition */
    GOVMARK_ERROR_REFUSED,   /* the request is sound, but carrying it out would do harm */
    GOVMARK_ERROR_STORE,     /* the store is foreign, newer, damaged, locked or full */
    GOVMARK_ERROR_IO,        /* a file or socket could not be used */
    GOVMARK_ERROR_API,       /* the Publishing API cannot be worked with */
} govmark_error_kind;

GOVMARK_API govmark_error_kind govmark_error_get_kind(const govmark_error *error);
GOVMARK_API const char *govmark_error_message(const govmark_error *error);
GOVMARK_API void govmark_error_free(govmark_error *error);

/* ---- Reports ---- */

/* One line of a report. Fields go by name, so that later releases can add more. */
typedef struct govmark_row govmark_row;

/* Receives each row of a report, borrowed for the call. Returning false ends the report early. */
typedef bool (*govmark_row_visitor)(const govmark_row *row, void *context);

/* A field that is absent, or of another type, reads as NULL or 0. */
GOVMARK_API const char *govmark_row_text(const govmark_row *row, const char *field);
GOVMARK_API int64_t govmark_row_number(const govmark_row *row, const char *field);

/* The whole row as a JSON object on one line. */
GOVMARK_API char *govmark_row_json(const govmark_row *row);

/* ---- Rendering ---- */

/* How to render: the locale, attachments, images and the rest of the govspeak gem's options. */
typedef struct govmark_options govmark_options;

/* Where contacts and editions come from, such as a store. */
typedef struct govmark_resolver govmark_resolver;

/* One parse of some govspeak. Every format, dependency and finding is read from it. */
typedef struct govmark_document govmark_document;

typedef enum {
    GOVMARK_FORMAT_HTML, /* a fragment, as GOV.UK stores it */
    GOVMARK_FORMAT_TEXT, /* plain text */
    GOVMARK_FORMAT_JSON, /* {"html", "headers", "links", "dependencies", "warnings"} */
    GOVMARK_FORMAT_PAGE, /* a complete page with its own stylesheet */
} govmark_format;

typedef enum { GOVMARK_WARNING, GOVMARK_ERROR } govmark_severity;

/* Something wrong in a document. Only the library makes these, and it may add fields. */
typedef struct {
    const char *rule; /* such as "dangling-contact" */
    govmark_severity severity;
    const char *message;
    int line;   /* from 1 */
    int column; /* from 1, in characters */
} govmark_finding;

/* The longest document that is rendered, in bytes. */
#define GOVMARK_MAX_DOCUMENT_SIZE ((size_t)16 * 1024 * 1024)

/* Reads options from a JSON object; NULL gives the defaults. */
GOVMARK_CHECKED govmark_options *govmark_options_new(const char *json, govmark_error **error);
GOVMARK_CHECKED bool govmark_options_set_locale(govmark_options *options, const char *locale,
                                                govmark_error **error);
GOVMARK_API void govmark_options_free(govmark_options *options);

/*
 * Parses govspeak and expands its tokens. `options` may be NULL for the defaults. With no
 * `resolver`, every contact and edition that the options lack is missing. Malformed markup is
 * text, not a failure: this fails only on invalid UTF-8, on a limit, or when the resolver does.
 */
GOVMARK_CHECKED govmark_document *govmark_render(const char *govspeak, size_t length,
                                                 const govmark_options *options,
                                                 const govmark_resolver *resolver,
                                                 govmark_error **error);

/* The document in a format. `length` may be NULL. */
GOVMARK_API char *govmark_document_format(const govmark_document *doc, govmark_format format,
                                          size_t *length);

/* Findings in source order; NULL past the last. */
GOVMARK_API const govmark_finding *govmark_document_finding(const govmark_document *doc,
                                                            size_t index);
GOVMARK_API void govmark_document_free(govmark_document *doc);

/*
 * The same for a request in JSON, {"govspeak", "options"}. The request's options are laid over
 * `defaults`, which may be NULL.
 */
GOVMARK_CHECKED govmark_document *govmark_render_request(const char *json, size_t length,
                                                         const govmark_options *defaults,
                                                         const govmark_resolver *resolver,
                                                         govmark_error **error);

/* ---- Input ---- */

/* Receives a remark on input that was read all the same, such as a guess at its encoding. */
typedef void (*govmark_note_handler)(const char *message, void *context);

/* The longest record, or row of a CSV file, that is read, in bytes. */
#define GOVMARK_MAX_RECORD_SIZE ((size_t)32 * 1024 * 1024)

/*
 * Reads a page as people save it (UTF-8, UTF-16 or Windows-1252, with any line ends) and gives
 * UTF-8 with LF line ends. Refuses a binary file, or one past GOVMARK_MAX_DOCUMENT_SIZE. `name`
 * is for messages. `note` may be NULL. For bytes in memory, use fmemopen().
 */
GOVMARK_CHECKED char *govmark_read_text(FILE *stream, const char *name, size_t *length,
                                        govmark_note_handler note, void *context,
                                        govmark_error **error);

/* ---- The store ---- */

/* A connection to the SQLite file of contacts, editions, dependencies, queue and history. */
typedef struct govmark_store govmark_store;

typedef enum {
    GOVMARK_STORE_READ,   /* an existing store, for reports and rendering */
    GOVMARK_STORE_WRITE,  /* an existing store */
    GOVMARK_STORE_CREATE, /* the same, but made if the file is absent or empty */
} govmark_store_mode;

/*
 * An older store is upgraded. A foreign, damaged or newer file is refused and left untouched, and
 * an absent one is GOVMARK_ERROR_NOT_FOUND. Threads and processes may each open the same file.
 */
GOVMARK_CHECKED govmark_store *govmark_store_open(const char *path, govmark_store_mode mode,
                                                  govmark_error **error);
GOVMARK_API void govmark_store_close(govmark_store *store);

GOVMARK_API const govmark_resolver *govmark_store_resolver(govmark_store *store);

/*
 * Below, `contact` is a contact's number or content id. `edition` is an edition's number, or a
 * content id for that document's live edition, else its draft. A NULL `locale` means every
 * translation, or where only one will do, English or else the first.
 */

/* Renders each govspeak field of an edition. `visit` borrows it, and returns false to stop. */
typedef bool (*govmark_field_visitor)(const char *pointer, const govmark_document *document,
                                      void *context);
GOVMARK_CHECKED bool govmark_store_render(govmark_store *store, const char *edition,
                                          const char *locale, govmark_field_visitor visit,
                                          void *context, govmark_error **error);

/*
 * A row for each contact whose title, details or ids contain `search`, which may be NULL:
 * {id, content_id, title, locales, pages}.
 */
GOVMARK_CHECKED bool govmark_list_contacts(govmark_store *store, const char *search,
                                           govmark_row_visitor visit, void *context,
                                           govmark_error **error);

/* A row for each translation: its record, with `updated_at` and `pages`. */
GOVMARK_CHECKED bool govmark_show_contact(govmark_store *store, const char *contact,
                                          const char *locale, govmark_row_visitor visit,
                                          void *context, govmark_error **error);

/*
 * What an edition's tokens name: {type, id, content_id, locale, status, title, base_path}. `type`
 * is contact or edition, `locale` is the page's, and `status` is found, missing, deleted or
 * not-live.
 */
GOVMARK_CHECKED bool govmark_list_dependencies(govmark_store *store, const char *edition,
                                               const char *locale, govmark_row_visitor visit,
                                               void *context, govmark_error **error);

/*
 * The draft and live editions that embed a contact, or link to any edition of a document, whether
 * or not it exists: {id, content_id, locale, state, base_path, title}.
 */
GOVMARK_CHECKED bool govmark_list_contact_dependents(govmark_store *store, const char *contact,
                                                     govmark_row_visitor visit, void *context,
                                                     govmark_error **error);
GOVMARK_CHECKED bool govmark_list_edition_dependents(govmark_store *store, const char *edition,
                                                     govmark_row_visitor visit, void *context,
                                                     govmark_error **error);

/*
 * The history of a contact, of an edition's document, or with neither, of everything; oldest
 * first: {at, kind, content_id, locale, cause, actor, outcome, causes}. A contact's rows add
 * {id, old, new, changes}, and a page's add {base_path, reason}.
 */
GOVMARK_CHECKED bool govmark_list_history(govmark_store *store, const char *contact,
                                          const char *edition, govmark_row_visitor visit,
                                          void *context, govmark_error **error);

/* ---- Recording ---- */

/*
 * Records, and the republishing that they cause, on their way into a store: all or nothing. Other
 * writers wait from its first record to its end. After a failure it can only be freed.
 */
typedef struct govmark_change govmark_change;

/* The store must outlive the change, and have no other at the same time. */
GOVMARK_API govmark_change *govmark_change_new(govmark_store *store);

/* Undoes the change unless it was committed. */
GOVMARK_API void govmark_change_free(govmark_change *change);

/* Who is making the change, for the history. */
GOVMARK_CHECKED bool govmark_change_set_actor(govmark_change *change, const char *actor,
                                              govmark_error **error);

/* Whether the pages that the change affects are queued, as they are by default. */
GOVMARK_API void govmark_change_set_queueing(govmark_change *change, bool queueing);

/* Takes records of this type alone, which need not then name it. */
GOVMARK_API void govmark_change_set_type(govmark_change *change, const char *type);

/* Who hears remarks on the input, and who is shown the summary now and then during long work. */
GOVMARK_API void govmark_change_set_note_handler(govmark_change *change, govmark_note_handler note,
                                                 void *context);
GOVMARK_API void govmark_change_set_progress(govmark_change *change, govmark_row_visitor visit,
                                             void *context);

/*
 * Adds the records in a stream of JSON or CSV. `name` is for messages. A long stream is read with
 * the help of a second thread, but handlers are called only on this one.
 */
GOVMARK_CHECKED bool govmark_change_read(govmark_change *change, FILE *stream, const char *name,
                                         govmark_error **error);

/* GOVMARK_ERROR_REFUSED if a page would lose the contact, unless `force`. */
GOVMARK_CHECKED bool govmark_change_delete_contact(govmark_change *change, const char *contact,
                                                   const char *locale, bool force,
                                                   govmark_error **error);

/*
 * The editions that a commit would queue: {id, content_id, locale, state, base_path, title, cause,
 * relation, diff}. `relation` is "embedding". `diff` is a unified diff of the page's text, or of
 * its HTML if the text is the same.
 */
GOVMARK_CHECKED bool govmark_change_preview(govmark_change *change, govmark_row_visitor visit,
                                            void *context, govmark_error **error);

/* Queues the affected pages, and syncs them to disk together with the records. */
GOVMARK_CHECKED bool govmark_change_commit(govmark_change *change, govmark_error **error);

/* Counts so far: {records, created, changed, deleted, unchanged, queued}. */
GOVMARK_API const govmark_row *govmark_change_summary(govmark_change *change);

/* ---- The queue ---- */

/*
 * Unfinished work, oldest first: {kind, content_id, locale, base_path, title, status, reason,
 * cause, queued_at, attempts}. `kind` is page or link_set. `status` is waiting, held or failed;
 * the argument chooses one of them, or is NULL for all.
 */
GOVMARK_CHECKED bool govmark_list_queue(govmark_store *store, const char *status,
                                        govmark_row_visitor visit, void *context,
                                        govmark_error **error);

/* One row: {waiting, held, failed, oldest_waiting_seconds}. */
GOVMARK_CHECKED bool govmark_summarise_queue(govmark_store *store, govmark_row_visitor visit,
                                             void *context, govmark_error **error);

/*
 * These two act on the jobs of `document`, which is a base path, an edition's number or a content
 * id, or with NULL on every job that is held or has failed. `locale` may be NULL. `visit` is shown
 * each job as it was. Naming a document that is not queued is GOVMARK_ERROR_NOT_FOUND.
 */

/* Makes jobs wait for the next run, which judges them afresh. */
GOVMARK_CHECKED bool govmark_queue_retry(govmark_store *store, const char *document,
                                         const char *locale, govmark_row_visitor visit,
                                         void *context, govmark_error **error);

/*
 * Gives jobs up, and says so in the history. A job that a run has in hand is GOVMARK_ERROR_REFUSED,
 * and so, unless `force`, is a page that was left part-way.
 */
GOVMARK_CHECKED bool govmark_queue_drop(govmark_store *store, const char *document,
                                        const char *locale, const char *actor, bool force,
                                        govmark_row_visitor visit, void *context,
                                        govmark_error **error);

/* ---- Republishing ---- */

/* Works through a store's queue. Several may work one store, in one process or in many. */
typedef struct govmark_publisher govmark_publisher;

/* A publisher has no target at first: there is no default address. */
GOVMARK_CHECKED govmark_publisher *govmark_publisher_new(govmark_error **error);
GOVMARK_API void govmark_publisher_free(govmark_publisher *publisher);

/* Sends to the Publishing API at `url`. `token` may be NULL. No connection is made yet. */
GOVMARK_CHECKED bool govmark_publisher_set_api(govmark_publisher *publisher, const char *url,
                                               const char *token, govmark_error **error);

/* Writes each live page under a folder instead, as a content item and an HTML page. */
GOVMARK_CHECKED bool govmark_publisher_set_folder(govmark_publisher *publisher, const char *path,
                                                  govmark_error **error);

/* Trusts the certificate authorities in this file, in place of the system's. */
GOVMARK_API void govmark_publisher_set_ca_file(govmark_publisher *publisher, const char *path);

/* What an operator should be told about the target, or NULL. */
GOVMARK_API const char *govmark_publisher_warning(const govmark_publisher *publisher);

#define GOVMARK_MAX_JOBS 256

/* How many pages are in hand at once: 8 at first, and kept from 1 to GOVMARK_MAX_JOBS. */
GOVMARK_API void govmark_publisher_set_jobs(govmark_publisher *publisher, int jobs);

/* The most calls to start in a second. At first it is 0, for no limit. */
GOVMARK_API void govmark_publisher_set_rate(govmark_publisher *publisher, double calls);

/* How long a run keeps retrying after the last page that it finished: 60 seconds at first. */
GOVMARK_API void govmark_publisher_set_wait(govmark_publisher *publisher, double seconds);

/* How long one call may take: 20 seconds at first. */
GOVMARK_API void govmark_publisher_set_timeout(govmark_publisher *publisher, double seconds);

/* Makes a run override the holds on the selected pages, or with no selection on all queued. */
GOVMARK_API void govmark_publisher_set_force(govmark_publisher *publisher, bool force);

/*
 * Calls `observe`, on the running thread, with {"outcome", "reason", "kind", "content_id",
 * "locale", "base_path", "cause"} as each piece of work ends. The outcome is one of history's, or
 * "waiting" for work that is put off, or "error" (with only a reason) from govmark_publisher_watch.
 * Returning false acts as govmark_publisher_stop. `context` is kept.
 */
GOVMARK_API void govmark_publisher_set_observer(govmark_publisher *publisher,
                                                govmark_row_visitor observe, void *context);

/* Shows `visit` {checked} now and then while it looks for stale pages, and then {done, total}. */
GOVMARK_API void govmark_publisher_set_progress(govmark_publisher *publisher,
                                                govmark_row_visitor visit, void *context);

typedef enum {
    GOVMARK_SELECT_ALL = 1, /* every page with a live edition or a draft */
    GOVMARK_SELECT_STALE,   /* those that now render differently from what was last sent */
    GOVMARK_SELECT_CONTACT, /* those that embed the contact whose number or content id is `id` */
    GOVMARK_SELECT_EDITION, /* edition `id` in each locale: if not a draft, its whole document */
} govmark_selection;

/* Adds to the pages that the next run queues before it starts. `id` and `actor` may be NULL. */
GOVMARK_API void govmark_publisher_select(govmark_publisher *publisher, govmark_selection selection,
                                          const char *id, const char *actor);

/*
 * Works until nothing is waiting, the wait runs out or it is stopped. Pages that are held, fail or
 * are left waiting are no error: they stay in the queue. A refused token or a bad store is one.
 */
GOVMARK_CHECKED bool govmark_publisher_run(govmark_publisher *publisher, govmark_store *store,
                                           govmark_error **error);

/*
 * Shows the observer what a run would take up, with the outcome "waiting", or "failed" for a page
 * that cannot be rendered. It needs no target, makes no call and changes nothing.
 */
GOVMARK_CHECKED bool govmark_publisher_preview(govmark_publisher *publisher, govmark_store *store,
                                               govmark_error **error);

/* Works until it is stopped, and looks for new work each second. After an error it starts over. */
GOVMARK_API void govmark_publisher_watch(govmark_publisher *publisher, govmark_store *store);

/*
 * Any thread or signal handler may call these two. Waking says that there is new work. Stopping is
 * final: no new page is begun, and pages that are part-way are finished unless a call fails.
 */
GOVMARK_API void govmark_publisher_wake(govmark_publisher *publisher);
GOVMARK_API void govmark_publisher_stop(govmark_publisher *publisher);

/* ---- Checking ---- */

/*
 * Reports what is wrong in pages. Each finding is a row with `rule`, `severity` ("error" or
 * "warning"), `message`, `line` and `column`, and either `file` or `edition`, `locale` and `field`.
 * `excerpt` is the source around it, and `excerpt_column` is its column there. A finding about a
 * link record has `link` and no line.
 */
typedef struct govmark_checker govmark_checker;

/* `store` may be NULL. Otherwise it is kept, and must outlive the checker. */
GOVMARK_API govmark_checker *govmark_checker_new(govmark_store *store);
GOVMARK_API void govmark_checker_free(govmark_checker *checker);

/* Looks up the records of `type`, "contact" or "edition", in this file instead of the store. */
GOVMARK_CHECKED bool govmark_checker_read(govmark_checker *checker, const char *type, FILE *stream,
                                          const char *name, govmark_note_handler note,
                                          void *context, govmark_error **error);

/* Turns a rule off. Fails if there is no such rule. */
GOVMARK_CHECKED bool govmark_checker_ignore(govmark_checker *checker, const char *rule,
                                            govmark_error **error);

/* Checks one page, which findings call `file`. Fails if there is no source of contacts. */
GOVMARK_CHECKED bool govmark_check_page(govmark_checker *checker, const char *govspeak,
                                        size_t length, const char *file,
                                        const govmark_options *options, govmark_row_visitor visit,
                                        void *context, govmark_error **error);

/*
 * Checks every draft and live edition in the store, and then its links. Fails if the store has no
 * editions and no links or, having checked the rest, if an edition could not be rendered.
 */
GOVMARK_CHECKED bool govmark_check_store(govmark_checker *checker, govmark_row_visitor visit,
                                         void *context, govmark_error **error);

/* How many pages and editions have been checked so far. */
GOVMARK_API size_t govmark_checker_count(const govmark_checker *checker);

/* ---- Links ---- */

/* How to read the link graph: the locale, whether drafts count, and the rules of expansion. */
typedef struct govmark_link_options govmark_link_options;

/* English, without drafts, by GOV.UK's rules. Threads may share options that none changes. */
GOVMARK_API govmark_link_options *govmark_link_options_new(void);
GOVMARK_CHECKED bool govmark_link_options_set_locale(govmark_link_options *options,
                                                     const char *locale, govmark_error **error);
GOVMARK_API void govmark_link_options_set_with_drafts(govmark_link_options *options,
                                                      bool with_drafts);

/* Lays a JSON rules file over the rules so far. If it is refused, the options are unchanged. */
GOVMARK_CHECKED bool govmark_link_options_add_rules(govmark_link_options *options, const char *json,
                                                    size_t length, govmark_error **error);
GOVMARK_API void govmark_link_options_free(govmark_link_options *options);

/* A page's expanded links, as the Publishing API's JSON object. An unknown page has none: {}. */
GOVMARK_CHECKED char *govmark_links_expand(govmark_store *store, const char *content_id,
                                           const govmark_link_options *options,
                                           govmark_error **error);

/*
 * Every page whose expanded links a change to this one could touch, by content id. Rows have
 * `content_id`, `title`, `base_path` and a `relation` of "linking".
 */
GOVMARK_CHECKED bool govmark_links_dependents(govmark_store *store, const char *content_id,
                                              const govmark_link_options *options,
                                              govmark_row_visitor visit, void *context,
                                              govmark_error **error);

/*
 * The same for the contacts that a change has altered so far, by GOV.UK's rules, in every locale
 * and with drafts or without. The Publishing API refreshes these pages itself.
 */
GOVMARK_CHECKED bool govmark_change_preview_linking(govmark_change *change,
                                                    govmark_row_visitor visit, void *context,
                                                    govmark_error **error);

/*
 * A row for each place where the expansion of `from` shows `to` or, if there is none, for each
 * reason. Rows have `shown`, `reason`, `message` and `path`.
 */
GOVMARK_CHECKED bool govmark_links_explain(govmark_store *store, const char *from, const char *to,
                                           const govmark_link_options *options,
                                           govmark_row_visitor visit, void *context,
                                           govmark_error **error);

/*
 * What lies within `depth` links of a page or a link, text dependencies included. Each row is a
 * Block Protocol entity.
 */
GOVMARK_CHECKED bool govmark_links_graph(govmark_store *store, const char *id, int depth,
                                         govmark_row_visitor visit, void *context,
                                         govmark_error **error);

/*
 * Replaces one type of a link set with `count` targets, and queues the change for the Publishing
 * API. Setting ordered_foo also clears foo. `id` and each target are content ids, or ids of stored
 * links, which the API is not told of. Each list replaced is a row {link_type, count}. `actor` and
 * `visit` may be NULL.
 */
GOVMARK_CHECKED bool govmark_links_set(govmark_store *store, const char *id, const char *link_type,
                                       const char *const *targets, size_t count, const char *actor,
                                       govmark_row_visitor visit, void *context,
                                       govmark_error **error);

/* ---- The HTTP service ---- */

/* A store's API and pages over HTTP, with a publisher working its queue in the background. */
typedef struct govmark_server govmark_server;

GOVMARK_CHECKED govmark_server *govmark_server_new(govmark_error **error);
GOVMARK_API void govmark_server_free(govmark_server *server);

/*
 * What every request but a health check must carry. Without one the server changes nothing, runs
 * no publisher and serves only this machine. Set it before listening.
 */
GOVMARK_API void govmark_server_set_token(govmark_server *server, const char *token);

/* The publisher is kept. The server becomes its observer, and stops it when it stops itself. */
GOVMARK_API void govmark_server_set_publisher(govmark_server *server, govmark_publisher *publisher);

/* Lays a JSON rules file over the rules that links are expanded by. */
GOVMARK_CHECKED bool govmark_server_add_link_rules(govmark_server *server, const char *json,
                                                   size_t length, govmark_error **error);

/*
 * Calls `log`, on many threads at once, with a row {at, event, ...} for each "request", for each
 * outcome of a "republish", and at the "start" and the "stop". `context` is kept.
 */
GOVMARK_API void govmark_server_set_logger(govmark_server *server, govmark_row_visitor log,
                                           void *context);

/* The longest request body: 16 MiB at first. */
GOVMARK_API void govmark_server_set_max_body(govmark_server *server, size_t bytes);

/* How many connections may be open at once: 256 at first. */
GOVMARK_API void govmark_server_set_max_connections(govmark_server *server, unsigned count);

/* How long a client has to send a request's head, and then its body: 30 seconds at first. */
GOVMARK_API void govmark_server_set_idle_timeout(govmark_server *server, unsigned seconds);

/* Listens on "HOST:PORT", "[HOST]:PORT" or, on 127.0.0.1, "PORT". Port 0 picks a free one. */
GOVMARK_CHECKED bool govmark_server_listen(govmark_server *server, const char *address,
                                           govmark_error **error);

/* Where it is listening, such as "http://127.0.0.1:8080", or NULL. */
GOVMARK_API const char *govmark_server_url(const govmark_server *server);

/*
 * Serves until it is stopped, then finishes the requests and the pages that are under way. A
 * server runs once. Its threads open connections of their own to the store's file.
 */
GOVMARK_CHECKED bool govmark_server_run(govmark_server *server, govmark_store *store,
                                        govmark_error **error);

/* Any thread or signal handler may call this. */
GOVMARK_API void govmark_server_stop(govmark_server *server);

#ifdef __cplusplus
}
#endif

#endif
