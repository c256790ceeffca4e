import gc
import importlib.util
import os
import sys
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
ROOT = Path(__file__).parents[1]
if importlib.util.find_spec("seiskrig") is None:  # the checkout's folder may have any name
    spec = importlib.util.spec_from_file_location("seiskrig", ROOT / "__init__.py")
    sys.modules["seiskrig"] = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(sys.modules["seiskrig"])

settings.register_profile(
    "seeded", derandomize=True, deadline=None, database=None, max_examples=40, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def field_data():
    """The folder of public field data."""
    if not os.environ.get("SEISKRIG_FIELD_DATA"):
        pytest.skip("SEISKRIG_FIELD_DATA is not set")
    return Path(os.environ["SEISKRIG_FIELD_DATA"]).resolve()


@pytest.fixture
def log():
    from support.logs import Recorder

    return Recorder()


@pytest.fixture(scope="session")
def provider(qgis_app, qgis_processing):
    from processing.gui import Postprocessing
    from qgis.core import QgsMapLayer, QgsProject
    from qgis.PyQt import sip

    from seiskrig.plugin.headless import start

    Postprocessing.iface = None  # as in a script: pytest-qgis's stand-in has no layer tree
    yield start()[1]
    QgsProject.instance().clear()
    gc.collect()
    # QGIS never frees the traceback of an algorithm that raised, which holds the layers in its callers' frames.
    # A layer that outlives QGIS crashes Python at exit.
    for layer in [one for one in gc.get_objects() if issubclass(type(one), QgsMapLayer)]:
        if not sip.isdeleted(layer) and sip.ispyowned(layer):
            sip.delete(layer)


@pytest.fixture
def run(provider):
    """Runs an algorithm through QGIS Processing. `run.log` holds what the last run said."""
    from support.running import Runner

    return Runner()


@pytest.fixture(scope="session")
def demo(provider, tmp_path_factory):
    from support.running import Runner

    folder = tmp_path_factory.mktemp("demo")
    Runner()("demofield", OUTPUT=folder)
    return folder
