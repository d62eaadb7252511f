#include "store/check_queries.h"

#include "store/db.h"

bool store_each_current_edition(govmark_store *store, govmark_row_visitor visit, void *context,
                                govmark_error **error)
{
    return db_report(store,
                     "SELECT record AS \"record:json\" FROM editions WHERE stage IS NOT NULL"
                     " ORDER BY id, locale",
                     NULL, visit, context, error);
}
