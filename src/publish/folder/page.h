/* Writing one live page to a folder: /a/b becomes a/b.json, its content item, and a/b.html. */
#ifndef GOVMARK_PUBLISH_FOLDER_PAGE_H
#define GOVMARK_PUBLISH_FOLDER_PAGE_H

#include "publish/folder/folder.h"
#include "publish/page/local_page.h"
#include "publish/task.h"

/* Whether the folder's copy of a page is out of date, missing, or should no longer be there. */
bool folder_page_is_stale(const char *folder, const local_page *page);

/*
 * Ends the task, and only reads the store. `*receipt` is the page's new one, or NULL to keep the
 * old. False is for a store or folder that cannot be used.
 */
bool folder_page_send(task *self, const out_folder *folder, json_t **receipt,
                      govmark_error **error) MUST_CHECK;

#endif
