"""Tree-sitter grammars for UCL, HUML, UP, UDL and ÜBER.

Give the result of a ``language_*`` function to ``tree_sitter.Language``.
"""

from importlib.resources import files

from . import _binding

__all__ = [
    "language_huml",
    "language_uber",
    "language_ucl",
    "language_udl",
    "language_up",
    "query",
]


def language_ucl() -> object:
    """The grammar of UCL."""
    return _binding.language("ucl")


def language_huml() -> object:
    """The grammar of HUML."""
    return _binding.language("huml")


def language_up() -> object:
    """The grammar of UP."""
    return _binding.language("up")


def language_udl() -> object:
    """The grammar of UDL."""
    return _binding.language("udl")


def language_uber() -> object:
    """The grammar of ÜBER."""
    return _binding.language("uber")


def query(language: str, name: str) -> str:
    """The text of a query, such as ``query("ucl", "highlights")``, with Neovim's capture names."""
    path = files(__name__) / "queries" / language / f"{name}.scm"
    if not path.is_file():
        raise ValueError(f"there is no query {name!r} for {language!r}")
    return path.read_text(encoding="utf-8")
