/* The pages that routes.c lists, and the parts that several of them show. */
#ifndef GOVMARK_SERVE_PAGES_PAGES_H
#define GOVMARK_SERVE_PAGES_PAGES_H

#include "serve/pages/layout.h"

route_page page_home, page_problem;                        /* home.c */
route_page page_contacts, page_contact;                    /* contacts.c */
route_page page_editions, page_edition;                    /* editions.c */
route_page page_expanded_links;                            /* links.c */
route_page page_queue, page_job, page_history, page_entry; /* activity.c */
route_page page_preview;                                   /* preview.c */

/* ---- parts.c ---- */

/* A field's text, or `otherwise` if it has none. */
const char *text_or(const json_t *row, const char *field, const char *otherwise);

/* A state, status, outcome or severity, coloured by what it means. */
void put_tag(page_view *view, const char *word);

/* "2024-06-01T08:00:00Z" as a <time> that reads "1 June 2024, 08:00 UTC". */
void put_time(page_view *view, const char *time);

/* A term and its value within a <dl>. It is left out if `value` is NULL. */
void put_fact(page_view *view, const char *term, const char *value, bool is_code);

void put_empty(page_view *view, const char *message);

/* Links to a list's first and next pages. */
void put_paging(page_view *view, const json_t *list);

/* A link to the whole of a list that a page shows only the start of. */
void put_more(page_view *view, const json_t *list, const char *href, const char *label);

void put_findings(page_view *view, const json_t *findings);

/* ---- Beside their own pages ---- */

void put_search(page_view *view);
void put_editions(page_view *view, const json_t *list, const char *if_empty);
void put_queue_state(page_view *view, const json_t *queue);

/* A section with the latest of the history behind a link. */
void put_recent_history(page_view *view, const char *href, const char *if_empty);

#endif
