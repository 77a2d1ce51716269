"""The UNO component: one method for each worksheet function, all passed on to the worker."""

from __future__ import annotations

import json
import os
from typing import Any

import unohelper
from frpxl_pipe import Worker
from org.frpxl import XFunctions

with open(os.path.join(os.path.dirname(__file__), "config.json"), encoding="utf-8") as _file:
    _CONFIG = json.load(_file)
_WORKER = Worker(_CONFIG["argv"], _CONFIG["seconds"])


class AddIn(unohelper.Base, XFunctions):
    def __init__(self, context: Any) -> None:
        pass


for _name in _CONFIG["names"]:
    setattr(AddIn, _name, lambda self, *arguments, name=_name: _WORKER.call(name, arguments))

g_ImplementationHelper = unohelper.ImplementationHelper()
g_ImplementationHelper.addImplementation(AddIn, "org.frpxl.AddInImpl", ("org.frpxl.AddIn",))
