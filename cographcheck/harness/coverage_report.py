"""Turn what the workers measured into coverage.xml, coverage/ and the figures of report.json.

This runs as a process of its own: a `Coverage` object in `verify` would switch off its caller's.
"""

import json
from pathlib import Path
from typing import Any

import coverage

from cographcheck.harness.spool import Spool

MEASURED = [str(Path(__file__).parents[1] / name) for name in ("graphs", "reference", "spectra")]


def new_coverage(spool: Spool, *, data_suffix: bool | None = None) -> coverage.Coverage:
    spool.measured.mkdir(exist_ok=True)
    measure = coverage.Coverage(
        spool.measured / "data", data_suffix, branch=True, source=MEASURED, config_file=False
    )
    measure.set_option("run:disable_warnings", ["no-data-collected"])
    return measure


def stage_reports(spool: Spool) -> None:
    measure = new_coverage(spool)
    measure.combine()
    if not measure.get_data().measured_files():
        return
    measure.xml_report(outfile=str(spool.staged / "coverage.xml"))
    measure.html_report(directory=str(spool.staged / "coverage"), title="Coverage by the claims")
    measure.json_report(outfile=str(figures := spool.folder / "coverage.json"))
    found = json.loads(figures.read_text(encoding="utf-8"))
    files = {
        "/".join(Path(name).parts[-2:]): _figures(file["summary"])
        for name, file in found["files"].items()
        if file["summary"]["num_statements"]
    }
    spool.put("coverage", _figures(found["totals"]) | {"files": files})


def _figures(summary: dict[str, int]) -> dict[str, Any]:
    return {
        "lines": {"covered": summary["covered_lines"], "total": summary["num_statements"]},
        "branches": {"covered": summary["covered_branches"], "total": summary["num_branches"]},
    }


if __name__ == "__main__":
    stage_reports(Spool.inherited())
