"""The inputs of FRP_NSM_DEVELOPMENT, FRP_EBR_DEVELOPMENT and FRP_GROOVE."""

from dataclasses import replace

from frpxl.checks import changes
from frpxl.checks.strengthening import quantities
from frpxl.engine.declaration import Check, Defaults, Guess
from frpxl.engine.inputs import Number
from frpxl.engine.units import LENGTH, NUMBER
from frpxl.model import quantities as q
from frpxl.model.quantities import L_bond

_BAR_OR_STRIP = (
    replace(q.db, help="Diameter of a round bar"),
    Number("strip_t", "Thickness of a strip", LENGTH, 0.5, 20, spellings=("ab",)),
    Number("strip_w", "Width of a strip; it stands on edge in its groove", LENGTH, 3, 60, spellings=("bb",)),
)


NSM_DEVELOPMENT = Check(
    "nsm-development",
    "Development length of an NSM bar or strip",
    LENGTH,
    required=(q.Ef, q.ffu),
    optional=(*_BAR_OR_STRIP, L_bond, q.eps_fu, q.eps_fd, quantities.km, q.fibre, q.exposure, q.CE),
    # A larger CE leaves more strain to develop.
    defaults=Defaults(
        safe="db strip_t strip_w L_bond",
        ordinary="eps_fu eps_fd km CE",
        guesses=(
            Guess("fibre", "as carbon", lambda _: {"fibre": "carbon"}),
            Guess("exposure", "at the higher strain allowed indoors", lambda _: {"exposure": "interior"}),
        ),
    ),
    from_code=lambda code: code.nsm_development,
    not_checked=(
        "the size and spacing of the grooves",
        "splitting of the cover",
        "where the FRP may stop along the member",
        "fire",
    ),
    changes=changes.BONDED_LENGTH,
    example={"Ef": 131_000, "ffu": 2068, "strip_t": 2, "strip_w": 16},
    summary="Development length of NSM FRP [mm; in with units=US]; needs the option db, or strip_t and strip_w",
)
EBR_DEVELOPMENT = Check(
    "ebr-development",
    "Development length of a bonded laminate",
    LENGTH,
    required=(quantities.tf, q.fc, q.Ef),
    optional=(quantities.plies, L_bond),
    defaults=Defaults(safe="L_bond", ordinary="plies"),
    from_code=lambda code: code.ebr_development,
    method_order=("aci440.2r-17", "csa-s806-12"),
    not_checked=(
        "peeling at the laminate's end",
        "the concrete's pull-off strength",
        "where the FRP may stop along the member",
        "fire",
    ),
    changes=changes.BONDED_LENGTH,
    example={"tf": 1.2, "fc": 35, "Ef": 165_000},
)


GROOVE = Check(
    "groove",
    "Maximum ratio over the rules for grooves",
    NUMBER,
    required=(
        Number("groove_b", "Width of the groove", LENGTH, 2, 100),
        Number("groove_h", "Depth of the groove", LENGTH, 3, 100),
    ),
    optional=(
        *_BAR_OR_STRIP,
        Number("clear_spacing", "Clear distance between grooves", LENGTH, 3, 5000),
        Number("edge_distance", "Clear distance from a groove to the edge", LENGTH, 3, 5000),
        replace(q.cover, help="Clear cover to the existing steel"),
        replace(q.h, help="Overall depth; only of a one-way slab"),
    ),
    defaults=Defaults(safe="db strip_t strip_w clear_spacing edge_distance cover", ordinary="h"),
    from_code=lambda code: code.groove,
    not_checked=(
        "development of the FRP",
        "the adhesive's strength",
        "the real position of the steel, which must be found on site",
    ),
    changes=changes.GROOVE,
    example={
        "groove_b": 7,
        "groove_h": 26,
        "strip_t": 2,
        "strip_w": 16,
        "clear_spacing": 120,
        "edge_distance": 120,
        "cover": 35,
    },
    default_output="table",
    has_check_form=True,
    summary="Rules for NSM grooves, a row each: required, provided, verdict; options give db or the strip",
)

CHECKS = (NSM_DEVELOPMENT, EBR_DEVELOPMENT, GROOVE)
