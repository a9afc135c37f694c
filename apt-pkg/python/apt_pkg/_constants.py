"""The module's constants."""

from typing import Final

VERSION: Final = "2.6.0"
"""The version of python-apt whose interface this is. Ours is `__version__`."""
LIB_VERSION: Final = "6.0.0"
# Builds are reproducible, so they have no time of their own.
DATE: Final = "Jan  1 1970"
TIME: Final = "00:00:00"

PRI_REQUIRED: Final = 1
PRI_IMPORTANT: Final = 2
PRI_STANDARD: Final = 3
PRI_OPTIONAL: Final = 4
PRI_EXTRA: Final = 5

CURSTATE_NOT_INSTALLED: Final = 0
CURSTATE_UNPACKED: Final = 1
CURSTATE_HALF_CONFIGURED: Final = 2
CURSTATE_HALF_INSTALLED: Final = 4
CURSTATE_CONFIG_FILES: Final = 5
CURSTATE_INSTALLED: Final = 6

INSTSTATE_OK: Final = 0
INSTSTATE_REINSTREQ: Final = 1
INSTSTATE_HOLD: Final = 2
INSTSTATE_HOLD_REINSTREQ: Final = 3

SELSTATE_UNKNOWN: Final = 0
SELSTATE_INSTALL: Final = 1
SELSTATE_HOLD: Final = 2
SELSTATE_DEINSTALL: Final = 3
SELSTATE_PURGE: Final = 4
