"""Whether the FRP fits on the tension face: a laminate's width, or grooves laid out to ACI 440.2R-17."""

import numpy as np

from frpxl.codes.aci440_2r_17.grooves import minimum_groove, width_for_grooves
from frpxl.engine.constants import inches, mm
from frpxl.engine.given import Given
from frpxl.engine.provisions import Provision, recalled
from frpxl.engine.remarks import IMPOSSIBLE, INPUTS_DISAGREE, MISSING_INPUT
from frpxl.engine.rows import anywhere
from frpxl.engine.terms import plain
from frpxl.engine.units import LENGTH
from frpxl.engine.working import Working
from frpxl.mechanics.arrays import Array
from frpxl.model import flanges
from frpxl.model.existing.features import has_laminate, has_some, is_prestressed
from frpxl.model.existing.member import tension_steel_depth
from frpxl.model.existing.nsm_pieces import Pieces
from frpxl.model.existing.precast import is_hollow_core, is_tee
from frpxl.model.existing.topping import topping_thickness
from frpxl.model.rounding import exceeds

_USUAL_BAR_DIAMETER = 10.0  # mm


def check_fit(groove_provision: Provision, x: Given, w: Working, shape: flanges.Shape) -> None:
    """Refuse FRP that is wider than the tension face, and check that its grooves have room."""
    face = _tension_face_width(x, shape)
    if has_laminate(x):
        needed = plain(x.Af / (x.plies * x.tf))
        text = "the laminate, Af / (plies tf), is wider than the tension face: check plies and its width, wf"
        w.refuse(IMPOSSIBLE, exceeds(needed, face), text)
    else:
        needed = _check_grooves(x, w, shape, face, groove_provision)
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

    steel_depth = tension_steel_depth(x)
    to_steel = x.get("h", x.df + depth / 2) - steel_depth
    # A piece that df puts deeper needs a deeper groove than the minimum.
    reach = x.h - x.df + piece_width / 2
    depth = np.where(plain(reach > depth), reach, depth)
    is_outside_steel = plain(x.df >= steel_depth)
    name = "groove clears the steel"
    w.require("u_groove_depth", depth / to_steel, name, provision=provision.at(""), where=is_outside_steel)
    if is_prestressed(x):
        _check_cores(x, w, shape, count, depth)
    text = "the bars or strips stick out of the concrete: df runs to their centre"
    w.review(INPUTS_DISAGREE, x.array("df") + pieces.width / 2 > x.array("h") * (1 + 1e-9), text)
    text = "frp is read as round bars: write one strip as 1x2x16, or bars as 2Ø16"
    w.review(INPUTS_DISAGREE, pieces.may_be_strip > 0, text)
    text = "frp is read as a metric size: write a US size as 4#4, or add mm"
    w.review(INPUTS_DISAGREE, pieces.may_be_us_size > 0, text)
    return np.where(has_call_out, plain(needed), usual_width)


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
