import json
from pathlib import Path

import pytest
from support import run


@pytest.fixture(scope="session")
def runtime(tmp_path_factory: pytest.TempPathFactory) -> tuple[str, Path]:
    """The compiler's option for tree-sitter's own header, and tree-sitter as an object file."""
    packages = json.loads(run("cargo", "metadata", "--format-version=1"))["packages"]
    folder = next(
        Path(it["manifest_path"]).parent for it in packages if it["name"] == "tree-sitter"
    )
    library = tmp_path_factory.mktemp("runtime") / "runtime.o"
    includes = [f"-I{folder}/include", f"-I{folder}/src"]
    run("cc", "-c", "-fPIC", *includes, folder / "src/lib.c", "-o", library)
    return includes[0], library
