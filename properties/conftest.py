"""`pytest properties` generates cases as `cographcheck verify` does."""

import pytest

from cographcheck.harness.plugin import budget_of
from cographcheck.harness.recorder import use_hypothesis_profile


def pytest_configure(config: pytest.Config) -> None:
    use_hypothesis_profile(budget_of(config).examples)
