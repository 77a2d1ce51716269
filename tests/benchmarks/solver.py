"""Against structuralcodes' fastest integrator, with the building of each section included on both sides."""

import numpy as np
from structuralcodes.codes import ec2_2004

import frpxl
from tests.benchmarks.timing import Ratio, best
from tests.peer import peer_section
from tests.support import uniform

OUTLINE, BARS = [[0, 300], [500, 300]], [[440, 1256.6, "frp", 50_000, 900]]


def peer_crack_width(stress, Af):
    rho = ec2_2004.rho_p_eff(Af, 0, 0, 300 * ec2_2004.hc_eff(500, 440, 80))
    strain = ec2_2004.eps_sm_eps_cm(stress, ec2_2004.alpha_e(50_000, 35_000), rho, ec2_2004.kt("short"), 3.5, 50_000)
    return ec2_2004.wk(ec2_2004.sr_max_close(50, 20, rho, ec2_2004.k1("bond"), ec2_2004.k2(0)), strain)


def ratios():
    one = best(lambda: peer_section(OUTLINE, BARS, 40, "fiber").calculate_bending_strength(), each=5)
    beams = uniform(
        1, 10_000, b=(200, 600), d=(250, 900), Af=(200, 3000), fc=(25, 50), Ef=(40e3, 140e3), ffu=(700, 2000)
    )
    columns = [[[value] for value in values.tolist()] for values in beams.values()]
    many = best(lambda: frpxl.call("FRP_FLEXURE", *columns, "strain-compatibility"))
    yield Ratio("10,000 different rectangles in one call, per section", many / 10_000, one, "1,000 times faster")
    yield Ratio(
        "One section", best(lambda: frpxl.call("FRP_SECTION", OUTLINE, BARS, 40), each=50), one, "3 times faster"
    )
    curve = best(lambda: peer_section(OUTLINE, BARS, 40, "fiber").calculate_moment_curvature())
    ours = best(lambda: frpxl.call("FRP_MOMENT_CURVATURE", OUTLINE, BARS, 40), each=20)
    yield Ratio("A curve of 50 points, against the peer's of 20", ours, curve, "15 times faster")

    strengthened = uniform(
        2, 10_000, b=(250, 500), d=(400, 700), Ast=(600, 3000), fy=(400, 500), fc=(25, 50), Af=(50, 500)
    )
    strengthened |= {"df": strengthened["d"] + 40}
    columns = [[[value] for value in values.tolist()] for values in strengthened.values()]
    many = best(lambda: frpxl.call("FRP_NSM", *columns, 140_000, 2000))
    yield Ratio("10,000 NSM sections in one call, per section", many / 10_000, one, "100 times faster")

    cracked = uniform(3, 100_000, Ms=(50, 110), Af=(900, 1500))
    widths = best(
        lambda: frpxl.crack_width(**cracked, b=300, h=500, d=440, db=20, fc=40, Ef=50_000, method="ec2-2004").value
    )
    pairs = np.column_stack([cracked["Ms"] * 2, cracked["Af"]]).tolist()
    chain = best(lambda: [peer_crack_width(*pair) for pair in pairs], 3)
    yield Ratio("100,000 Eurocode crack widths, per row", widths / 100_000, chain / 100_000, "1 times faster")
