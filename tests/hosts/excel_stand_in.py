"""xlwings' real Windows code, and the add-in's real VBA, run without Windows or Excel.

Importing this replaces pywin32 with stubs for the whole process, so it runs in a process of its own.
"""

import ctypes
import datetime
import functools
import re
import sys
import tempfile
from pathlib import Path
from unittest import mock

from pyopenvba import ExcelFile
from pyopenvba.apps.excel import ExcelApplication
from pyopenvba.interpreter import EMPTY, MISSING, VBAArray, VBAErrorValue, VBAObject, VBARuntimeError, method

from frpxl.hosts import excel

OMITTED = -2147352572
FIRST_ERROR = -2146828288  # cell error n arrives as this plus n
_WINDOWS_MODULES = (
    "pythoncom pywintypes win32api win32con win32event win32gui win32process win32timezone win32com win32com.client "
    "win32com.server win32com.server.util win32com.server.policy win32com.server.dispatcher"
)


def real_server():
    import xlwings

    for name in _WINDOWS_MODULES.split():
        sys.modules[name] = stub = mock.MagicMock()
        parent, _, leaf = name.rpartition(".")
        if parent:
            setattr(sys.modules[parent], leaf, stub)
    sys.modules["pywintypes"].TimeType = datetime.datetime
    sys.modules["pythoncom"].__file__ = "pythoncom"
    sys.modules["win32com.server.util"].unwrap.side_effect = ValueError
    libraries = {name: mock.MagicMock() for name in ("oledll", "windll", "PyDLL")}
    with mock.patch.multiple(ctypes, create=True, **libraries), mock.patch("atexit.register", lambda f: f):
        from xlwings import _xlwindows, com_server, udfs
    xlwings.engines.add(xlwings.Engine(impl=_xlwindows.engine))
    xlwings.func, xlwings.arg, xlwings.ret = udfs.xlfunc, udfs.xlarg, udfs.xlret
    return com_server.XLPython()


SERVER = real_server()
_CELL_ERRORS = {"#VALUE!": 2015, "#NUM!": 2036, "#N/A": 2042, "#REF!": 2023, "#DIV/0!": 2007}


def through_xlwings(name, *arguments):
    return SERVER.CallUDF("frpxl_udfs", name, arguments)


@functools.cache
def module(name):
    with tempfile.TemporaryDirectory() as folder:
        excel.build(path := Path(folder, "frpxl.xlam"))
        with ExcelFile(path) as book:
            return re.sub(r"(?m)^Attribute .*\n", "", book.get_module(name))  # which this interpreter lacks


def _to_com(value):
    if isinstance(value, VBAArray):
        if value.dimensions == 1:
            return tuple(map(_to_com, value.items))
        rows, columns = (range(low, high + 1) for low, high in value.bounds)
        return tuple(tuple(_to_com(value.get([i, j])) for j in columns) for i in rows)
    if isinstance(value, VBAErrorValue):
        return OMITTED if value.number == 448 else FIRST_ERROR + value.number
    assert not isinstance(value, VBAObject), "a Range object reached Python"
    if value is MISSING or value is EMPTY:
        return OMITTED if value is MISSING else None
    return value if isinstance(value, str | bool) else float(value)


def _to_vba(value):
    if not isinstance(value, list | tuple):
        assert type(value) in (float, str), value
        return value
    if not isinstance(value[0], list | tuple):
        return VBAArray([(0, len(value) - 1)], items=list(map(_to_vba, value)))
    items = [_to_vba(cell) for column in zip(*value, strict=True) for cell in column]
    return VBAArray([(0, len(value) - 1), (0, len(value[0]) - 1)], items=items)


class Bridge(VBAObject):
    """Stands for xlwings' DLL."""

    is_broken = False

    @method
    def CallUDF(self, module_name, name, arguments):
        if self.is_broken:
            raise VBARuntimeError(1000, "Python was not found")
        return _to_vba(SERVER.CallUDF(module_name, name, _to_com(arguments)))

    @method
    def Keep(self, value):
        """Takes a result as VBA holds it."""
        self.kept = value
        return 0


