"""`links set`, and its way to the Publishing API."""

import threading

import pytest

from graphs import ids, link, link_set, lists, outline, own_links, pages, set_links
from support.fake_api import Reply
from support.records import content_id
from support.store import dump

A = content_id("a")


def patches(api):
    return [call.body for call in api.calls if call.name == "PATCH"]


def in_api(api):
    return api.content.link_sets[A]["links"]


def someone_sets(api, **slugs_by_type):
    api.content.link_set(A, {"links": lists(**slugs_by_type)})


def statuses(govmark):
    return [job["status"] for job in govmark.report("queue")]


def set_during_an_outage(govmark, api, link_type, slugs):
    api.intercept = lambda call: Reply(503)
    set_links(govmark, "a", link_type, slugs, "--wait", 0, status=1)
    api.intercept = api.apply


def test_an_ordered_list_clears_the_plain_one_but_not_the_reverse(govmark):
    govmark.record(*pages("b", "c", "d"), link_set("a", related="b", parent="d"))
    done = set_links(govmark, "a", "ordered_related", "d c d")
    assert done.stdout.startswith("ordered_related: 2 links\nrelated: cleared\n")
    assert outline(govmark, "a") == ["ordered_related:d", "ordered_related:c", "parent:d"]
    set_links(govmark, "a", "related", "b")
    set_links(govmark, "a", "parent", "")
    assert outline(govmark, "a") == ["ordered_related:d", "ordered_related:c", "related:b"]
    assert statuses(govmark) == ["waiting"]


def test_the_patch_quotes_the_version_and_names_the_cleared_type(govmark, api):
    someone_sets(api, related="b", parent="d")
    set_links(govmark, "a", "ordered_related", "d c", "--actor", "Pier office")
    assert patches(api) == [
        {"links": lists(ordered_related="d c", related=""), "previous_version": 1}]
    assert in_api(api) == lists(ordered_related="d c", parent="d")
    assert statuses(govmark) == []
    [entry] = govmark.report("history")
    assert (entry["cause"], entry["actor"], entry["outcome"]) == (
        "links ordered_related set", "Pier office", "sent")


def test_changes_before_a_run_cost_one_patch_and_an_import_costs_none(govmark, api):
    govmark.record(link_set("a", organisations="b"))
    for link_type, slugs in ("parent", "b"), ("ordered_related", "c"), ("parent", "c"), (
            "related", "d"):
        set_during_an_outage(govmark, api, link_type, slugs)
    govmark.run("republish")
    assert patches(api) == [
        {"links": lists(parent="c", ordered_related="c", related="d"), "previous_version": 0}]


def test_a_patch_whose_reply_was_lost_is_not_sent_again(govmark, api):
    api.on("PATCH", lambda call: api.apply(call) and None)
    set_links(govmark, "a", "parent", "b")
    assert api.take_calls() == ["GET", "PATCH", "GET"]
    assert (in_api(api), statuses(govmark)) == (lists(parent="b"), [])


def test_an_unconfirmed_patch_is_not_taken_for_someone_elses(govmark, api):
    set_links(govmark, "a", "parent", "b")
    arrived, killed = threading.Event(), threading.Event()

    def apply_and_stall(call):
        api.apply(call)
        arrived.set()
        killed.wait(60)

    api.on("PATCH", apply_and_stall)
    running = govmark.start("links", "set", A, "parent", content_id("c"))
    assert arrived.wait(60)
    running.kill()
    running.wait()
    killed.set()
    govmark.record(link_set("a", parent="b"))
    set_links(govmark, "a", "parent", "d")
    assert in_api(api) == lists(parent="d")


def test_a_change_during_the_patch_is_sent_after_it(govmark, api):
    def set_meanwhile(call):
        set_links(govmark, "a", "parent", "c")
        return api.apply(call)

    del govmark.env["PLEK_SERVICE_PUBLISHING_API_URI"]
    api.on("PATCH", set_meanwhile)
    set_links(govmark, "a", "parent", "b", "--api", api.url)
    assert [body["links"] for body in patches(api)] == [lists(parent="b"), lists(parent="c")]
    assert statuses(govmark) == []


def test_a_conflict_over_another_type_is_retried(govmark, api):
    api.on("PATCH", lambda call: someone_sets(api, taxons="t") or api.apply(call))
    set_links(govmark, "a", "parent", "b")
    assert [body["previous_version"] for body in patches(api)] == [0, 1]
    assert in_api(api) == lists(parent="b", taxons="t")


