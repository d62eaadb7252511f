/* Says why one page's expansion shows another, or why not, by reading the expansion's own tree. */
#include <string.h>

#include "base/row.h"
#include "links/route.h"

typedef struct {
    link_network *network;
    link_item *root;
    link_node *to;
    govmark_row_visitor visit;
    void *context;
    bool stopped;
} inquiry;

static const struct {
    const char *code, *words;
} VERDICTS[] = {
    [VERDICT_WITHDRAWN] = {"withdrawn", "is withdrawn, and this list leaves out withdrawn pages"},
    [VERDICT_DRAFT] = {"draft", "is only a draft, and drafts were not asked for"},
    [VERDICT_SKIPPED_TYPE] = {"document-type",
                              "has a document type that is never shown, such as gone or redirect"},
    [VERDICT_UNPUBLISHED] = {"unpublished", "has been unpublished"},
    [VERDICT_OTHER_LOCALE] = {"other-locale", "has no edition in this locale or in English"},
    [VERDICT_NOT_STORED] = {"no-edition", "has no draft or live edition in the store"},
    [VERDICT_DISPLACED] = {"displaced", "is in a list that is displaced by"},
    [VERDICT_HIDDEN] = {"hidden", "is in a list that the rules hide"},
    [VERDICT_CYCLE] = {"cycle", "is already above this place, and cycles are cut"},
};

/* ---- Paths ---- */

static json_t *hop_step(const link_rules *rules, const link_hop *hop)
{
    const stored_link *link = &hop->link;
    json_t *step = json_pack("{ss ss ss ss ss sb}", "name", rules_shown_name(rules, hop->name),
                             "content_id", hop->to->content_id, "origin",
                             link->origin == LINK_IN_SET ? "link_set" : "edition", "link", link->id,
                             "link_type", link->type, "reverse", hop->reversed);
    if (link->origin != LINK_IN_SET)
        json_object_set_new(step, "edition",
                            link->edition > 0 ? json_integer(link->edition) : json_null());
    return step;
}

static char *name_edition(const stored_link *link)
{
    return link->edition > 0 ? g_strdup_printf("edition %jd", (intmax_t)link->edition)
                             : g_strdup("an edition");
}

static json_t *item_path(const link_rules *rules, const link_item *item)
{
    json_t *path = json_array();
    for (; item->kind != ITEM_ROOT; item = item->parent)
        json_array_insert_new(
            path, 0,
            item->hop ? hop_step(rules, item->hop)
                      : json_pack("{ss ss ss}", "name", rules_shown_name(rules, item->name),
                                  "content_id", item->node->content_id, "origin",
                                  item->kind == ITEM_BACK_LINK ? "back_link" : "translation"));
    return path;
}

/* The first `count` names, as "taxons > parent_taxons". */
static char *path_names(const json_t *path, size_t count)
{
    GString *names = g_string_new(NULL);
    for (size_t i = 0; i < count; i++)
        g_string_append_printf(names, "%s%s", i ? " > " : "",
                               field_text(json_array_get(path, i), "name"));
    return g_string_free(names, false);
}

/* Takes `path`. The message is `why`, after the path's names. */
static void answer(inquiry *asked, const char *reason, json_t *path, const char *why)
{
    bool shown = strcmp(reason, "shown") == 0;
    g_autofree char *names = path_names(path, json_array_size(path));
    json_t *message = json_sprintf("%s%s%s: %s", shown ? "Shown" : "Not shown",
                                   *names ? " under " : "", names, why);
    g_autoptr(json_t) row = json_pack("{sb ss so so}", "shown", shown, "reason", reason, "message",
                                      message, "path", path);
    if (!asked->stopped && !asked->network->error)
        asked->stopped = !row_visit(g_steal_pointer(&row), asked->visit, asked->context);
}

/* ---- What the tree holds ---- */

static char *describe_origin(const link_item *item)
{
    if (item->kind == ITEM_TRANSLATION)
        return g_strdup_printf("the page's own edition in '%s'", item->target->locale);
    if (item->kind == ITEM_BACK_LINK)
        return g_strdup("an item of a reverse list points back at the page");

    const stored_link *link = &item->hop->link;
    const char *reverse = item->hop->reversed ? "the reverse of " : "";
    const char *owner = (item->hop->reversed ? item : item->parent)->node->content_id;
    if (link->origin == LINK_IN_SET)
        return g_strdup_printf("%sa '%s' link in the link set of %s", reverse, link->type, owner);
    g_autofree char *edition = name_edition(link);
    return g_strdup_printf("%sa '%s' edition link on %s of %s", reverse, link->type, edition,
                           owner);
}

/* The link that has taken a displaced item's name. */
static char *describe_displacer(const link_item *item)
{
    for (guint i = 0; i < tree_child_count(item->parent); i++) {
        const link_item *other = item->parent->children->pdata[i];
        if (other->verdict != VERDICT_DISPLACED && strcmp(other->name, item->name) == 0)
            return describe_origin(other);
    }
    return NULL;
}

