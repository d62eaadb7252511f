"""Each page's true state, and working the queue in the API and the pages."""

import pytest

from markup import Page, Person
from served import eventually
from support.records import contact, content_id, edition
from support.store import sql

DRAFT = "Someone has a draft"
PAGES = range(1, 9)


@pytest.fixture
def server(govmark, serve):
    """Page 1 has failed, 2 to 7 are held for the same kind of reason, and 8 is waiting."""
    govmark.record(contact(1), *(edition(n, f"page-{n}", "[Contact:1]") for n in PAGES))
    started = serve()
    started.put(contact(1, "01632 960 111"))
    for n in PAGES[:-1]:
        status, reason = ("held", f"{DRAFT}. Look at /page-{n}.") if n > 1 else (
            "failed", "the Publishing API answered 422: no title")
        sql(govmark, "UPDATE queue SET status = ?, reason = ? WHERE content_id = ?", status, reason,
            content_id(f"page-{n}"))
    return started


def job_of(server, number):
    [job] = [job for job in server.get("/queue").embedded("queue")
             if job["base_path"] == f"/page-{number}"]
    return job


def follow(server, link, query="", status=202):
    return server.call(link["method"], link["href"] + query, status=status)


def counts(server):
    queue = server.get("/queue").json
    return queue["waiting"], queue["held"], queue["failed"]


def states(server, path="/editions?contact=1"):
    return {row["id"]: row["republishing"] for row in server.get(path).embedded("editions")}


# ---- States ----

def test_every_list_gives_a_pages_true_state(server):
    expected = {1: "failed", 8: "waiting"} | dict.fromkeys(range(2, 8), "held")
    for path in ("/editions", "/editions?contact=1", "/editions?q=page", "/contacts/1/progress"):
        assert states(server, path) == expected
    assert server.get("/editions/1").json["republishing"] == "failed"
    for path in ("/editions", "/contacts/1", "/contacts/1/progress"):
        words = Page(server.page(path)).values("span", "data-word")
        assert {"failed", "held", "waiting"} <= set(words) and "published" not in words


def test_a_dropped_page_is_not_up_to_date_until_it_is_republished(govmark, server):
    follow(server, job_of(server, 1)["_links"]["drop"])
    assert states(server)[1] == "dropped"
    govmark.run("history", "prune", "--before", "2999-01-01")
    assert states(server)[1] == "dropped"
    govmark.run("queue", "drop")
    govmark.run("republish", "--all", "--out", "site")
    assert set(states(server).values()) == {"up-to-date"}


def test_a_job_for_a_draft_does_not_mark_the_live_edition(govmark, serve):
    govmark.record(contact(1), edition(1, "page", "Old.", "superseded"),
                   edition(2, "page", "Live."), edition(3, "page", "[Contact:1]", "draft"))
    server = serve()
    server.put(contact(1, "01632 960 111"))
    assert states(server, "/editions") == {1: None, 2: "up-to-date", 3: "waiting"}


def test_progress_counts_a_page_once_and_puts_trouble_first(server):
    server.put(edition(20, "page-8", "[Contact:1]", "draft"))
    progress = server.get("/contacts/1/progress")
    assert progress.json["pages"] == {
        "failed": 1, "held": 6, "dropped": 0, "waiting": 1, "notified": 0, "up-to-date": 0}
    assert [row["id"] for row in progress.embedded("editions")] == [*PAGES, 20]


def test_progress_has_each_page_that_shows_the_contact_by_any_name(govmark, serve):
    uuid = contact(1)["content_id"]
    govmark.record(contact(1), contact(2), edition(1, "both", f"[Contact:1]\n\n[Contact:{uuid}]"),
                   edition(2, "block", f"{{{{embed:contact:{uuid}}}}}"),
                   edition(3, "other", "[Contact:2]"))
    server = serve()
    listed = server.get("/editions?contact=1").embedded("editions")
    for name in (1, uuid):
        progress = server.get(f"/contacts/{name}/progress")
        assert progress.embedded("editions") == listed
        assert progress.json["pages"]["up-to-date"] == len(progress.embedded("editions")) == 2


def test_a_page_whose_app_was_told_is_not_called_up_to_date(govmark, serve, app):
    govmark.record(contact(1), edition(1, "page", "[Contact:1]"))
    server = serve("--notify", app.url)
    server.put(contact(1, "01632 960 111"))
    eventually(lambda: states(server) == {1: "notified"})
    assert "The publishing app has been told" in Page(server.page("/contacts/1/progress")).text
    assert "govmark tells the publishing app" in Page(server.page("/queue")).text
    assert "Notified" in Page(server.page("/history")).text


# ---- The API ----

def test_jobs_are_grouped_by_the_start_of_their_reasons(server):
    groups = server.get(server.get("/queue").href("groups")).embedded("groups")
    assert [(group["status"], group["reason"], group["count"]) for group in groups] == [
        ("failed", "the Publishing API answered 422", 1), ("held", DRAFT, 6),
        ("waiting", "Due to be sent", 1)]
    for group in groups:
        assert len(server.get(group["_links"]["self"]["href"]).embedded("queue")) == group["count"]


