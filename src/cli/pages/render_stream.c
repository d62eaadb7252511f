#include <errno.h>
#include <poll.h>
#include <unistd.h>

#include "base/parallel.h"
#include "cli/pages/render.h"
#include "project/page.h"
#include "render/render.h"

enum { PIECE_SIZE = 64 * 1024, LARGE_REQUEST = 1024 * 1024 };

typedef struct {
    const render_run *run;
    char *input; /* a path, or a request */
    size_t length;

    char *output;
    GPtrArray *notes;
    bool left_out;
    govmark_error *error;
} render_job;

static render_job *job_new(const render_run *run, slice input)
{
    size_t length = slice_length(input);
    render_job *job = g_new(render_job, 1);
    *job = (render_job){run, g_malloc(length + 1), length,
                        .notes = g_ptr_array_new_with_free_func(g_free)};
    *(char *)mempcpy(job->input, input.start, length) = '\0';
    return job;
}

static void job_free(void *item)
{
    render_job *job = item;
    g_free(job->input);
    g_free(job->output);
    g_ptr_array_unref(job->notes);
    govmark_error_free(job->error);
    g_free(job);
}

static bool print_job(void *item, void *context)
{
    render_job *job = item;
    render_run *run = context;
    if (job->output)
        fputs(job->output, stdout); /* main() reports a failure */
    for (guint i = 0; i < job->notes->len; i++)
        cli_note("%s", (char *)job->notes->pdata[i]);
    run->left_out |= job->left_out;
    run->error = g_steal_pointer(&job->error);
    return !run->error && !ferror(stdout);
}

/* The default for a file or a pipe would take a system call for nearly every page. */
static parallel *start_printing(render_run *run, const parallel_steps *steps)
{
    static char buffer[PIECE_SIZE];
    if (!isatty(STDOUT_FILENO))
        setvbuf(stdout, buffer, _IOFBF, sizeof buffer);
    return parallel_new(steps, run->sources, run);
}

/* ---- Files ---- */

static void render_file(void *item, void *tools)
{
    render_job *job = item;
    const record_sources *sources = tools;
    g_autoptr(page_file) page = page_read(job->input, job->run->options, job->notes, &job->error);
    if (!page)
        return;
    guint remarks = job->notes->len;
    job->output = page_render(page, &sources->resolver, job->run->format, job->notes, &job->error);
    job->left_out = job->notes->len > remarks;
}

void render_files(render_run *run, char *const *paths)
{
    static const parallel_steps STEPS = {sources_copy, sources_free, render_file, print_job,
                                         job_free};
    parallel *work = start_printing(run, &STEPS);
    while (*paths && parallel_add(work, job_new(run, slice_of(*paths))))
        paths++;
    parallel_end(work);
}

/* ---- Requests ---- */

static char *refusal_of(const govmark_error *error)
{
    g_autofree char *message = g_utf8_make_valid(govmark_error_message(error), -1);
    g_autoptr(json_t) refusal = json_pack("{ss}", "error", message);
    g_autofree char *json = json_dumps(refusal, JSON_COMPACT);
    return g_strconcat(json, "\n", NULL);
}

static void answer(void *item, void *tools)
{
    render_job *job = item;
    const record_sources *sources = tools;
    g_autoptr(govmark_error) error = NULL;
    g_autoptr(govmark_document) document = NULL;
    if (job->length > GOVMARK_MAX_RECORD_SIZE)
        fail(&error, GOVMARK_ERROR_LIMIT, "past the size limit of %zu MiB for a request",
             GOVMARK_MAX_RECORD_SIZE / 1024 / 1024);
    else
        document = govmark_render_request(job->input, job->length, job->run->options,
                                          &sources->resolver, &error);
    if (!document) {
        job->output = refusal_of(error);
        job->left_out = true;
        return;
    }
    job->output = govmark_document_format(document, GOVMARK_FORMAT_JSON, NULL);
    const govmark_finding *each;
    for (size_t i = 0; (each = govmark_document_finding(document, i)); i++)
        job->left_out |= leaves_something_out(each);
}

/* Empties `line`. Returns whether to go on. */
static bool add_request(const render_run *run, parallel *work, GString *line)
{
    slice request = {line->str, line->str + line->len};
    slice_take(&request, "\uFEFF");
    bool goes_on = slice_is_blank(request) || parallel_add(work, job_new(run, request));
    if (line->len > LARGE_REQUEST)
        parallel_catch_up(work); /* so that huge requests do not pile up in memory */
    g_string_truncate(line, 0);
    return goes_on;
}

/* Keeps little more of a line than a request may have. */
static bool add_requests(const render_run *run, parallel *work, GString *line, slice piece)
{
    while (!slice_is_empty(piece)) {
        const char *newline = slice_find(piece, "\n"), *end = newline ? newline : piece.end;
        if (line->len <= GOVMARK_MAX_RECORD_SIZE + strlen("\uFEFF"))
            g_string_append_len(line, piece.start, end - piece.start);
        piece.start = newline ? newline + 1 : end;
        if (newline && !add_request(run, work, line))
            return false;
    }
    return true;
}

/* The client may be waiting for its answers before it sends more. Empty at the end. */
static slice read_piece(render_run *run, parallel *work, char *buffer)
{
    struct pollfd input = {STDIN_FILENO, POLLIN};
    if (poll(&input, 1, 0) <= 0) {
        parallel_catch_up(work);
        if (fflush(stdout) != 0)
            return (slice){0};
        poll(&input, 1, -1);
    }
    ssize_t length = TEMP_FAILURE_RETRY(read(STDIN_FILENO, buffer, PIECE_SIZE));
    if (length < 0) {
        int cause = errno;
        parallel_catch_up(work);
        fail(&run->error, GOVMARK_ERROR_IO, "cannot read <stdin>: %s", g_strerror(cause));
    }
    return (slice){buffer, buffer + MAX(length, 0)};
}

void answer_requests(render_run *run)
{
    static const parallel_steps STEPS = {sources_copy, sources_free, answer, print_job, job_free};
    parallel *work = start_printing(run, &STEPS);
    g_autofree char *buffer = g_malloc(PIECE_SIZE);
    g_autoptr(GString) line = g_string_new(NULL);
    slice piece;
    do
        piece = read_piece(run, work, buffer);
    while (!slice_is_empty(piece) && add_requests(run, work, line, piece));
    if (!run->error)
        add_request(run, work, line);
    parallel_end(work);
}
