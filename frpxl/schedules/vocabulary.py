"""What a heading or a cell looks like, when it names no input: a label, an action, a size, bars or a unit."""

import datetime
import re
from functools import lru_cache
from numbers import Real

from frpxl.cells import names
from frpxl.cells.values import Cell, Measured, is_error
from frpxl.engine.errors import AmbiguousInputError, InputError
from frpxl.engine.units import LENGTH, kind_of, unit_key
from frpxl.model.call_outs import parse_call_out


def _words(text: str) -> list[str]:
    """A list of words, written as one text to save room."""
    return text.split()


# In order of preference, where a table has several.
MARKS = _words(
    "mark columnmark membermark beammark slabmark label column col beam slab member element joint node point frame bar "
    "pier support connection panel id ref reference tag name specimen item uniquename"
)
STOREYS = _words("storey story level floor lvl baselevel")
CASES = _words(
    "outputcase loadcasecombo loadcombination combination combo comb loadcombo loadcase case lc loading load"
)
STEPS = _words("steptype step envelope env maxmin")

_LABELS = {*MARKS, *STOREYS, *CASES, *STEPS} - {"load", "loading", "bar", "support"} | set(
    _words(
        "no nr num number count qty quantity off n unique guid elem elm object obj output type kind group family "
        "grid gridline line axis zone bay block building room location place phase pour sheet page drawing dwg drg "
        "rev revision job project date time by checked checker designer engineer approved author source year status "
        "title test series of s sl serial row index from to start end base"
    )
)
_REMARKS = set(_words("note notes remark remarks comment comments description desc info"))
_COORDINATE = re.compile(
    r"(global|coord(inate)?s?|grid|location|position|centre|center)?[xyz](coord(inate)?|ord)?|easting|northing"
    r"|(elem)?station|chainage|elev(ation)?|(floor|slab)?level|[sf]?[sf]l|rl|to[sc]|topof(slab|concrete)"
)
_STRUCTURAL_WORD = re.compile(
    r"(moment|mom|shear|force|load|loading|reaction|axial|torsion|torque|thrust|pressure|stress|action|demand"
    r"|dead|live|imposed|permanent|variable|finish|finishe|partition|service|screed|cladding|snow|wind|seismic|surcharge"
    r"|soil|fill|plant|wall|mep|ceiling|topping|paving|facade|traffic|vehicle"
    r"|weight|udl|sdl|sidl|dl|ll|sw|unb|unbal|unbalanced|hog|hogging|sag|sagging|uls|sls|factored|punching"
    r"|bmd?|sfd?|major|minor|slenderness"
    r"|depth|deep|width|wide|length|breadth|thickness|thick|thk|height|span|size|side|dim|dimension|section|dia|diam"
    r"|diameter|radius|cover|spacing|pitch|opening|hole|void|duct|penetration|recess|drop|capital"
    r"|overh\w*|oh|cant\w*|balcony|concentrated|conc|lambda"
    r"|flange|web|offset|eccentricity|ecc|distance|area"
    r"|bar|rebar|reo|reinf\w*|rft|steel|[gcab]?frp|link|stirrup|top|bottom|btm|bot|layer|mesh|rho"
    r"|strand|tendon|wire|prestress|ply|plie|strip|laminate|groove"
    r"|strength|modulus|density)s?"
)
_SYMBOL = re.compile(
    r"[mvfpnrtqwg](u|f|ed|sd|ult|d|k|s|c)?(x|y|z|xx|yy|zz|xy|xz|yz|\d{1,2}|max|min|unb|sc|top|bot|neg|pos"
    r"|major|minor|des|design){0,3}|[bhdlcsek][wfxyz]?\d?|a[sfv]\w{0,3}"
)
_TOKEN = re.compile(r"[A-Z]{2,}(?![a-z])|[A-Z]?[a-z]+|[A-Z]|\d+|[^\W\d_A-Za-z]+")
_OTHER_UNITS = {"ton", "tons", "tonm", "tonft"}  # of force, but not safe to convert
_FILLERS = {"", "text", "unitless", "yes/no", "unit", "units", "units:", "rad", "radians", "deg", "degrees", "no", "%"}
_QUALIFIERS = {"uls", "factored", "ultimate", "design", "avg", "average", "mean", "typ", "effective", "max", "min"}
_NUMBER = re.compile(r"\s*[-+−(~<>]?\s*[.,]?\d[\d.,'’ ]*(?:[eE][-+]?\d+)?\)?\s*(?P<unit>\S{0,12})\s*")
_MENTIONED_UNIT = re.compile(
    r"(?i:\bin\s+(?:short\s+)?|\bare\s+|units?\s*[:=]?\s*|[(\[]\s*|,\s*|\band\s+)(?=([^\s,;()\[\]]+))"
)
_SERVICE_WORDS = set(
    _words("sls asd els gzg sle service serviceability characteristic quasi frequent unfactored working")
)
_LOAD_WORDS = set(
    _words(
        "dead live imposed permanent variable wind snow seismic quake weight selfweight modal finishes cladding "
        "partitions services soil temperature dl ll sdl sidl sw wl eq eqx eqy ex ey wx wy d l g gk q qk w"
    )
)
_WITH_LOADS = set(_words("load loads case lc self own super superimposed roof floor reducible pattern x y z v m"))
_PLACED_LOAD = re.compile(r"\d\s*(?:[a-z/]{1,6}\s*)?(?:@|\bat\b)\s*\d", re.IGNORECASE)
_LIGHTWEIGHT = re.compile(
    r"^\W*((sand|all|semi)\W?)?(light\W?weight|low\W?density|lwa?c?|lc ?\d\d(/\d\d)?)\W*$"
    r"|(light\W?weight|low\W?density) conc|\blwa?c\b",
    re.IGNORECASE,
)
_DATE = re.compile(r"\s*\d{1,4}[-./]\w{1,3}[-./]\d{2,4}\b.*")


