/* Choosing the pages under the paths that were asked for. */
#ifndef GOVMARK_PROJECT_FILES_H
#define GOVMARK_PROJECT_FILES_H

#include "project/settings.h"

/* How much of a page's name is left without ".md" or ".govspeak.erb". 0 if it is no page's. */
size_t page_stem_length(const char *name);

/*
 * The files named, whatever they are called, and the pages in the folders named that neither the
 * settings nor git pass over. Each comes once, in order of name. "-" stays as it is. Fails if
 * there are none.
 */
GPtrArray *find_pages(const project_settings *settings, char *const *paths, govmark_error **error);

/* The same for one folder, leaving out `built`. There may be none, and links count apart. */
GPtrArray *find_site_pages(const project_settings *settings, const char *folder, const char *built,
                           govmark_error **error);

/* Says that `path` cannot be read. `cause` is an errno. Returns false. */
bool refuse_path(const char *path, int cause, govmark_error **error);

/* Says what was looked for. Returns false. */
bool refuse_no_pages(const char *searched, govmark_error **error);

/* Whether a search of the settings' own paths would find this file, git's rules aside. */
bool is_project_page(const project_settings *settings, const char *path);

#endif
