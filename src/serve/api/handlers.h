/* The handlers that routes.c lists, by the file that has them. */
#ifndef GOVMARK_SERVE_API_HANDLERS_H
#define GOVMARK_SERVE_API_HANDLERS_H

#include "serve/api/hal.h"

route_handler api_get_root, api_get_openapi;                        /* discovery.c */
route_handler api_list_contacts, api_get_contact;                   /* contacts.c */
route_handler api_list_editions, api_get_edition;                   /* editions.c */
route_handler api_get_expanded_links;                               /* links.c */
route_handler api_graphql;                                          /* ../graphql/route.c */
route_handler api_put_contact, api_delete_contact, api_put_edition; /* changes.c */
route_handler api_post_records;                                     /* changes.c */
route_handler api_list_queue, api_get_job;                          /* activity.c */
route_handler api_list_history, api_get_entry;                      /* activity.c */
route_handler api_render, api_check;                                /* rendering.c */
route_handler api_get_liveness, api_get_readiness, api_get_metrics; /* health.c */

bool read_content_id(const char *text, char content_id[UUID_LENGTH + 1],
                     govmark_error **error) MUST_CHECK;

/* Gives a row that names an edition its `self`. */
void link_edition_row(json_t *row);

/* {waiting, held, failed, oldest_waiting_seconds}. */
json_t *queue_counts(govmark_store *store, govmark_error **error) MUST_CHECK;

#endif
