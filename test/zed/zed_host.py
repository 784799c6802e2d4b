"""What Zed gives an extension, as far as ours uses it, in wasmtime."""

import json

from wasmtime import Store, WasiConfig
from wasmtime.component import Linker, ResourceHost, ResourceType, Variant

SERVER = "humanconf"
WORKTREE_ID = 7
SHELL = {"PATH": "/opt/bin", "LANG": "C"}
RESOURCES = ["worktree", "project", "key-value-store"]


class Host:
    """A loaded extension. `programs` maps names to paths; `settings` is Zed's `lsp.humanconf`."""

    def __init__(self, engine, component, folder, programs, settings):
        # Zed always sends these keys.
        settings = dict.fromkeys(["binary", "initialization_options", "settings"]) | settings

        def get_settings(_, location, category, key):
            assert (getattr(location, "worktree-id"), category, key) == (WORKTREE_ID, "lsp", SERVER)
            return Variant("ok", json.dumps(settings))

        def method(answer):
            def call(store, worktree, *arguments):
                worktree.drop(store)
                return answer(*arguments)

            return call

        linker = Linker(engine)
        linker.add_wasip2()
        with linker.root() as root:
            for number, name in enumerate(RESOURCES):
                root.add_resource(name, ResourceType.host(number), lambda *_: None)
            root.add_func("get-settings", get_settings)
            root.add_func("[method]worktree.id", method(lambda: WORKTREE_ID))
            root.add_func("[method]worktree.which", method(programs.get))
            root.add_func("[method]worktree.shell-env", method(lambda: list(SHELL.items())))

        wasi = WasiConfig()
        wasi.inherit_stderr()
        wasi.env = [("PWD", str(folder))]
        self.store = Store(engine)
        self.store.set_wasi(wasi)
        self.instance = linker.instantiate(self.store, component)
        self.instance.get_func(self.store, "init-extension")(self.store)

    def ask(self, export):
        """Calls a function that takes a server's name and a worktree."""
        worktree = ResourceHost.own(1, RESOURCES.index("worktree"))
        return self.instance.get_func(self.store, export)(self.store, SERVER, worktree)
