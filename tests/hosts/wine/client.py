"""Plays Excel's part under Wine: starts Python through xlwings' DLL with the add-in's command line, and calls it."""

import ctypes
import json
import time
from pathlib import Path

import pythoncom
import win32com.client.dynamic

HOME = Path(__file__).parent
job = json.loads((HOME / "job.json").read_text())
library = ctypes.WinDLL(str(next(HOME.glob("xlwings64-*.dll"))))
variant, command = (ctypes.c_uint64 * 3)(), job["command"].encode("mbcs")
if library.XLPyDLLActivateAuto(ctypes.byref(variant), command, 1):
    raise SystemExit(ctypes.wstring_at(variant[1]))
server = win32com.client.dynamic.Dispatch(pythoncom.ObjectFromAddress(variant[1], pythoncom.IID_IDispatch))


def as_excel_sends(cell):
    if isinstance(cell, list):
        return tuple(map(as_excel_sends, cell))
    return float(cell) if isinstance(cell, int) else cell


def call(name, arguments):
    omitted = [pythoncom.ArgNotFound] * (job["counts"][name] - len(arguments))
    return server.CallUDF("frpxl_udfs", name, (*map(as_excel_sends, arguments), *omitted))


(HOME / "answers.json").write_text(json.dumps([call(*case) for case in job["cases"]]))
start = time.perf_counter()
for _ in range(200):
    call(*job["cases"][0])
print(f"One FRP_PUNCHING call through COM: {(time.perf_counter() - start) * 5:.1f} ms")
library.XLPyDLLActivateAuto(ctypes.byref(variant), command, -1)
