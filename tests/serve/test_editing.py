"""Editing, adding and reverting a contact in the pages' forms."""

import copy
import re
from urllib.parse import urlencode

import pytest

from markup import FORM, Page, Person
from served import BROWSER, basic, eventually
from support.records import contact, edition
from support.store import sql

PHONE, TEXTPHONE = "phone_numbers-0-number", "phone_numbers-1-number"
OFFICE = contact(1, description="Weekdays\n9am to 5pm", details={
    "phone_numbers": [{"title": "Phone", "number": "01632 960 000", "open_hours": "Mornings"},
                      {"title": "Textphone", "number": "01632 960 001"}],
    "post_addresses": [{"street_address": "1 Quay Street\r\nHarbour ", "locality": "Two\nlines"}],
    "query_response_time": True})


@pytest.fixture
def server(govmark, serve):
    govmark.record(OFFICE, contact(2), edition(10, "fares", "[Contact:1]"),
                   edition(11, "times", "[Contact:1]", "draft"))
    return serve()


@pytest.fixture
def ann(server):
    person = Person(server, "Ann")
    person.visit("/contacts/1/edit")
    return person


def stored(server, key=1):
    record = server.get(f"/contacts/{key}").json
    return {name: record[name] for name in record.keys() - {"_links", "pages", "updated_at"}}


def numbers(server):
    return [phone["number"] for phone in stored(server)["details"]["phone_numbers"]]


def save(person, typed):
    person.press("Continue", typed)
    return person.press("Save", status=303)


def test_a_change_is_shown_before_and_after_and_saved_only_when_confirmed(server, ann):
    page = ann.press("Continue", {PHONE: " 01632 960 111 "})
    assert "Phone number 1 (Phone) From 01632 960 000 To 01632 960 111" in page.text
    assert re.search("Before .*Phone 01632 960 000.* After .*Phone 01632 960 111", page.text)
    assert "2 pages will be republished" in page.text and "/fares" in page.text
    assert numbers(server)[0] == "01632 960 000" and server.get("/queue").json["waiting"] == 0

    page = ann.press("Save and republish 2 pages", status=303)
    assert "The contact has been saved" in page.text and "0 Up to date 2 Waiting" in page.text
    assert server.get("/history?order=newest").embedded("history")[0]["actor"] == "Ann"


def test_nothing_changes_but_what_was_typed(server, ann):
    expected = copy.deepcopy(stored(server))
    expected["details"]["phone_numbers"][0]["number"] = "01632 960 111"
    save(ann, {PHONE: "01632 960 111"})
    assert stored(server) == expected


def test_an_untouched_form_has_nothing_to_save(ann):
    page = ann.press("Continue")
    assert "already like this" in page.text
    assert [button.label for button in page.buttons] == ["Keep editing"]


def test_going_back_keeps_what_was_typed(server, ann):
    ann.press("Continue", {"title": "Tŷ <Môr> & 'co'", "email_addresses-0-email": "a@example.org"})
    ann.press("Keep editing")
    assert ann.value("title") == "Tŷ <Môr> & 'co'"
    save(ann, {"email_addresses-1-email": "b@example.org"})
    assert stored(server)["title"] == "Tŷ <Môr> & 'co'"
    assert stored(server)["details"]["email_addresses"] == [
        {"email": "a@example.org"}, {"email": "b@example.org"}]


@pytest.mark.parametrize("typed", [{"phone_numbers-0-remove": "on"},
                                   {PHONE: "", "phone_numbers-0-title": ""}])
def test_removing_an_entry_leaves_the_others(server, ann, typed):
    text = ann.press("Continue", typed).text
    assert "Removed 01632 960 000" in text and "From" not in text
    ann.press("Save", status=303)
    assert stored(server)["details"]["phone_numbers"] == OFFICE["details"]["phone_numbers"][1:]


def test_an_older_contacts_description_can_be_cleared(server):
    server.put(contact(3, details={"description": "Closed on Fridays"}))
    ann = Person(server, "Ann")
    ann.visit("/contacts/3/edit")
    save(ann, {"description": ""})
    assert "Fridays" not in str(stored(server, 3))


@pytest.mark.parametrize("name, value, complaint", [
    ("title", " ", "Enter the contact's name"),
    (PHONE, "1632960100", "lost its leading zero"),
    (PHONE, "#N/A", "error value"),
    (PHONE, "", "Enter the phone number"),
    ("email_addresses-0-email", "desk at example.org", "Enter an email address"),
    ("contact_form_links-0-link", "javascript:go()", "Enter a web address"),
    ("post_addresses-0-iso2_country_code", "Wales", "2 letters"),
])
def test_a_bad_value_is_pointed_at_and_kept_for_mending(ann, name, value, complaint):
    for typed in ({name: value, "description": "Kept"}, {}):
        page = ann.press("Continue", typed, status=422)
        assert page.text.count(complaint) == 2 and f"#app-{name}" in page.values("a", "href")
        assert (ann.value(name), ann.value("description")) == (value.strip(), "Kept")


