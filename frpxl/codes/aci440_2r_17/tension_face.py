"""Whether the FRP fits on the tension face: a laminate's width, or grooves laid out to ACI 440.2R-17."""

import numpy as np

from frpxl.codes.aci440_2r_17.grooves import minimum_groove, width_for_grooves
from frpxl.engine.constants import inches, mm
from frpxl.engine.given import Given
from frpxl.engine.provisions import Provision, recalled
from frpxl.engine.remarks import IMPOSSIBLE, INPUTS_DISAGREE, MISSING_INPUT, OUTSIDE_SCOPE
from frpxl.engine.rows import anywhere
from frpxl.engine.terms import plain
from frpxl.engine.units import LENGTH
from frpxl.engine.working import Working
from frpxl.mechanics.arrays import Array
from frpxl.model import flanges
from frpxl.model.call_outs import CallOut
from frpxl.model.existing.features import has_laminate, has_slab_proportions, has_some, is_prestressed, member_depth
from frpxl.model.existing.member import tension_steel_depth
from frpxl.model.existing.nsm_pieces import Pieces
from frpxl.model.existing.precast import is_hollow_core, is_tee
from frpxl.model.existing.strands import strand_diameter
from frpxl.model.existing.topping import topping_thickness
from frpxl.model.rounding import exceeds, is_over_limit

# In mm:
_USUAL_BAR_DIAMETER = 10.0
_THINNEST_STEEL = 6.0
_THICK_SLAB_BAR = 16.0
_THICK_BEAM_BAR = 25.0
_NARROWEST_LAMINATE = 50.0


def check_fit(groove_provision: Provision, x: Given, w: Working, shape: flanges.Shape) -> None:
    """Refuse FRP that is wider than the tension face, and check that its grooves have room."""
    face = _tension_face_width(x, shape)
    if has_laminate(x):
        needed = plain(x.Af / (x.plies * x.tf))
        text = "the laminate, Af / (plies tf), is wider than the tension face: check plies and its width, wf"
        w.refuse(IMPOSSIBLE, exceeds(needed, face), text)
    else:
        needed = _check_grooves(x, w, shape, face, groove_provision)
    _review_spacing(x, w, shape, face)
    if not is_prestressed(x) and x.choice("bending") != "hogging":
        lacks_web = x.has("hf") & ~x.has("bw") & ~x.has("bf") & ~(x.hf >= x.get("h", x.d))
        fits_any_web = needed <= x.maximum_limit(mm(150), inches(6)) * (1 + 1e-9)
        w.review(MISSING_INPUT, lacks_web & ~fits_any_web, "the FRP might not fit under the web: give bw")


def _tension_face_width(x: Given, shape: flanges.Shape) -> Array:
    """The width of the face that the FRP is fixed to."""
    flange = x.get("bf", x.b)
    web = x.get("bw", x.b)
    if x.choice("bending") == "hogging":
        return flange
    if not is_prestressed(x):
        return web
    # A hollow-core slab's soffit is as wide as its top.
    return np.where(is_tee(x), web, np.where(plain(x.Af_cut > 0), flange, shape.width))


def _check_grooves(x: Given, w: Working, shape: flanges.Shape, face: Array, provision: Provision) -> Array:
    """Check the room for the grooves, and return the width that they may need. Without frp, it is only bounded."""
    name = "room for the grooves"
    has_call_out = x.has("frp")
    # Two round bars hold a given area in less width than any other pieces do.
    minimum_width = 18 * np.sqrt(2 * x.Af / np.pi)
    usual_count = np.maximum(plain(x.Af) / (np.pi * _USUAL_BAR_DIAMETER**2 / 4), 1)
    usual_groove = minimum_groove(True, _USUAL_BAR_DIAMETER, _USUAL_BAR_DIAMETER)
    usual_width = np.where(plain(x.Af) > 0, width_for_grooves(usual_count, *usual_groove), 0)
    lowest = minimum_width / face
    likely = usual_width / plain(face)
    w.bound("u_grooves_least", lowest, likely, name, "frp", provision=provision.at(""), where=~has_call_out)
    if not anywhere(has_call_out):
        return usual_width

    pieces = Pieces(*x.frp.T)
    count = x.literal(pieces.number)
    piece_width = x.literal(pieces.width, LENGTH)
    width, depth = minimum_groove(pieces.is_bar > 0, x.literal(pieces.thickness, LENGTH), piece_width)
    text = "the bars or strips of frp are wider than the tension face, side by side"
    w.refuse(IMPOSSIBLE, pieces.number * pieces.thickness > plain(face), text)
    needed = width_for_grooves(count, width, depth)
    w.require("u_grooves", needed / face, name, provision=provision)

    # A piece that df puts deeper needs a deeper groove than the minimum.
    reach = x.h - x.df + piece_width / 2
    h = x.get("h", x.df + depth / 2)
    depth = np.where(plain(reach > depth), reach, depth)
    _check_groove_depth(x, w, shape, h, depth, provision.at(""))
    if is_prestressed(x):
        _check_cores(x, w, shape, count, depth)
    text = "the bars or strips stick out of the concrete: df runs to their centre"
    w.review(INPUTS_DISAGREE, x.array("df") + pieces.width / 2 > x.array("h") * (1 + 1e-9), text)
    text = "frp is read as round bars: write one strip as 1x2x16, or bars as 2Ø16"
    w.review(INPUTS_DISAGREE, pieces.may_be_strip > 0, text)
    text = "frp is read as a metric size: write a US size as 4#4, or add mm"
    w.review(INPUTS_DISAGREE, pieces.may_be_us_size > 0, text)
    return np.where(has_call_out, plain(needed), usual_width)