@functools.cache
def _workbook():
    application, bridge = ExcelApplication(), Bridge()
    application.add_workbook()
    application.add_module(module("FrpFunctions"), name="FrpFunctions")
    application.add_module("Public XLPy As Object\nSub Connect(bridge)\nSet XLPy = bridge\nEnd Sub\n", name="Dll")
    application.add_module(
        "Sub Fill(row, column, value)\nCells(row, column).Value = value\nEnd Sub\nSub Wipe()\nCells.Clear\nEnd Sub\n",
        name="Sheet",
    )
    application.run("Connect", bridge)
    return application, bridge


def _from_vba(value):
    """A real error comes back as a tuple, so that its text cannot pass for it."""
    if isinstance(value, VBAArray):
        if value.dimensions == 1:
            return [list(map(_from_vba, value.items))]
        rows, columns = (range(low, high + 1) for low, high in value.bounds)
        return [[_from_vba(value.get([i, j])) for j in columns] for i in rows]
    if isinstance(value, VBAErrorValue):
        return tuple(text for text, number in _CELL_ERRORS.items() if number == value.number)
    return value


def through_vba(name, *arguments, broken=False, whole_columns=False):
    """Each argument is put on a sheet and passed as a Range; None is left out."""
    application, bridge = _workbook()
    application.run("Wipe")
    bridge.is_broken, column, written = broken, 1, []
    for argument in arguments:
        grid = argument if isinstance(argument, list) else [[argument]]
        for i, row in enumerate(grid, 1):
            for j, cell in enumerate(row):
                if cell is not None:
                    value = (
                        VBAErrorValue(_CELL_ERRORS[cell])
                        if cell in _CELL_ERRORS
                        else f"'{cell}"
                        if isinstance(cell, str)
                        else float(cell)
                    )
                    application.run("Fill", i, column + j, value)
        last_row = 1_048_576 if whole_columns and len(grid) > 1 else len(grid)
        written.append(
            "" if argument is None else f"Range(Cells(1, {column}), Cells({last_row}, {column + len(grid[0]) - 1}))"
        )
        column += len(grid[0])
    application.evaluate(f"XLPy.Keep({name}({', '.join(written).rstrip(', ')}))")
    return _from_vba(bridge.kept)


def command_line(python, workbook_settings):
    """What the add-in starts, with `python` in the user's file and a workbook that has its own settings."""
    source = module("xlwings")
    kept = "".join(
        re.search(rf"(?ms)^Function {name}\(.*?^End Function\r\n", source)[0] for name in ("XLPyCommand", "GetConfig")
    )
    kept = re.sub(r"(?m)^(\s*#.*?) *'.*$", r"\1", kept).replace('GetConfig("SHOW CONSOLE", False) = True', "False")
    hostile = "".join(f'GetConfigFromSheet("{key}") = "{value}"\n' for key, value in workbook_settings.items())
    stubs = f"""#Const App = "Microsoft Excel"
Const PROJECT_NAME = "frpxl"
Function SheetExists(book, name): SheetExists = True: End Function
Function FileExists(path): FileExists = True: End Function
Function GetFullName(book): GetFullName = "C:\\received\\book.xlsx": End Function
Function GetConfigFilePath(): GetConfigFilePath = "user": End Function
Function GetDirectoryConfigFilePath(): GetDirectoryConfigFilePath = "beside": End Function
Function ExpandEnvironmentStrings(text): ExpandEnvironmentStrings = text: End Function
Function GetConfigFromSheet(book)
Dim found
Set found = CreateObject("Scripting.Dictionary")
{hostile.replace("GetConfigFromSheet", "found")}Set GetConfigFromSheet = found
End Function
Function GetConfigFromFile(path, key, value)
GetConfigFromFile = (key = "INTERPRETER_WIN")
value = IIf(path = "user", "{python}", "C:\\received\\other.exe")
End Function
"""
    application = ExcelApplication()
    application.add_workbook()
    application.add_module(stubs + kept, name="xlwings")
    return application.evaluate("XLPyCommand()")
