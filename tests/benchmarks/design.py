"""Designing a schedule of 500 slabs, and one continuous beam, against checking them once they are designed."""

from functools import partial
from itertools import product

import numpy as np

from frpxl import call
from frpxl.checks.catalogue import CHECKS
from frpxl.design.whole_schedule import fill, schedule_request
from frpxl.schedules.schedule import check_rows, prepare
from tests.benchmarks.timing import Ratio, side_by_side
from tests.support import CODES

SLABS = 500
BEAM = "spans=6000+7000+6000; b=350; h=650; cover_stirrups=40; dead=18; live=10; limit=L/240; fc=35; Ef=60000; ffu=1000"


def _request():
    request = schedule_request(CHECKS["slab"])
    request.give_pairs("fc=35; Ef=60000; ffu=1000; cover=25; limit=L/240", "options")
    return request


def _schedule(heading, span_as):
    random = np.random.default_rng(0)
    spans = random.integers(30, 61, SLABS) * 100.0
    depths = np.ceil(spans / random.uniform(20, 26, SLABS) / 10) * 10
    rows = zip(spans.tolist(), depths.tolist(), *random.uniform((0.5, 1.5), (3, 5), (SLABS, 2)).T.tolist(), strict=True)
    return [[heading, "h", "dead", "live"], *([span_as(span), *rest] for span, *rest in rows)]


def _design(rows):
    filled = fill(_request(), rows)
    filled.checked(prepare(_request(), filled.rows))
    return filled


def _check(rows):
    return check_rows(_request(), rows)


def _beam_ratios():
    for code, order in product(CODES, ("lightest", "practical")):
        design = partial(call, "FRP_DESIGN", "beam", BEAM, code, f"prefer={order}")
        headings, best, *_ = design()
        layout = "; ".join(f"{name}={text}" for name, text in zip(headings[:3], best, strict=False))
        check = partial(call, "FRP_CALC", "beam", f"{BEAM}; {layout}", code, "output=status")
        assert check() == "PASS"
        times = side_by_side(design, check, rounds=3, each=(1, 3))
        yield Ratio(f"Designing a three-span beam to {code}, {order} first", *times)


def ratios():
    yield from _beam_ratios()
    for name, rows in (
        ("simple slabs", _schedule("L", float)),
        ("two-span slabs, with top bars", _schedule("spans", lambda span: f"{span:g}+{span - 500:g}")),
    ):
        filled = _design(rows)
        times = side_by_side(partial(_design, rows), partial(_check, filled.rows), rounds=3, each=(1, 3))
        yield Ratio(f"Designing {SLABS} {name} ({filled.designed} pass)", *times)
