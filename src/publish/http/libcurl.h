/* libcurl, which is loaded only by the commands that send. */
#ifndef GOVMARK_PUBLISH_HTTP_LIBCURL_H
#define GOVMARK_PUBLISH_HTTP_LIBCURL_H

#include <curl/curl.h>

#include "base/lazy.h"

// clang-format off
#define LIBCURL_CALLS(CALL)                                                                        \
    CALL(curl_, easy_cleanup) CALL(curl_, easy_getinfo) CALL(curl_, easy_init)                     \
    CALL(curl_, easy_setopt) CALL(curl_, easy_strerror) CALL(curl_, free) CALL(curl_, getdate)     \
    CALL(curl_, global_init) CALL(curl_, multi_add_handle) CALL(curl_, multi_cleanup)              \
    CALL(curl_, multi_info_read) CALL(curl_, multi_init) CALL(curl_, multi_perform)                \
    CALL(curl_, multi_poll) CALL(curl_, multi_remove_handle) CALL(curl_, multi_setopt)             \
    CALL(curl_, multi_strerror) CALL(curl_, slist_append) CALL(curl_, slist_free_all)              \
    CALL(curl_, url) CALL(curl_, url_cleanup) CALL(curl_, url_get) CALL(curl_, url_set)
// clang-format on

LAZY_DECLARE(libcurl, LIBCURL_CALLS);

/* Loads it and initialises it, once for the life of the process. */
bool libcurl_start(govmark_error **error) G_GNUC_WARN_UNUSED_RESULT;

#endif
