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


def test_it_has_a_picture_a_numbered_attachment_and_a_policy_group(govmark, api):
    govmark.run("import", FIXTURES / "demo/site.jsonl")
    govmark.run("republish", "--all")

    def live_body(path):
        page = govmark.report("history", "--edition", path)[-1]
        return api.content.document(page["content_id"], "en").live["details"]["body"]

    assert 'src="../hull.svg"' in live_body("/guidance/ferry-hull-inspections")
    assert "1.2" in live_body(
        "/government/publications/complain-about-a-ferry/how-we-handle-complaints")
    assert "Terms of reference" in live_body("/government/groups/ferry-passengers-panel")
    assert [row["id"] for row in govmark.report("dependents", "--contact", 4)] == [None, None, 107]
