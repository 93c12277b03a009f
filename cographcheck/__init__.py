"""A verification harness and exact eigenvalue toolkit for cographs.

The public names are those in ``__init__.pyi``. Each is imported when it is first used, so a graph
computation loads no solver, Hypothesis or pytest.
"""

import lazy_loader

__version__ = "0.1.0"
__getattr__, __dir__, __all__ = lazy_loader.attach_stub(__name__, __file__)
