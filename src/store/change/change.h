/*
 * The inside of a change: one write transaction, beside a second connection that still sees the
 * store as it was. Recording notes only what was touched. At the end, each touched target is
 * resolved on both connections, and the pages for which it reads differently are queued. So the
 * order of records does not matter, and a change that is undone before the end queues nothing.
 */
#ifndef GOVMARK_STORE_CHANGE_CHANGE_H
#define GOVMARK_STORE_CHANGE_CHANGE_H

#include "store/db.h"

/* What became of a record. */
typedef enum { CREATED, CHANGED, DELETED, UNCHANGED, EFFECT_COUNT } effect;

struct govmark_change {
    govmark_store *store;
    govmark_store *before; /* open while the transaction is */
    enum { CHANGE_NEW, CHANGE_OPEN, CHANGE_OVER } state;
    bool had_editions;
    const char *file; /* while a stream is being read, with the line of the record in hand */
    long line;
    govmark_error *deferred; /* the latest refusal that it has read on past */
    json_t *awaited_links;   /* link ids named before their records, to the error if none comes */

    char *actor;
    char *type;
    bool queueing;
    bool merging;
    bool reverting;
    json_t *column_names;
    govmark_note_handler note;
    void *note_context;
    govmark_row_visitor progress;
    void *progress_context;

    int64_t number; /* of its entries in the history */
    json_t *losses;
    int64_t counts[EFFECT_COUNT];
    int64_t queued;
    govmark_row summary;
};

/* "created", "changed", "deleted" or "unchanged". */
const char *effect_name(effect what);

/* Of two records that differ, one of which may be NULL. */
effect effect_between(const json_t *old, const json_t *new);

/* What recording an edition needs that can be worked out with no store, on any thread. */
typedef struct {
    json_t *record; /* borrowed */
    int64_t key;
    const char *content_id, *locale;
    const char *stage; /* NULL, "draft" or "live" */
    char *text;        /* as it is stored, or NULL if it is being deleted */
    GArray *uses;      /* these two only if it has a stage */
    json_t *blocks;
} prepared_edition;

/* A record on its way in. */
typedef struct {
    json_t *record;
    long line;
    json_t *cells;          /* of the spreadsheet's row that it was made from, or NULL */
    GArray *editions;       /* of prepared_edition, for an edition or a document, */
    govmark_error *refusal; /* or why one of them cannot be rendered */
} arrival;

void arrival_clear(arrival *self);

/* Adds a record that has been through editions_prepare(). */
bool change_take(govmark_change *change, arrival *prepared, govmark_error **error) MUST_CHECK;

/* Puts the file and line of the record in hand, if it has them, before an error. */
void change_blame(const govmark_change *change, govmark_error **error);

/* Shows the summary to whoever is watching. */
void change_show_progress(govmark_change *change);

/* ---- intake.c ---- */

/*
 * Takes over the refusal of a record of which nothing has been written. Within a stream it returns
 * true, so that later faults are told too, and the stream fails at its end.
 */
bool intake_defer(govmark_change *change, govmark_error *refusal, govmark_error **error) MUST_CHECK;

bool intake_read(govmark_change *change, FILE *stream, const char *name,
                 govmark_error **error) MUST_CHECK;

/* ---- contacts/record.c ---- */

bool contact_record(govmark_change *change, const arrival *contact,
                    govmark_error **error) MUST_CHECK;
bool contact_delete(govmark_change *change, const char *contact, const char *locale, bool force,
                    govmark_error **error) MUST_CHECK;

/* ---- contacts/revert.c ---- */

bool contact_revert(govmark_change *change, const char *contact, const char *locale, bool force,
                    govmark_error **error) MUST_CHECK;

/* ---- editions/prepare.c ---- */

/* Fills in the rest of an arrival that is an edition or a document, and leaves any other alone. */
void editions_prepare(arrival *self);

/* ---- editions/record.c ---- */

bool edition_record(govmark_change *change, const prepared_edition *edition, effect *what,
                    govmark_error **error) MUST_CHECK;

/* Makes a stored edition neither draft nor live. One with a number stays, so that it resolves. */
bool edition_retire(govmark_store *store, int64_t key, const char *locale,
                    govmark_error **error) MUST_CHECK;

/* ---- editions/document.c ---- */

bool document_record(govmark_change *change, const arrival *document, effect *what,
                     govmark_error **error) MUST_CHECK;

/* ---- links/record.c ---- */

/* Takes a `link`, a `link_set`, a `link_type` or a Block Protocol entity. */
bool link_record(govmark_change *change, json_t *record, govmark_error **error) MUST_CHECK;

/* Fails if a new link breaks its type, or names as its end a link that was never recorded. */
bool link_ends_check(govmark_change *change, govmark_error **error) MUST_CHECK;

/* ---- affected.c ---- */

bool affected_start(govmark_change *change, govmark_error **error) MUST_CHECK;
bool affected_touch_contact(govmark_change *change, const contact_names *names,
                            govmark_error **error) MUST_CHECK;
bool affected_touch_edition(govmark_change *change, int64_t id, const char *content_id,
                            const char *locale, govmark_error **error) MUST_CHECK;
bool affected_preview(govmark_change *change, govmark_row_visitor visit, void *context,
                      govmark_error **error) MUST_CHECK;
bool affected_queue(govmark_change *change, govmark_error **error) MUST_CHECK;

/* ---- readings.c ---- */

/* How a target reads now on pages of one locale, against how it read before. */
typedef struct {
    char *cause;  /* such as "contact 1858 changed", or NULL if it reads the same */
    bool appears; /* the record that it now reads from is new to those pages */
} reading;

bool reading_compare(govmark_change *change, const reference *wanted, const char *locale,
                     reading *result, govmark_error **error) MUST_CHECK;

#endif
