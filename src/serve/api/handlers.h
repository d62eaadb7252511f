/* The handlers that routes.c lists, by the file that has them. */
#ifndef GOVMARK_SERVE_API_HANDLERS_H
#define GOVMARK_SERVE_API_HANDLERS_H

#include "serve/api/hal.h"
#include "store/views/views.h"

route_handler api_get_root, api_get_openapi;                        /* discovery.c */
route_handler api_list_contacts, api_get_contact, api_get_progress; /* contacts.c */
route_handler api_get_contact_form, api_get_new_contact_form;       /* contact_form.c */
route_handler api_send_contact_form;                                /* contact_form.c */
route_handler api_list_editions, api_get_edition;                   /* editions.c */
route_handler api_get_expanded_links;                               /* links.c */
route_handler api_graphql;                                          /* ../graphql/route.c */
route_handler api_put_contact, api_delete_contact, api_put_edition; /* changes.c */
route_handler api_post_records;                                     /* changes.c */
route_handler api_list_queue, api_get_job, api_list_queue_groups;   /* queue.c */
route_handler api_retry_jobs, api_drop_jobs, api_force_jobs;        /* queue_actions.c */
route_handler api_list_history, api_get_entry;                      /* history.c */
route_handler api_render, api_check;                                /* rendering.c */
route_handler api_get_liveness, api_get_readiness, api_get_metrics; /* health.c */

/* ---- What handlers share ---- */

bool read_content_id(const char *text, char content_id[UUID_LENGTH + 1],
                     govmark_error **error) MUST_CHECK;
bool read_row_number(const char *text, int64_t *number, govmark_error **error) MUST_CHECK;

/* Gives each row that names an edition its `self` and its `republishing`. */
bool describe_editions(govmark_store *store, json_t *rows, govmark_error **error) MUST_CHECK;

/* Links a job or an entry of the history to the contact, page or link set that it is about. */
void link_subject(json_t *row);

/* One translation: with no locale the English one, or else the first. */
json_t *find_translation(govmark_store *store, const char *key, const char *locale,
                         govmark_error **error) MUST_CHECK;

/* A link to a contact's block, rendered in its own language. */
json_t *link_contact_preview(const json_t *contact);

/* Embeds at most `limit` of the `editions` that a change would queue, and of the `linking` ones. */
bool preview_change(govmark_change *change, size_t limit, json_t *result,
                    govmark_error **error) MUST_CHECK;

/* {waiting, held, failed, oldest_waiting_seconds, republishing, target, fault}. */
json_t *queue_state(const http_request *request, govmark_error **error) MUST_CHECK;

/* Jobs with their links. Asking by number for one that is not there is NOT_FOUND. */
json_t *find_jobs(govmark_store *store, const job_query *filter, paging *page,
                  govmark_error **error) MUST_CHECK;

json_t *find_entry(govmark_store *store, const char *number, govmark_error **error) MUST_CHECK;

#endif
