"""Many pages at once, and many processes on one store."""

import threading

import pytest

from publish.pages import assert_settled, body, kill, launch, many, page, records, writes
from support.records import contact, edition
from support.terminal import close_terminal, open_terminal


@pytest.mark.parametrize("options, jobs", [((), 8), (("--jobs", 3), 3)])
def test_pages_go_side_by_side_on_connections_that_are_kept(govmark, api, options, jobs):
    launch(govmark, api, *many(jobs * 3))
    together = threading.Barrier(jobs, timeout=15)
    api.intercept = lambda call: (together.wait(), api.apply(call))[1]
    govmark.run("republish", *options)
    assert not together.broken
    assert len({call.connection for call in api.calls}) == jobs


def test_the_rate_limits_calls(govmark, api):
    launch(govmark, api, *many(7))
    process = govmark.start("republish", "--rate", 20)
    with pytest.raises(Exception, match="timed out"):
        process.wait(0.9)
    assert process.wait() == 0 and len(api.calls) == 21


def test_a_change_goes_before_a_bulk_run_even_one_that_has_begun(govmark, api):
    govmark.record(contact(1), *(edition(n, f"plain-{n}") for n in range(1, 10)),
                   edition(10, "urgent", "[Contact:1]"))
    govmark.run("republish", "--all")
    api.on("GET", lambda call: govmark.record(contact(1, "0300")) and api.apply(call))
    sent = govmark.report("republish", "--all", "--jobs", 1)
    assert "/urgent" in [row["base_path"] for row in sent[:2]]
    assert [row["base_path"] for row in govmark.report("republish", "--all", "--jobs", 1)
            ].index("/urgent") > 1, "the order would have been the same without the change"


def test_a_change_during_a_page_causes_another_republication(govmark, api):
    launch(govmark, api, *records("published"))
    api.on("PUT", lambda call: govmark.record(contact(1, "0300")) and api.apply(call))
    govmark.run("republish")
    assert len(page(api).went_live) == 3 and "0300" in body(page(api).live)


def test_processes_share_the_work_and_none_is_done_twice(govmark, api):
    launch(govmark, api, *many(90))
    workers = [govmark.start("republish", "--jobs", 2) for _ in range(3)]
    printed = "".join(worker.communicate()[0] for worker in workers)
    assert [worker.returncode for worker in workers] == [0, 0, 0]
    assert printed.count("republished") == 90 and len(api.calls) == 270


def test_a_page_stays_with_a_living_worker_and_leaves_a_dead_one(govmark, api):
    launch(govmark, api, *records("published"))
    arrived, over = threading.Event(), threading.Event()
    api.on("PUT", lambda call: api.apply(call) and (arrived.set() or over.wait()) and None)
    first = govmark.start("republish", "--timeout", 100)
    assert arrived.wait(60)

    govmark.run("republish", "--wait", 0.3, status=1)
    assert "being sent" in govmark.run("queue", "drop", 1, "--force", status=1).stderr
    assert writes(api) == ["PUT"]

    second = govmark.start("republish")
    kill(first)
    assert second.wait() == 0 and writes(api) == ["publish"]
    assert_settled(page(api), "published")
    over.set()


def test_a_closed_pipe_does_not_cut_a_run_short(govmark, api):
    launch(govmark, api, *many(200))
    process = govmark.start("republish")
    process.stdout.close()
    process.wait()
    assert govmark.report("queue") == []


def test_progress_shows_on_a_terminal_alone(govmark, api):
    launch(govmark, api, *many(3))
    screen, device = open_terminal()
    govmark.start("republish", stderr=device).wait()
    shown = close_terminal(screen, device)
    assert " of 3 done" in shown and shown.endswith("\r\x1b[K")
    assert govmark.run("republish", "--all").stderr == ""
