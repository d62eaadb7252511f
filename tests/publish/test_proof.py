"""What counts as the same page. Each row is the store's govspeak and its owner's HTML."""

import pytest

from publish.owner import contact_block, send
from publish.pages import NEW, OLD, body, page, statuses, writes
from support.records import contact, content_id, edition

OFFICE = contact_block(OLD)
SITE = "https://www.gov.uk"
MAP = {"id": "map.png", "url": "https://assets.test/map.png", "caption": "The quay",
       "credit": "Ann"}
FORM = {"id": "form.pdf", "url": "https://assets.test/form.pdf", "title": "Form", "file_size": 900,
        "content_type": "application/pdf"}
FARES = "[fares](/government/admin/publications/900)"
COMING = "[plans](/government/admin/publications/902)"
TITLED = f"See [embed:link:{content_id('fares')}]."
TABLE = "|a|b|\n|-|-|\n|x| |"
NOTED = "Sail.[^1]\n\n[^1]: Daily."


def figure(source=MAP["url"], caption="The quay", label="Image credit"):
    return (f'<figure class="image embedded"><img src="{source}" alt=""><figcaption>'
            f"<p>{caption}</p><p>{label}: Ann</p></figcaption></figure>")


def attachment(address=FORM["url"], title="Form"):
    return (f'<section class="attachment embedded"><div class="attachment-thumb">'
            f'<a href="{address}"><img src="/pdf.png" alt=""></a></div>'
            f'<h2><a href="{address}">{title}</a></h2>'
            '<p class="metadata"><abbr title="Portable Document">PDF</abbr>, 0.9KB</p></section>')


def table(*cells):
    return f"<table><tr><td>a<td>b<tr><td>{'<td>'.join(cells)}</table>"


def footnote(number):
    return (f'<p>Sail.<sup><a href="#fn:1" class="footnote">{number}</a></sup></p><ol><li><p>Daily.'
            '<a href="#fnref:1" class="reversefootnote">&#8617;</a></p></li></ol>')


def devolved(country):
    return (f'<div class="devolved-content {country}"><p class="devolved-header">Yn berthnasol</p>'
            "<p>Free.</p></div>")


