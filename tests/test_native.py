"""`solv --root` beside each system's own package manager. For more: `make native NATIVE="--systems 40 -s"`."""

import json
import random

import pytest

from managers import Apt, Conda, Dnf, Pacman, Zypper

# Where several plans are valid, a manager's choice can hang on accidents of its own order.
LEAST_AGREEMENT = 0.9


@pytest.mark.parametrize("kind", [Apt, Dnf, Zypper, Pacman, Conda])
def test_the_same_answers(command, tmp_path, pytestconfig, kind):
    first, tried, differences = pytestconfig.option.first_seed, 0, []
    for seed in range(first, first + pytestconfig.option.systems):
        system = kind(tmp_path / str(seed), random.Random(seed))
        for request in system.requests():
            theirs, done = system.answer(request), command(*request, "--json", "--root", system.root, status=None)
            assert done.returncode in (0, 1), done.stderr
            ours = None if done.returncode else system.ours(json.loads(done.stdout)["steps"])
            tried += 1
            if ours != theirs:
                own = [sorted(a - (b or set())) if a else a for a, b in ((theirs, ours), (ours, theirs))]
                differences.append(f"seed {seed}, {' '.join(request)}: theirs {own[0]}, ours {own[1]}")
    print(f"\n{kind.__name__}: {tried - len(differences)} of {tried}", *differences, sep="\n")
    assert len(differences) <= (1 - LEAST_AGREEMENT) * tried
