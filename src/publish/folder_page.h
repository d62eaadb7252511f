/* Writing one live page to a folder: /a/b becomes a/b.json, its content item, and a/b.html. */
#ifndef GOVMARK_PUBLISH_FOLDER_PAGE_H
#define GOVMARK_PUBLISH_FOLDER_PAGE_H

#include "publish/folder.h"
#include "publish/task.h"

/*
 * Ends the task, and only reads the store. `*receipt` is the page's new one, or NULL to keep the
 * old. False is for a store or folder that cannot be used.
 */
bool folder_page_send(task *self, const out_folder *folder, json_t **receipt,
                      govmark_error **error) MUST_CHECK;

#endif
