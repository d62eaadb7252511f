/* Checking files, and mending them, on every core. */
#ifndef GOVMARK_PROJECT_CHECKING_H
#define GOVMARK_PROJECT_CHECKING_H

#include "check/checker.h"

typedef enum { MEND_NOTHING, MEND_FILES, MEND_AS_DIFF } mending_mode;

typedef struct {
    GPtrArray *notes;
    govmark_error *error; /* why it could not be checked or mended; the taker may steal it */
    bool was_read;
    page_findings found; /* in the file as it now is */
    size_t mended;       /* or would be */
    char *diff;          /* or NULL */
} checked_file;

typedef struct {
    const govmark_checker *checker;
    const govmark_options *options;
    mending_mode mending;

    /* Called on the caller's thread, in the order of the paths. */
    void (*take)(checked_file *file, void *context);
    void *context;
} file_checking;

/* One page that cannot be read does not hide what is wrong with the rest. */
void check_files(const file_checking *how, const GPtrArray *paths);

#endif
