/* The fields that an expansion shows for one item. */
#ifndef GOVMARK_LINKS_FIELDS_H
#define GOVMARK_LINKS_FIELDS_H

#include "links/tree.h"

/* A new object without `links`; NULL if the network has failed. */
json_t *item_fields(link_network *network, const link_item *item);

#endif