SAME = [
    ("## Fares\n\n* one\n* **two**", "<h3 class=x>Fares</h3><ol><li>one<li><b>two</b></ol>"),
    ("Pay  by\ncard.", "\n<p>\n Pay&nbsp;by<br>ca\u00adrd <!-- or cash --> .</p>"),
    ("It's \"free\" & easy", "<p>It&#39;s &quot;free&quot; &amp; easy"),
    ("[Go](</a b>)", '<a class="old" href="/a b" rel="external">Go</a>'),
    ("VAT\n\n*[VAT]: Value Added Tax", "<p>VAT</p>"),
    ("[MP](/mp)s vote *to* *day*", '<a href="/mp">\n MP\n</a>\ns vote <i>to</i><i>day</i>'),
    (NOTED, footnote(1)),
    (":wales:\nFree.\n:wales:", devolved("wales")),
    (TABLE, table("x", "&nbsp;")),
    ("[Image:map.png]", figure(label="Llun gan")),
    ("[Attachment:form.pdf]", attachment()),
    (FARES, f'<a href="{SITE}/fares">fares</a>'),
    ("Ring.\n\n[Contact:77]", "<p>Ring.</p>"),
    ("Ring[Contact:3]us", "<p>Ringus</p>"),
    ("", ""),
]
STALE = [
    ("[Contact:1]", OFFICE),
    ("Ring [Contact:1] today", f"<p>Ring {OFFICE} today</p>"),
    ("[Contact:3]", contact_block(OLD, 3)),
    (FARES, "fares"),
    (FARES + "ville", f'<a href="{SITE}/old-fares">fares</a>ville'),
    (FARES, f'<a href="{SITE}/fares.cy">fares</a>'),
    (FARES.replace("900", "900#child"), f'<a href="{SITE}/fares">fares</a>'),
    (COMING, f'<a href="{SITE}/plans">plans</a>'),
    (TITLED, f'See <a href="{SITE}/fares">What it once was</a>.'),
    (TITLED, "See ."),
]
DIFFERS = [
    ("You must pay.", "<p>You must not pay.</p>"),
    ("You must pay.", "<p>You must pay.</p><p>Closed.</p>"),
    ("You must pay.\n\nToday.", "<p>You must pay.</p>"),
    ("It is nowhere.", "<p>It is now here.</p>"),
    ("|1|2|", "<table><tr><td>12</table>"),
    ("[MP](/mp)s", '<a href="/mps">MP</a> s'),
    ("Pay £1.50", "<p>Pay £150</p>"),
    ("May", "<p>may</p>"),
    ("## Fares", '<h2><span class="number">1. </span>Fares</h2>'),
    ("[Go](/a)", '<a href="/b">Go</a>'),
    ("[Go](/a) home", '<a href="/a">Go home</a>'),
    ("Go", '<a href="/a">Go</a>'),
    ("VAT\n\n*[VAT]: A tax", '<abbr title="Value Added Tax">VAT</abbr>'),
    (NOTED, footnote(2)),
    (":wales:\nFree.\n:wales:", devolved("scotland")),
    (TABLE, table("", "x")),
    ("$C\nRing 101\n$C", '<div class="contact"><p>Ring 999</p></div>'),
    ("Text", "<p>Text</p>" + figure()),
    ("[Image:map.png]", ""),
    ("[Image:map.png]", figure(source="https://assets.test/newer.png")),
    ("[Image:map.png]", figure(caption="The new quay")),
    ("[Image:unknown.png]", figure()),
    ("[Attachment:form.pdf]", attachment(address="https://assets.test/newer.pdf")),
    ("[Attachment:form.pdf]", attachment(title="Newer form")),
    ("[Contact:1]", ""),
    ("[Contact:1]", contact_block(OLD, 2)),
    ("[Contact:1]", OFFICE + contact_block(OLD, 2)),
    ("[Contact:1]\n\nAfter.", "<p>After.</p>" + OFFICE),
    ("[Contact:77]", contact_block(OLD, 77)),
    (FARES, '<a href="https://ferries.test/fares">fares</a>'),
    (FARES, f'<a href="{SITE}.ferries.test/fares">fares</a>'),
    *((FARES, f'<a href="{SITE}{path}">fares</a>')
      for path in ("/timetable", "/unknown", "/fares#child", "/fares?all", "/fares/annex")),
    (COMING, f'<a href="{SITE}/unknown">plans</a>'),
    (TITLED, f'See <a href="{SITE}/unknown">Other words</a>.'),
    (FARES.replace("fares", "our fares"), f'our <a href="{SITE}/fares">fares</a>'),
    ("[old](/government/admin/publications/999)", f'<a href="{SITE}/old">old</a>'),
    ("Deep", "<div>" * 500 + "Deep"),
]
ROWS = [(status, *row) for status, rows in (("same", SAME), ("stale", STALE), ("differs", DIFFERS))
        for row in rows]


def publish_rows(govmark, api):
    options = {"/details/body": {"images": [MAP], "attachments": [FORM]}}
    site = [edition(number, f"row-{number}", source, govspeak_fields=options)
            for number, (_, source, _) in enumerate(ROWS, 1)]
    targets = [edition(900, "fares"), edition(901, "timetable")]
    govmark.record(contact(1, NEW), contact(2), contact(3), *site, *targets,
                   edition(899, "fares", state="superseded", base_path="/old-fares"),
                   edition(900, "fares", locale="cy", base_path="/fares.cy"),
                   edition(902, "plans", state="unpublished"))
    govmark.run("contact", "delete", 3, "--force", "--out", "elsewhere")
    for record, html in zip(site + targets, [html for *_, html in ROWS] + ["", ""]):
        send(api, record, html)
    return site


def test_an_audit_sorts_them(govmark, api):
    site = publish_rows(govmark, api)
    found = {row["base_path"]: row["status"] for row in govmark.report("audit", status=1)}
    assert [(found[record["base_path"]], *row[1:]) for record, row in zip(site, ROWS)] == ROWS


