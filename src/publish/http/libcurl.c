#include "publish/http/libcurl.h"

LAZY_DEFINE(libcurl, LIBCURL_CALLS, "libcurl.so.4")

/* Before 7.84, neither this nor its clean-up may run beside any other use of libcurl. */
static void *initialise(G_GNUC_UNUSED void *unused)
{
    return libcurl.global_init(CURL_GLOBAL_DEFAULT) == CURLE_OK ? &libcurl : NULL;
}

bool libcurl_start(govmark_error **error)
{
    static GOnce once = G_ONCE_INIT;
    if (!libcurl_load(error))
        return false;
    return g_once(&once, initialise, NULL) || fail(error, GOVMARK_ERROR_IO, "cannot start libcurl");
}
