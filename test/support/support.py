"""What the Python tests share."""

import json
import os
import shutil
import subprocess
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
MANIFEST = json.loads((ROOT / "tree-sitter.json").read_text(encoding="utf-8"))
NAMES = [grammar["name"] for grammar in MANIFEST["grammars"]]
VERSION = MANIFEST["metadata"]["version"]
TARGET = ROOT / os.environ.get("CARGO_TARGET_DIR", "target")
DIST = TARGET / "dist"
EXAMPLES = {name: next((ROOT / "examples").glob(f"*.{name}")) for name in NAMES}


def run(*command, cwd=ROOT, check=True, **variables):
    """Runs a program with some more environment variables, and returns its output."""
    environment = os.environ | {name: str(value) for name, value in variables.items()}
    done = subprocess.run(
        [str(word) for word in command],
        cwd=cwd,
        env=environment,
        stdin=subprocess.DEVNULL,
        capture_output=True,
        text=True,
        timeout=1800,
    )
    assert done.returncode == 0 or not check, done.stdout + done.stderr
    return done.stdout if check else done


def snapshot(folder):
    """Makes a git repository of the work tree as it is now, committed or not."""
    for name in run("git", "ls-files", "--cached", "--others", "--exclude-standard", "-z").split(
        "\0"
    ):
        if name and os.path.lexists(ROOT / name):
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copy(ROOT / name, folder / name, follow_symlinks=False)
    identity = ["-c", "user.name=Test", "-c", "user.email=test@example.org"]
    for command in (
        ["init"],
        ["add", "."],
        [*identity, "commit", "--no-gpg-sign", "-m", "Snapshot"],
    ):
        run("git", *command, cwd=folder)
    return folder


def program():
    """The program, which `cargo xtask test --hosts` has built."""
    return TARGET / "debug/humanconf"


def humanconf(*words, **options):
    return run(program(), *words, **options)
