/* Mending a mistyped token. */
#ifndef GOVMARK_CHECK_TOKEN_FIX_H
#define GOVMARK_CHECK_TOKEN_FIX_H

#include "filters/core/slice.h"

/* The token that `text` begins with, as it was meant, and how long it is. NULL if in doubt. */
char *token_as_meant(slice text, size_t *length);

#endif
