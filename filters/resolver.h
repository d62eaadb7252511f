/* How the language asks for contacts and editions without knowing where they are kept. */
#ifndef GOVMARK_FILTERS_RESOLVER_H
#define GOVMARK_FILTERS_RESOLVER_H

#include "base/json.h"
#include "base/text.h"
#include "govmark.h"

/* What a token names. Stores keep these numbers, so they never change. */
typedef enum {
    REFERENCE_CONTACT_ID = 1,   /* [Contact:1858] */
    REFERENCE_CONTACT_UUID = 2, /* [Contact:<uuid>] */
    REFERENCE_EDITION_ID = 3,   /* a link to /government/admin/.../<edition id> */
    REFERENCE_DOCUMENT = 4,     /* [embed:link:<uuid>] */
} reference_kind;

typedef struct {
    reference_kind kind;
    int64_t id;                       /* of the two kinds that are numbers, else 0 */
    char content_id[UUID_LENGTH + 1]; /* of the other two, in lower case, else empty */
} reference;

typedef enum {
    TARGET_MISSING,   /* never heard of */
    TARGET_FOUND,     /* `record` is the contact, or the document's live edition */
    TARGET_DELETED,   /* `record` is {"deleted_at"} */
    TARGET_NOT_LIVE,  /* the edition is known, but nothing of its document is live */
    TARGET_UNCHECKED, /* the resolver has no source for this kind, so it cannot say */
} target_status;

typedef struct {
    target_status status;
    json_t *record; /* a new reference, or NULL. Of an edition: its `base_path` and `title`. */
} target;

struct govmark_resolver {
    /*
     * Fills in `found`, which starts as missing, with the record in `locale` or else in English.
     * A record's "locale" says which it is. Returns false only if the source cannot be read.
     */
    bool (*resolve)(void *context, const reference *wanted, const char *locale, target *found,
                    govmark_error **error);
    void *context;
    bool wants_advice; /* the parse is for a checker, so it also looks for likely slips */
};

#endif
