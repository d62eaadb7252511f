/* What the run loop needs to know of a target. Each has a folder beside this file. */
#ifndef GOVMARK_PUBLISH_TARGET_H
#define GOVMARK_PUBLISH_TARGET_H

#include "publish/page/local_page.h"
#include "publish/task.h"

/* Carries out the calls that tasks ask for, while the store is not locked. */
typedef struct {
    void *(*open)(const govmark_publisher *publisher, govmark_error **error);
    void (*close)(void *channel);

    /* These four are as in http/client.h. */
    void (*send)(void *channel, task *asking, void *tag);
    bool (*push)(void *channel, govmark_error **error);
    bool (*wait)(void *channel, int wake_fd, int timeout_ms, govmark_error **error);
    void *(*receive)(void *channel, api_reply *reply);
} channel_kind;

typedef struct {
    const char *name; /* what its receipts and pauses are kept under. A folder uses its path. */
    const http_service *service; /* NULL if it makes no HTTP calls */
    const channel_kind *channel;
    task_step step;

    bool is_the_api;  /* it alone takes link sets, and pages that are part-way through its calls */
    bool takes_holds; /* its runs look at held pages again */
    bool has_drafts;
    int lanes; /* how many pages it has in hand at once, or 0 for the publisher's `jobs` */

    /* Whether its copy of the live page needs sending. NULL leaves that to the page's receipt. */
    bool (*is_live_stale)(const char *name, const local_page *page);
} publish_target;

extern const publish_target api_target, notify_target, folder_target;
extern const channel_kind http_channel;

#endif
