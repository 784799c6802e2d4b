"""Checkouts as they are on Windows."""

from pathlib import Path

from support import run


def clone(repository: Path, folder: Path, *, has_crlf: bool) -> Path:
    """Clones with the settings of Git for Windows.

    `.gitattributes` keeps the line ends LF even so. With `has_crlf` it is overruled, and every
    text file is as an editor or an archiver on Windows may leave it.
    """
    settings = ["--config=core.autocrlf=true", "--config=core.symlinks=false"]
    run("git", "clone", "--no-checkout", *settings, repository, folder)
    if has_crlf:
        (folder / ".git/info").mkdir(exist_ok=True)
        (folder / ".git/info/attributes").write_text("* text=auto eol=crlf\n")
    run("git", "checkout", "HEAD", "--", ".", cwd=folder)
    assert (b"\r\n" in (folder / "plugin/humanconf.lua").read_bytes()) == has_crlf
    return folder
