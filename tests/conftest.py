import gc
import os

import pytest
from hypothesis import HealthCheck, settings

from hospital_heat.language import Locale, set_default_locale

os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")

settings.register_profile(
    "seeded",
    derandomize=True,
    deadline=None,
    database=None,
    max_examples=int(os.environ.get("HOSPITAL_HEAT_EXAMPLES", "60")),
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


@pytest.fixture(autouse=True)
def fresh_user(tmp_path_factory, monkeypatch):
    monkeypatch.setenv("HOSPITAL_HEAT_HOME", str(tmp_path_factory.mktemp("home")))
    yield
    set_default_locale(Locale())


@pytest.fixture(autouse=True)
def no_collection_on_workers(request):
    """As in the program: Qt's objects crash it if a worker's thread frees them."""
    if {"qtbot", "qapp"}.isdisjoint(request.fixturenames):
        yield
        return
    gc.disable()
    yield
    gc.collect(0)
    gc.enable()


@pytest.fixture
def user(qtbot, monkeypatch, fresh_user):
    """Someone at the real window, which shows the ward example in English."""
    from driver import Driver

    from hospital_heat.ui.state.settings import remember

    remember("language", "en")
    driver = Driver(qtbot, monkeypatch)
    yield driver
    driver.close()


@pytest.fixture
def hands(qtbot, monkeypatch, fresh_user):
    """Someone at the start screen, whose actions are counted."""
    from driver import Driver, Hands

    from hospital_heat.ui.state.settings import remember

    remember("language", "en")
    driver = Driver(qtbot, monkeypatch, example=None)
    yield Hands(driver)
    driver.close()
