/* A repository's .govmark.yml. */
#ifndef GOVMARK_PROJECT_SETTINGS_H
#define GOVMARK_PROJECT_SETTINGS_H

#include "base/error.h"
#include "base/json.h"
#include "project/ignore.h"

/* What the file leaves out is NULL. Paths have been made to start from the working folder. */
typedef struct {
    char *file, *folder;
    char **paths, **contacts, **editions;
    ignore_list *exclude;
    char *locale, *baseline;
    json_t *options; /* or else */
    char *options_file;
    json_t *rules; /* from a rule's name to "error", "warning" or "off" */
    json_t *lines; /* from each path to the line that names it */
} project_settings;

/* Those of a folder that has no such file. */
project_settings *settings_new(void);

/* Reads the nearest file from the working folder upwards, if there is one. */
project_settings *settings_find(govmark_note_handler note, void *context, govmark_error **error);
void settings_free(project_settings *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(project_settings, settings_free)

/* Fails, giving the line, if the settings name this path and nothing is there. */
bool settings_require(const project_settings *self, const char *path,
                      govmark_error **error) G_GNUC_WARN_UNUSED_RESULT;

void settings_apply_rules(const project_settings *self, govmark_checker *checker);

#endif
