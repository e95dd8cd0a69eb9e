"""Run a function over long arrays a block at a time, so that its temporaries stay in the processor's cache."""

import functools
from collections.abc import Callable
from typing import Any, ParamSpec, TypeVar

import numpy as np

from lugstud_core.errors import InputError

BLOCK = 1 << 14
Arguments = ParamSpec("Arguments")
Result = TypeVar("Result")


def in_blocks(function: Callable[Arguments, Result]) -> Callable[Arguments, Result]:
    """For a function that treats each position of the last axis apart, and returns an array or a dataclass of them."""

    @functools.wraps(function)
    def blocked(*args: Arguments.args, **kwargs: Arguments.kwargs) -> Result:
        values: tuple[Any, ...] = (*args, *kwargs.values())
        lengths = {value.shape[-1] for value in values if _is_long(value)}
        # A list or a Series would not be cut along with the arrays.
        if len(lengths) == 1 and all(
            value is None or isinstance(value, np.ndarray) or np.isscalar(value) for value in values
        ):
            try:
                joined: Result = _by_block(function, args, kwargs, lengths.pop())
                return joined
            except InputError:
                pass  # Run it whole, so that the error marks every bad element by its real index.
        return function(*args, **kwargs)

    return blocked


def _is_long(value: Any) -> bool:
    return isinstance(value, np.ndarray) and value.ndim > 0 and value.shape[-1] > BLOCK


def _by_block(function: Callable[..., Any], args: tuple[Any, ...], kwargs: dict[str, Any], length: int) -> Any:
    wholes: list[Any] = []
    for start in range(0, length, BLOCK):
        block = (..., slice(start, start + BLOCK))
        result = function(
            *(value[block] if _is_long(value) else value for value in args),
            **{name: value[block] if _is_long(value) else value for name, value in kwargs.items()},
        )
        parts = [result] if isinstance(result, np.ndarray) else list(vars(result).values())
        wholes = wholes or [np.empty((*np.shape(part)[:-1], length)) for part in parts]
        for whole, part in zip(wholes, parts, strict=True):
            whole[block] = part
    return wholes[0] if isinstance(result, np.ndarray) else type(result)(*wholes)
