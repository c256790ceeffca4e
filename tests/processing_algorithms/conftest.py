import pytest
from support.files import write_job
from support.synthetic import layered


@pytest.fixture(scope="session")
def case():
    return layered(8, 2)


@pytest.fixture(scope="session")
def job(case, tmp_path_factory):
    """The shared parameters of `case`. A test that changes the files uses `own_job`."""
    return write_job(tmp_path_factory.mktemp("job"), case)


@pytest.fixture
def own_job(case, tmp_path):
    return write_job(tmp_path / "job", case)
