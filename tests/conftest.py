import signal

import pytest
from click.testing import CliRunner
from hypothesis import HealthCheck, settings

from cographcheck.cli.main import main

pytest_plugins = ["pytester"]

settings.register_profile(
    "tests", derandomize=True, deadline=None, suppress_health_check=list(HealthCheck)
)
settings.load_profile("tests")


@pytest.fixture
def cli(tmp_path, monkeypatch):
    """Run the command in this process, in an empty folder."""
    monkeypatch.chdir(tmp_path)
    handler = signal.getsignal(signal.SIGTERM)
    yield lambda *args: CliRunner().invoke(main, list(map(str, args)), catch_exceptions=False)
    signal.signal(signal.SIGTERM, handler)
