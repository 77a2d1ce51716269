"""Builds the Calc extension from the functions' declarations."""

import json
import sys
import zipfile
from importlib.resources import files
from pathlib import Path
from typing import Any
from xml.sax.saxutils import escape

from frpxl.files.saving import replacing
from frpxl.functions import FUNCTIONS, Function
from frpxl.version import __version__

IDENTIFIER = "org.frpxl"
WATCHDOG_SECONDS = 300
_GRID = "sequence< sequence< any > >"
# These never give a single value. Calc frees their arrays, but keeps the others' until the workbook is closed.
_TABLES = ("FRP_SCHEDULE", "FRP_DESIGN", "FRP_BAR_LIST", "FRP_COMPARE", "FRP_METHODS")
_MEDIA_TYPES = {
    "types.idl": "application/vnd.sun.star.uno-typelibrary;type=RDB",
    "addin.components": "application/vnd.sun.star.uno-components",
    "CalcAddIns.xcu": "application/vnd.sun.star.configuration-data",
}
# Registering through this file means that no Python runs at install time.
_COMPONENTS = """<components xmlns="http://openoffice.org/2010/uno-components">
<component loader="com.sun.star.loader.Python" uri="addin.py">
<implementation name="org.frpxl.AddInImpl"><service name="org.frpxl.AddIn"/></implementation>
<implementation name="org.frpxl.RowsImpl"><service name="org.frpxl.Rows"/></implementation>
</component></components>"""
_MANIFEST = '<manifest:manifest xmlns:manifest="http://openoffice.org/2001/manifest">{}</manifest:manifest>'
_INTERFACE = """module org { module frpxl {
interface XFunctions : com::sun::star::uno::XInterface {\n%s};
interface XRows : com::sun::star::uno::XInterface {
sequence< sequence< any > > rowsOf([in] string name, [in] sequence< any > arguments); };
}; };"""
_DESCRIPTION = f"""<description xmlns="http://openoffice.org/extensions/description/2006">
<identifier value="{IDENTIFIER}"/><version value="{__version__}"/>
<display-name><name lang="en">frpxl</name></display-name></description>"""


def config() -> dict[str, Any]:
    # -P keeps Calc's current folder off the import path.
    argv = [sys.executable, "-P", "-m", "frpxl.hosts.worker"]
    return {
        "argv": argv,
        "seconds": WATCHDOG_SECONDS,
        "version": __version__,
        "names": list(FUNCTIONS),
        "tables": list(_TABLES),
    }


def _method(function: Function) -> str:
    """Calc calls an argument optional if its type is any. IDL allows few names, so they are numbered."""
    parameters = (f"[in] {_GRID if argument.required else 'any'} p{i}" for i, argument in enumerate(function.arguments))
    return f"{_GRID if function.name in _TABLES else 'any'} {function.name}({', '.join(parameters)});\n"


def _node(key: str, texts: dict[str, str], inner: str = "") -> str:
    template = '<prop oor:name="{}"><value xml:lang="en-US">{}</value></prop>'
    properties = (template.format(name, escape(text)) for name, text in texts.items())
    return f'<node oor:name="{key}" oor:op="replace">{"".join(properties)}{inner}</node>\n'


def _help(function: Function) -> str:
    parameters = (
        _node(f"p{i}", {"DisplayName": name, "Description": text})
        for i, (name, text, _) in enumerate(function.arguments)
    )
    inner = '<prop oor:name="Category"><value>Add-In</value></prop>'
    inner += f'<node oor:name="Parameters">{"".join(parameters)}</node>'
    texts = {"DisplayName": function.name, "CompatibilityName": function.name, "Description": function.help}
    return _node(function.name, texts, inner)


def _contents() -> dict[str, str]:
    entries = "".join(
        f'<manifest:file-entry manifest:full-path="{name}" manifest:media-type="{kind}"/>'
        for name, kind in _MEDIA_TYPES.items()
    )
    methods, helps = ("".join(map(describe, FUNCTIONS.values())) for describe in (_method, _help))
    code = files("frpxl.hosts.extension")
    return {
        "META-INF/manifest.xml": _MANIFEST.format(entries),
        "description.xml": _DESCRIPTION,
        "types.idl": _INTERFACE % methods,
        "addin.components": _COMPONENTS,
        "CalcAddIns.xcu": (
            '<oor:component-data xmlns:oor="http://openoffice.org/2001/registry" oor:name="CalcAddIns" '
            'oor:package="org.openoffice.Office"><node oor:name="AddInInfo">'
            f'<node oor:name="org.frpxl.AddIn" oor:op="replace"><node oor:name="AddInFunctions">\n{helps}'
            "</node></node></node></oor:component-data>"
        ),
        "addin.py": code.joinpath("addin.py").read_text(encoding="utf-8"),
        "pythonpath/frpxl_pipe.py": code.joinpath("frpxl_pipe.py").read_text(encoding="utf-8"),
        "config.json": json.dumps(config()),
    }


def build(target: Path) -> None:
    """The extension names this Python, so it serves only on the computer that built it."""
    with replacing(target) as scratch, zipfile.ZipFile(scratch, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, text in _contents().items():
            archive.writestr(name, text)
