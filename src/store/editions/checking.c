#include "store/editions/checking.h"

#include "store/db.h"

bool store_require_content(govmark_store *store, govmark_error **error)
{
    bool any = false;
    return db_exists(store, "SELECT 1 FROM editions UNION ALL SELECT 1 FROM links", NULL, &any,
                     error) &&
           (any || fail(error, GOVMARK_ERROR_NOT_FOUND,
                        "%s has no editions or links, so there is nothing to check", store->path));
}

bool store_each_current_edition(govmark_store *store, govmark_row_visitor visit, void *context,
                                govmark_error **error)
{
    return db_report(store,
                     "SELECT record FROM editions WHERE stage IS NOT NULL"
                     " ORDER BY id, locale",
                     NULL, visit, context, error);
}
