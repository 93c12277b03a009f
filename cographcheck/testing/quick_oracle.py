"""An oracle that is quick enough for many cographs of a few hundred vertices."""

from functools import cached_property
from typing import Any

from cographcheck.graphs.cotree import Cotree
from cographcheck.spectra.characteristic import characteristic
from cographcheck.testing.oracles import Oracle


class QuickOracle(Oracle):
    """Its floats come from the matrix, and its exact polynomial from the cotree.

    That takes a millisecond where the matrix takes a second, and shares no code with Diagonalize.
    """

    def __init__(self, tree: Cotree) -> None:
        super().__init__(tree)
        self._tree = tree

    @cached_property
    def polynomial(self) -> Any:
        """The exact characteristic polynomial det(tI − A)."""
        return characteristic(self._tree)
