"""Loads package metadata, queries it and plans installs. Start with a `Pool`."""

from . import _copying as _copying
from ._solv import *  # noqa: F403
from ._solv import __version__ as __version__
from ._solv import _run_command as _run_command

_copying.install()
