"""Turn what the workers measured into coverage/, or coverage.xml and the figures of report.json.

Each form is made by a process of its own: a `Coverage` in `verify` would switch off its caller's.
"""

import re
import sys
from pathlib import Path
from typing import Any
from xml.etree.ElementTree import Element, parse

from coverage import Coverage

from cographcheck.harness.spool import Spool


def stage(spool: Spool, form: str) -> None:
    package = str(Path(__file__).parents[1])
    combined = spool.folder / f"combined-for-{form}"  # coverage 7.10 cannot combine in memory
    measure = Coverage(combined, branch=True, source=[package], config_file=False)
    measure.combine(list(map(str, spool.measured.iterdir())), keep=True)
    if form == "html":
        folder = str(spool.staged / "coverage")
        measure.html_report(directory=folder, title="Coverage by the claims")
        return
    measure.xml_report(outfile=str(xml := spool.staged / "coverage.xml"))
    root = parse(xml).getroot()
    files = {
        file.attrib["filename"]: _figures(lines)
        for file in root.iter("class")
        if (lines := list(file.iter("line")))
    }
    spool.put("coverage", _figures(list(root.iter("line"))) | {"files": files})


def _figures(lines: list[Element]) -> dict[str, Any]:
    """A line that branches has an attribute such as condition-coverage="50% (1/2)"."""
    text = "".join(line.get("condition-coverage", "") for line in lines)
    branches = re.findall(r"\((\d+)/(\d+)\)", text)
    return {
        "lines": {"covered": sum(line.get("hits") != "0" for line in lines), "total": len(lines)},
        "branches": {
            "covered": sum(int(taken) for taken, _ in branches),
            "total": sum(int(ways) for _, ways in branches),
        },
    }


if __name__ == "__main__":
    stage(Spool.inherited(), sys.argv[1])