def test_a_conflict_over_the_same_type_is_held_even_on_the_first_patch(govmark, api):
    someone_sets(api, parent="old")
    api.on("PATCH", lambda call: someone_sets(api, parent="theirs") or api.apply(call))
    set_links(govmark, "a", "parent", "b", status=1)
    assert (in_api(api), statuses(govmark)) == (lists(parent="theirs"), ["held"])


def test_a_list_that_was_changed_after_a_lost_reply_is_not_overwritten(govmark, api):
    api.on("PATCH", lambda call: api.apply(call) and someone_sets(api, parent="theirs"))
    set_links(govmark, "a", "parent", "b", status=1)
    assert (in_api(api), statuses(govmark)) == (lists(parent="theirs"), ["held"])


def test_importing_a_list_does_not_call_off_one_that_is_waiting(govmark, api):
    set_during_an_outage(govmark, api, "parent", "b")
    govmark.record(link_set("a", parent="old"))
    govmark.run("republish")
    assert in_api(api) == lists(parent="b")


def test_a_run_into_a_folder_leaves_the_job_for_the_api(govmark, api, tmp_path):
    set_links(govmark, "a", "parent", "b", "--out", tmp_path / "site", status=1)
    assert (statuses(govmark), api.calls) == (["waiting"], [])
    govmark.run("republish")
    assert in_api(api) == lists(parent="b")


@pytest.fixture
def held(govmark, api):
    set_links(govmark, "a", "parent", "b")
    someone_sets(api, parent="theirs")
    set_links(govmark, "a", "parent", "c", status=1)


def test_someone_elses_list_is_held_until_it_is_forced(govmark, api, held):
    govmark.run("republish", status=1)
    [job] = govmark.report("queue")
    assert job["status"] == "held" and "'parent'" in job["reason"]
    assert in_api(api) == lists(parent="theirs")
    govmark.run("republish", "--force")
    assert in_api(api) == lists(parent="c")


def test_importing_their_list_and_setting_again_ends_a_hold(govmark, api, held):
    govmark.record(link_set("a", parent="theirs"))
    set_links(govmark, "a", "parent", "theirs c")
    assert in_api(api) == lists(parent="theirs c")


def test_dropping_the_job_forgets_its_lists(govmark, api, held):
    govmark.run("queue", "drop", A)
    set_links(govmark, "a", "related", "d")
    assert in_api(api) == lists(parent="theirs", related="d")


@pytest.mark.parametrize("name, reply, status, words", [
    ("PATCH", Reply(422, {"error": {"code": 422, "message": "No such type"}}), "failed",
     "No such type"),
    ("GET", Reply(200, {"links": []}), "waiting", "not a link set"),
])
def test_work_that_the_api_does_not_take_stays_queued(govmark, api, name, reply, status, words):
    api.on(name, lambda call: reply, times=1000)
    set_links(govmark, "a", "parent", "b", "--wait", 0, status=1)
    [job] = govmark.report("queue")
    assert job["status"] == status and words in job["reason"]
    api.intercept = api.apply
    set_links(govmark, "a", "parent", "c")
    assert in_api(api) == lists(parent="c")


def test_links_may_be_ends_but_the_api_is_not_told_of_them(govmark, api):
    govmark.record(link("out", "b", "sails_to", "c"), link("back", "c", "sails_to", "b"),
                   link("first", "a", "legs", "#out", properties={"deck": "upper"}))
    govmark.run("links", "set", A, "legs", "back", content_id("d"), "out")
    legs = own_links(govmark, A)
    assert [leg["linkData"]["rightEntityId"] for leg in legs.values()] == ["back", *ids("d"), "out"]
    assert legs["first"]["properties"] == {"deck": "upper"}

    govmark.run("links", "set", "out", "operated_by", content_id("d"))
    assert len(own_links(govmark, "out")) == 1
    assert [body["links"] for body in patches(api)] == [lists(legs="d")]


@pytest.mark.parametrize("words, message", [
    (["a", "parent"], "'a' is not a content id"),
    ([A, "parent", content_id("c"), "12"], "'12' is not a content id"),
    ([A, "Parent"], "'Parent' is not a link type"),
    ([A, content_id("b")], "is not a link type"),
    ([A, "available_translations"], "is not a link type"),
    ([A, "parent", "--api", "ferries"], "must be a URL"),
])
def test_bad_arguments_change_nothing(govmark, words, message):
    govmark.record(link_set("a", parent="b"))
    before = dump(govmark)
    assert message in govmark.run("links", "set", *words, status=2).stderr
    assert dump(govmark) == before
