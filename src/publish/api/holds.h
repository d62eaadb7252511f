/* The reasons for holding a page, and the words that tell a person what to do about each. */
#ifndef GOVMARK_PUBLISH_API_HOLDS_H
#define GOVMARK_PUBLISH_API_HOLDS_H

#include <stdbool.h>

typedef enum {
    HOLD_NONE,
    HOLD_GIVING_WAY,
    HOLD_UNKNOWN_PAGE,
    HOLD_TAKEN_DOWN,
    HOLD_WITHDRAWN,
    HOLD_REINSTATED,
    HOLD_LIVE_DIFFERS,
    HOLD_OVERTAKEN,
    HOLD_UNKNOWN_DRAFT,
    HOLD_DRAFT_DIFFERS,
    HOLD_DRAFT_GONE,
    HOLD_UNKNOWN_LIMIT,
    HOLD_PATH_IN_USE,
} hold_kind;

/* What is wrong, in a sentence with no full stop. */
const char *hold_summary(hold_kind kind);

/* That, any `detail`, and the advice. `page` is the operands that name it to `queue force`. */
char *hold_reason(hold_kind kind, const char *detail, const char *page);

#endif
