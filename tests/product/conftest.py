import pytest


@pytest.fixture(scope="session")
def demo(provider, tmp_path_factory):
    from support.running import Runner

    folder = tmp_path_factory.mktemp("demo")
    Runner()("demofield", OUTPUT=folder)
    return folder
