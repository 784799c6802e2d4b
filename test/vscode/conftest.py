import contextlib
import os

import pytest
from code_server import CodeServer
from playwright.sync_api import expect, sync_playwright
from support import ROOT, program, run
from window import Window

expect.set_options(timeout=30_000)


@pytest.fixture(scope="session")
def browser():
    # The page may reach nothing but the tests' own server.
    arguments = ["--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1", "--no-proxy-server"]
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=os.environ["CHROMIUM"], args=arguments)


@pytest.fixture(scope="session")
def package(tmp_path_factory):
    path = tmp_path_factory.mktemp("package") / "humanconf.vsix"
    run("cargo", "xtask", "vscode", "--out", path)
    return path


@pytest.fixture(scope="session")
def launch(browser, package, tmp_path_factory):
    """Starts VS Code on an empty folder, with the program on the PATH or without."""

    @contextlib.contextmanager
    def launch(has_program):
        server = CodeServer(tmp_path_factory.mktemp("home"))
        server.install(package)
        if has_program:
            (server.home / "bin/humanconf").symlink_to(program())
        size = {"width": 1200, "height": 1100}
        with server.running(), browser.new_context(viewport=size) as context:
            yield Window(context.new_page(), server, tmp_path_factory.mktemp("work"))

    return launch


@pytest.fixture(autouse=True)
def screenshot(request, window):
    """Keeps a picture of how each test ended, and closes any menu that it left open."""
    yield
    window.page.screenshot(path=ROOT / f"target/vscode-screenshots/{request.node.name}.png")
    window.press("Escape")
