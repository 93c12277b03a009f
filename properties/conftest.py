"""`pytest properties` generates cases as `cographcheck verify` does."""

import pytest

from cographcheck.harness.hypothesis_profile import use_hypothesis_profile
from cographcheck.harness.plugin import budget_of


def pytest_configure(config: pytest.Config) -> None:
    use_hypothesis_profile(budget_of(config).examples)
