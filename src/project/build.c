#include "project/build.h"

#include <errno.h>
#include <fcntl.h>
#include <sys/file.h>
#include <unistd.h>

#include "base/parallel.h"
#include "check/path.h"
#include "filters/options.h"
#include "project/build_page.h"
#include "project/files.h"

typedef struct {
    build_plan plan;
    manifest made;
    GHashTable *sources; /* from the name of each output to its source */
} build;

static void report(const build *self, build_outcome outcome, const char *name, const char *cause)
{
    const site_build *site = self->plan.site;
    g_autofree char *output = g_build_filename(site->out, name, NULL);
    g_autoptr(GPtrArray) none = g_ptr_array_new();
    site->take(&(built_page){outcome, output, (char *)cause, none, none}, site->context);
}

/* ---- Pages ---- */

static bool take_page(void *item, void *context)
{
    const page_job *job = item;
    build *self = context;
    if (job->entry)
        manifest_add(&self->made, job->entry);
    self->plan.site->take(&job->result, self->plan.site->context);
    return true;
}

static bool claim_output(build *self, const page_job *job)
{
    const char *rival = g_hash_table_lookup(self->sources, job->name);
    if (!rival)
        return g_hash_table_insert(self->sources, g_strdup(job->name), (char *)job->source);
    g_autofree char *cause =
        g_strdup_printf("%s is not built, because %s makes %s too", job->source, rival, job->name);
    report(self, BUILT_FAILED, job->name, cause);
    return false;
}

static void build_pages(build *self, const GPtrArray *pages)
{
    static const parallel_steps STEPS = {use_recorder_copy, use_recorder_free, page_job_run,
                                         take_page, page_job_free};
    use_recorder *recorder = use_recorder_new(self->plan.site->sources);
    parallel *work = parallel_new(&STEPS, recorder, self);
    for (guint i = 0; i < pages->len; i++) {
        page_job *job = page_job_new(&self->plan, pages->pdata[i]);
        if (claim_output(self, job))
            parallel_add(work, job);
        else
            page_job_free(job);
    }
    parallel_end(work);
    use_recorder_free(recorder);
}

/* ---- What is left from earlier builds ---- */

/* Several folders may be built into one. */
static bool is_from_another_folder(const build *self, char **entry)
{
    g_autofree char *from_out = g_uri_unescape_string(entry[ENTRY_SOURCE], NULL);
    g_autofree char *source = g_build_filename(self->plan.site->out, from_out, NULL);
    g_autofree char *absolute = path_absolute(source);
    return !path_is_within(self->plan.site->folder, absolute) && access(absolute, F_OK) == 0;
}

static void remove_empty_folders(const out_folder *out, const char *name)
{
    g_autofree char *parent = g_path_get_dirname(name);
    if (strcmp(parent, ".") != 0 && unlinkat(out->fd, parent, AT_REMOVEDIR) == 0)
        remove_empty_folders(out, parent);
}

/* A file that someone has since edited or replaced is no longer govmark's to remove. */
static void remove_output(build *self, const char *name, char **entry)
{
    g_autofree char *path = g_build_filename(self->plan.site->out, name, NULL);
    g_autofree char *base_path = g_strconcat("/", name, NULL);
    g_autoptr(govmark_error) error = NULL;
    self->made.is_changed = true;
    if (!has_digest(path, entry[ENTRY_OUTPUT_DIGEST]))
        return;
    if (folder_remove(&self->plan.out, base_path, "", &error)) {
        remove_empty_folders(&self->plan.out, name);
        report(self, BUILT_REMOVED, name, "no page makes it");
    } else {
        manifest_add(&self->made, entry);
        report(self, BUILT_FAILED, name, govmark_error_message(error));
    }
}

static GList *unclaimed_outputs(const build *self)
{
    GList *unclaimed = NULL;
    GHashTableIter each;
    g_hash_table_iter_init(&each, self->made.lines);
    for (void *key; g_hash_table_iter_next(&each, &key, NULL);) {
        g_autofree char *name = g_uri_unescape_string(key, NULL);
        if (name && !g_hash_table_contains(self->sources, name))
            unclaimed = g_list_prepend(unclaimed, key);
    }
    return g_list_sort(unclaimed, (GCompareFunc)strcmp);
}

static void clear_away(build *self)
{
    g_autoptr(GList) unclaimed = unclaimed_outputs(self);
    for (const GList *key = unclaimed; key; key = key->next) {
        g_auto(GStrv) entry = manifest_get(&self->made, key->data);
        g_autofree char *name = g_uri_unescape_string(key->data, NULL);
        if (entry && is_from_another_folder(self, entry))
            manifest_add(&self->made, entry);
        else if (entry)
            remove_output(self, name, entry);
    }
}

/* ---- The whole ---- */

/* Everything beside its source and its records that decides how a page reads. */
static char *digest_of_options(const site_build *site)
{
    g_autofree char *json = json_dumps(site->options->json, JSON_COMPACT | JSON_SORT_KEYS);
    g_autofree char *all = g_strdup_printf("%s %d %s %s", govmark_version(), site->format,
                                           site->options->website_root, json);
    return manifest_digest(all, strlen(all));
}

static bool build_into(const site_build *site, out_folder out, const GPtrArray *pages,
                       govmark_error **error)
{
    g_autofree char *options_digest = digest_of_options(site);
    g_autofree char *way_back = path_from(site->out, site->folder);
    g_autoptr(GHashTable) sources = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    build self = {{site, out, &self.made, options_digest, way_back}, manifest_read(&out), sources};

    build_pages(&self, pages);
    clear_away(&self);
    bool had_nothing_to_do = !pages->len && !self.made.is_changed;
    bool built = had_nothing_to_do ? refuse_no_pages(site->folder, error)
                                   : manifest_write(&self.made, &out, error);
    manifest_clear(&self.made);
    return built;
}

static bool check_folders(const site_build *site, govmark_error **error)
{
    g_autofree char *folder = realpath(site->folder, NULL);
    if (!folder)
        return refuse_path(site->folder, errno, error);
    if (!g_file_test(folder, G_FILE_TEST_IS_DIR))
        return fail(error, GOVMARK_ERROR_INPUT, "%s is not a folder", site->folder);

    g_autofree char *out = realpath(site->out, NULL);
    if (site->format == GOVMARK_FORMAT_TEXT && out && path_is_within(out, folder))
        return fail(error, GOVMARK_ERROR_INPUT,
                    "text built into %s could replace the .txt pages of %s", site->out,
                    site->folder);
    return true;
}

bool build_site(const site_build *site, govmark_error **error)
{
    if (!check_folders(site, error))
        return false;
    g_autoptr(GPtrArray) pages = find_site_pages(site->settings, site->folder, site->out, error);
    if (!pages)
        return false;
    if (!pages->len && access(site->out, F_OK) != 0)
        return refuse_no_pages(site->folder, error);

    out_folder out;
    if (!folder_open(&out, site->out, error))
        return false;
    flock(out.fd, LOCK_EX); /* builds take turns, wherever the file system has locks */
    bool built = build_into(site, out, pages, error);
    folder_close(&out);
    return built;
}
