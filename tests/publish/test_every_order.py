"""A contact changes while a page's owner is writing it too, in every order of their calls."""

from itertools import combinations_with_replacement, product

import pytest

from publish.owner import OwnedPage, exposures, send, spell
from publish.pages import NEW, OLD, body
from support.records import contact, content_id

AFTERWARDS = 99
MOMENTS = [*range(7), AFTERWARDS]  # how many of govmark's calls come before one of the owner's


def every_order(api, html):
    for job, has_draft in product(OwnedPage.JOBS, (False, True)):
        if steps := OwnedPage.steps_of(job, has_draft):
            for moments in combinations_with_replacement(MOMENTS, len(steps)):
                yield OwnedPage(api, job, has_draft, html), moments


def spell_as_govmark(govmark):
    """An owner that renders with govmark's own gem sends the very same bytes."""
    govmark.run("import", "-", "--db", "owner.db", stdin=[contact(1, NEW)])
    html = govmark.run("render", "--db", "owner.db", stdin="Text\n\n[Contact:1]").stdout
    return lambda record, _: '<div class="govspeak">{}</div>'.format(
        html.replace("Text", body(record).splitlines()[0]))


@pytest.mark.parametrize("first_sender, same_bytes",
                         [("owner", False), ("govmark", False), ("owner", True)])
def test_nothing_is_leaked_lost_or_left_stale(govmark, api, first_sender, same_bytes):
    orders = list(every_order(api, spell_as_govmark(govmark) if same_bytes else spell))
    site = [record for item, _ in orders for record in item.records()]
    govmark.record(contact(1, OLD), *site)
    if first_sender == "govmark":
        govmark.run("republish", "--all")
    else:
        for record in site:
            send(api, record)
    govmark.record(contact(1, NEW))

    by_id = {content_id(item.slug): (item, list(moments), []) for item, moments in orders}
    exposed = []

    def intercept(call):
        item, moments, calls = by_id[call.path[12:48]]
        with api.lock:
            while moments and moments[0] <= len(calls):
                moments.pop(0)
                item.step()
            calls.append(call)
            reply = api.apply(call)
            exposed.extend(exposures(api, call, reply))
            return reply

    api.intercept = intercept
    govmark.run("republish", "--jobs", 32, status=1)
    assert sum(item.done > 0 for item, _ in orders) > len(orders) / 2

    api.intercept = api.apply
    govmark.record(*(record for item, _ in orders for record in item.finish()))
    govmark.run("republish", "--jobs", 32, status=None)
    assert [job["reason"] for job in govmark.report("queue")] == []
    assert not exposed
    assert not [(item.job, bool(item.draft), moments, item.fault())
                for item, moments in orders if item.fault()]
