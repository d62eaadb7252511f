"""The same content gives the same result, however it was saved and whichever command reads it."""

import json

import pytest

ENCODINGS = ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1252"]
LINE_ENDS = ["\n", "\r\n", "\r"]

CAFE = {"type": "contact", "id": 1858, "title": "Café desk", "description": "£5\na call",
        "details": {"phone_numbers": [{"number": "01632 960 001"}]}}
CONTACTS = {
    "lines": json.dumps(CAFE, ensure_ascii=False) + "\n",
    "array": json.dumps([CAFE], ensure_ascii=False, indent=2),
    "csv": 'id,title,comments,phone\n"1,858",Café desk,"£5\na call",01632 960 001\n',
    "tsv": 'Offices\n\nTelephone\tTitle\tComments\tID\n'
           '01632 960 001\tCafé desk\t"£5\na call"\t1858.0',
}
PAGE = "##Café\n\n* one\n  £5 – [Contact:9]"


def saved(text, encoding, line_end):
    return text.replace("\n", line_end).encode(encoding)


@pytest.mark.parametrize("encoding", ENCODINGS)
def test_pages(govmark, encoding):
    govmark.write("contacts.csv", CONTACTS["csv"])
    for words, status in ((["render"], 0), (["check", "--contacts", "contacts.csv"], 1)):
        expected = govmark.run(*words, "-", stdin=PAGE + "\n", status=status).stdout
        assert "£5 –" in expected
        for line_end in LINE_ENDS:
            done = govmark.run(*words, "-", stdin=saved(PAGE, encoding, line_end), status=status)
            assert done.stdout == expected
            assert ("Windows-1252" in done.stderr) == (encoding == "cp1252")


@pytest.mark.parametrize("form", CONTACTS)
def test_contacts(govmark, form):
    govmark.record(CAFE)
    before = govmark.report("history", "--contact", 1858)
    for encoding in ENCODINGS:
        for line_end in LINE_ENDS:
            done = govmark.run("import", "-", stdin=saved(CONTACTS[form], encoding, line_end))
            assert ("Windows-1252" in done.stderr) == (encoding == "cp1252")
    assert govmark.report("history", "--contact", 1858) == before


def test_characters_that_html_forbids_are_dropped(govmark):
    assert govmark.run("render", "-", stdin="a\0b\x01c\x7fd\ufffe").stdout.strip() == "<p>abcd</p>"


@pytest.mark.parametrize("contacts", [
    json.dumps({"id": 1, "title": "D\0e\x01s\x7fk\ufffe"}), "id,title\n1,D\0e\x01s\x7fk\ufffe\n"])
def test_they_are_dropped_from_contacts_too(govmark, contacts):
    govmark.run("contact", "put", stdin=contacts)
    assert ">Desk<" in govmark.run("render", "-", stdin="[Contact:1]").stdout


def test_a_contact_from_the_publishing_api_keeps_its_number(govmark):
    name = "5f2b1c3e-8d4a-4b6f-9c7e-1a2b3c4d5e6f"
    govmark.run("contact", "put", stdin=f"id,content_id,title\n7,{name.upper()},Old desk\n")
    answer = {"content_id": name, "schema_name": "contact", "title": "New desk", "base_path": None,
              "publication_state": "published", "lock_version": 2, "details": {}}
    govmark.run("contact", "put", stdin=json.dumps(answer, indent=2))
    assert "New desk" in govmark.run("render", "-", stdin="[Contact:7]").stdout


@pytest.mark.parametrize("words", [["import"], ["contact", "put"], ["check", "-", "--contacts"]])
@pytest.mark.parametrize("name, content, message", [
    ("list.xlsx", b"PK\x03\x04", "list.xlsx: the workbook is damaged, cut short or locked"),
    ("list.csv", "id,title\n2,A\n2,B\n", "list.csv: line 3: id: line 2 and line 3 are different"),
    ("list.json", '{"type": "contact", "id": 2, "title": "A"}\n{"type": "contact", "id": "x"}',
     "list.json: line 2: id: expected a whole number"),
])
def test_bad_input_is_named_and_changes_nothing(govmark, words, name, content, message):
    govmark.record(CAFE)
    govmark.write(name, content)
    assert message in govmark.run(*words, name, status=2).stderr
    assert [row["id"] for row in govmark.report("contact", "list")] == [1858]
