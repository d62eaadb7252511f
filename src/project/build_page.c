#include "project/build_page.h"

#include <errno.h>

#include "project/files.h"
#include "project/page.h"

enum { MOST_CAUSES_SHOWN = 3 };

static const char *const SUFFIXES[] = {
    [GOVMARK_FORMAT_HTML] = ".html",
    [GOVMARK_FORMAT_TEXT] = ".txt",
    [GOVMARK_FORMAT_JSON] = ".json",
    [GOVMARK_FORMAT_PAGE] = ".html",
};

page_job *page_job_new(const build_plan *plan, const char *source)
{
    const char *within = source + strlen(plan->site->folder);
    within += strspn(within, "/");
    g_autofree char *stem = g_strndup(within, page_stem_length(within));
    page_job *job = g_new(page_job, 1);
    *job = (page_job){plan, source, within, g_strconcat(stem, SUFFIXES[plan->site->format], NULL)};
    return job;
}

void page_job_free(void *item)
{
    page_job *job = item;
    g_free(job->name);
    g_strfreev(job->entry);
    g_free(job->result.output);
    g_free(job->result.cause);
    g_clear_pointer(&job->result.notes, g_ptr_array_unref);
    g_clear_pointer(&job->result.warnings, g_ptr_array_unref);
    g_free(job);
}

bool has_digest(const char *path, const char *digest)
{
    struct stat status;
    g_autofree char *bytes = NULL;
    gsize length;
    if (lstat(path, &status) != 0 || !S_ISREG(status.st_mode) ||
        !g_file_get_contents(path, &bytes, &length, NULL))
        return false;
    g_autofree char *found = manifest_digest(bytes, length);
    return strcmp(found, digest) == 0;
}

/* ---- Looking ---- */

typedef struct {
    page_job *job;
    use_recorder *recorder;
    char **entry;    /* the last build's, as it is brought up to date */
    page_file *page; /* read only if it has to be */
    GPtrArray *causes;
    govmark_error *error;
} page_look;

/* Takes `value`. Returns whether it differs from what was there. */
static bool update(page_look *look, entry_field field, char *value)
{
    bool differs = g_strcmp0(look->entry[field], value) != 0;
    g_free(look->entry[field]);
    look->entry[field] = value;
    return differs;
}

static void add_cause(page_look *look, const char *cause)
{
    g_ptr_array_add(look->causes, g_strdup(cause));
}

static bool read_source(page_look *look)
{
    page_job *job = look->job;
    look->page = page_read(job->source, job->plan->site->options, job->result.notes, &look->error);
    if (!look->page)
        return false;
    slice text = look->page->text.whole;
    if (update(look, ENTRY_SOURCE_DIGEST, manifest_digest(text.start, slice_length(text))))
        add_cause(look, "its source changed");
    return true;
}

/* The stamp is taken first, so that a write during the reading shows next time. */
static bool look_at_source(page_look *look)
{
    const page_job *job = look->job;
    struct stat status;
    if (stat(job->source, &status) != 0)
        return refuse_path(job->source, errno, &look->error);

    g_autofree char *from_out = g_strconcat(job->plan->way_back, "/", job->within, NULL);
    if (update(look, ENTRY_SOURCE, name_escaped(from_out)))
        add_cause(look, "its source moved");
    bool is_trusted = has_settled(&status);
    bool is_touched =
        update(look, ENTRY_SOURCE_STAMP, is_trusted ? stamp_of(&status) : g_strdup(""));
    return (is_trusted && !is_touched) || read_source(look);
}

/* Returns whether the stamp has changed. */
static bool stamp_output(page_look *look)
{
    struct stat status;
    bool is_there = lstat(look->job->result.output, &status) == 0;
    return update(look, ENTRY_OUTPUT_STAMP, is_there ? stamp_of(&status) : g_strdup(""));
}

static void look_at_output(page_look *look)
{
    bool is_touched = stamp_output(look);
    if (!*look->entry[ENTRY_OUTPUT_STAMP])
        add_cause(look, "it was missing");
    else if (is_touched && !has_digest(look->job->result.output, look->entry[ENTRY_OUTPUT_DIGEST]))
        add_cause(look, "it had been edited");
}