/* Takes `path`, which may go on past the item. */
static void answer_with_verdict(inquiry *asked, const link_item *item, json_t *path)
{
    g_autofree char *why = NULL;
    if (item->verdict == VERDICT_SHOWN) {
        why = describe_origin(item);
        answer(asked, "shown", path, why);
        return;
    }
    g_autofree char *displacer =
        item->verdict == VERDICT_DISPLACED ? describe_displacer(item) : NULL;
    why = g_strconcat(item->node->content_id, item->node == asked->to ? " " : ", on the way, ",
                      VERDICTS[item->verdict].words, displacer ? " " : NULL, displacer, NULL);
    answer(asked, VERDICTS[item->verdict].code, path, why);
}

/* Answers for each place that holds the page, shown or left out, and counts them. */
static int answer_from_tree(inquiry *asked, const link_item *item, bool shown)
{
    int count = 0;
    for (guint i = 0; i < tree_child_count(item) && !asked->stopped; i++) {
        const link_item *child = item->children->pdata[i];
        if (child->node == asked->to && (child->verdict == VERDICT_SHOWN) == shown) {
            answer_with_verdict(asked, child, item_path(asked->network->rules, child));
            count++;
        }
        count += answer_from_tree(asked, child, shown);
    }
    return count;
}

/* ---- Where a chain of links leaves the tree ---- */

static void answer_uncounted(inquiry *asked, const stored_link *link, json_t *path)
{
    const char *reason = "draft";
    const char *problem = "is a draft, and drafts were not asked for";
    if (strcmp(link->locale, asked->network->options->locale) != 0) {
        reason = "other-locale";
        problem = "is in another locale; edition links have no fallback";
    } else if (link->origin == LINK_BEHIND_DRAFT) {
        reason = "displaced";
        problem = "is live, and its links are displaced by those of its draft";
    }
    g_autofree char *edition = name_edition(link);
    g_autofree char *why =
        g_strdup_printf("the link is on %s (%s), which %s", edition, link->locale, problem);
    answer(asked, reason, path, why);
}

/* `hop`, the last of the first `depth` in `path`, was not followed from `item`. */
static void answer_unfollowed(inquiry *asked, const link_item *item, const link_hop *hop,
                              json_t *path, size_t depth)
{
    g_autofree char *names = path_names(path, depth);
    const char *cause = "";
    if (item->hop->link.origin != LINK_IN_SET)
        cause = ": nothing is followed below an edition link";
    else if (!tree_descends(asked->network->rules, item->hop) ||
             (!hop->reversed && rules_reversed_types(asked->network->rules, hop->name)))
        cause = ": paths do not follow a link that is stored under a reverse name";
    else if (hop->link.origin != LINK_IN_SET)
        cause = ": edition links count only at the first level";
    g_autofree char *why = g_strdup_printf(
        "the page has no such link of its own, and here %s is not on a recursive path%s", names,
        cause);
    answer(asked, "not-on-path", path, why);
}

static const link_item *child_by_hop(const link_item *item, const link_hop *hop)
{
    for (guint i = 0; i < tree_child_count(item); i++)
        if (((const link_item *)item->children->pdata[i])->hop == hop)
            return item->children->pdata[i];
    return NULL;
}

static void answer_from_route(inquiry *asked, const GPtrArray *hops)
{
    json_t *path = json_array();
    for (guint i = 0; i < hops->len; i++)
        json_array_append_new(path, hop_step(asked->network->rules, hops->pdata[i]));

    const link_item *item = asked->root;
    for (guint i = 0; i < hops->len && item->verdict == VERDICT_SHOWN; i++) {
        const link_hop *hop = hops->pdata[i];
        const link_item *child = child_by_hop(item, hop);
        if (!child) {
            if (i == 0)
                answer_uncounted(asked, &hop->link, path);
            else
                answer_unfollowed(asked, item, hop, path, i + 1);
            return;
        }
        item = child;
    }
    answer_with_verdict(asked, item, path);
}

static void answer_no_link(inquiry *asked)
{
    g_autoptr(GString) why = g_string_new("there is no such link");
    const GArray *back = network_own(asked->network, asked->to);
    for (guint i = 0; i < back->len; i++) {
        const link_hop *hop = &g_array_index(back, link_hop, i);
        if (hop->to == asked->root->node) {
            g_string_append_printf(why, "; a '%s' link runs the other way, and has no reverse name",
                                   hop->name);
            break;
        }
    }
    answer(asked, "no-link", json_array(), why->str);
}

bool govmark_links_explain(govmark_store *store, const char *from, const char *to,
                           const govmark_link_options *options, govmark_row_visitor visit,
                           void *context, govmark_error **error)
{
    g_autoptr(link_network) network = network_new(store, options);
    link_node *page = network_named(network, from);
    inquiry asked = {network, NULL, network_named(network, to), visit, context};
    if (network->error)
        return network_finish(network, error);

    g_autoptr(link_item) root = asked.root = tree_expand(network, page);
    if (!network->error && !answer_from_tree(&asked, root, true) &&
        !answer_from_tree(&asked, root, false)) {
        g_autoptr(GPtrArray) hops = route_find(network, page, asked.to);
        if (hops)
            answer_from_route(&asked, hops);
        else
            answer_no_link(&asked);
    }
    return network_finish(network, error);
}
