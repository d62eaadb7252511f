/* Whether a page is up to date: an edition's own state says only that it was once published. */
#include "render/edition.h"
#include "store/db.h"
#include "store/views/views.h"

/* Furthest from up to date first. */
#define STATES "'[\"failed\", \"held\", \"dropped\", \"waiting\", \"notified\", \"up-to-date\"]'"

/* Of the row `e`. A job that has only a draft to send spares the live edition. */
#define STATE                                                                                      \
    "coalesce("                                                                                    \
    " (SELECT status FROM queue WHERE content_id = e.content_id AND locale = e.locale"             \
    "  AND kind = 'page' AND (send_live OR e.stage = 'draft')),"                                   \
    " (SELECT iif(outcome IN ('dropped', 'notified'), outcome, NULL) FROM history"                 \
    "  WHERE content_id = e.content_id AND locale = e.locale AND kind = 'page'"                    \
    "  ORDER BY id DESC LIMIT 1),"                                                                 \
    " 'up-to-date')"

bool store_add_page_state(govmark_store *store, json_t *edition, govmark_error **error)
{
    edition_stage stage = edition_get_stage(edition);
    json_object_set_new(edition, "republishing", json_null());
    if (stage == STAGE_NONE)
        return true;

    db_query row = db_start(
        store, "SELECT " STATE " FROM (SELECT ?1 AS content_id, ?2 AS locale, ?3 AS stage) AS e",
        DB_VALUES(DB_TEXT(field_text(edition, "content_id")),
                  DB_TEXT(field_text(edition, "locale")),
                  DB_TEXT(stage == STAGE_DRAFT ? "draft" : "live")));
    if (db_next(&row))
        json_object_set_new(edition, "republishing", json_string(db_text(&row, 0)));
    return db_finish(&row, error);
}

/* ---- All the pages of a contact ---- */

/* ?1 and ?2 are the contact's names. A page counts once, in the state of its worse edition. */
static const char SURVEY[] =
    "WITH uses AS MATERIALIZED"
    " (SELECT edition, locale, content_id, instr(" STATES ", " STATE ") AS rank FROM"
    "  (SELECT edition, locale, content_id, stage FROM dependencies"
    "    WHERE kind = 1 AND target = ?1 OR kind = 2 AND target = ?2"
    "   UNION ALL SELECT edition, locale, content_id, stage FROM embeds"
    "    CROSS JOIN editions USING (locale) WHERE block = ?2 AND id = edition) AS e),"
    " counts AS (SELECT rank, count(*) AS pages FROM"
    "  (SELECT min(rank) AS rank FROM uses GROUP BY content_id, locale) GROUP BY rank),"
    " sample AS (SELECT DISTINCT rank, edition, locale FROM uses ORDER BY 1, 2, 3 LIMIT ?3)"
    " SELECT (SELECT json_group_object(value, ifnull(pages, 0)) FROM json_each(" STATES ")"
    "   LEFT JOIN counts ON rank = instr(" STATES ", value)) AS \"pages:json\","
    "  (SELECT json_group_array(json_object('id', number, 'content_id', content_id, 'locale',"
    "    locale, 'state', state, 'base_path', base_path, 'title', title))"
    "   FROM sample CROSS JOIN editions USING (locale) WHERE id = edition) AS \"editions:json\"";

json_t *store_survey_pages(govmark_store *store, const char *contact, int64_t limit,
                           govmark_error **error)
{
    reference wanted;
    contact_names names;
    json_t *survey = NULL;
    if (!contact_reference(contact, &wanted, error) ||
        !contact_find_names(store, &wanted, &names, error) ||
        !db_row(store, SURVEY, DB_VALUES(DB_NAMES(names), DB_INT(limit)), &survey, error))
        return NULL;
    return survey;
}
