"""Indenting in a real, headless Neovim, which must never change a value."""

import json
import random
import re

import pytest
from support import EXAMPLES, NAMES, ROOT, humanconf
from typed import FILES


def typed(neovim, name, keys):
    keys = keys.replace("<", "<lt>").replace("\n", "<CR>").replace("\b", "<BS>")
    return "\n".join(neovim.run(f"type([==[i{keys}<Esc>]==]) return vim.fn.getline(1, '$')", name))


@pytest.mark.parametrize("name", NAMES)
def test_a_nested_file_typed_key_by_key(neovim, name):
    keys = re.sub(r"(?m)^ +", "", FILES[name].rstrip()).replace("two\nn", "two\n\bn")
    text = typed(neovim, f"new.{name}", keys) + "\n"
    assert text == FILES[name]
    assert humanconf("check", neovim.write(f"typed.{name}", text)) == ""


@pytest.mark.parametrize(
    ("name", "keys", "expected"),
    [
        ("ucl", "s {\np = <<EOD\n  hello\nEOD\nq = 1", "s {\n  p = <<EOD\n  hello\nEOD\n  q = 1"),
        ("ucl", "s {\np = 'a\nb'\nq = 1", "s {\n  p = 'a\nb'\n  q = 1"),
        ("ucl", "s {\np = a\\\nb\nq = 1", "s {\n  p = a\\\nb\n  q = 1"),
        ("up", "motd!4:\none\n\ntwo", "motd!4:\n    one\n\n    two"),
        ("up", "s {\nt {\nm!2: # note\none", "s {\n  t {\n    m!2: # note\n      one"),
        ("up", "s {\nm!4 ```\none\n```\nn 1", "s {\n  m!4 ```\n    one\n    ```\n  n 1"),
        ("udl", 'a: {\nb: "x\ny";\nc: 1;', 'a: {\n  b: "x\ny";\n  c: 1;'),
        ("huml", "a::\n- ```\nx\n```\n- 1", "a::\n  - ```\n    x\n  ```\n  - 1"),
    ],
)
def test_typing_a_text(neovim, name, keys, expected):
    assert typed(neovim, f"new.{name}", keys) == expected


def reindented(neovim, paths, keys="gg=G"):
    """Has Neovim write a copy of each file after some keys, and returns the copies."""
    listing = neovim.write("paths.json", json.dumps([str(path) for path in paths]))
    neovim.run(f"""
        for _, path in ipairs(vim.json.decode(vim.fn.readblob("{listing}"))) do
          vim.cmd.edit(path)
          vim.cmd("silent normal! " .. vim.keycode([==[{keys}]==]))
          vim.cmd("silent write! " .. vim.fn.expand("%:r") .. ".after." .. vim.fn.expand("%:e"))
          vim.cmd("bwipeout!")
        end
        return 0
    """)
    return [path.with_suffix(f".after{path.suffix}") for path in paths]


@pytest.mark.parametrize("name", NAMES)
def test_reindenting_brings_a_flat_file_back_and_leaves_a_good_one(neovim, name):
    texts = [EXAMPLES[name].read_text(), FILES[name]]
    paths = [neovim.write(f"good{index}.{name}", text) for index, text in enumerate(texts)]
    if name in ("ucl", "udl"):
        paths.append(neovim.write(f"flat.{name}", re.sub(r"(?m)^ +", "", FILES[name])))
        texts.append(FILES[name])
    assert [path.read_text() for path in reindented(neovim, paths)] == texts


