"""One version number serves all packages. Those that cannot ask cargo for it repeat it."""

import re
from pathlib import Path

import pytest

import solv

TOP = Path(__file__).parent.parent


@pytest.mark.parametrize(
    ("path", "pattern"),
    [
        ("bindings-perl/lib/solv.pm", r"VERSION = '(.+)'"),
        ("bindings-tcl/pkgIndex.tcl", r"ifneeded solv (\S+)"),
        ("Cargo.toml", r'solv-.* version = "(.+?)"'),
    ],
)
def test_a_repeated_version_is_cargos(path, pattern):
    assert set(re.findall(pattern, (TOP / path).read_text())) == {solv.__version__}
