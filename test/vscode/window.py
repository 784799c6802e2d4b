"""A window of VS Code, used through its keys and read from what it shows."""

import json

from code_server import wait_for
from playwright.sync_api import expect

# Each visible line, from the top, as pieces of text with their colours.
READ_LINES = """lines => lines
  .sort((a, b) => a.offsetTop - b.offsetTop)
  .map(line => [...line.querySelectorAll(':scope > span > span')]
    .map(it => [it.textContent.replaceAll('\\u00a0', ' '), getComputedStyle(it).color]))"""


class Window:
    def __init__(self, page, server, folder):
        self.page, self.server, self.folder = page, server, folder
        self.editor = page.locator(".editor-instance")
        self.notifications = page.locator(".notification-list-item-message")
        page.request.post(f"{server.url}/login", form={"password": server.password})
        self.load("folder", folder)

    def load(self, kind, path):
        """Opens a `folder` or a `workspace` in place of what is open."""
        self.page.goto(f"{self.server.url}/?{kind}={path}")
        expect(self.page.locator(".explorer-folders-view")).to_be_visible(timeout=90_000)

    def write(self, name, text):
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(text, encoding="utf-8")
        return path

    def set(self, settings):
        """Replaces the user's settings for the machine that the files are on."""
        (self.server.home / "data/Machine/settings.json").write_text(json.dumps(settings))

    def press(self, *keys):
        for key in keys:
            self.page.keyboard.press(key)

    def type(self, text):
        """VS Code closes no bracket until it has tokenized the lines above, in its idle time."""
        for letter in text:
            self.page.keyboard.type(letter)
            self.page.evaluate("new Promise(done => requestIdleCallback(() => done()))")

    def choose(self, query, label):
        """Fills in the open picker, and takes its first row once that has the label."""
        picker = self.page.locator(".quick-input-widget")
        picker.locator("input[type=text]").fill(query)
        expect(picker.locator(".monaco-list-row.focused")).to_contain_text(label)
        self.press("Enter")

    def command(self, title):
        self.press("F1")
        self.choose(f">{title}", title)
        expect(self.page.locator(".quick-input-list:visible", has_text=title)).to_have_count(0)

    def open(self, name, text):
        """Writes a file and opens it."""
        self.open_path(self.write(name, text))

    def open_path(self, path):
        self.press("F1")
        self.choose(str(path), path.name)
        uri = str(path).replace("+", "%2B")
        expect(self.editor.locator(f'.monaco-editor.focused[data-uri$="{uri}"]')).to_be_visible()

    def language(self):
        return self.editor.get_attribute("data-mode-id")

    def lines(self):
        return self.editor.locator(".view-line").evaluate_all(READ_LINES)

    def text(self):
        return "\n".join("".join(text for text, _ in line) for line in self.lines())

    def colours(self):
        """The colour of each character of `text()`."""
        pieces = [piece for line in self.lines() for piece in [*line, ("\n", None)]]
        return [colour for text, colour in pieces for _ in text][:-1]

    def colour(self, word):
        return self.colours()[self.text().index(word)]

    def expect_text(self, text):
        wait_for(self.text, text.__eq__)

    def expect_colour(self, word, colour):
        wait_for(lambda: word in self.text() and self.colour(word), lambda it: it == colour)

    def expect_marks(self, severity, count):
        """Waits for so many wavy lines of `error` or `warning`."""
        expect(self.editor.locator(f".squiggly-{severity}")).to_have_count(count)
