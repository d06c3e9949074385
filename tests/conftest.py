import os
import shutil

import pytest
from click.testing import CliRunner
from hypothesis import HealthCheck, settings

from simplexviz.cli import main

settings.register_profile(
    "seeded",
    derandomize=True,
    deadline=None,
    database=None,
    max_examples=60,
    suppress_health_check=list(HealthCheck),
)
settings.register_profile("fuzz", settings.get_profile("seeded"), derandomize=False, max_examples=100_000)
settings.load_profile("seeded")


@pytest.fixture
def shell():
    return lambda *words: CliRunner().invoke(main, list(words), catch_exceptions=False)


@pytest.fixture(scope="session")
def node():
    found = shutil.which("node")
    if found is None:
        give_up = pytest.fail if os.environ.get("CI") else pytest.skip
        give_up("The JavaScript tests need Node.js 20.10 or later, and it is not installed.")
    return found


def pytest_collection_modifyitems(items):
    for item in items:
        if item.path.parent.name in ("browser", "server", "ui"):
            item.add_marker(pytest.mark.slow)
