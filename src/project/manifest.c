#include "project/manifest.h"

#include <string.h>

static const char NAME[] = "/.govmark-built";
static const char HEADING[] = "# What govmark made in this folder, and from what. Form 1.\n";

static void index_lines(manifest *self, char *line)
{
    for (char *end; (end = strchr(line, '\n')); line = end + 1) {
        *end = '\0';
        char *tab = strchr(line, '\t');
        if (tab) {
            *tab = '\0';
            g_hash_table_insert(self->lines, line, tab + 1);
        }
    }
}

manifest manifest_read(const out_folder *folder)
{
    manifest self = {NULL, g_hash_table_new(g_str_hash, g_str_equal), g_string_new(HEADING)};
    g_autofree char *path = g_strconcat(folder->path, NAME, NULL);
    bool was_read = g_file_test(path, G_FILE_TEST_IS_REGULAR) &&
                    g_file_get_contents(path, &self.text, NULL, NULL);
    if (was_read && g_str_has_prefix(self.text, HEADING))
        index_lines(&self, self.text + strlen(HEADING));
    return self;
}

void manifest_clear(manifest *self)
{
    g_hash_table_unref(self->lines);
    g_free(self->text);
    g_string_free(self->next, TRUE);
}

char **manifest_get(const manifest *self, const char *output)
{
    const char *rest = g_hash_table_lookup(self->lines, output);
    if (!rest)
        return NULL;
    g_autofree char *line = g_strconcat(output, "\t", rest, NULL);
    g_auto(GStrv) entry = g_strsplit(line, "\t", 0);
    return g_strv_length(entry) == ENTRY_FIELDS ? g_steal_pointer(&entry) : NULL;
}

void manifest_add(manifest *self, char **entry)
{
    g_autofree char *rest = g_strjoinv("\t", entry + 1);
    self->is_changed |= g_strcmp0(rest, g_hash_table_lookup(self->lines, entry[ENTRY_OUTPUT])) != 0;
    g_string_append_c(g_string_append(self->next, entry[ENTRY_OUTPUT]), '\t');
    g_string_append_c(g_string_append(self->next, rest), '\n');
}

bool manifest_write(const manifest *self, const out_folder *folder, govmark_error **error)
{
    return !self->is_changed || folder_write(folder, NAME, "", self->next->str, error);
}

char *name_escaped(const char *name)
{
    return g_uri_escape_string(name, "/", FALSE);
}

/* It tells one version of a file from the next, and guards against nobody. */
char *manifest_digest(const char *bytes, size_t length)
{
    return g_compute_checksum_for_data(G_CHECKSUM_MD5, (const guchar *)bytes, length);
}

/* The time of the last change of status, which unlike the other no program can set back. */
static gint64 microseconds_of(const struct stat *status)
{
    return status->st_ctim.tv_sec * G_USEC_PER_SEC + status->st_ctim.tv_nsec / 1000;
}

char *stamp_of(const struct stat *status)
{
    return g_strdup_printf("%jx-%jx-%jx", (uintmax_t)status->st_size, (uintmax_t)status->st_ino,
                           (uintmax_t)microseconds_of(status));
}

/* The kernel's clock for files moves in ticks, and some file systems keep only whole seconds. */
bool has_settled(const struct stat *status)
{
    gint64 tick = status->st_ctim.tv_nsec ? G_USEC_PER_SEC / 50 : 2 * G_USEC_PER_SEC;
    return g_get_real_time() - microseconds_of(status) > tick;
}
