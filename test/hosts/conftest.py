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