def test_an_old_oddity_does_not_stand_in_the_way(server):
    server.put(contact(3, "1632960100"))
    ann = Person(server, "Ann")
    ann.visit("/contacts/3/edit")
    save(ann, {"title": "Renamed"})
    assert stored(server, 3)["title"] == "Renamed"


def test_the_pages_can_be_watched_going_out(govmark, serve):
    govmark.record(OFFICE, edition(10, "fares", "[Contact:1]"))
    ann = Person(serve("--out", "site"), "Ann")
    ann.visit("/contacts/1/edit")
    save(ann, {PHONE: "01632 960 111"})
    eventually(lambda: "Every page is up to date" in ann.visit(ann.address).text)
    assert "refresh" not in ann.page.values("meta", "http-equiv")
    assert any("01632 960 111" in path.read_text()
               for path in (govmark.folder / "site").rglob("*.html"))


# ---- Two at once ----

@pytest.fixture
def bob(server):
    person = Person(server, "Bob")
    person.visit("/contacts/1/edit")
    return person


@pytest.mark.parametrize("has_checked", [False, True])
def test_the_second_of_two_editors_is_told_and_both_changes_survive(server, ann, bob, has_checked):
    typed = {TEXTPHONE: "01632 960 222", "phone_numbers-2-number": "01632 960 333"}
    if has_checked:
        bob.press("Continue", typed)
    save(ann, {PHONE: "01632 960 111", "phone_numbers-2-number": "01632 960 444"})
    page = bob.press("Save", status=409) if has_checked else bob.press("Continue", typed, 409)
    assert "changed while you were editing" in page.text and "by Ann" in page.text
    assert "To 01632 960 111" in page.text and "clash" not in page.text
    assert numbers(server) == ["01632 960 111", "01632 960 001", "01632 960 444"]

    save(bob, {})
    assert numbers(server) == ["01632 960 111", "01632 960 222", "01632 960 444", "01632 960 333"]


@pytest.mark.parametrize("hers", [{PHONE: "01632 960 111"}, {"phone_numbers-0-remove": "on"}])
def test_a_clash_keeps_what_was_saved_and_shows_what_was_not(server, ann, bob, hers):
    save(ann, hers)
    saved = numbers(server)
    page = bob.press("Continue", {PHONE: "01632 960 222", "title": "Bob's name"}, status=409)
    assert "01632 960 222" in page.text.split("clash")[1]
    save(bob, {})
    assert (numbers(server), stored(server)["title"]) == (saved, "Bob's name")


def test_a_contact_that_was_deleted_meanwhile_does_not_come_back_unasked(server, ann):
    ann.press("Continue", {PHONE: "01632 960 111"})
    server.call("DELETE", "/contacts/1?force=true", status=202)
    assert "deleted while you were editing" in ann.press("Save", status=409).text
    server.get("/contacts/1", status=404)
    save(ann, {})
    assert numbers(server)[0] == "01632 960 111"


def test_pressing_twice_saves_once(server, ann):
    checked = ann.press("Continue", {PHONE: "01632 960 111"})
    for _ in range(2):
        ann.page = checked
        ann.press("Save", status=303)
    assert len(server.get("/history?contact=1").embedded("history")) == 2


# ---- Adding ----

def test_a_contact_without_a_number_is_given_a_content_id(server, ann):
    ann.visit("/add-contact")
    page = save(ann, {"title": "Slipway", PHONE: "01632 960 555"})
    assert "No page embeds this contact" in page.text
    [added] = server.get("/contacts?q=slipway").embedded("contacts")
    assert added["id"] is None and added["content_id"] in ann.address


def test_adding_never_replaces(server, ann):
    ann.visit("/add-contact")
    page = ann.press("Continue", {"title": "Other", "contact": "2"}, status=409)
    assert "already a contact" in page.text
    page = ann.press("Continue", {"contact": "twelve", "locale": "Elvish"}, status=422)
    assert "Enter an ID" in page.text and "Enter a language" in page.text
    assert ann.value("contact") == "twelve"
    save(ann, {"contact": "12", "locale": "EN"})
    assert (stored(server, 12)["title"], stored(server, 2)["title"]) == ("Other", "Office 2")


