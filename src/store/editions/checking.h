/* What checking asks of a store. */
#ifndef GOVMARK_STORE_EDITIONS_CHECKING_H
#define GOVMARK_STORE_EDITIONS_CHECKING_H

#include "store/store.h"

/* NOT_FOUND for a store with no editions and no links, which must not pass as a sound one. */
bool store_require_content(govmark_store *store, govmark_error **error) MUST_CHECK;

/* A row {record}, as text, for each draft and live edition, in order of id and locale. */
bool store_each_current_edition(govmark_store *store, govmark_row_visitor visit, void *context,
                                govmark_error **error) MUST_CHECK;

#endif
