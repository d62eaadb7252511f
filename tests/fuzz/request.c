/*
 * Any request to the HTTP service. The first byte picks a route and a kind of client, the rest of
 * its line ends the address, and then comes the body. Each must get a reply in UTF-8, and none may
 * be the server's fault.
 */
#include <glib/gstdio.h>
#include <string.h>

#include "serve/dispatch.h"
#include "serve/routes.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static const char RECORDS[] =
    "{\"type\": \"contact\", \"id\": 1, \"title\": \"Ferry office\"}\n"
    "{\"type\": \"edition\", \"id\": 1, \"state\": \"published\", \"base_path\": \"/fares\","
    " \"content_id\": \"00000000-0000-4000-8000-000000000001\", \"title\": \"Fares\","
    " \"details\": {\"body\": \"[Contact:1] [Contact:2] [Fares](/government/admin/news/1)\"}}\n";

static char *folder;

static void remove_folder(void)
{
    g_autoptr(GDir) listing = g_dir_open(folder, 0, NULL);
    for (const char *name; (name = g_dir_read_name(listing));) {
        g_autofree char *path = g_build_filename(folder, name, NULL);
        g_remove(path);
    }
    g_rmdir(folder);
}

static govmark_store *make_store(void)
{
    folder = g_dir_make_tmp("govmark-fuzz-XXXXXX", NULL);
    atexit(remove_folder);
    g_autofree char *path = g_build_filename(folder, "site.db", NULL);
    govmark_store *store = govmark_store_open(path, GOVMARK_STORE_CREATE, NULL);
    g_assert(store);

    g_autoptr(govmark_change) change = govmark_change_new(store);
    FILE *stream = fmemopen((void *)RECORDS, strlen(RECORDS), "rb");
    bool is_stored =
        govmark_change_read(change, stream, "records", NULL) && govmark_change_commit(change, NULL);
    g_assert(is_stored);
    fclose(stream);
    return store;
}

static govmark_server *make_server(void)
{
    govmark_server *server = govmark_server_new(NULL);
    govmark_server_set_token(server, "token");
    g_autoptr(govmark_store) store = make_store();
    server->readers = pool_open(store, GOVMARK_STORE_READ, NULL);
    server->writers = pool_open(store, GOVMARK_STORE_WRITE, NULL);
    return server;
}

static const http_route *pick_route(unsigned choice)
{
    size_t count = 1;
    while (HTTP_ROUTES[count].method)
        count++;
    return &HTTP_ROUTES[choice % count];
}

static void check_answer(govmark_server *server, const char *method, const char *address,
                         const GString *body, bool is_browser)
{
    g_autoptr(http_request) request = request_new(server, address);
    request->method = g_strdup(method);
    request_add_header(request, "Authorization", "Bearer token");
    if (is_browser) {
        request_add_header(request, "Accept", "text/html");
        request_add_header(request, "Content-Type", "application/x-www-form-urlencoded");
    }
    g_string_append_len(request->body, body->str, (gssize)body->len);

    /* So that every input meets the same store, nothing is saved. */
    if (is_browser)
        g_string_replace(request->body, "step=confirm", "step=check", 0);
    if (dispatch_admit(request)) {
        json_object_set_new(request->query, "dry_run", json_string("true"));
        dispatch_answer(request);
    }
    g_assert(request->status < HTTP_SERVER_ERROR && g_utf8_validate(request->reply, -1, NULL));
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static govmark_server *server;
    if (!server)
        server = make_server();
    if (!size)
        return 0;

    const http_route *route = pick_route(data[0] / 2);
    g_autoptr(GString) body = g_string_new_len((const char *)data + 1, (gssize)size - 1);
    size_t line = strcspn(body->str, "\n");
    g_autofree char *address = g_strdup_printf("%.*s%.*s", (int)strcspn(route->path, "{"),
                                               route->path, (int)line, body->str);
    g_string_erase(body, 0, (gssize)MIN(line + 1, body->len));
    check_answer(server, route->method, address, body, data[0] % 2);
    return 0;
}