@lru_cache(maxsize=4096)
def is_unit(text: str) -> bool:
    """True for a unit of force, moment, load, stress or size. M2 is a moment, and not a square metre."""
    return (bool(kind_of(text)) or unit_key(text) in _OTHER_UNITS) and not re.fullmatch(r"M\d?", text)


def has_scale(heading: str) -> bool:
    """True for a heading such as Mu/1000 or Ef (10^6 psi), whose numbers no option could read rightly."""
    return bool(re.search(r"(?<![a-z]{2})[/x×*] ?10+\b|10 ?[\^⁰³⁴⁵⁶]|\b1e[-+]?\d|\b1000s?\b", heading, re.IGNORECASE))


def is_ton(text: str) -> bool:
    """True for a unit with a plain ton in it, which may be the short, the long or the metric one."""
    return unit_key(text) in _OTHER_UNITS


def unit_in(cell: Cell) -> str | None:
    """What a cell in a row of units says: a unit, "" for a filler such as Text, or None for anything else."""
    if not isinstance(cell, str):
        return None
    text = cell.strip().strip(" ()[]–").strip("-")
    if is_unit(text) or text in ("%", "‰"):
        return text
    return "" if text.lower() in _FILLERS else None


def is_qualifier(text: str) -> bool:
    """True for a word such as ULS or average, which may follow a heading without changing its meaning."""
    return names.key(text) in _QUALIFIERS


@lru_cache(maxsize=4096)
def name_and_unit(heading: str) -> tuple[str, str]:
    """A heading's name and its unit, which may be in brackets or written as in Mx kN-m, Mx_kNm or "Moment in kNm"."""
    name, unit = names.split_unit(heading)
    if unit:
        return name, unit
    for gap in re.finditer(r"[\s_,]+(?:in\s+)?", name):
        rest = name[gap.end() :]
        # Of the units with one letter, only m is not as likely to be a subscript.
        if gap.start() and is_unit(rest) and (len(rest) > 1 or rest == "m"):
            return name[: gap.start()], rest
    return name, ""


def tokens(name: str) -> list[str]:
    """The words and numbers in a heading, in lower case. UnbalMu2 gives unbal, mu and 2."""
    return [token.lower() for token in _TOKEN.findall(name.replace("ρ", " rho "))]


def label_rank(name: str, known: list[str]) -> int | None:
    """The place of a heading in MARKS or a list like it, or None. Node No. counts as Node."""
    wanted = re.sub("[/#]", "", names.key(name))
    for form in (wanted, re.sub("(no|nr|number|id|ref|name|label)$", "", wanted)):
        if form in known:
            return known.index(form)
    return None


def is_remark_heading(name: str) -> bool:
    """True for a heading that ends in a word such as Notes or Comments."""
    return not _REMARKS.isdisjoint(tokens(name)[-1:])


def is_coordinate(name: str, unit: str) -> bool:
    """True for a heading of coordinates or levels, with a unit of length or with none."""
    is_placed = _COORDINATE.fullmatch(names.key(name)) or (unit and names.key(name) == "location")
    return bool(is_placed) and (not unit or bool(LENGTH.size_of(unit)))


