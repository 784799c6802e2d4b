"""Builds the Python package from the grammars that tree-sitter.json lists."""

import json
import os
from pathlib import Path

from setuptools import Extension, setup
from setuptools.command.build_py import build_py

PACKAGE = "tree_sitter_humanconf"
MANIFEST = json.loads(Path("tree-sitter.json").read_text(encoding="utf-8"))
GRAMMARS: dict[str, str] = {grammar["name"]: grammar["path"] for grammar in MANIFEST["grammars"]}


class BuildWithQueries(build_py):
    def run(self) -> None:
        super().run()
        for name, path in GRAMMARS.items():
            self.copy_tree(
                f"{path}/queries", os.path.join(self.build_lib, PACKAGE, "queries", name)
            )


setup(
    packages=[PACKAGE],
    package_dir={"": "bindings/python"},
    package_data={PACKAGE: ["*.pyi", "py.typed"]},
    include_package_data=False,
    ext_modules=[
        Extension(
            f"{PACKAGE}._binding",
            sources=[
                f"bindings/python/{PACKAGE}/binding.c",
                *(
                    f"{path}/src/{file}.c"
                    for path in GRAMMARS.values()
                    for file in ("parser", "scanner")
                ),
            ],
            include_dirs=[f"{path}/src" for path in GRAMMARS.values()],
            define_macros=[("Py_LIMITED_API", "0x030A0000"), ("TREE_SITTER_HIDE_SYMBOLS", None)],
            extra_compile_args=["/std:c11", "/utf-8"]
            if os.name == "nt"
            else ["-std=c11", "-fvisibility=hidden"],
            py_limited_api=True,
        )
    ],
    cmdclass={"build_py": BuildWithQueries},
    options={"bdist_wheel": {"py_limited_api": "cp310"}},
)
