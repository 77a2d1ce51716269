"""A cell that is typed into: its label, its colour, its help and what it accepts."""

import re
from dataclasses import replace

from frpxl.cells.help import help_of
from frpxl.engine.inputs import LIST_SEPARATOR, Choice, Input, Number
from frpxl.engine.units import LENGTH, RATIO, Kind, System
from frpxl.templates import live, look

# With US units, a template takes spans, and places along them, in feet.
TYPED_IN_FEET = ("L", "spans", "overhang_start", "overhang_end", "point_dead", "point_live", "line_dead", "line_live")
SPAN = replace(LENGTH, us="ft")

_METRIC_UNIT = re.compile(r"\b(?:mm|[MG]Pa|kN)\b")
# They follow the label, in place of the help whose examples are metric.
_US_HINTS = {
    "bars": "a number of bars or a spacing, as 4#8 or #5@6",
    "bars2": "as 2#8 in a beam, or #5@6 in a slab",
    "bars_top": "a number of bars or a spacing, as 4#8 or #5@6",
    "fibre": "default glass, or carbon if Ef is 18,130 ksi or more",
    "frp": "bars as 3#3, or strips as 4x0.079x0.63, in place of Af",
    "limit": "as L/240 or 0.75 in",
    "limit_live": "as L/360 or 0.5 in",
    "line_dead": "unfactored, from and to a distance in feet from the first support, as 0.7@3..10 or 0..0.8@0..12",
    "line_live": "unfactored, from and to a distance in feet from the first support, as 0.7@3..10 or 0..0.8@0..12",
    "point_dead": "unfactored, each at its distance in feet from the first support, as 18@8+9@13",
    "point_live": "unfactored, each at its distance in feet from the first support, as 18@8+9@13",
    "spans": "in feet on pinned supports, as 16+20+16, in place of L and support",
    "stirrups": "legs, size and spacing, as 2#4@6, or none, in place of Afv and sv",
    "ties": "size and spacing, as #4@10",
}

LONGEST_LABEL = 36
# For the titles that are longer than that.
_LABELS = {
    "Af_cut": "FRP that the opening cuts",
    "Ap_cut": "Strands that the opening cuts",
    "Afv": "Area of a stirrup's legs",
    "Av": "Area of an existing stirrup's legs",
    "CE": "Environmental factor",
    "Ig": "Second moment of area, uncracked",
    "L_bond": "Bonded length beyond the section",
    "M1": "Unbalanced moment along c1",
    "M2": "Unbalanced moment along c2",
    "Mi": "Moment when the FRP is installed",
    "angle": "Angle of the fibres, in degrees",
    "anchored": "Ends are anchored",
    "bar_grade": "Standard of the bars",
    "bars2": "Second layer",
    "bars_top": "Top bars",
    "combinations": "Own load combinations",
    "cutoff": "From a support to the FRP's end",
    "dfv": "From the FRP's top to the steel",
    "drop_d": "Effective depth through the drop",
    "end": "End of the bars",
    "end_length": "Bars past an end support's centre",
    "ffb": "Stirrups' strength at a bend",
    "flange_weight": "Add the flange's weight",
    "frp": "NSM bars or strips",
    "fy": "Steel yield stress",
    "held_down": "A support may pull",
    "limit": "Deflection after the finishes",
    "limit_live": "Deflection under live load",
    "line_dead": "Partial dead loads",
    "line_live": "Partial live loads",
    "point_dead": "Dead point loads",
    "point_live": "Live point loads",
    "psi": "Sustained share of the live load",
    "self_weight": "Add self-weight",
    "yb": "Centroid to the tension face",
}


def label_of(declared: Input) -> str:
    return _LABELS.get(declared.name, declared.title)


def entry_style(declared: Input | None, is_required: bool) -> look.Style:
    """Anything but a number is text, so that a spreadsheet leaves 4x25 and 1-2 as they are typed."""
    shown = "@" if not isinstance(declared, Number) else "0.00%" if declared.kind is RATIO else "General"
    colours = live.REQUIRED if is_required else live.OPTIONAL
    return look.TEXT | look.CENTRE | colours | {"shrink": True, "num_format": shown}


def kind_in_cell(declared: Number) -> Kind:
    """The kind whose unit a template's cell is typed in."""
    return SPAN if declared.name in TYPED_IN_FEET else declared.kind


def _help_in(declared: Input, system: System) -> str:
    """The help of a cell. On a US sheet it has US units and examples only."""
    if system == "SI":
        return help_of(declared)
    text = declared.title if _METRIC_UNIT.search(declared.help) else declared.help
    if declared.name in _US_HINTS:
        text = f"{label_of(declared)}; {_US_HINTS[declared.name]}"
    if isinstance(declared, Choice):
        return f"{text}: {', '.join(declared.words)}"
    if isinstance(declared, Number) and declared.kind.us:
        return f"{text} [{kind_in_cell(declared).us}]"
    return text


def _as_a_list(declared: Input) -> str:
    """How the help ends, if the input may differ from place to place."""
    place = declared.listed_as.rpartition("_")[2]
    return f" Or give one for each {place}, separated by {LIST_SEPARATOR}." if place else ""


def rule_for(declared: Input, system: System, cell: str = "") -> dict[str, object]:
    """Wide enough for either system of units; frpxl itself holds each to its limits.

    A `cell` whose bare number may be questioned also takes text, so that its unit can be written in it.
    """
    text = _help_in(declared, system) + ("." + _as_a_list(declared)) * bool(declared.listed_as)
    prompt = {"input_title": declared.name, "input_message": text[:255]}
    if isinstance(declared, Choice):
        return live.list_rule(list(declared.words)) | prompt
    if not isinstance(declared, Number):
        return {"validate": "any", **prompt}
    sizes = declared.kind.size("SI"), kind_in_cell(declared).size("US")
    low = -declared.high if declared.magnitude else min(declared.low, 0) if declared.allows_zero else declared.low
    bounds = {
        "minimum": float(f"{min(low / size for size in sizes):.3g}"),
        "maximum": float(f"{max(declared.high / size for size in sizes):.3g}"),
    }
    says = f"Expected a number from {bounds['minimum']:g} to {bounds['maximum']:g}, in the unit shown."
    if cell and declared.slips and declared.name not in TYPED_IN_FEET:
        test = f"=OR(ISTEXT({cell}),AND({cell}>={bounds['minimum']:G},{cell}<={bounds['maximum']:G}))"
        return {"validate": "custom", "value": test, "error_message": says + _as_a_list(declared), **prompt}
    if declared.listed_as:
        cell = f"in_{declared.name}"
        is_within = f"AND({cell}>={bounds['minimum']:g},{cell}<={bounds['maximum']:g})"
        rule = f'=IF(ISNUMBER({cell}),{is_within},ISNUMBER(FIND("{LIST_SEPARATOR}",{cell})))'
        return {"validate": "custom", "value": rule, "error_message": says + _as_a_list(declared), **prompt}
    return {"validate": "decimal", "criteria": "between", **bounds, "error_message": says, **prompt}
