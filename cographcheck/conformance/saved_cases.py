"""counterexamples.json: the cases that failed before, newest first, to be tried first."""

import json
from pathlib import Path

from cographcheck.conformance.protocol import from_request, to_request
from cographcheck.errors import InputError
from cographcheck.testing.cases import Case

FILE = "counterexamples.json"
SCHEMA = 1


def load_cases(folder: Path) -> list[Case]:
    if not (file := folder / FILE).exists():
        return []
    try:
        saved = json.loads(file.read_bytes())  # which takes any UTF, with or without a mark
        if (
            not isinstance(saved, dict)
            or saved.get("schema") != SCHEMA
            or not isinstance(saved.get("cases"), list)
        ):
            raise ValueError(f'expected {{"schema": {SCHEMA}, "cases": […]}}')
        return list(map(from_request, saved["cases"]))
    except (ValueError, RecursionError) as error:
        raise InputError(f"{file}: {error}; mend it, or move it away") from None


def save_case(folder: Path, case: Case) -> None:
    cases = dict.fromkeys([case, *load_cases(folder)])
    lines = ",\n".join(json.dumps(to_request(each)) for each in cases)
    draft = folder / f".{FILE}.draft"
    draft.write_text(f'{{"schema": {SCHEMA}, "cases": [\n{lines}\n]}}\n', encoding="utf-8")
    draft.replace(folder / FILE)
