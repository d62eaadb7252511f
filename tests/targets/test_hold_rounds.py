"""Held pages are looked at again, without starving new work or hammering the API."""

from publish.pages import NEW, Editor, body, launch, live_record, many, outcomes, page, statuses
from support.records import contact, content_id

LOOKS_IN_A_RUN = 500


def hold(govmark, api, count):
    launch(govmark, api, *many(count))
    editors = [Editor(page(api, f"page-{n}"), f"page-{n}") for n in range(1, count + 1)]
    for editor in editors:
        editor.save_draft()
    govmark.run("republish", status=1)
    assert statuses(govmark) == ["held"] * count
    api.take_calls()
    return editors


def pages_read(api):
    read = [call.path.split("/")[3].split("?")[0] for call in api.calls]
    assert set(api.take_calls()) == {"GET"}
    return set(read)


def test_another_look_only_reads_and_is_no_news(govmark, api):
    hold(govmark, api, 1)
    before = outcomes(govmark)
    assert govmark.run("republish", status=1).stdout == ""
    assert pages_read(api) == {content_id("page-1")} and outcomes(govmark) == before


def test_a_hold_lifts_when_its_cause_has_gone(govmark, api):
    hold(govmark, api, 2)[0].discard_draft()
    govmark.run("republish", status=1)
    assert NEW in body(page(api, "page-1").live) and statuses(govmark) == ["held"]


def test_new_work_goes_first(govmark, api):
    hold(govmark, api, 5)
    govmark.record(live_record("published", "new", 99))
    govmark.run("republish", "--edition", 99, "--jobs", 1, status=1)
    assert content_id("new") in api.calls[0].path


def test_a_run_looks_at_only_so_many_and_the_next_goes_on(govmark, api):
    count = LOOKS_IN_A_RUN + 20
    govmark.record(contact(1), *many(count))
    for number in range(1, count + 1):
        Editor(page(api, f"page-{number}"), f"page-{number}").rewrite()
    govmark.run("republish", "--all", status=1)
    api.take_calls()

    govmark.run("republish", status=1)
    first = pages_read(api)
    govmark.run("republish", status=1)
    assert len(first) == LOOKS_IN_A_RUN and len(first | pages_read(api)) == count
