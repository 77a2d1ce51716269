"""The inputs of a slab-column connection."""

from dataclasses import replace

from frpxl.engine.inputs import Choice, Number
from frpxl.engine.units import AREA, AREA_LOAD, CONCRETE_STRESS, LENGTH, MOMENT, NUMBER, STRAIN
from frpxl.model import likely_slips
from frpxl.model import quantities as q

c1 = Number(
    "c1",
    "Column side or diameter; the side normal to a free edge",
    LENGTH,
    20,
    10_000,
    spellings=("c", "cx", "column size", "column side", "column width", "column size x"),
    lookalikes=("width", "size", "section", "diameter", "column diameter", "dia"),
    second_side="c2",
    usual=(75, 2500),
    slips=likely_slips.DEPTH,
)
c2 = Number(
    "c2",
    "Other column side; default c1",
    LENGTH,
    20,
    10_000,
    spellings=("cy", "column depth", "column size y"),
    lookalikes=("depth", "b", "length", "breadth", "column length"),
    usual=(75, 2500),
    slips=likely_slips.DEPTH,
)
d = replace(q.d, help="Effective depth; the mean of the two directions")
shape = Choice(
    "shape",
    "Column shape",
    {"rect": ("rectangular", "rectangle", "square"), "round": ("circular", "circle", "circ")},
    spellings=("column shape",),
    default="rect",
    decisive=True,
)
position = Choice(
    "position",
    "Column position; an edge or corner column is flush with the edge unless it has an overhang",
    # SAFE numbers the edges and corners.
    {
        "interior": ("internal", "inner", "int"),
        **{word: tuple(f"{word} {n}" for n in "1234") for word in ("edge", "corner")},
    },
    spellings=("column position", "pos"),
    default="interior",
    decisive=True,
)
M1, M2 = (
    Number(
        f"M{axis}",
        f"Unbalanced moment spanning along c{axis}; about the column's centre, positive when it adds shear at the "
        f"+{name} face, which is the inner face at a free edge",
        MOMENT,
        -5e10,
        5e10,
        spellings=(f"Mu{axis}", f"MEd{axis}", f"Msc{axis}"),
        lookalikes=(
            "M",
            "Mu",
            "MEd",
            "Msc",
            "moment",
            "unbalanced moment",
            *(f"{m}{a}" for m in ("M", "Mu", "MEd", "moment") for a in "xyz"),
        ),
        decisive=True,
    )
    for axis, name in ((1, "x"), (2, "y"))
)
axes = Choice(
    "axes",
    "Axes for eccentric shear; principal keeps equilibrium at a corner or beside an opening",
    {"column": (), "principal": ()},
    default="column",
)
k_max = Number("k_max", "Coefficient on nu fcd at the column face; Eurocode 2, default 0.4", NUMBER, 0.2, 0.5)


def _opening(prefix: str, which: str) -> tuple[Number, ...]:
    """The four inputs of one opening: the position of its centre, and its two sizes."""
    centre = f"Offset of {which} opening along"
    slips = likely_slips.opening_size(prefix)
    return (
        Number(
            f"{prefix}_x",
            f"{centre} c1; from the column's centre to its own",
            LENGTH,
            -50_000,
            50_000,
            decisive=True,
            lookalikes=("opening", "openings", "hole"),
        ),
        Number(
            f"{prefix}_y", f"{centre} c2; from the column's centre to its own", LENGTH, -50_000, 50_000, decisive=True
        ),
        Number(f"{prefix}_c1", f"Size of {which} opening along c1", LENGTH, 20, 50_000, slips=slips, decisive=True),
        Number(f"{prefix}_c2", f"Size of {which} opening along c2", LENGTH, 20, 50_000, slips=slips, decisive=True),
    )


CONNECTION = (c2, shape, position, M1, M2, *_opening("opening", "an"), *_opening("opening2", "a second"))
CONNECTION_NAMES = " ".join(declared.name for declared in CONNECTION)

FLOOR = (
    *(
        Number(
            f"overhang{i}",
            f"Slab beyond the column along c{i}; from its face to the free edge, at {where}",
            LENGTH,
            0,
            20_000,
            lookalikes=("overhang", "edge distance", "cantilever"),
            decisive=True,
        )
        for i, where in ((1, "an edge or corner"), (2, "a corner"))
    ),
    Number(
        "drop_c1",
        "Size of a drop panel along c1; centred on the column, before a free edge cuts it",
        LENGTH,
        100,
        20_000,
        lookalikes=("drop", "drop panel", "drop size"),
        second_side="drop_c2",
        allows_zero=True,
        decisive=True,
    ),
    Number(
        "drop_c2",
        "Size of a drop panel along c2; default drop_c1",
        LENGTH,
        100,
        20_000,
        allows_zero=True,
        decisive=True,
    ),
    Number(
        "drop_d",
        "Effective depth through a drop panel; d and rho stay the slab's",
        LENGTH,
        20,
        10_000,
        lookalikes=("drop depth", "drop thickness"),
        allows_zero=True,
        decisive=True,
    ),
    Number(
        "load_inside",
        "Factored pressure on the slab; deducted from Vu within the perimeter",
        AREA_LOAD,
        0,
        1,
        decisive=True,
    ),
    q.density_factor,
)
FLOOR_NAMES = " ".join(declared.name for declared in FLOOR)

RESEARCH = (
    Number(
        "fcu",
        "Concrete cube strength; default fc/0.8",
        CONCRETE_STRESS,
        10,
        275,
        spellings=("cube strength",),
    ),
    q.ffu,
    q.eps_fu,
    q.fy,
    replace(q.eps_cu, help="Concrete crushing strain over the column; strip-frp, default 0.0035"),
    Number("eps_y", "Yield strain of the reference steel; el-ghandour-2000, default 0.0025", STRAIN, 0.001, 0.006),
    Number("kf", "Bond factor; theodorakopoulos-2008, default 0.55", NUMBER, 0.1, 1),
    Number("kw", "Factor on a strip's line load; strip-frp, default 0.5, and strip-sheets", NUMBER, 0.1, 1),
    Number("M_strip", "Flexural capacity of one radial strip; replaces the one worked out", MOMENT, 1e4, 5e10),
    Number(
        "A_bottom",
        "Area of the bottom bars within the column's width; only if the strip's far end is restrained",
        AREA,
        5,
        100_000,
        allows_zero=True,
    ),
    Number("d_bottom", "Effective depth of the bottom bars; default d", LENGTH, 20, 10_000),
)
REPAIR = (
    Number("band_width", "Width of the bands of bonded sheet; strip-sheets", LENGTH, 20, 5000, decisive=True),
    Number(
        "band_gap",
        "Clear distance from the column to the bands; strip-sheets",
        LENGTH,
        0,
        5000,
        default=0,
        decisive=True,
    ),
    Number(
        "patch_reach",
        "Reach of a patch beyond the column's face, at the soffit; patch-repair",
        LENGTH,
        10,
        10_000,
        decisive=True,
    ),
    Choice(
        "joint",
        "How a patch meets the old concrete; patch-repair",
        {"vertical": ("steep",), "sloping": ("conical",)},
        decisive=True,
    ),
)