def test_those_that_differ_are_held_and_no_others(govmark, api):
    site = publish_rows(govmark, api)
    govmark.run("republish", "--all", status=1)
    held = {job["base_path"] for job in govmark.report("queue")}
    assert [row for record, row in zip(site, ROWS) if record["base_path"] in held] == [
        row for row in ROWS if row[0] == "differs"]
    for record in site:
        versions = len(api.content.document(record["content_id"]).went_live)
        assert versions == (1 if record["base_path"] in held else 2)


def hold_reason(govmark, api, source, html):
    record = edition(1, "page", source)
    send(api, record, html)
    govmark.record(record)
    govmark.run("republish", "--all", status=1)
    assert writes(api) == []
    return govmark.report("queue")[0]["reason"]


def test_a_hold_shows_the_first_difference_alone(govmark, api):
    text = "One two three four five six {} seven eight nine ten eleven twelve thirteen, and {}."
    reason = hold_reason(govmark, api, text.format("may", "old"), text.format("must", "newer"))
    assert ('in /details/body, the API has "…three four five six must seven eight nine ten eleven '
            'twelve thirteen…" where the store has "…three four five six may seven') in reason
    assert "newer" not in reason


def test_a_hold_shows_where_a_link_leads(govmark, api):
    reason = hold_reason(govmark, api, "[Pay](/old)", '<a href="/new">Pay</a>')
    assert 'the API links "Pay" to /new where the store links it to /old' in reason


def test_a_hold_says_when_the_store_lacks_what_the_page_shows(govmark, api):
    reason = hold_reason(govmark, api, "[Contact:77]", contact_block(OLD, 77))
    assert "(contact 77 does not exist: mend that first" in reason


@pytest.mark.parametrize("state, shown", [("published", "/moved"), ("unpublished", "<p>fares</p>")])
def test_a_link_follows_a_page_whose_old_path_the_store_has_forgotten(govmark, api, state, shown):
    record = edition(1, "page", FARES)
    send(api, record, f'<a href="{SITE}/fares">fares</a>')
    govmark.record(record, edition(900, "fares"))
    govmark.record(edition(900, "fares", state=state, base_path="/moved"))
    govmark.run("republish")
    assert shown in body(page(api).live)


def test_a_contact_may_be_missing_only_if_it_or_the_edition_has_just_arrived(govmark, api):
    record = edition(1, "page", "Ring.\n\n[Contact:1]")
    send(api, record, "<p>Ring.</p>")
    govmark.record(record)
    govmark.run("contact", "put", stdin=[contact(1, NEW)])
    assert NEW in body(page(api).live)

    send(api, record, "<p>Ring.</p>")
    govmark.run("contact", "put", stdin=[contact(1, "0300")], status=1)
    assert statuses(govmark) == ["held"]

    govmark.record(record | {"id": 2})
    govmark.run("republish")
    assert "0300" in body(page(api).live)


def test_where_the_api_keeps_the_govspeak_that_is_compared_too(govmark, api):
    def guide(number, source, html=None):
        forms = [{"content_type": "text/govspeak", "content": source}]
        forms += [{"content_type": "text/html", "content": html, "rendered_by": "api"}] * bool(html)
        return edition(number, f"guide-{number}", schema_name="guide",
                       details={"parts": [{"title": "Help", "body": forms}]})

    for number, source in enumerate(("Ring.\r\n\r\n[Contact:1]", "**Ring.**\n\n[Contact:1]"), 1):
        send(api, guide(number, ""), details=guide(number, source, "<p>Ring.</p>")["details"])
    govmark.record(contact(1, NEW), *(guide(number, "Ring.\n\n[Contact:1]") for number in (1, 2)))
    govmark.run("republish", "--all", status=1)
    assert [job["base_path"] for job in govmark.report("queue")] == ["/guide-2"]
    source, html = page(api, "guide-1").live["details"]["parts"][0]["body"]
    assert "[Contact:1]" in source["content"] and NEW in html["content"]
