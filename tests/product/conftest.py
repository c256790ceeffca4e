import pytest


@pytest.fixture(scope="session")
def provider(qgis_app, qgis_processing):
    from seiskrig.plugin.headless import start

    return start()[1]


@pytest.fixture(scope="session")
def demo(provider, tmp_path_factory):
    from support.running import Runner

    folder = tmp_path_factory.mktemp("demo")
    Runner()("demofield", OUTPUT=folder)
    return folder