def test_a_translation_begins_as_a_copy_and_is_edited_by_itself(server, ann):
    ann.visit(server.get("/contacts/1").href("translation-form"))
    save(ann, {"title": "Swyddfa", "locale": "Welsh"})
    ann.visit(server.get("/contacts/1?locale=cy").href("edit-form"))
    assert ann.value(PHONE) == "01632 960 000"
    for page in (ann.press("Continue", {PHONE: "01632 960 777"}), ann.press("Save", status=303)):
        assert "only in Welsh. You may need to make it in English too" in page.text
    assert "01632 960 777" in str(stored(server, "1?locale=cy"))
    assert (stored(server)["title"], numbers(server)[0]) == ("Office 1", "01632 960 000")


def test_a_contact_that_shares_a_content_id_is_edited_by_itself(server, ann):
    server.put(contact(5, "01632 960 005", content_id=OFFICE["content_id"]))
    save(ann, {PHONE: "01632 960 111"})
    assert numbers(server)[0] == "01632 960 111" and "01632 960 005" in str(stored(server, 5))
    assert "By itself, it means Office 5" in ann.visit("/contacts/1").text
    assert "By itself" not in ann.visit("/contacts/5").text


def test_a_conflict_names_whoever_changed_that_translation(server, ann):
    server.put(OFFICE | {"title": "Bob's"}, "?actor=Bob")
    server.put(contact(1, locale="cy"), "?actor=Carys")
    assert "The last change was by Bob" in ann.press("Continue", {"title": "Ann's"}, 409).text


def test_a_new_contact_never_becomes_a_translation_of_another(ann):
    ann.visit("/add-contact")
    page = ann.press("Continue", {"title": "Swyddfa", "contact": "2", "locale": "cy"}, 409)
    assert "There is already a contact with this ID" in page.text


def test_a_translation_keeps_its_contacts_id_and_needs_a_new_language(ann):
    assert "contact" not in ann.visit("/add-contact?contact=1").forms[0].values
    assert "already in this language" in ann.press("Continue", {"locale": "English"}, 409).text


def test_an_empty_value_that_goes_is_no_change(server):
    server.put(contact(2, details={"phone_numbers": [{"number": "999", "fax": ""}]}))
    server.put(contact(2, details={"phone_numbers": [{"number": "112"}]}))
    [entry] = server.get("/history?order=newest&limit=1").embedded("history")
    assert entry["fields"] == [{"field": "Phone number", "old": "999", "new": "112"}]


def test_an_entry_that_has_moved_up_is_not_merged_with_the_one_that_was_there(server, ann):
    bob = Person(server, "Bob")
    bob.visit("/contacts/1/edit")
    save(bob, {TEXTPHONE: "01632 960 222"})
    page = ann.press("Continue", {"phone_numbers-0-remove": "on",
                                  "phone_numbers-2-number": "01632 960 333"}, status=409)
    assert "which clash with theirs" in page.text
    assert [ann.value(PHONE), ann.value(TEXTPHONE)] == ["01632 960 000", "01632 960 222"]


# ---- Reverting ----

def test_the_history_can_revert_a_change_and_those_after_it(server, ann):
    original = stored(server)
    server.put(contact(1, "01632 960 666"))
    server.put(contact(1, "01632 960 667"))
    ann.visit("/history?contact=1")
    assert len(ann.page.buttons) == 2, "its creation has nothing before it"
    page = ann.press("Revert")
    assert "From 01632 960 667 To 01632 960 000" in page.text
    assert numbers(server) == ["01632 960 667"]
    ann.press("Save and republish", status=303)
    assert stored(server) == original
    causes = [entry["cause"] for entry in server.get("/history?contact=1").embedded("history")]
    assert causes[-2:] == ["contact 1 changed", "contact 1 reverted"]


def test_a_deletion_can_be_reverted(server, ann):
    original = stored(server)
    server.call("DELETE", "/contacts/1?force=true", status=202)
    ann.visit("/history?order=newest")
    ann.press("Revert")
    ann.press("Save and republish", status=303)
    assert stored(server) == original


def test_a_revert_does_not_undo_a_change_that_it_never_showed(server, ann):
    server.put(contact(1, "01632 960 666"))
    ann.visit("/contacts/1")
    ann.press("Revert")
    server.put(contact(1, "01632 960 667"))
    ann.press("Save", status=409)
    assert numbers(server) == ["01632 960 667"]


def test_the_history_names_fields_in_plain_words(server):
    phones = OFFICE["details"]["phone_numbers"]
    server.put(OFFICE | {"title": "Harbour office", "details": {
        "phone_numbers": phones[::-1],
        "post_addresses": [OFFICE["details"]["post_addresses"][0] | {"postal_code": "ZZ1 1ZZ"}]}})
    [entry] = server.get("/history?order=newest&limit=1").embedded("history")
    assert [tuple(change.values()) for change in entry["fields"]] == [
        ("Name", "Office 1", "Harbour office"),
        ("Phone numbers", "Phone, 01632 960 000\nTextphone, 01632 960 001",
         "Textphone, 01632 960 001\nPhone, 01632 960 000"),
        ("Postal address: postcode", None, "ZZ1 1ZZ"),
        ("Query response time", "true", None)]


