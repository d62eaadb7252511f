/* The pages that routes.c lists, and the parts that several of them show. */
#ifndef GOVMARK_SERVE_PAGES_PAGES_H
#define GOVMARK_SERVE_PAGES_PAGES_H

#include "serve/pages/layout.h"

route_page page_home, page_problem;     /* home.c */
route_page page_contacts, page_contact; /* contacts.c */
route_page page_contact_form;           /* contact_form.c */
route_page page_progress;               /* progress.c */
route_page page_editions, page_edition; /* editions.c */
route_page page_expanded_links;         /* links.c */
route_page page_queue, page_job;        /* queue.c */
route_page page_queue_action;           /* queue_action.c */
route_page page_history, page_entry;    /* history.c */
route_page page_preview;                /* preview.c */

/* ---- parts.c ---- */

bool is_set(const json_t *row, const char *field);

/* "1 page" or "20,000 pages". With a NULL `noun`, only the number. */
char *count_of(json_int_t count, const char *noun);

/* A message with a capital, unless it begins with someone's own text, such as a path or a token. */
char *as_sentence(const char *message);

/* A field's text, or `otherwise` if it has none. */
const char *text_or(const json_t *row, const char *field, const char *otherwise);

/* A state, status, outcome or severity, coloured by what it means. */
void put_tag(page_view *view, const char *word);

/* A locale as its language's name, after `prefix`. */
void put_language(page_view *view, const char *prefix, const char *locale);

/* "2024-06-01T08:00:00Z" as a <time> that reads "1 June 2024, 08:00 UTC". */
void put_time(page_view *view, const char *time);

/* A term and its value within a <dl>. It is left out if `value` is NULL. */
void put_fact(page_view *view, const char *term, const char *value, bool is_code);

/* One of the large figures in an app-counts list. `href` may be NULL. */
void put_count(page_view *view, const char *state, json_int_t count, const char *href,
               bool is_current);

/* Why something is held, failed or wrong. It is left out if `reason` is NULL. */
void put_reason(page_view *view, const char *reason);

void put_empty(page_view *view, const char *message);
void put_success(page_view *view, const char *message);
void put_warning(page_view *view, const char *message);

/* A small form of one button. Screen readers add `about`, to tell it from others like it. */
void put_action_button(page_view *view, const char *href, const char *label, const char *about);

/* Has the page reload itself, sooner if `is_busy`, and offers a link to pause that. */
void put_refreshing(page_view *view, bool is_busy);

/* A search of "contacts" or "editions". */
void put_search(page_view *view, const char *resource, const char *hint);

/* Links to a list's first and next pages. */
void put_paging(page_view *view, const json_t *list);

/* A link to the whole of a list that a page shows only the start of. */
void put_more(page_view *view, const json_t *list, const char *href, const char *label);

void put_findings(page_view *view, const json_t *findings);

/* ---- Beside their own pages ---- */

void put_contact_search(page_view *view);
void put_other_languages(page_view *view, const json_t *contact);
void put_editions(page_view *view, const json_t *list, const char *if_empty);

/* A section for the pages that embed something as a content block, if there are any. */
void put_hosts(page_view *view, const json_t *block);

/* The steps of the contact form share its hidden fields and its way out. */
void open_contact_form(page_view *view, const json_t *form, const char *class);
void put_cancel(page_view *view, const json_t *form);
void put_check_step(page_view *view, const json_t *form);

/* A contact's title, with its language unless that is English; or NULL. */
char *contact_caption(const json_t *contact);

void put_queue_counts(page_view *view, const json_t *queue);

/* Whatever decides whether waiting pages will go out. */
void put_queue_notices(page_view *view, const json_t *queue);

/* With a `group`, what its heading has said is left out. */
void put_jobs(page_view *view, const json_t *jobs, const json_t *group, bool has_actions);

/* The page or the link set that a job or an entry is about, and a link to it. */
const char *subject_name(const json_t *row);
void put_subject(page_view *view, const json_t *row);

/* The rows of contact_list_changes(). */
void put_changes(page_view *view, const json_t *changes);

/* A section with the latest of the history behind a link. */
void put_recent_history(page_view *view, const char *href, const char *if_empty);

#endif
