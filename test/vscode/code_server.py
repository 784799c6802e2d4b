"""A code-server of the tests' own, on the loopback address, with the extension installed."""

import contextlib
import json
import os
import re
import secrets
import shlex
import signal
import subprocess
import time
from pathlib import Path

from support import run

PROGRAM = Path(os.environ["CODE_SERVER"])

SETTINGS = {
    "chat.disableAIFeatures": True,
    "editor.experimental.asyncTokenization": False,
    "editor.minimap.enabled": False,
    "editor.wordBasedSuggestions": "off",
    "extensions.autoCheckUpdates": False,
    "extensions.ignoreRecommendations": True,
    "files.autoSave": "off",
    "files.hotExit": "off",
    "git.enabled": False,
    "json.schemaDownload.enable": False,
    "npm.fetchOnlinePackageInfo": False,
    "telemetry.telemetryLevel": "off",
    "workbench.colorTheme": "Dark Modern",
    "workbench.editor.languageDetection": False,
    "workbench.enableExperiments": False,
    "workbench.secondarySideBar.defaultVisibility": "hidden",
    "workbench.startupEditor": "none",
}


def wait_for(get, is_ready=bool, seconds=30):
    """Calls `get` until its result is ready, and returns that."""
    deadline = time.monotonic() + seconds
    while not is_ready(result := get()):
        assert time.monotonic() < deadline, f"after {seconds} seconds, still {result!r}"
        time.sleep(0.1)
    return result


class CodeServer:
    """Keeps all its files in `home`. Its PATH has `home/bin`, and no other `humanconf`."""

    def __init__(self, home):
        self.home, self.password = home, secrets.token_hex()
        # The build of conda-forge needs the Node that is beside it.
        folders = [str(PROGRAM.parent), *os.environ["PATH"].split(os.pathsep)]
        folders = [it for it in folders if not os.path.exists(f"{it}/humanconf")]
        self.variables = {
            "HOME": str(home),
            "PATH": os.pathsep.join([str(home / "bin"), *folders]),
            "SHELL": "/bin/sh",
            "PASSWORD": self.password,
            # No marketplace.
            "EXTENSIONS_GALLERY": "{}",
        }
        self.command = [PROGRAM, "--config", home / "config.yaml"]
        self.command += ["--user-data-dir", home / "data", "--extensions-dir", home / "extensions"]
        for folder in ["bin", "data/Machine", "data/User"]:
            (home / folder).mkdir(parents=True)
        # Extensions get the PATH of a login shell.
        (home / ".profile").write_text(f"export PATH={shlex.quote(self.variables['PATH'])}\n")
        (home / "data/User/settings.json").write_text(json.dumps(SETTINGS))

    def install(self, package):
        run(*self.command, "--install-extension", package, **self.variables)

    @contextlib.contextmanager
    def running(self):
        options = ["--bind-addr=127.0.0.1:0", "--auth=password", "--disable-proxy"]
        options += ["--disable-telemetry", "--disable-update-check", "--disable-workspace-trust"]
        log = self.home / "code-server.log"
        with log.open("w") as output:
            process = subprocess.Popen(
                self.command + options,
                env=self.variables,
                stdin=subprocess.DEVNULL,
                stdout=output,
                stderr=output,
                start_new_session=True,
            )
        try:
            address = re.compile(r"listening on (http://127\.0\.0\.1:\d+)")
            self.url = address.search(wait_for(log.read_text, address.search))[1]
            yield self
        finally:
            os.killpg(process.pid, signal.SIGKILL)
            process.wait()

    def log(self):
        """What the extension has written to its output channel."""
        return "".join(it.read_text() for it in self.home.glob("data/logs/**/humanconf.log"))
