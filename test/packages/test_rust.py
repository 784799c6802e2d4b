"""The crates, from their packages and from a git URL, outside the checkout."""

import json
import shutil
import tarfile

import pytest
from support import EXAMPLES, NAMES, ROOT, VERSION, run

# One folder for all the builds, so that the dependencies are compiled once.
TARGET = ROOT / "target/packages"

PROGRAM = """
use tree_sitter_highlight::{HighlightConfiguration, HighlightEvent, Highlighter};
use tree_sitter_humanconf::*;

fn main() {
    for (language, highlights, path) in [GRAMMARS] {
        let text = std::fs::read(path).unwrap();
        let mut parser = tree_sitter::Parser::new();
        parser.set_language(&language.into()).unwrap();
        let has_error = parser.parse(&text, None).unwrap().root_node().has_error();

        let config = HighlightConfiguration::new(language.into(), "", highlights, "", "");
        let mut config = config.unwrap();
        config.configure(&["property"]);
        let mut highlighter = Highlighter::new();
        let mut events = highlighter.highlight(&config, &text, None, None, |_| None).unwrap();
        let has_key = events.any(|it| matches!(it, Ok(HighlightEvent::HighlightStart(_))));
        println!("{has_error} {has_key}");
    }
}
"""


CRATES = ["tree-sitter-humanconf", "humanconf-core", "humanconf-lsp", "humanconf"]


def cargo(*args, cwd):
    return run("cargo", *args, cwd=cwd, CARGO_TARGET_DIR=TARGET)


@pytest.fixture(scope="module")
def packages(repository, tmp_path_factory):
    """The folders of the packages, unpacked."""
    folder = tmp_path_factory.mktemp("packages")
    # The tests build them. Cargo's own check would reuse an earlier run's crates of this version.
    cargo("package", "--no-verify", *(f"--package={crate}" for crate in CRATES), cwd=repository)
    for crate in CRATES:
        with tarfile.open(TARGET / f"package/{crate}-{VERSION}.crate") as archive:
            archive.extractall(folder, filter="data")
    return [folder / f"{crate}-{VERSION}" for crate in CRATES]


def patches(packages):
    """Cargo's options that take the libraries from their packages."""
    libraries = zip(CRATES[:-1], packages, strict=False)
    return [f'--config=patch.crates-io.{crate}.path="{path}"' for crate, path in libraries]


def build_project(folder, dependency, names):
    """Builds and runs a new project, and returns the grammars that were compiled for it."""
    (folder / "src").mkdir()
    grammars = [
        f'(LANGUAGE_{it.upper()}, {it}::HIGHLIGHTS_QUERY, "{EXAMPLES[it]}")' for it in names
    ]
    (folder / "src/main.rs").write_text(PROGRAM.replace("GRAMMARS", ", ".join(grammars)))
    (folder / "Cargo.toml").write_text(
        '[package]\nname = "user"\nedition = "2024"\n[dependencies]\ntree-sitter = "0.27"\n'
        f'tree-sitter-highlight = "0.27"\ntree-sitter-humanconf = {{ {dependency} }}\n'
    )
    messages = map(json.loads, cargo("build", "--message-format=json", cwd=folder).splitlines())
    (script,) = (it for it in messages if "linked_libs" in it and "humanconf" in it["package_id"])
    assert cargo("run", cwd=folder) == "false true\n" * len(names)
    return sorted(library.removeprefix("static=tree-sitter-") for library in script["linked_libs"])


def test_a_project_that_depends_on_the_package(packages, tmp_path):
    assert build_project(tmp_path, f'path = "{packages[0]}"', NAMES) == sorted(NAMES)


def test_a_project_that_depends_on_a_git_url(repository, tmp_path):
    assert build_project(tmp_path, f'git = "{repository.as_uri()}"', NAMES) == sorted(NAMES)


def test_one_feature_compiles_one_grammar(packages, tmp_path):
    dependency = f'path = "{packages[0]}", default-features = false, features = ["huml"]'
    assert build_project(tmp_path, dependency, ["huml"]) == ["huml"]


CORE_PROGRAM = """
use humanconf_core::{Document, Language};

fn main() {
    let document = Document::parse(Language::UP, "a!int 1".into()).unwrap();
    println!("{}", document.analyze(&Default::default()).unwrap().value.unwrap());
}
"""


def test_the_core_costs_only_its_features(packages, tmp_path):
    (tmp_path / "src").mkdir()
    (tmp_path / "src/main.rs").write_text(CORE_PROGRAM)
    (tmp_path / "Cargo.toml").write_text(
        '[package]\nname = "user"\nedition = "2024"\n'
        f'[dependencies]\nhumanconf-core = "{VERSION}"\n'
    )
    assert cargo("run", *patches(packages), cwd=tmp_path) == '{"a":1}\n'
    tree = cargo("tree", "--prefix=none", *patches(packages), cwd=tmp_path)
    crates = {line.split()[0] for line in tree.splitlines()}
    assert "tree-sitter" in crates
    assert not crates & {"anstyle", "clap", "globset", "ignore", "rayon", "jsonschema"}


def test_running_from_a_checkout_builds_no_test_code(repository):
    tree = cargo("tree", "--prefix=none", "--edges=no-dev", cwd=repository)
    assert "clap" in tree and "proptest" not in tree and "humanconf-test" not in tree


@pytest.mark.parametrize("origin", ["package", "git"])
def test_the_installed_program_needs_no_other_file(origin, packages, repository, tmp_path):
    source = {
        "package": ["--path", packages[-1], *patches(packages)],
        "git": ["--git", repository.as_uri(), "--locked", "humanconf"],
    }
    # Cargo takes the files of any git checkout for unchanged, and would reuse an earlier run's.
    cargo("clean", *(f"--package={crate}" for crate in CRATES), cwd=repository)
    cargo("install", "--debug", "--root", tmp_path / "root", *source[origin], cwd=tmp_path)
    program = shutil.move(tmp_path / "root/bin/humanconf", tmp_path)
    for name in NAMES:
        assert "\x1b[38;5;" in run(
            program, "highlight", "--color=always", EXAMPLES[name], cwd=tmp_path
        )
