"""Every worksheet function, with its help. The hosts and the reference are generated from FUNCTIONS."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial
from typing import NamedTuple

from frpxl.cells import bar_list, drawing, names, printed
from frpxl.cells.calc_sheet import calc_sheet, headings_for
from frpxl.cells.compare import compare, list_methods
from frpxl.cells.help import help_of, units_of
from frpxl.cells.ranges import error_result, run_check
from frpxl.cells.request import Request
from frpxl.cells.values import Cell, Grid, unwrapped, word
from frpxl.checks.catalogue import CHECKS
from frpxl.design.one_case import design, design_request
from frpxl.design.required import maximum_that_passes, minimum_that_passes, search_request
from frpxl.engine.declaration import Check
from frpxl.engine.errors import Error, InputError
from frpxl.engine.inputs import Input
from frpxl.schedules.options import table_request
from frpxl.schedules.schedule import schedule
from frpxl.version import __version__


class Argument(NamedTuple):
    """An argument of a worksheet function, with the help that the function wizard shows."""

    name: str
    help: str
    required: bool = True


@dataclass(frozen=True)
class Function:
    """A worksheet function: its name, its help, its arguments, and the code that answers it."""

    name: str
    help: str
    arguments: tuple[Argument, ...]
    run: Callable[..., Cell | Grid]
    example: tuple[Cell, ...]  # arguments that give a result


_OPTIONS = Argument("options", 'Further inputs, as a range of names and values or as text: "h=250; units=US"', False)
_OUTPUT = Argument(
    "output", "Another result: design, utilisation, status, notes, mode or a symbol from FRP_CALC", False
)
_CHECK = Argument("check", 'Name of the check, such as "punching"; FRP_METHODS() lists them')
_INPUTS = Argument("inputs", 'Range of input names and values, or text: "c1=400; d=200"; SI units unless units=US')
_METHOD = Argument("method", "Key of the method; FRP_METHODS(check) lists them, the default first", False)


def _function_for(check: Check, suffix: str, summary: str, inputs: tuple[Input, ...], output: str) -> Function:
    """A worksheet function of one check, which takes these inputs and gives `output` unless asked for another."""
    method = Argument("method", f'Default {check.methods[0].key}; FRP_METHODS("{check.name}") lists the others', False)
    arguments = (
        *(Argument(declared.name, help_of(declared)) for declared in inputs),
        method,
        _OUTPUT,
        _OPTIONS,
    )
    run = partial(run_check, check, inputs, output)
    return Function(check.function_name + suffix, summary, arguments, run, _example_arguments(check, inputs))


def _example_arguments(check: Check, inputs: tuple[Input, ...]) -> tuple[Cell, ...]:
    """The check's example as the arguments of a function that takes these inputs. Any others go into its options."""
    values = dict(check.example) | dict(check.methods[0].example)
    required = [values.pop(declared.name) for declared in inputs]
    options = "; ".join(f"{name}={value}" for name, value in values.items())
    if not options:
        return tuple(required)
    return (*required, None, None, options)


def _functions_for(check: Check) -> Iterator[Function]:
    """A check's worksheet function, and its _CHECK form if it has one."""
    summary = check.summary or check.result + units_of(check.kind)
    yield _function_for(check, "", summary, check.required, check.default_output or "value")
    if check.has_check_form:
        demand = check.inputs.get(check.demand)
        inputs = check.required
        if demand and demand not in inputs:
            inputs = (demand, *inputs)
        summary = (
            f"Utilisation in the {check.name} check: the maximum ratio over its rules; up to 1 passes{check.caveat}"
        )
        yield _function_for(check, "_CHECK", summary, inputs, "utilisation")


def _answer(
    answer: Callable[[Request], Cell | Grid],
    shape: str,
    check: Cell,
    inputs: Cell,
    method: Cell,
    options: Cell,
    new_request: Callable[[Check], Request] = Request,
) -> Cell | Grid:
    """What `answer` gives for the arguments of a function that takes any check, or else the error in its place.

    `shape` is "table", "value", "working" for FRP_CALC, which may give either, or "list" for FRP_BAR_LIST.
    """
    request = None
    try:
        request = new_request(names.find_check(word(check, "check")))
        request.give_pairs(options, "options")
        request.give("method", unwrapped(method))
        request.give_pairs(inputs, "inputs")
        if request.output and shape == "table":
            further = "; outputs=not_checked, remedies adds those columns" * ("outputs" in request.table_options)
            raise InputError(f"output does not apply here: the table holds every result{further}")
        return answer(request)
    except InputError as error:
        return _refusal(error, shape, request)


def _refusal(error: InputError, shape: str, request: Request | None) -> Cell | Grid:
    """The error, in the shape of the answer that was asked for. `request` is None if even the check was unknown."""
    rows = request.rows if request else 0
    output = ""
    if request and shape != "table":
        output = request.output
    if shape in ("working", "list") and output.lower() in drawing.OUTPUTS:
        return drawing.refusal()
    if shape == "list":  # a fixed array is filled to its whole width
        return error_result(error, "table", rows, len(bar_list.HEADINGS) if rows else 2)
    if shape == "working" and output.lower() in ("", "steps"):
        if request and request.style == "print":
            return printed.refusal(error, request.wrap, rows)
        return error_result(error, "table", rows, len(headings_for(request)))
    return error_result(error, output or shape, rows)


def _schedule(check: Cell, table: Cell, method: Cell, options: Cell, actions: Cell) -> Grid:
    """What FRP_SCHEDULE gives."""
    answer = partial(schedule, table=table, actions=actions)
    return _answer(answer, "table", check, None, method, options, table_request)


