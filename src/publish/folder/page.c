#include "publish/folder/page.h"

#include <string.h>

bool folder_page_is_stale(const char *folder, const local_page *page)
{
    const char *path = field_text(page->live.record, "base_path");
    if (!path)
        return page->live.last != NULL;
    return local_edition_is_stale(&page->live) || !folder_has_file(folder, path, ".json") ||
           !folder_has_file(folder, path, ".html");
}

/* As GOV.UK's content store has it: without the fields that only steer the Publishing API. */
static char *content_item(const local_edition *live)
{
    g_autoptr(json_t) item =
        json_pack("{sO}", "content_id", json_object_get(live->record, "content_id"));
    json_object_update(item, live->body);
    json_object_del(item, "update_type");
    json_object_del(item, "instructions_to_publishers");
    json_object_del(item, "last_edited_by_editor_id");
    if (live->withdrawal)
        json_object_set_new(item, "withdrawn_notice",
                            json_pack("{ss* ss*}", "explanation",
                                      field_text(live->withdrawal, "explanation"), "withdrawn_at",
                                      field_text(live->withdrawal, "unpublished_at")));
    g_autofree char *text = json_dumps(item, JSON_INDENT(2));
    return g_strconcat(text, "\n", NULL);
}

/* An explanation may be plain text or HTML. The renderer makes either safe. */
static bool append_notice(GString *html, const json_t *withdrawal, govmark_error **error)
{
    const char *explanation = field_text(withdrawal, "explanation");
    explanation = explanation ? explanation : "";
    g_autoptr(govmark_document) notice =
        govmark_render(explanation, strlen(explanation), NULL, NULL, error);
    if (!notice)
        return error_prefix(error, "/withdrawal/explanation");

    g_autofree char *text = govmark_document_format(notice, GOVMARK_FORMAT_HTML, NULL);
    g_string_append_printf(html,
                           "<div role=\"note\" class=\"application-notice info-notice\">\n"
                           "<p lang=\"en\"><strong>This page has been withdrawn.</strong></p>\n"
                           "%s</div>\n",
                           text);
    return true;
}

static char *viewable_page(const local_edition *live, govmark_error **error)
{
    const char *title = field_text(live->record, "title");
    title = title ? title : field_text(live->record, "base_path");
    g_autoptr(GString) html = g_string_new("<h1>");
    html_escape(html, title);
    g_string_append(html, "</h1>\n");
    if (live->withdrawal && !append_notice(html, live->withdrawal, error))
        return NULL;

    const GArray *fields = live->rendered->fields;
    for (guint i = 0; i < fields->len; i++) {
        const rendered_field *field = &g_array_index(fields, rendered_field, i);
        g_autofree char *text = govmark_document_format(field->document, GOVMARK_FORMAT_HTML, NULL);
        if (strcmp(field->place, NOTICE_FIELD) != 0)
            g_string_append(html, text);
    }
    return page_wrap(title, field_text(live->record, "locale"), html->str);
}

static bool is_item_of(const json_t *item, const queued_job *job)
{
    return field_is(item, "content_id", job->content_id) && field_is(item, "locale", job->locale);
}

/* A path is free once the page that was written there has moved, or is no longer live. */
static bool check_path_is_free(const task *self, const out_folder *folder, const char *path,
                               govmark_error **error)
{
    g_autoptr(json_t) item = folder_read_json(folder, path, ".json");
    g_autoptr(json_t) live = NULL;
    g_autoptr(json_t) draft = NULL;
    if (!item || is_item_of(item, &self->job))
        return true;
    if (!store_get_document(self->store, field_text(item, "content_id"), field_text(item, "locale"),
                            &live, &draft, error))
        return false;
    if (!live || !field_is(item, "base_path", field_text(live, "base_path")))
        return true;
    g_autofree char *name = edition_name(live);
    return fail(error, GOVMARK_ERROR_INPUT, "%s (%s) is already at %s", name,
                field_text(live, "locale"), path);
}

static bool write_files(const task *self, const out_folder *folder, const local_edition *live,
                        govmark_error **error)
{
    const char *path = field_text(live->record, "base_path");
    g_autofree char *item = content_item(live);
    g_autofree char *page = viewable_page(live, error);
    return page && check_path_is_free(self, folder, path, error) &&
           folder_write(folder, path, ".json", item, error) &&
           folder_write(folder, path, ".html", page, error);
}

/* Another page may have taken the path since. The item goes last, as it shows whose they are. */
static bool remove_files(const task *self, const out_folder *folder, const char *path,
                         govmark_error **error)
{
    g_autoptr(json_t) item = folder_read_json(folder, path, ".json");
    return !is_item_of(item, &self->job) || (folder_remove(folder, path, ".html", error) &&
                                             folder_remove(folder, path, ".json", error));
}

static bool send_page(task *self, const out_folder *folder, json_t **receipt, govmark_error **error)
{
    const queued_job *job = &self->job;
    g_auto(local_page) page = {0};
    if (!local_page_load(&page, self->store, job->content_id, job->locale, folder->path, error))
        return false;

    const char *path = field_text(page.live.record, "base_path");
    const char *old_path = field_text(page.live.last, "base_path");
    if (!path && !old_path)
        return task_done(self, "skipped", "it has no live edition with a base_path");
    if (path && !job->send_live)
        return task_done(self, "skipped", "a folder has no drafts");
    if ((path && !write_files(self, folder, &page.live, error)) ||
        (old_path && g_strcmp0(old_path, path) != 0 &&
         !remove_files(self, folder, old_path, error)))
        return false;

    *receipt = path ? json_pack("{s{ss ss}}", "live", "base_path", path, "rendering",
                                field_text(page.live.entry, "rendering"))
                    : json_object();
    g_autofree char *remark = path ? local_editions_left_out(&page.live, NULL) : NULL;
    return task_done(self, path ? "republished" : "removed", remark);
}

bool folder_page_send(task *self, const out_folder *folder, json_t **receipt, govmark_error **error)
{
    govmark_error *cause = NULL;
    *receipt = NULL;
    if (send_page(self, folder, receipt, &cause))
        return true;
    return govmark_error_get_kind(cause) == GOVMARK_ERROR_IO
               ? error_propagate(error, cause)
               : task_fail_unless_store(self, cause, error);
}
