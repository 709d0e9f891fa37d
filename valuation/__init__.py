"""Actuarial valuation of pension funds.

The public names are listed in __init__.pyi. Each is imported on first use, so that no program pays
for the libraries behind the others.
"""

import lazy_loader

from valuation.version import VERSION

__version__ = VERSION
__getattr__, __dir__, __all__ = lazy_loader.attach_stub(__name__, __file__)
