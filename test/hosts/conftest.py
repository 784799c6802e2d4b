import pytest
from neovim import Neovim
from support import run


@pytest.fixture(scope="session")
def neovim(tmp_path_factory, repository):
    """With the plugin cloned from a git URL into a package folder, and its parsers built."""
    home = tmp_path_factory.mktemp("home")
    run("git", "clone", repository.as_uri(), home / "data/nvim/site/pack/plugins/start/humanconf")
    neovim = Neovim(home)
    neovim.run("vim.cmd.HumanconfBuild() return 0")
    return neovim


@pytest.fixture(scope="session")
def helix_config(tmp_path_factory):
    """A configuration folder in which the five languages are installed for Helix."""
    folder = tmp_path_factory.mktemp("config")
    run("cargo", "xtask", "helix", XDG_CONFIG_HOME=folder)
    # Escape would join the next key, as if that were pressed with Alt.
    settings = 'editor.auto-completion = false\nkeys.insert.F2 = "normal_mode"\n'
    (folder / "helix/config.toml").write_text(settings)
    return folder