def _check_groove_depth(
    x: Given, w: Working, shape: flanges.Shape, h: Array, depth: Array, provision: Provision
) -> None:
    """Check that a groove stops short of the surface of the steel and of its stirrups. An unknown cover is bounded."""
    steel_depth = tension_steel_depth(x)
    to_centre = h - steel_depth
    is_slab = has_slab_proportions(x, plain(shape.web))
    if is_prestressed(x):
        most = least = to_centre - strand_diameter(w) / 2
    else:
        bars = CallOut(*x.bars.T)
        size = x.literal(bars.diameter, LENGTH)
        most = x.get("cover", to_centre - np.where(x.has("bars"), size, x.literal(_THINNEST_STEEL, LENGTH)) / 2)
        likely_size = np.where(x.has("bars"), bars.diameter, np.where(is_slab, _THICK_SLAB_BAR, _THICK_BEAM_BAR))
        # The outer of two layers lies about one diameter beyond their centroid.
        least = x.get("cover", to_centre - likely_size * np.where(bars.is_inner > 0, 1.5, 0.5))
    # Av is taken as that of two legs, up to the thickest usual stirrup.
    stirrup = np.where(plain(x.Av > 0), np.minimum(np.sqrt(2 * x.Av / np.pi), mm(13)), 0)
    may_have_stirrups = ~x.has("Av") & ~is_slab & (not is_prestressed(x))
    least = plain(least - stirrup) - _USUAL_BAR_DIAMETER * may_have_stirrups
    ratio = depth / np.maximum(most - stirrup, mm(1))
    is_outside_steel = plain(x.df >= steel_depth)
    w.require("u_groove_depth", ratio, "groove clears the steel", provision=provision, where=is_outside_steel)
    might_cut = is_outside_steel & is_over_limit(plain(depth), least) & ~is_over_limit(plain(ratio), 1)
    w.review(MISSING_INPUT, might_cut, "the grooves might cut the steel or its stirrups: give cover and Av")


FRP_SPACING = recalled("Strips on a slab are at most 0.2 L and 5 h apart", "fib Bulletin 14. A wider spacing is REVIEW")


def _review_spacing(x: Given, w: Working, shape: flanges.Shape, face: Array) -> None:
    """Question FRP that leaves wide bands of a slab bare. Laminates are taken to be as narrow as any that is made."""
    x = x.plain
    if has_laminate(x):
        count = np.maximum(np.floor(x.Af / (x.plies * x.tf * _NARROWEST_LAMINATE) + 1e-9), 1)
    else:
        count = Pieces(*x.frp.T).number
    maximum = np.fmin(5 * member_depth(x), 0.2 * x.L)
    is_sparse = has_slab_proportions(x, plain(shape.web)) & (x.Af > 0) & is_over_limit(plain(face) / count, maximum)
    w.review(OUTSIDE_SCOPE, is_sparse, "the FRP is over 0.2 L or 5 h apart: spread it over more pieces")


GROOVES_CLEAR_CORES = recalled("NSM: grooves must not cut into the cores of a hollow-core slab", "frpxl's own rule")


def _check_cores(x: Given, w: Working, shape: flanges.Shape, count: Array, depth: Array) -> None:
    """Check that a groove which is deeper than the concrete below the cores has a web to run under."""
    if has_some(x, "cores"):
        below_cores = x.h - x.hf - x.get("core_height", x.core_width)
        ratio = np.minimum(depth / below_cores, count / (x.cores - 1))
        w.require("u_groove_cores", ratio, "grooves clear the cores", provision=GROOVES_CLEAR_CORES)
    else:
        is_deep = is_hollow_core(x, shape) & plain(depth > x.hf - topping_thickness(x))
        w.review(MISSING_INPUT, is_deep, "the grooves might cut into the cores: give cores and core_width")