# Entries in which white space counts. `@` stands for a key, and `~` for any indentation.
DELICATE = {
    "ucl": [
        "@ = <<EOD\n~one {\n~\n~}\nEOD",
        "@ = 'one\n~two\n~'",
        "@ = one\\\n~two",
        "@ = [ /* {\n~*/ 1,\n~2]",
    ],
    "huml": ['@: """\n~one\n~\n~two\n"""', "@::\n  - ::\n    x: 1"],
    "up": [
        "@!4:\n    one\n    two",
        "@!2:\n~ one\n~\n~ }",
        "@!4:",
        "@!4: # note\n~# text?",
        "@ ```\n~one {\n~\n~```",
        "@ $f(a,\n~b,\n~\n~(c))",
        "@ [\n~$f(\n~x)\n~]",
    ],
    "udl": ['@: "one\n~two\n~\n";', "@: one\\\n~two;", '"@\n~key": <a "b\n~c">;', "@: a\n~<b>;"],
    "uber": ['@ """\n~one {\n~\n~two\n~"""', '@:\n~"""\n~one\n~""" {\n~x 1\n~}', "@\n~. b 1"],
}
PLAIN = {"ucl": "@ = 1", "huml": "@: 1", "up": "@ 1", "udl": "@: 1;", "uber": "@: 1"}
BLOCKS = {"ucl": "@ {\n%~}", "up": "@ {\n%~}", "udl": "@: {\n%~};", "uber": "@ {\n%~}"}


def generate(name, rng, depth=0):
    text = ""
    for index in range(rng.randint(1, 4)):
        entry = rng.choice([*DELICATE[name], PLAIN[name]])
        if name in BLOCKS and depth < 3 and rng.random() < 0.3:
            entry = BLOCKS[name].replace("%", generate(name, rng, depth + 1))
        text += ("" if name == "huml" else "~") + entry.replace("@", f"k{index}") + "\n"
    spaces = ["", " ", "  ", "    ", " " * 9] + ([] if name == "uber" else ["\t", "\t  "])
    return re.sub("~", lambda _: rng.choice(spaces), text)


def corpus(name):
    for path in sorted((ROOT / "test/corpus" / name).iterdir()):
        yield from re.findall(r"={80}\n\n(.*?)\n-{80}\n", path.read_text(), re.DOTALL)


def value(path):
    return humanconf("json", "--compact", path, check=False).stdout


@pytest.mark.parametrize("name", NAMES)
def test_no_reindent_changes_a_value(neovim, name):
    rng = random.Random(1)
    texts = [EXAMPLES[name].read_text(), *corpus(name), *(generate(name, rng) for _ in range(150))]
    if name == "up":
        texts.append("d!4:\n    one\n    two\nn 1\n")
    if name == "uber":
        texts += ["  [1] a 1\n", '  a"b"\n']
    paths = [neovim.write(f"any/{index}.{name}", text) for index, text in enumerate(texts)]
    values = {path: data for path in paths if (data := value(path))}
    assert len(values) > 100

    moved = 0
    one_by_one = ":g/./normal! ==<CR>"
    for keys in ("gg=G", "ggVG=", ":setlocal noet sw=8<CR>gg=G", "ggVG=ugg.", one_by_one):
        for path, after in zip(values, reindented(neovim, values, keys), strict=True):
            assert value(after) == values[path], (keys, path.read_text(), after.read_text())
            moved += after.read_text() != path.read_text()
    assert moved > 100 or name == "huml"


def test_one_undo_takes_a_reindent_back(neovim):
    text = "a {\nb = <<E\n\tx\n  \nE\n}\n"
    [after] = reindented(neovim, [neovim.write("undo.ucl", text)], "gg=Gu")
    assert after.read_text() == text


@pytest.mark.parametrize("name", ["ucl", "up"])
def test_the_work_of_reindenting_grows_as_the_file_does(neovim, name):
    body = """
        local parser, parses, steps = vim.treesitter.get_parser(), 0, 0
        local parse = parser.parse
        parser.parse = function(...)
          parses = parses + 1
          return parse(...)
        end
        jit.off()
        debug.sethook(function() steps = steps + 1 end, "", 100)
        vim.cmd("silent normal! gg=G")
        debug.sethook()
        return { parses, steps, vim.fn.getline(vim.fn.line("$") - 1) }
    """
    small, large = (
        neovim.run(body, neovim.write(f"long.{name}", "a {\nb 1\n}\n" * count))
        for count in (200, 2000)
    )
    assert large[0] < 10 and large[2] == "  b 1"
    assert large[1] < 12 * small[1]
