"""What the first release, commit d1eaa6c, offered. Add to these records, and never rewrite them.

surface.json    its names, signatures and options, as surface.py printed them there
answers.json    what it printed for some commands
inputs.json     texts, each with a format or none, and the graphs that it read from them
paper.json      the status of each of the paper's claims, and the sizes of the profiles
examples/       its example files, and the claims file of its manual
reports.tar.xz  four whole folders that it wrote; only the source paths in coverage.xml, and so
                that file's digest, were changed, to be relative
"""

import json
import tarfile
from pathlib import Path

HERE = Path(__file__).parent


def recorded(name):
    return json.loads((HERE / f"{name}.json").read_text(encoding="utf-8"))


def report_folder(name, parent):
    """Unpack verify-pass, verify-fail, check-pass or check-fail."""
    with tarfile.open(HERE / "reports.tar.xz") as archive:
        archive.extraction_filter = getattr(tarfile, "data_filter", None)
        archive.extractall(parent, [each for each in archive if each.name.startswith(name)])
    return parent / name
