"""The Hypothesis settings that claims run under."""


def use_hypothesis_profile(examples: int) -> None:
    """Set every option that `CI=true` or a slow machine could otherwise change."""
    import hypothesis

    health, phase = hypothesis.HealthCheck, hypothesis.Phase
    hypothesis.settings.register_profile(
        "cographcheck",
        max_examples=examples,
        deadline=None,
        database=None,
        derandomize=False,
        print_blob=False,
        report_multiple_bugs=False,
        phases=[phase.explicit, phase.generate, phase.shrink],
        suppress_health_check=[health.too_slow, health.data_too_large, health.large_base_example],
    )
    hypothesis.settings.load_profile("cographcheck")
