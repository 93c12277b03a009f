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
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple
from xml.etree import ElementTree

import tomllib
from libcst import matchers
from mutmut.mutation.file_mutation import create_mutations

from cographcheck.parallel import job_count

ROOT = Path(__file__).parents[1]
FILES = ("subcases.py", "reference.py", "recurrence.py", "host.py")
SELECTIONS = {"properties": "not evidence_proof", "proofs": "evidence_proof"}
SECONDS = 120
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


def outcomes(mutant: Mutant) -> dict[str, str]:
    with TemporaryDirectory() as scratch:
        for name in "cographcheck", "properties":
            shutil.copytree(ROOT / name, Path(scratch, name))
        Path(scratch, "cographcheck", "spectra", mutant.file).write_text(mutant.source, "utf-8")
        return {name: outcome(Path(scratch), markers) for name, markers in SELECTIONS.items()}


def outcome(folder: Path, markers: str) -> str:
    """Return caught or missed. A run that is merely not green is inconclusive, which is neither."""
    command = [sys.executable, "-m", "pytest", "properties", "-x", "--tb=no", "-m", markers]
    command += ["--cographcheck-profile=quick", "--hypothesis-seed=0", "--junitxml=result.xml"]
    command += ["--ignore=properties/test_fast_paths.py"]  # the paper's claims must do it alone
    with subprocess.Popen(
        command, cwd=folder, stdout=subprocess.DEVNULL, start_new_session=True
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


def main(files: list[str]) -> int:
    original = ROOT / "cographcheck" / "spectra" / FILES[0]
    if set(outcomes(Mutant(FILES[0], "", original.read_text("utf-8"))).values()) != {"missed"}:
        sys.exit("the claims do not pass on the code as it is")
    everything = [mutant for file in files for mutant in mutants(file)]
    totals: dict[str, Counter[str]] = {file: Counter() for file in files}
    print(f"{'file':14}{'properties':13}{'proofs':13}{'result':11}change")
    with ThreadPoolExecutor(job_count(None)) as pool:
        for mutant, found in zip(everything, pool.map(outcomes, everything), strict=True):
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
    sys.exit(main(sys.argv[1:] or list(FILES)))
