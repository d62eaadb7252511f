/* Reading a store back out as records. */
#ifndef GOVMARK_STORE_EXPORT_EXPORT_H
#define GOVMARK_STORE_EXPORT_EXPORT_H

#include "store/spool.h"

/* Each adds the records of one type, in an order that depends only on what they are. */
typedef bool exporter(govmark_store *store, row_spool *records, govmark_error **error);

exporter export_contacts, export_link_sets, export_links;

#endif