@pytest.mark.parametrize("action, after, outcome", [
    ("retry", (2, 5, 1), None), ("drop", (1, 5, 1), "dropped"), ("force", (2, 5, 1), "forced")])
def test_a_link_acts_on_its_own_job_alone(server, action, after, outcome):
    link = job_of(server, 2)["_links"][action]
    assert follow(server, link, "&dry_run=true", 200).json["count"] == 1
    assert counts(server) == (1, 6, 1)
    follow(server, link, "&actor=Ann")
    assert counts(server) == after
    entries = server.get("/history?edition=2").embedded("history")
    assert [(entry["outcome"], "Ann" in entry["reason"]) for entry in entries] == (
        [(outcome, True)] if outcome else [])


def test_a_job_is_told_from_its_translation_and_its_link_set(govmark, server):
    server.put(edition(2, "page-2", "[Contact:1]", locale="cy", base_path="/page-2.cy"))
    server.put(contact(1, "01632 960 222"))
    govmark.run("links", "set", content_id("page-2"), "parent", content_id("page-1"))

    def jobs():
        return {job["locale"]: job for job in server.get("/queue").embedded("queue")
                if job["content_id"] == content_id("page-2")}

    follow(server, jobs()[None]["_links"]["drop"])
    assert jobs().keys() == {"en", "cy"}
    follow(server, jobs()["cy"]["_links"]["drop"])
    assert jobs().keys() == {"en"}


@pytest.mark.parametrize("query, status, cause", [
    ("", 400, "say which jobs"), ("?job=999", 404, "no job 999"), ("?job=0", 400, "job: expected"),
    ("?status=held&count=5", 409, "would affect 6, not 5"), ("?jbo=1", 400, "no parameter")])
def test_an_unclear_action_does_nothing(server, query, status, cause):
    assert cause in server.call("POST", "/queue/force" + query).problem(status)
    assert counts(server) == (1, 6, 1)


def test_a_group_is_dropped_whole_or_not_at_all(govmark, server):
    sql(govmark, "INSERT INTO plans SELECT max(id), '{}' FROM queue WHERE status = 'held'")
    assert "part-way" in server.call("POST", "/queue/drop?status=held").problem(409)
    assert counts(server) == (1, 6, 1)


def test_a_retried_page_goes_out(server, serve):
    sender = serve("--out", "site")
    follow(sender, job_of(sender, 1)["_links"]["retry"])
    eventually(lambda: states(sender)[1] == "up-to-date")
    assert sender.get("/queue").json["target"] == "folder"


# ---- The pages ----

def test_the_queue_says_each_reason_once_and_leads_to_the_rest(server):
    ann = Person(server, "Ann")
    page = ann.visit("/queue")
    assert page.text.count(DRAFT) == 1 + 3, "its heading, and the hidden words of its buttons"
    assert page.text.count("Look at /page-") == 5 and "No title" in page.text
    [rest] = [href for href in page.values("a", "href") if "reason=" in href]
    assert ann.visit(rest).text.count("Look at /page-") == 6


def test_more_reasons_than_fit_lead_to_the_plain_list(govmark, serve):
    govmark.record(contact(1), *(edition(n, f"page-{n}", "[Contact:1]") for n in range(1, 23)))
    server = serve()
    server.put(contact(1, "01632 960 111"))
    sql(govmark, "UPDATE queue SET status = 'failed', reason = 'Fault ' || id")
    page = Page(server.page("/queue"))
    assert page.text.count("Fault ") == 20 and "/queue?limit=100" in page.values("a", "href")
    assert Page(server.page("/queue?limit=100")).text.count("Fault ") == 22


def test_the_queue_refreshes_itself_unless_it_is_paused(server):
    page = Page(server.page("/queue?status=held"))
    assert "refresh" in page.values("meta", "http-equiv")
    [pause] = [href for href in page.values("a", "href") if "paused" in href]
    page = Page(server.page(pause))
    assert "refresh" not in page.values("meta", "http-equiv") and "Queue: held" in page.text


def test_forcing_asks_first_and_keeps_to_what_was_agreed(govmark, server):
    ann = Person(server, "Ann")
    ann.visit("/queue")
    question = ann.press("Force all")
    assert "Force 6 pages?" in question.text and "overwritten" in question.text
    assert counts(server) == (1, 6, 1)

    sql(govmark, "UPDATE queue SET status = 'held', reason = ? WHERE status = 'waiting'", DRAFT)
    assert "queue has changed" in ann.press("Yes", status=409).text
    ann.visit("/queue")
    ann.press("Force all")
    assert "despite the hold" in ann.press("Yes, force 7 pages", status=303).text
    assert counts(server) == (7, 0, 1)


def test_retrying_needs_no_question(server):
    ann = Person(server, "Ann")
    ann.visit("/queue?status=failed")
    assert not [button for button in ann.page.buttons if "Force" in button.label]
    assert "tried again" in ann.press("Retry", status=303).text
    assert counts(server) == (2, 6, 0)


def test_large_counts_have_commas(govmark, server):
    sql(govmark, "WITH n (i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < 1233)"
        " INSERT INTO queue (kind, content_id, locale, priority, send_live, queued_at)"
        " SELECT 'page', i, 'en', 0, 1, '' FROM n")
    assert "1,234 Waiting" in Page(server.page("/")).text
