/* Bringing the store into line with messages. */
#ifndef GOVMARK_FOLLOW_RECORDING_H
#define GOVMARK_FOLLOW_RECORDING_H

#include "follow/message.h"

/*
 * Records all the messages in one change, or none. `altered` receives, for each, whether any record
 * is different for it. An error of any kind but GOVMARK_ERROR_STORE is the fault of one of them.
 */
bool messages_record(govmark_store *store, api_message *const *messages, size_t count,
                     bool *altered, govmark_error **error) MUST_CHECK;

#endif
