/* A file's text as UTF-8, with all that it takes to save it again as it was. */
#ifndef GOVMARK_PROJECT_SAVED_TEXT_H
#define GOVMARK_PROJECT_SAVED_TEXT_H

#include "base/error.h"

typedef struct {
    const char *path;
    const char *encoding;
    GBytes *bytes; /* as they were read */
    GString *text; /* with the file's own byte order mark and line ends */
} saved_text;

/* Keeps `path`. `self` starts as {0}. */
bool saved_text_read(saved_text *self, const char *path,
                     govmark_error **error) G_GNUC_WARN_UNUSED_RESULT;
void saved_text_clear(saved_text *self);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(saved_text, saved_text_clear)

/* Takes text_fix, whose offsets count no byte order mark and one byte for each line end. */
void saved_text_mend(saved_text *self, const GArray *fixes);

/* Fails, and writes nothing, if the file has changed since it was read. */
bool saved_text_write(const saved_text *self, govmark_error **error) G_GNUC_WARN_UNUSED_RESULT;

#endif