static bool look_for_causes(page_look *look)
{
    if (!look_at_source(look))
        return false;
    if (update(look, ENTRY_OPTIONS_DIGEST, g_strdup(look->job->plan->options_digest)))
        add_cause(look, "the options or govmark's version changed");
    look_at_output(look);
    return uses_compare(look->recorder, look->entry[ENTRY_USES], look->causes, &look->error);
}

/* ---- Making ---- */

static char *causes_in_words(const GPtrArray *causes)
{
    GString *words = g_string_new(causes->len ? NULL : "it renders differently");
    for (guint i = 0; i < MIN(causes->len, MOST_CAUSES_SHOWN); i++)
        g_string_append_printf(words, "%s%s", i ? ", " : "", (char *)causes->pdata[i]);
    if (causes->len > MOST_CAUSES_SHOWN)
        g_string_append_printf(words, " and %u more", causes->len - MOST_CAUSES_SHOWN);
    return g_string_free(words, FALSE);
}

/* A file that already reads so is left alone, for the sake of whatever copies or serves it. */
static bool write_output(page_look *look, const char *text)
{
    page_job *job = look->job;
    update(look, ENTRY_OUTPUT_DIGEST, manifest_digest(text, strlen(text)));
    bool is_there = *look->entry[ENTRY_OUTPUT_STAMP];
    if (is_there && has_digest(job->result.output, look->entry[ENTRY_OUTPUT_DIGEST]))
        return true;

    g_autofree char *base_path = g_strconcat("/", job->name, NULL);
    if (!folder_write(&job->plan->out, base_path, "", text, &look->error))
        return false;
    stamp_output(look);
    job->result.outcome = BUILT_WRITTEN;
    job->result.cause = job->entry ? causes_in_words(look->causes) : g_strdup("it is new");
    return true;
}

static bool make(page_look *look)
{
    built_page *result = &look->job->result;
    if (!look->page && !read_source(look))
        return false;
    g_string_truncate(look->recorder->uses, 0);
    g_autofree char *text =
        page_render(look->page, &look->recorder->resolver, look->job->plan->site->format,
                    result->warnings, &look->error);
    if (!text)
        return false;
    update(look, ENTRY_USES, g_strdup(look->recorder->uses->str));
    update(look, ENTRY_WARNINGS, g_strdup_printf("%u", result->warnings->len));
    return write_output(look, text);
}

static bool bring_up_to_date(page_look *look)
{
    if (!look_for_causes(look))
        return false;
    bool has_warnings = strcmp(look->entry[ENTRY_WARNINGS], "0") != 0;
    bool is_wanted = look->causes->len || (has_warnings && look->job->plan->site->repeats_warnings);
    return !is_wanted || make(look);
}

static char **blank_entry(const char *output)
{
    char **entry = g_new0(char *, ENTRY_FIELDS + 1);
    for (int field = 0; field < ENTRY_FIELDS; field++)
        entry[field] = g_strdup(field == ENTRY_OUTPUT ? output : "");
    return entry;
}

void page_job_run(void *item, void *recorder)
{
    page_job *job = item;
    job->result =
        (built_page){BUILT_UNCHANGED, g_build_filename(job->plan->site->out, job->name, NULL),
                     .notes = g_ptr_array_new_with_free_func(g_free),
                     .warnings = g_ptr_array_new_with_free_func(g_free)};
    g_autofree char *key = name_escaped(job->name);
    job->entry = manifest_get(job->plan->last, key);

    g_autoptr(GPtrArray) causes = g_ptr_array_new_with_free_func(g_free);
    page_look look = {job, recorder, job->entry ? g_strdupv(job->entry) : blank_entry(key),
                      .causes = causes};
    if (bring_up_to_date(&look)) {
        g_strfreev(job->entry);
        job->entry = g_steal_pointer(&look.entry);
    } else {
        job->result.outcome = BUILT_FAILED;
        job->result.cause = g_strdup(govmark_error_message(look.error));
    }
    g_strfreev(look.entry);
    page_free(look.page);
    govmark_error_free(look.error);
}
