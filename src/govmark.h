/*
 * govmark renders govspeak and keeps published pages true.
 *
 * Errors     A call that can fail returns false or NULL and, unless `error` is NULL, sets
 *            `*error`, which must start as NULL. The library never prints or exits. Like
 *            cmark-gfm, it aborts when memory runs out.
 * Ownership  A `const` result is borrowed from the object it came from. Any other result is the
 *            caller's, to release with its type's _free or _close function, or with free() for a
 *            string. These all accept NULL. Arguments are never kept unless a comment says so.
 * Text       Strings are UTF-8.
 * Threads    Any number of threads may call the library. Each object belongs to one thread at a
 *            time, except that threads may share a govmark_options that none of them changes.
 */
#ifndef GOVMARK_H
#define GOVMARK_H

#include "govmark/audit.h"
#include "govmark/base.h"
#include "govmark/change.h"
#include "govmark/check.h"
#include "govmark/follow.h"
#include "govmark/input.h"
#include "govmark/links.h"
#include "govmark/publish.h"
#include "govmark/queue.h"
#include "govmark/render.h"
#include "govmark/serve.h"
#include "govmark/store.h"

#endif
