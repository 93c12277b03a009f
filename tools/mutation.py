"""Measure the harness: mutate the reference, and see which kinds of evidence notice.

mutmut makes the mutants. Its runner knows one test suite and one verdict, and we want two, so each
mutant is written into a copy of the source and run here. The exit code is 0 only if every mutant
is caught or listed as equivalent, and the proofs alone catch every mutant of subcases.py.
"""

import os
import shutil
import signal
import subprocess
import sys
from collections import Counter
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from difflib import ndiff
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple
from xml.etree import ElementTree

import tomllib
from libcst import matchers
from mutmut.mutation.file_mutation import create_mutations

from cographcheck.parallel.processes import job_count

ROOT = Path(__file__).parents[1]
# Each file, and the number of the claims' file to try first. The order only saves time.
FILES = {"subcases.py": 1, "reference.py": 2, "recurrence.py": 4, "host.py": 9}
CLAIMS = sorted((ROOT / "properties").glob("test_[1-9]_*.py"))  # the paper's must do it alone
SELECTIONS = {"properties": "not evidence_proof", "proofs": "evidence_proof"}
SECONDS = 120
ENVIRONMENT = os.environ | {"PYTEST_DISABLE_PLUGIN_AUTOLOAD": "1", "PYTHONDONTWRITEBYTECODE": ""}
EQUIVALENT = tomllib.loads((ROOT / "tools" / "equivalent.toml").read_text(encoding="utf-8"))


class Mutant(NamedTuple):
    file: str
    change: str  # the new line
    source: str


def mutants(file: str) -> Iterator[Mutant]:
    code = (ROOT / "cographcheck" / "spectra" / file).read_text(encoding="utf-8")
    code = code.replace("@lru_cache", "# @lru_cache")  # mutmut passes over decorated functions
    module, mutations, *_ = create_mutations(file, code)
    swaps = [(mutation.original_node, mutation.mutated_node) for mutation in mutations]
    negations = matchers.findall(module, matchers.UnaryOperation(matchers.Minus()))
    for old, new in swaps + [(node, node.expression) for node in negations]:  # it keeps signs, too
        source = module.deep_replace(old, new).code
        changes = ndiff(code.splitlines(), source.splitlines())
        yield Mutant(file, " ".join(c[1:].strip() for c in changes if c[0] == "+"), source)


def outcomes(mutant: Mutant, source: Path) -> dict[str, str]:
    first = FILES[mutant.file] - 1
    claims = [f"properties/{file.name}" for file in CLAIMS[first:] + CLAIMS[:first]]
    with TemporaryDirectory() as scratch:
        folder = Path(shutil.copytree(source, scratch, dirs_exist_ok=True))
        (folder / "cographcheck" / "spectra" / mutant.file).write_text(mutant.source, "utf-8")
        return {name: outcome(folder, *claims, "-m", which) for name, which in SELECTIONS.items()}


def outcome(folder: Path, *selection: str) -> str:
    """Return caught or missed. A run that is merely not green is inconclusive, which is neither."""
    command = [sys.executable, "-m", "pytest", *selection, "-x", "--tb=no", "--junitxml=result.xml"]
    command += ["-p", "cographcheck.harness.plugin", "--cographcheck-profile=quick"]
    command += ["-p", "_hypothesis_pytestplugin", "--hypothesis-seed=0"]
    with subprocess.Popen(
        command, cwd=folder, env=ENVIRONMENT, stdout=subprocess.DEVNULL, start_new_session=True
    ) as run:
        with suppress(subprocess.TimeoutExpired):
            run.wait(SECONDS)
        with suppress(ProcessLookupError):
            os.killpg(run.pid, signal.SIGKILL)
    if run.returncode != 1:
        return "missed" if run.returncode == 0 else "inconclusive"
    failures = ElementTree.parse(folder / "result.xml").iter("failure")
    decided = any("InconclusiveError" not in failure.get("message", "") for failure in failures)
    return "caught" if decided else "inconclusive"


def judgement(mutant: Mutant, found: dict[str, str]) -> str:
    if mutant.change in EQUIVALENT.get(mutant.file, {}):
        return "WRONGLY LISTED" if "caught" in found.values() else "equivalent"
    needed = [found["proofs"]] if mutant.file == "subcases.py" else found.values()
    return "caught" if "caught" in needed else "SURVIVED"


def main(files: list[str], source: Path) -> int:
    for name in "cographcheck", "properties":
        shutil.copytree(ROOT / name, source / name)
    if outcome(source, "properties") != "missed":  # this also fills the caches of bytecode
        sys.exit("the claims do not pass on the code as it is")
    for file in FILES:  # a cache cannot tell a mutant of the same size, written in the same second
        for cached in source.glob(f"cographcheck/spectra/__pycache__/{Path(file).stem}.*"):
            cached.unlink()
    everything = [mutant for file in files for mutant in mutants(file)]
    totals: dict[str, Counter[str]] = {file: Counter() for file in files}
    print(f"{'file':14}{'properties':13}{'proofs':13}{'result':11}change")
    with ThreadPoolExecutor(job_count(None)) as pool:
        results = pool.map(partial(outcomes, source=source), everything)
        for mutant, found in zip(everything, results, strict=True):
            result = judgement(mutant, found)
            reason = EQUIVALENT.get(mutant.file, {}).get(mutant.change)
            columns = f"{mutant.file:14}{found['properties']:13}{found['proofs']:13}{result:11}"
            print(f"{columns}{mutant.change}{f'  ({reason})' if reason else ''}", flush=True)
            by = [f"by {name}" for name in found if found[name] == "caught"]
            totals[mutant.file].update(["mutants", result, *by])
    for file, counts in totals.items():
        print(f"{file}: {', '.join(f'{count} {what}' for what, count in counts.items())}")
    return int(
        any(
            counts["mutants"] != counts["caught"] + counts["equivalent"]
            for counts in totals.values()
        )
    )


if __name__ == "__main__":
    with TemporaryDirectory() as copy:
        sys.exit(main(sys.argv[1:] or list(FILES), Path(copy)))