# ---- Forms from elsewhere ----

@pytest.mark.parametrize("change, headers, status", [
    ({"form_key": ""}, {}, 403),
    ({"form_key": "0" * 64}, {}, 403),
    ({}, {"Origin": "https://elsewhere.example"}, 403),
    ({}, {"Origin": "null"}, 403),
    ({}, {"Sec-Fetch-Site": "same-site"}, 403),
    ({}, {"Content-Type": "text/plain"}, 415),
    ({}, {"Content-Type": "multipart/form-data; boundary=x"}, 415),
    ({}, {"Authorization": None}, 401),
])
def test_only_the_servers_own_forms_are_taken(govmark, server, ann, change, headers, status):
    server.put(contact(1, "01632 960 666"))
    ann.visit("/contacts/1/edit")
    form = ann.press("Continue", {PHONE: "01632 960 111"}).button("Save").form
    body = urlencode(form.values | {"step": "confirm"} | change)
    for action in (form.action, "/add-contact", "/queue/drop?status=waiting"):
        server.call("POST", action, body, basic("Ann", server.token) | FORM | headers, status)
    assert numbers(server) == ["01632 960 666"]
    assert sql(govmark, "SELECT count(*) FROM queue") == [(2,)]


def test_a_post_with_no_type_is_not_a_way_round_the_key(govmark, server):
    server.put(contact(1, "01632 960 666"))
    untyped = basic("Ann", server.token) | {"Content-Type": None}
    server.call("POST", "/queue/drop?status=waiting", None, untyped, 403)
    server.call("POST", "/records", contact(1, "01632 960 111"), untyped, 403)
    assert numbers(server) == ["01632 960 666"]
    assert sql(govmark, "SELECT count(*) FROM queue") == [(2,)]

    server.call("POST", "/queue/drop?status=waiting", None, {"Content-Type": None}, 202)
    assert sql(govmark, "SELECT count(*) FROM queue") == [(0,)]


def test_a_forms_key_depends_on_the_token_and_does_not_show_it(server, serve):
    keys = [Page(each.page("/add-contact")).forms[0].values["form_key"]
            for each in (server, serve(token="another-token"), serve())]
    assert keys[0] == keys[2] != keys[1] and server.token not in server.page("/add-contact")


@pytest.mark.parametrize("path, fields, cause", [
    ("/contacts/1/edit", {}, "base: the form is incomplete"),
    ("/contacts/1/edit", {"base": "null", "draft": "[]"}, "draft: the form is incomplete"),
    ("/contacts/1/edit", {"base": "null", "draft": '{"id": 2}'}, "different contacts"),
    ("/contacts/1/edit?before=1", {}, "no earlier contact"),
    ("/add-contact", {"base": "null", "draft": '{"type": "edition", "id": 2}'}, "title"),
    ("/add-contact", {"base": "null", "draft": '{"deleted": true, "id": 1}'}, "title"),
])
def test_a_damaged_form_is_refused(server, path, fields, cause):
    assert cause in server.call("POST", path, urlencode(fields), FORM).problem(400)


@pytest.mark.parametrize("base", ["null", "{}", '{"id": -1, "locale": 1, "details": []}'])
def test_a_draft_of_any_shape_gets_an_answer(server, base):
    for details in ("1", '{"phone_numbers": {"a": 1}}', '{"phone_numbers": [1, null, {"": []}]}'):
        for step in ({"step": "edit"}, {"step": "check"}, {"title": "Typed", PHONE: "0100"}):
            fields = {"base": base, "draft": f'{{"id": 1, "title": "T", "details": {details}}}'}
            reply = server.call("POST", "/contacts/1/edit", urlencode(fields | step),
                                FORM | BROWSER)
            assert reply.status < 500 and "(null)" not in Page(reply.text).text
    assert "CRITICAL" not in server.log_path.read_text()


def test_a_read_only_server_offers_no_forms(govmark, server, serve):
    server.put(contact(1, "01632 960 666"))
    sql(govmark, "UPDATE queue SET status = 'held'")
    reader = serve(token=None)
    for path in ("/contacts/1", "/contacts/1/edit", "/add-contact", "/queue", "/history"):
        assert Page(reader.page(path)).forms == [], path
    reader.call("POST", "/contacts/1/edit", "", FORM, status=403)
