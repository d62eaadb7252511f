"""Reading pages, and filling in their forms as a browser would."""

from dataclasses import dataclass, field
from html.parser import HTMLParser
from urllib.parse import urlencode

from served import BROWSER, basic

VOID = {"meta", "link", "input", "br", "hr", "img"}
FORM = {"Content-Type": "application/x-www-form-urlencoded"}


@dataclass
class Form:
    action: str
    values: dict = field(default_factory=dict)
    ticks: set = field(default_factory=set)


@dataclass
class Button:
    form: Form
    values: dict
    label: str = ""


class Page(HTMLParser):
    """Also checks that every element is closed in order."""

    def __init__(self, html):
        super().__init__()
        self.open, self.elements, self.pieces, self.forms, self.buttons = [], [], [], [], []
        self.feed(html)
        assert self.open == []
        self.text = " ".join(" ".join(self.pieces).split())

    def handle_starttag(self, tag, attrs):
        attrs = dict(attrs)
        self.elements.append((tag, attrs))
        if tag not in VOID:
            self.open.append(tag)
        if tag == "form":
            self.forms.append(Form(attrs["action"]))
        elif tag == "button":
            values = {attrs["name"]: attrs["value"]} if "name" in attrs else {}
            self.buttons.append(Button(self.forms[-1], values))
        elif attrs.get("type") == "checkbox":
            self.forms[-1].ticks.add(attrs["name"])
        elif tag in ("input", "textarea"):
            self.forms[-1].values[attrs["name"]] = attrs.get("value", "")

    def handle_endtag(self, tag):
        assert tag in VOID or self.open.pop() == tag

    def handle_data(self, data):
        if "main" in self.open:
            self.pieces.append(data)
        if "button" in self.open:
            self.buttons[-1].label += data
        if "textarea" in self.open:
            lines = data.removeprefix("\n").replace("\r\n", "\n").replace("\n", "\r\n")
            self.forms[-1].values[self.elements[-1][1]["name"]] = lines

    def values(self, tag, attribute):
        return [attrs.get(attribute) for name, attrs in self.elements if name == tag]

    def button(self, label):
        found = [button for button in self.buttons if button.label.startswith(label)]
        assert found, f"no '{label}' button in: {self.text}"
        return found[0]


class Person:
    """Someone with a browser that is too old to say which site a request comes from."""

    def __init__(self, server, name):
        self.server, self.headers = server, BROWSER | basic(name, server.token)
        self.page = self.address = None

    def visit(self, address):
        self.address, self.page = address, Page(self.server.get(address, self.headers).text)
        return self.page

    def press(self, label, typed=None, status=200):
        """Types over some of a form's values, and presses one of its buttons."""
        button, typed = self.page.button(label), typed or {}
        assert typed.keys() <= button.form.values.keys() | button.form.ticks
        body = urlencode(button.form.values | typed | button.values)
        reply = self.server.call("POST", button.form.action, body, self.headers | FORM, status)
        if status == 303:
            return self.visit(reply.headers["Location"])
        self.page = Page(reply.text)
        return self.page

    def value(self, name):
        return self.page.forms[0].values[name]
