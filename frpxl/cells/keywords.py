"""The checks as Python functions that take keywords: scalars or arrays, in the sheet's names and units."""

import inspect
from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import NDArray

from frpxl.cells import names
from frpxl.cells.checklist import checklist
from frpxl.cells.help import help_of, units_of
from frpxl.cells.lines import lines_of
from frpxl.cells.names import given_twice
from frpxl.cells.outputs import RESULTS, pick, table_of
from frpxl.cells.reading import evaluate
from frpxl.cells.request import LAYOUT_SETTINGS, Entry, Request
from frpxl.cells.values import Grid, is_range
from frpxl.engine.declaration import Check
from frpxl.engine.errors import Error, InputError
from frpxl.engine.inputs import Table
from frpxl.engine.outcome import Outcome


class Result:
    """The results of a check, as attributes: nominal and design (or value and limit), utilisation,
    status, notes, mode, governing, method, evidence, not_checked and remedies.
    result["k"] gives a step by its symbol.

    With arrays in, each is an array, NaN where a row has no number. With scalars in, asking for a
    number that does not exist raises InputError.
    """

    def __init__(self, outcome: Outcome, shape: tuple[int, ...]) -> None:
        self._outcome = outcome
        self._shape = shape

    def __getitem__(self, name: str) -> Any:
        """An output, or a line of the working, by its name or symbol."""
        values, codes, _ = pick(self._outcome, name)
        if self._shape:
            return values.reshape(self._shape)
        if codes[0] and values.dtype != object:
            raise InputError(f"there is no {name}: {self._outcome.notes()[0]}", Error(codes[0]))
        return values.item(0)

    def __getattr__(self, name: str) -> Any:
        """An output, such as `status`, as an attribute."""
        if name not in dir(self):
            raise AttributeError(name)
        return self[name]

    def __dir__(self) -> list[str]:
        """The names of the attributes, for an editor to complete."""
        return [*RESULTS, "steps", "table", "provisions"]

    @property
    def steps(self) -> dict[str, Any]:
        """Every step that has a value, by its symbol."""
        symbols = self._outcome.symbols()
        return {symbol: self[symbol] for symbol in symbols if not self._outcome.step(symbol).codes.all()}

    @property
    def table(self) -> Grid:
        """The table of a check that makes one, such as a curve, under its headings."""
        return table_of(self._outcome)

    @property
    def provisions(self) -> Grid:
        """The provisions that the result rests on, each with its grade and its lines, under their headings."""
        if self._outcome.size != 1:
            raise InputError("provisions are listed for a single case: give single values, not arrays")
        return checklist(lines_of(self._outcome.cases, {}))

    def __repr__(self) -> str:
        """The check's name, with its value and status."""
        check = self._outcome.check
        return f"<{check.name}: {check.result_names[0]} {self['value']}, status {self['status']}>"


def _run(check: Check, keywords: dict[str, Any]) -> Result:
    """The result of a check on keyword inputs. A bad single value raises InputError; in an array it spoils one row."""
    request = Request(check)
    arrays = _give_single_values(request, keywords)
    try:
        shape = np.broadcast_shapes(*(array.shape for array in arrays.values()))
    except ValueError:
        shapes = ", ".join(f"{name} {array.shape}" for name, array in arrays.items())
        raise InputError(f"the arrays' shapes do not match: {shapes}") from None
    request.size = int(np.prod(shape))
    for name, array in arrays.items():
        request.columns[name] = Entry(np.broadcast_to(array, shape).ravel())  # type: ignore[arg-type]
    outcome = evaluate(request)
    for fault in outcome.cases.faults:
        if fault.name not in arrays:
            raise fault.error
    if not shape and (code := outcome.value().codes[0]):
        raise InputError(outcome.notes()[0], Error(code))
    return Result(outcome, shape)


def _give_single_values(request: Request, keywords: dict[str, Any]) -> dict[str, NDArray[Any]]:
    """Put the single values and the tables into the request. Returns the other inputs, as arrays by name."""
    arrays = {}
    for keyword, value in keywords.items():
        names.bare_d_note(keyword, ["d"])  # keywords keep their case, so this always refuses a capital D
        name = request.input_name(keyword)
        if name in LAYOUT_SETTINGS:
            raise InputError(f"{name} is for worksheet functions: here each result is an attribute")
        if name in arrays or name in request.constants:
            raise given_twice(name)
        if hasattr(value, "__array__"):
            value = np.asarray(value)
            if value.ndim == 0:
                value = value.item()
        elif isinstance(value, range):
            value = list(value)
        if not is_range(value) or isinstance(request.check.inputs.get(name), Table):
            request.give(name, value)
        elif isinstance(value, np.ndarray):
            arrays[name] = value
        else:
            arrays[name] = np.array(value, dtype=object)
    return arrays


def keyword_function(check: Check) -> Callable[..., Result]:
    """The Python function of a check, such as frpxl.punching, with its signature and its help."""

    def function(**keywords: Any) -> Result:
        """The check's result. The function's own help replaces this docstring."""
        return _run(check, keywords)

    function.__name__ = function.__qualname__ = check.name.replace("-", "_")
    function.__module__ = "frpxl"
    inputs = "".join(f"\n{name}: {help_of(declared)}" for name, declared in check.inputs.items())
    function.__doc__ = f"{check.result}{units_of(check.kind)}.\n{inputs}"
    parameters = [
        inspect.Parameter(name, inspect.Parameter.KEYWORD_ONLY, default=None)
        for name in (*check.inputs, "method", "units")
    ]
    function.__signature__ = inspect.Signature(parameters)  # type: ignore[attr-defined]
    return function
