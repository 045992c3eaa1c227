"""Headless Chromium, driven by the DevTools protocol over a pair of pipes."""

import base64
import json
import os
import subprocess
from contextlib import contextmanager

FLAGS = "--headless --no-sandbox --disable-gpu --disable-background-networking --remote-debugging-pipe"


class Browser:
    def __init__(self, commands, answers):
        self.commands, self.answers = commands, answers
        self.unread, self.count, self.session, self.events = b"", 0, {}, []
        target = self.send("Target.createTarget", url="about:blank")
        self.session = self.send("Target.attachToTarget", **target, flatten=True)
        for domain in "Page", "Runtime", "Network":
            self.send(f"{domain}.enable")
        self.resize(1100, 700)

    def receive(self):
        while b"\0" not in self.unread:
            data = os.read(self.answers, 1 << 20)
            assert data, "Chromium has stopped"
            self.unread += data
        text, _, self.unread = self.unread.partition(b"\0")
        self.events.append(json.loads(text))
        return self.events[-1]

    def send(self, method, **params):
        self.count += 1
        message = {"id": self.count, "method": method, "params": params, **self.session}
        os.write(self.commands, json.dumps(message).encode() + b"\0")
        while (answer := self.receive()).get("id") != self.count:
            pass
        return answer["result"]

    def seen(self, method):
        return [event["params"] for event in self.events if event.get("method") == method]

    def resize(self, width, height):
        metrics = {"width": width, "height": height, "deviceScaleFactor": 1, "mobile": False}
        self.send("Emulation.setDeviceMetricsOverride", **metrics)

    def open(self, path):
        self.events.clear()
        self.send("Page.navigate", url=path.as_uri())
        while not self.seen("Page.loadEventFired"):
            self.receive()

    def value(self, expression):
        """The value of the expression, once the next frame is drawn."""
        later = f"new Promise(requestAnimationFrame).then(() => {expression})"
        answer = self.send("Runtime.evaluate", expression=later, awaitPromise=True, returnByValue=True)
        assert "exceptionDetails" not in answer, answer
        return answer["result"].get("value")

    def centres(self, selector):
        boxes = f"[...document.querySelectorAll({selector!r})].map((e) => e.getBoundingClientRect())"
        return self.value(boxes + ".map((b) => [b.x + b.width / 2, b.y + b.height / 2])")

    def mouse(self, kind, x, y, **more):
        self.send("Input.dispatchMouseEvent", type=f"mouse{kind}", x=x, y=y, **more)

    def click(self, x, y):
        for kind in "Pressed", "Released":
            self.mouse(kind, x, y, button="left", clickCount=1)

    def screenshot(self, path):
        self.value("0")
        path.write_bytes(base64.b64decode(self.send("Page.captureScreenshot")["data"]))


@contextmanager
def chromium(profile):
    # Chromium wants the pipes as descriptors 3 and 4.
    script = f'exec timeout 120 chromium {FLAGS} --user-data-dir="$0" 3<&0 4>&1 </dev/null >/dev/null 2>&1'
    with subprocess.Popen(
        ["sh", "-c", script, profile], stdin=subprocess.PIPE, stdout=subprocess.PIPE
    ) as process:
        browser = Browser(process.stdin.fileno(), process.stdout.fileno())
        try:
            yield browser
        finally:
            browser.session = {}
            browser.send("Browser.close")
            process.wait()
