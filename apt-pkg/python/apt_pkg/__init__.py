"""python-apt's low-level module, without libapt. Call `init()`, then open a `Cache`."""

from ._apt_pkg import *  # noqa: F403
from ._apt_pkg import __version__ as __version__
from ._constants import *  # noqa: F403
from ._helpers import *  # noqa: F403
from ._legacy import *  # noqa: F403
from ._order import OrderList as OrderList
