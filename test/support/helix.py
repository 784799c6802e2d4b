"""A real Helix, in tmux. It is not packaged, so its tests run only if HELIX names it."""

import os
import re
import time

import pytest
from support import run

needs_helix = pytest.mark.skipif("HELIX" not in os.environ, reason="HELIX names no program")

KEYS = {"\n": "Enter", "\b": "BSpace", "\x1b": "F2", "\t": "Tab", "↓": "Down", "→": "End"}


def edit(config, path, *steps, **variables):
    """Presses keys in Helix, saves, and returns the file's text.

    A step is some keys, or a pattern that the screen must come to show.
    """
    tmux = ["tmux", "-S", config / "socket"]
    variables |= {"XDG_CONFIG_HOME": config, "XDG_CACHE_HOME": config}
    run(*tmux, "new-session", "-d", os.environ["HELIX"], path, **variables)
    try:
        wait(lambda: "NOR" in run(*tmux, "capture-pane", "-p"))
        for step in [*steps, "\x1b:wq\n"]:
            if isinstance(step, re.Pattern):
                wait(lambda step=step: step.search(run(*tmux, "capture-pane", "-p")))
                continue
            for key in step:
                run(*tmux, "send-keys", *([KEYS[key]] if key in KEYS else ["-H", f"{ord(key):x}"]))
        wait(lambda: run(*tmux, "has-session", check=False).returncode != 0)
    finally:
        run(*tmux, "kill-server", check=False)
    return path.read_text()


def wait(condition):
    deadline = time.monotonic() + 20
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.05)
