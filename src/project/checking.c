#include "project/checking.h"

#include "base/parallel.h"
#include "check/path.h"
#include "project/diff.h"
#include "project/page.h"
#include "project/saved_text.h"

/* One fix can call for another: a pasted bullet becomes a list, which needs its blank line. */
enum { MOST_ROUNDS = 10 };

typedef struct {
    const file_checking *how;
    const char *path;
    checked_file result;
} file_job;

/* Replaces `found`. Takes the page, which is NULL if it could not be read. */
static bool examine(file_job *job, record_sources *sources, page_file *page, page_findings *found)
{
    page_findings_clear(found);
    *found = page_findings_new();
    bool examined = page && checker_examine(job->how->checker, sources, &page->text, page->name,
                                            page->options, found, &job->result.error);
    page_free(page);
    return examined;
}

/* A mended token may need contacts that nobody gave, which is no reason to leave it mistyped. */
static bool examine_text(file_job *job, record_sources *sources, const GString *text,
                         page_findings *found)
{
    g_clear_pointer(&job->result.error, govmark_error_free);
    g_autoptr(GPtrArray) notes_again = g_ptr_array_new_with_free_func(g_free);
    FILE *stream = fmemopen(text->str, text->len, "r");
    if (!stream)
        return fail(&job->result.error, GOVMARK_ERROR_IO, "cannot mend %s", job->path);
    page_file *page =
        page_read_stream(stream, job->path, job->how->options, notes_again, &job->result.error);
    fclose(stream);
    return examine(job, sources, page, found) || found->lacks_contacts;
}

/* Starts again from the bytes that will be replaced, so that no fix is of some other text. */
static void mend(file_job *job, record_sources *sources)
{
    checked_file *result = &job->result;
    g_auto(saved_text) saved = {0};
    g_auto(page_findings) left = page_findings_new();
    if (!saved_text_read(&saved, job->path, &result->error) ||
        !examine_text(job, sources, saved.text, &left))
        return;

    g_autoptr(GString) before = g_string_new_len(saved.text->str, (gssize)saved.text->len);
    size_t count = 0;
    for (int round = 0; round < MOST_ROUNDS && left.fixes->len; round++) {
        count += left.fixes->len;
        saved_text_mend(&saved, left.fixes);
        if (!examine_text(job, sources, saved.text, &left))
            return;
    }

    g_autoptr(govmark_error) lack = g_steal_pointer(&result->error);
    if (job->how->mending == MEND_AS_DIFF) {
        g_autofree char *name = path_from(".", job->path);
        result->diff = diff_of_mending(name, before, saved.text);
        result->mended = count;
    } else if (saved_text_write(&saved, &result->error)) {
        page_findings_clear(&result->found);
        result->found = left;
        left = (page_findings){0};
        result->was_read = !lack;
        result->error = g_steal_pointer(&lack);
        result->mended = count;
    }
}

static void check_file(void *item, void *sources)
{
    file_job *job = item;
    checked_file *result = &job->result;
    result->notes = g_ptr_array_new_with_free_func(g_free);
    page_file *page = page_read(job->path, job->how->options, result->notes, &result->error);
    result->was_read = examine(job, sources, page, &result->found);
    if (result->was_read && result->found.fixes->len && job->how->mending != MEND_NOTHING)
        mend(job, sources);
}

static bool take_file(void *item, G_GNUC_UNUSED void *context)
{
    file_job *job = item;
    job->how->take(&job->result, job->how->context);
    return true;
}

static void free_job(void *item)
{
    file_job *job = item;
    g_clear_pointer(&job->result.notes, g_ptr_array_unref);
    govmark_error_free(job->result.error);
    page_findings_clear(&job->result.found);
    g_free(job->result.diff);
    g_free(job);
}

void check_files(const file_checking *how, const GPtrArray *paths)
{
    static const parallel_steps STEPS = {sources_copy, sources_free, check_file, take_file,
                                         free_job};
    parallel *work = parallel_new(&STEPS, how->checker->sources, NULL);
    for (guint i = 0; i < paths->len; i++)
        parallel_add(work, g_memdup2(&(file_job){how, paths->pdata[i]}, sizeof(file_job)));
    parallel_end(work);
}
