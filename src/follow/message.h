/* What govmark takes from one of the Publishing API's messages. */
#ifndef GOVMARK_FOLLOW_MESSAGE_H
#define GOVMARK_FOLLOW_MESSAGE_H

#include "base/text.h"
#include "store/store.h"

typedef enum {
    ABOUT_NOTHING, /* a heartbeat, a page that is not stored, or our own republishing */
    ABOUT_CONTACT, /* `facts` is its record */
    ABOUT_PAGE,    /* `facts` is a few fields of an edition: its types, path, title and notice */
    ABOUT_BLOCK,   /* the same, for a content block, which need not be stored yet */
    ABOUT_REMOVAL, /* of a contact or a page: the message does not say which */
} message_subject;

typedef struct {
    char *key;
    message_subject subject;
    char content_id[UUID_LENGTH + 1];
    char *locale;
    int64_t version;
    bool is_deliberate; /* someone has published or unpublished, and not just had it sent again */
    json_t *facts;
} api_message;

/* Fails only if the message cannot be read. `store` says which pages are of interest. */
api_message *message_read(const char *key, const char *body, size_t length, govmark_store *store,
                          govmark_error **error);
void message_free(api_message *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(api_message, message_free)

#endif
