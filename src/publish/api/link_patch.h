/* The job that sends a link set's changed lists: a GET for the version, then one PATCH. */
#ifndef GOVMARK_PUBLISH_API_LINK_PATCH_H
#define GOVMARK_PUBLISH_API_LINK_PATCH_H

#include "publish/task.h"

bool link_patch_step(task *self, const api_reply *reply, govmark_error **error);

#endif
