import pytest
from support import snapshot


@pytest.fixture(scope="session")
def repository(tmp_path_factory):
    """A git repository of the project, outside the checkout."""
    return snapshot(tmp_path_factory.mktemp("repository"))
