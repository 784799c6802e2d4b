"""Prints docs/server.svg: the screen of a real Helix, in tmux, while the language server runs.

`hx` and `humanconf` must be on the PATH, and `cargo xtask helix` must have been run.
"""

import html
import re
import subprocess
import tempfile
import time
from pathlib import Path

COLUMNS, ROWS = 100, 15
CELL_WIDTH, CELL_HEIGHT = 8.4, 18
SETTINGS = """theme = "onedark"
[editor]
true-color = true
inline-diagnostics = { cursor-line = "hint", other-lines = "hint" }
"""
FILES = {
    "rspamd.conf": """greylist {
  .include(priority = 1) "$LOCAL_CONFDIR/local.d/greylist.conf"
  .include(priority = 10) "$LOCAL_CONFDIR/override.d/greylist.conf"
}
""",
    "local.d/greylist.conf": """# Greylisting for this site.
key_prefix = "grey";
expire = 1d # one day is enough
message = "Try again later";
timeout = 10min;
""",
    "override.d/greylist.conf": "timeout = 2min;\n",
}


def capture(folder: Path) -> str:
    """The screen, with its colours, while the cursor hovers over the last setting."""
    for name, text in {**FILES, "config.toml": SETTINGS}.items():
        (folder / "rspamd" / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / "rspamd" / name).write_text(text)

    def tmux(*words: str) -> str:
        command = ["tmux", "-u", "-S", str(folder / "socket"), *words]
        return subprocess.check_output(command, cwd=folder / "rspamd", text=True)

    helix = "hx --config config.toml local.d/greylist.conf:5"
    tmux("new-session", "-d", "-x", str(COLUMNS), "-y", str(ROWS), helix)
    try:
        time.sleep(2)
        tmux("send-keys", "Space", "k")
        time.sleep(1)
        return tmux("capture-pane", "-p", "-e", "-N")
    finally:
        tmux("kill-server")


def draw(screen: str) -> str:
    """Each stretch of one colour is a rectangle with its text."""
    colours = {"38": "#abb2bf", "48": "#282c34"}
    shapes = []
    for row, line in enumerate(screen.splitlines()[: ROWS - 1]):
        column = 0
        for codes, text in re.findall(r"(?:\x1b\[([\d;:]*)m)?([^\x1b]*)", line):
            for layer, *channels in re.findall(r"\b([34]8);2;(\d+);(\d+);(\d+)", codes):
                colours[layer] = "#" + "".join(f"{int(it):02x}" for it in channels)
            place = f'x="{column * CELL_WIDTH:.1f}"'
            width, top = f"{len(text) * CELL_WIDTH:.1f}", row * CELL_HEIGHT
            if text:
                size = f'width="{width}" height="{CELL_HEIGHT}"'
                shapes.append(f'<rect {place} y="{top}" {size} fill="{colours["48"]}"/>')
            if text.strip():
                style = f'textLength="{width}" fill="{colours["38"]}"'
                shapes.append(f'<text {place} y="{top + 14}" {style}>{html.escape(text)}</text>')
            column += len(text)
    frame = f'viewBox="0 0 {COLUMNS * CELL_WIDTH:.0f} {(ROWS - 1) * CELL_HEIGHT}"'
    font = 'font-family="DejaVu Sans Mono, Menlo, Consolas, monospace" font-size="14"'
    plain = 'xml:space="preserve" shape-rendering="crispEdges"'
    head = f'<svg xmlns="http://www.w3.org/2000/svg" {frame} {font} {plain}>'
    return "\n".join([head, *shapes, "</svg>"])


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        print(draw(capture(Path(scratch))))
