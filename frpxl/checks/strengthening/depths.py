"""The depths to the existing bars and to the FRP, where they follow from what is drawn."""

import numpy as np

from frpxl.codes.aci440_2r_17.grooves import minimum_groove
from frpxl.engine.given import Given
from frpxl.engine.provisions import MECHANICS
from frpxl.engine.remarks import IMPOSSIBLE, INPUTS_DISAGREE, MISSING_INPUT
from frpxl.engine.rows import anywhere
from frpxl.engine.units import LENGTH
from frpxl.engine.working import Working
from frpxl.model.call_outs import CallOut
from frpxl.model.existing.features import has_laminate
from frpxl.model.existing.nsm_pieces import Pieces
from frpxl.model.rounding import exceeds


def supply_depths(x: Given, w: Working) -> None:
    """Supply d and df in the rows that leave them out."""
    if "cover" in x.numbers:
        _supply_depth_to_bars(x, w)
    if anywhere(~x.has("df")):
        _supply_depth_to_frp(x, w)


def _supply_depth_to_bars(x: Given, w: Working) -> None:
    """Supply d for one layer of bars. A d that is given must leave room for the cover."""
    bars = CallOut(*x.bars.T)
    is_omitted = ~x.has("d")
    is_one_layer = x.has("bars") & ~(bars.is_inner > 0)
    text = "d is missing: give d, or else h, cover and one layer of bars"
    w.refuse(MISSING_INPUT, is_omitted & ~(is_one_layer & x.has("h")), text)
    d = x.h - x.cover - x.literal(np.nan_to_num(bars.diameter), LENGTH) / 2
    w.refuse(IMPOSSIBLE, d < x.h / 2, "cover is {cover} but h is {h}: the bars are not in the half that is in tension")
    w.review(INPUTS_DISAGREE, exceeds(x.array("d"), d), "d is more than h, cover and the bars leave")
    d = np.where(is_omitted, d, x.peek("d"))
    x.supply("d", w.step("d", d, LENGTH, "Effective depth", provision=MECHANICS, where=is_omitted))


def _supply_depth_to_frp(x: Given, w: Working) -> None:
    """Supply df. A laminate lies on the tension face, and a bar or a strip in the middle of its groove."""
    is_omitted = ~x.has("df")
    df = x.h
    if not has_laminate(x):
        w.refuse(MISSING_INPUT, is_omitted & ~x.has("frp"), "df is missing: give df, or the bars or strips in frp")
        pieces = Pieces(*x.frp.T)
        _, groove_depth = minimum_groove(pieces.is_bar > 0, pieces.thickness, x.literal(pieces.width, LENGTH))
        df = x.h - groove_depth / 2
    df = np.where(is_omitted, df, x.peek("df"))
    x.supply("df", w.step("df", df, LENGTH, "Depth to the strengthening FRP", provision=MECHANICS, where=is_omitted))
