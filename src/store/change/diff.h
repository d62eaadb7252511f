/* What a dry run shows of a page. */
#ifndef GOVMARK_STORE_CHANGE_DIFF_H
#define GOVMARK_STORE_CHANGE_DIFF_H

/* The hunks of a unified diff, with two lines of context. Empty if the lines are the same. */
char *diff_lines(const char *old, const char *new);

#endif
