"""The invented site in fixtures/demo."""

from support.command import FIXTURES
from support.store import take_queue


def test_the_site_is_sound_and_its_change_reaches_five_pages(govmark):
    assert govmark.run("import", FIXTURES / "demo/site.jsonl").stderr == ""
    assert take_queue(govmark) == {}
    assert [row for row in govmark.report("check") if row["rule"] != "missing-translation"] == []

    govmark.run("contact", "put", FIXTURES / "demo/new-phone-number.json")
    assert set(take_queue(govmark)) == {
        "/guidance/apply-for-a-ferry-licence", "/renew-a-ferry-licence",
        "/government/publications/ferry-licence-fees", "/guidance/ferry-hull-inspections",
        "/guidance/landing-stage-repair-grant"}
