/* Patterns for files to pass over, as .gitignore writes them. Every path here is absolute. */
#ifndef GOVMARK_PROJECT_IGNORE_H
#define GOVMARK_PROJECT_IGNORE_H

#include <glib.h>
#include <stdbool.h>

typedef struct ignore_list ignore_list;

/* Its patterns start from `folder`, and win over those of `outer`, which may be NULL. */
ignore_list *ignore_list_new(const char *folder, ignore_list *outer);
void ignore_list_free(ignore_list *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(ignore_list, ignore_list_free)

void ignore_list_add(ignore_list *self, const char *line);

/* Judges the path alone, not the folders above it. `self` may be NULL. */
bool ignore_list_matches(const ignore_list *self, const char *path, bool is_folder);

/* Git's rules within a folder, or NULL if it is in no work tree. */
ignore_list *git_rules_at(const char *folder);

/* The same, more cheaply, from the rules of the folder above. */
ignore_list *git_rules_below(ignore_list *above, const char *folder);

#endif
