"""Makes `copy` and `pickle` work for a pool.

Stored pickles name `restore`, so it must keep its place and its parameters.
"""

from __future__ import annotations

import copy
from typing import Any

import solv


def restore(cls: type[solv.Pool], data: bytes) -> solv.Pool:
    return _as_class(solv.Pool.from_bytes(data), cls)


def _as_class(pool: solv.Pool, cls: type[solv.Pool]) -> solv.Pool:
    pool.__class__ = cls
    return pool


def _state(pool: solv.Pool) -> dict[str, Any]:
    """What `to_bytes` leaves out, except for the load callback."""
    repos = {repo.id: repo.appdata for repo in pool.repos}
    return {"attributes": vars(pool), "rootdir": pool.get_rootdir(), "appdata": pool.appdata, "repo_appdata": repos}


def _set_state(pool: solv.Pool, state: dict[str, Any]) -> None:
    vars(pool).update(state["attributes"])
    pool.set_rootdir(state["rootdir"])
    pool.appdata = state["appdata"]
    for repo in pool.repos:
        repo.appdata = state["repo_appdata"][repo.id]


def _copy(pool: solv.Pool, /) -> solv.Pool:
    twin = _as_class(pool.clone(), type(pool))
    vars(twin).update(vars(pool))
    return twin


def _deep_copy(pool: solv.Pool, memo: dict[int, Any], /) -> solv.Pool:
    twin = memo[id(pool)] = _copy(pool)
    _set_state(twin, copy.deepcopy(_state(pool), memo))
    return twin


def install() -> None:
    methods = {
        "__reduce__": lambda pool: (restore, (type(pool), pool.to_bytes()), _state(pool)),
        "__setstate__": _set_state,
        "__copy__": _copy,
        "__deepcopy__": _deep_copy,
    }
    for name, method in methods.items():
        setattr(solv.Pool, name, method)
