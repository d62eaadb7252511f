"""Drives a headless Chromium over its DevTools pipe.

Whatever its flags, Chromium looks for a route to the internet. So it is given a network of its own
with nothing but loopback, and the server under test is started inside that.
"""

import base64
import json
import os
import select
import shutil
import subprocess

PROGRAM = shutil.which("chromium")
FLAGS = [
    "--headless", "--remote-debugging-pipe", "--disable-gpu", "--hide-scrollbars",
    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1", "--no-proxy-server",
    "--disable-background-networking", "--disable-component-update", "--disable-sync",
    "--disable-domain-reliability", "--disable-breakpad", "--disable-extensions", "--no-pings",
    "--no-first-run", "--disable-dev-shm-usage", "--password-store=basic",
    "--disable-features=MediaRouter,OptimizationHints,NetworkTimeServiceQuerying,Translate,"
    "AutofillServerCommunication",
    "--no-sandbox",  # which containers cannot give it
]

ISOLATE = ["unshare", "--map-root-user", "--net", "sh", "-c"]
LOOPBACK_UP = "ip link set lo up"


def why_unavailable():
    if not PROGRAM:
        return "Chromium is not installed"
    if not shutil.which("unshare") or subprocess.run([*ISOLATE, LOOPBACK_UP]).returncode:
        return "Chromium cannot be given a network of its own (unshare and ip)"
    return ""


class Chromium:
    def __init__(self, folder):
        # It reads commands from descriptor 3, and writes to 4.
        self.process = subprocess.Popen(
            [*ISOLATE, LOOPBACK_UP + ' && exec "$@" 3<&0 4>&1 </dev/null >/dev/null', "sh",
             PROGRAM, *FLAGS, f"--user-data-dir={folder}/profile", "about:blank"],
            stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, bufsize=0,
            env={"PATH": os.environ["PATH"], "HOME": str(folder)})
        self.beside = ["nsenter", f"--target={self.process.pid}", "--user", "--net",
                       "--preserve-credentials"]
        self.unread, self.events, self.calls, self.session = b"", [], 0, {}
        target = self.call("Target.createTarget", url="about:blank")
        self.session = self.call("Target.attachToTarget", flatten=True, **target)
        for domain in ("Page", "Log"):
            self.call(f"{domain}.enable")
        self.call("Emulation.setFocusEmulationEnabled", enabled=True)

    def close(self):
        self.process.stdin.close()
        try:
            self.process.wait(30)
        finally:
            self.process.kill()

    def receive(self):
        while b"\0" not in self.unread:
            assert select.select([self.process.stdout], [], [], 120)[0], "Chromium is silent"
            more = self.process.stdout.read(1 << 16)
            assert more, "Chromium has gone"
            self.unread += more
        text, self.unread = self.unread.split(b"\0", 1)
        message = json.loads(text)
        if "method" in message:
            self.events.append(message)
        return message

    def call(self, method, **params):
        self.calls += 1
        message = {"id": self.calls, "method": method, "params": params} | self.session
        self.process.stdin.write(json.dumps(message).encode() + b"\0")
        while (answer := self.receive()).get("id") != self.calls:
            pass
        assert "error" not in answer, answer
        return answer["result"]

    def load(self, action):
        """Does something that leads to a new page, and waits for that page."""
        self.events.clear()
        action()
        while not any(event["method"] == "Page.loadEventFired" for event in self.events):
            self.receive()

    def visit(self, url):
        self.load(lambda: self.call("Page.navigate", url=url))

    def resize(self, width, height):
        self.call("Emulation.setDeviceMetricsOverride", width=width, height=height,
                  deviceScaleFactor=1, mobile=False)

    def evaluate(self, expression):
        answer = self.call("Runtime.evaluate", expression=expression, returnByValue=True)
        assert "exceptionDetails" not in answer, answer
        return answer["result"].get("value")

    def text(self, selector):
        return self.evaluate(f"document.querySelector({json.dumps(selector)}).innerText")

    def focus(self, selector):
        self.evaluate(f"document.querySelector({json.dumps(selector)}).focus()")

    def type(self, selector, text):
        self.focus(selector)
        self.call("Input.insertText", text=text)

    def press(self, key):
        code, text = {"Enter": (13, "\r"), "Tab": (9, "")}[key]
        for kind in ("keyDown", "keyUp"):
            self.call("Input.dispatchKeyEvent", type=kind, key=key, windowsVirtualKeyCode=code,
                      text=text)

    def enter(self, selector):
        """Presses Enter on a link, a button or a field, and waits for the next page."""
        self.focus(selector)
        self.load(lambda: self.press("Enter"))

    def complaints(self):
        """What the console has said since the page began to load, such as a policy violation."""
        self.evaluate("0")
        return [event["params"]["entry"]["text"] for event in self.events
                if event["method"] == "Log.entryAdded"]

    def screenshot(self):
        """The whole page, as a PNG."""
        whole = self.call("Page.getLayoutMetrics")["cssContentSize"] | {"scale": 1}
        shot = self.call("Page.captureScreenshot", clip=whole, captureBeyondViewport=True)
        return base64.b64decode(shot["data"])