def _compare(check: Cell, inputs: Cell, options: Cell) -> Grid:
    """What FRP_COMPARE gives."""
    return _answer(compare, "table", check, inputs, None, options)


def _search(
    find: Callable[[Request, str], Cell], check: Cell, inputs: Cell, unknown: Cell, method: Cell, options: Cell
) -> Cell:
    """What FRP_REQUIRED or FRP_GREATEST gives, according to the search `find`."""

    def answer(request: Request) -> Cell:
        """The value found for the unknown input."""
        return find(request, word(unknown, "unknown"))

    return _answer(answer, "value", check, inputs, method, options, search_request)


def _methods(check: Cell) -> Grid:
    """What FRP_METHODS gives."""
    try:
        name = word(check, "check")
        return list_methods(names.find_check(name) if name else None)
    except InputError as error:
        return error_result(error, "table")


_BLOCK = [[name, value] for name, value in CHECKS["punching"].example.items()]
_FOR_ANY_CHECK = (
    Function(
        "FRP_SCHEDULE",
        "Checks a whole table in one call: a row of headings, then a row of results for each of its rows",
        (
            _CHECK,
            Argument("table", "Range with a row of headings, such as c1, d, fc, rho (%), Ef [GPa], Vu"),
            _METHOD,
            Argument(
                "options",
                'Inputs for every row, and how to read the table: "fc=35; columns=FZ as Vu; ignore=FX"',
                False,
            ),
            Argument("actions", "Range with a row per member and load combination, joined to the table by mark", False),
        ),
        _schedule,
        ("punching", [list(row) for row in zip(*_BLOCK, strict=True)]),
    ),
    Function(
        "FRP_CALC",
        "The working of one case, a row per step: description, symbol, equation, value, unit, clause",
        (_CHECK, _INPUTS, _METHOD, _OPTIONS),
        partial(_answer, calc_sheet, "working"),
        ("punching", _BLOCK),
    ),
    Function(
        "FRP_COMPARE",
        "Every method of a check side by side, with its evidence, its accuracy in tests and the phi that they give",
        (_CHECK, _INPUTS, _OPTIONS),
        _compare,
        ("punching", _BLOCK),
    ),
    Function(
        "FRP_REQUIRED",
        'The minimum value of one input that passes, in its unit; the option "output=notes" says why there is none',
        (
            _CHECK,
            _INPUTS,
            Argument("unknown", 'Name of the input to find, such as "d", "rho" or "Af"'),
            _METHOD,
            _OPTIONS,
        ),
        partial(_search, minimum_that_passes),
        ("punching", _BLOCK, "d"),
    ),
    Function(
        "FRP_DESIGN",
        "Layouts that can be built and PASS, lightest or most practical first; with h left out, one at each depth",
        (
            Argument("check", "Name of the check: slab, beam, punching, nsm or nsm-prestressed"),
            _INPUTS,
            _METHOD,
            Argument(
                "options", 'Further inputs, and the bars to choose from: "sizes=12, 16; spacings=150, 200"', False
            ),
        ),
        partial(_answer, design, "table", new_request=design_request),
        ("punching", [pair for pair in _BLOCK if pair[0] != "rho"]),
    ),
    Function(
        "FRP_GREATEST",
        'The maximum span, load or spacing that passes, in its unit; the option "output=notes" says why there is none',
        (
            _CHECK,
            _INPUTS,
            Argument("unknown", 'Name of the input to find, such as "L", "live", "Vu", "s" or "sv"'),
            _METHOD,
            _OPTIONS,
        ),
        partial(_search, maximum_that_passes),
        ("punching", _BLOCK, "Vu"),
    ),
    Function(
        "FRP_BAR_LIST",
        "The bars of a slab or a beam, a row per mark, with cut-offs, laps, stirrup zones and masses",
        (
            Argument("check", "Name of the check: slab or beam"),
            _INPUTS,
            _METHOD,
            Argument(
                "options", 'Further inputs, and those of the list: "stock=6 m; width=8 m; bar_density=2000"', False
            ),
        ),
        partial(_answer, bar_list.bar_list, "list", new_request=bar_list.list_request),
        ("slab", [[name, value] for name, value in CHECKS["slab"].example.items()]),
    ),
    Function(
        "FRP_METHODS",
        "The checks and their methods, with sources and evidence",
        (Argument("check", "Name of a check; all of them if omitted", False),),
        _methods,
        ("punching",),
    ),
    Function("FRP_VERSION", "The version of frpxl, or why the install is broken", (), lambda: __version__, ()),
)

FUNCTIONS: dict[str, Function] = {
    function.name: function
    for function in (*(made for check in CHECKS.values() for made in _functions_for(check)), *_FOR_ANY_CHECK)
}


def call(name: str, *arguments: object) -> Cell | Grid:
    """What a cell gets from the worksheet function `name`: a float, text or a list of rows.

    Arguments are cell values: None for blank or omitted, a list of rows for a range, "#REF!" for an
    error. A failed result is "#VALUE!", "#NUM!" or "#N/A". An unknown function raises InputError.
    """
    function = FUNCTIONS.get(name.upper())
    if function is None:
        raise names.unknown("function", name, FUNCTIONS)
    omitted = len(function.arguments) - len(arguments)
    if omitted < 0:
        return Error.VALUE.text
    try:
        return function.run(*arguments, *[None] * omitted)
    except MemoryError:
        return Error.NUM.text