def is_label(name: str) -> bool:
    """True for a heading of marks, storeys, grids, load cases, counts or dates."""
    if name == "N" or names.key(name) in ("load", "loading", "bar", "support", "s"):
        return False
    words = tokens(name)  # Level 2 has a number among them, and so is no label: it heads that floor's values
    if any(label_rank(name, known) is not None for known in (MARKS, STOREYS, CASES, STEPS)):
        return True
    return name.strip() == "#" or (bool(words) and _LABELS.issuperset(words))


def looks_structural(name: str) -> bool:
    """True for a heading that looks like an action, a size, a material or reinforcement."""
    return any(map(_STRUCTURAL_WORD.fullmatch, tokens(name))) or looks_like_symbol(name)


def names_a_us_load(name: str) -> bool:
    """True for the short names that US offices give to snow, roof live, collateral and partition loads."""
    return name.strip() == "SL" or names.key(name) in ("lr", "rll", "cdl", "pl")  # Sl is a serial number


def looks_like_symbol(name: str) -> bool:
    """True for a heading that is, or starts with, a symbol such as Mx, VEd or bw."""
    first = re.split(r"[\s_]+", name.strip())[0]
    return any(_SYMBOL.fullmatch(re.sub(r"[*+]", "", names.key(text))) for text in (name, first))


def is_number(cell: Cell) -> bool:
    """True for a number, with or without a unit. A date is not one."""
    if isinstance(cell, str):
        return bool(_NUMBER.fullmatch(cell)) and not _DATE.fullmatch(cell)
    return isinstance(cell, Real) and not isinstance(cell, bool)


def unit_of_cell(cell: Cell) -> str:
    """The unit that follows a cell's number, or that its format shows; or ""."""
    if isinstance(cell, Measured):
        return cell.unit
    if not isinstance(cell, str):
        return ""
    number = _NUMBER.fullmatch(cell)
    # 2T and 3N are as likely to be marks, but 10k and 10 K are kips.
    if number and is_unit(number["unit"]) and (number["unit"] not in "TNKt" or cell.rstrip().endswith(" K")):
        return number["unit"]
    return ""


def is_call_out(cell: Cell) -> bool:
    """True for a cell that describes bars, such as T16-150, even if it could not be read as it stands."""
    if not isinstance(cell, str) or is_error(cell):
        return False
    try:
        parse_call_out(cell, "US", "")
    except AmbiguousInputError:
        return True
    except InputError:
        return bool(re.search(r"\d\s*@\s*\d", cell))
    return True


def is_placed_load(cell: Cell) -> bool:
    """True for a load with its position, such as 150 kN at 3500."""
    return isinstance(cell, str) and bool(_PLACED_LOAD.search(cell)) and not is_date(cell)


def says_lightweight(cell: Cell) -> bool:
    """True for a cell that speaks of lightweight concrete."""
    return isinstance(cell, str) and bool(_LIGHTWEIGHT.search(cell))


def is_date(cell: Cell) -> bool:
    """True for a date or time, or for a text that starts with a date."""
    return isinstance(cell, datetime.date | datetime.time) or (isinstance(cell, str) and bool(_DATE.fullmatch(cell)))


def units_mentioned(text: str) -> list[str]:
    """The units in a sentence such as "Forces in kips", or in a cell that holds only a unit."""
    units = []
    for candidate in (text.strip(), *_MENTIONED_UNIT.findall(text)):
        word = candidate.rstrip(".:")
        # Initials, such as K or KM, are not units.
        if is_unit(word) and (len(word) > 1 or word in "Nm") and not re.fullmatch("[A-Z][A-MO-Z]", word):
            units.append(word)
    return units


def is_unfactored(name: str) -> bool:
    """True for a load case or heading such as Dead, 2 LIVE LOAD, 1.0D+1.0L or SLS 1, but not for 1.2D+1.6L."""
    words = set(re.findall("[a-z]+", name.lower()))
    if not words.isdisjoint(_SERVICE_WORDS):
        return words.isdisjoint({"uls", "ultimate", "factored"})
    names_only_loads = not words.isdisjoint(_LOAD_WORDS) and words <= _LOAD_WORDS | _WITH_LOADS
    factors = [float(factor.replace(",", ".")) for factor in re.findall(r"\d[.,]\d+", name)]
    return names_only_loads and max(factors, default=1) <= 1
