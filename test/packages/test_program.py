"""The program's wheel, installed by pip and by pre-commit where there is no Rust."""

import shutil
import sys
from pathlib import Path

import pytest
import yaml
from support import DIST, ROOT, VERSION, run


@pytest.fixture(scope="module")
def wheel():
    run("cargo", "xtask", "dist", "wheel")
    return max(DIST.glob(f"humanconf-{VERSION}-py3-none-*.whl"), key=lambda it: it.stat().st_mtime)


def test_pip_installs_the_program_and_its_man_pages(wheel, tmp_path):
    venv = tmp_path / "venv"
    run(sys.executable, "-m", "venv", venv)
    options = {"cwd": tmp_path, "PATH": venv / "bin"}
    run("pip", "install", "--no-index", wheel, **options)
    shutil.copytree(ROOT / "examples/layered", tmp_path / "layered")

    assert run("humanconf", "--version", **options) == f"humanconf {VERSION}\n"
    assert (
        run("humanconf", "get", "--expand", "greylist.delay", "layered/mail.ucl", **options)
        == "540.0\n"
    )
    page = run("mandoc", "-Tutf8", "-Werror", venv / "share/man/man1/humanconf.1")
    assert "ÜBER" in page


def test_the_hooks_check_and_format_only_the_files_of_the_five_formats(wheel, repository, tmp_path):
    # The wheel takes the place of a build from source, which would take minutes.
    hooks = [
        {"id": name, "additional_dependencies": [str(wheel)]}
        for name in ["humanconf-check", "humanconf-fmt"]
    ]
    revision = run("git", "rev-parse", "HEAD", cwd=repository).strip()
    config = {"repos": [{"repo": str(repository), "rev": revision, "hooks": hooks}]}
    files = {
        ".pre-commit-config.yaml": yaml.dump(config),
        "humanconf.ucl": 'exclude = ["vendor"];\n',
        "-a.ucl": "a {\nb = 1;\n}\n",
        "broken.huml": "a: [\n",
        "vendor/broken.huml": "a: [\n",
        "nginx.conf": "events {\nworker_connections 1;\n}\n",
    }
    work = tmp_path / "work"
    for name, text in files.items():
        (work / name).parent.mkdir(exist_ok=True)
        (work / name).write_text(text)

    def pre_commit(*words):
        run("git", "add", ".", cwd=work)
        program = Path(sys.executable).with_name("pre-commit")
        return run(program, "run", *words, cwd=work, check=False, PRE_COMMIT_HOME=tmp_path / "home")

    run("git", "init", cwd=work)
    checked = pre_commit("humanconf-check")
    assert checked.returncode == 1 and "\nbroken.huml:1:" in checked.stdout, checked.stdout
    assert "vendor" not in checked.stdout

    (work / "broken.huml").unlink()
    del files["broken.huml"]
    assert "files were modified" in pre_commit("humanconf-fmt").stdout
    assert [name for name, text in files.items() if (work / name).read_text() != text] == ["-a.ucl"]
    assert pre_commit().returncode == 0
