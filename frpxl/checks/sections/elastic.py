"""FRP_ELASTIC: uncracked and cracked properties, and the stresses in service."""

from frpxl.checks import changes
from frpxl.codes.common import bar_placing
from frpxl.engine.declaration import Check, Defaults
from frpxl.engine.inputs import Number
from frpxl.engine.units import AREA, INERTIA, LENGTH
from frpxl.model import flanges
from frpxl.model import quantities as q
from frpxl.model.bar_inputs import area_inputs

ELASTIC = Check(
    "elastic",
    "Cracked second moment of area",
    INERTIA,
    required=(flanges.b, q.h, q.d, q.Af, q.fc, q.Ef),
    optional=(
        flanges.signed(q.Ms),
        *area_inputs(),
        *flanges.INPUTS,
        Number("A_comp", "Area of compression bars; of the same modulus", AREA, 5, 500_000, allows_zero=True),
        Number("d_comp", "Depth to the compression bars", LENGTH, 5, 10_000),
        q.Ec,
        q.fct,
        q.fr,
        q.fcm,
    ),
    defaults=Defaults(ordinary="Ms bars rho bw bf hf bending A_comp d_comp Ec fct fr fcm"),
    from_code=lambda code: code.elastic,
    method_order=("aci440.1r-15", "csa-s806-12", "ec2-2004"),
    not_checked=("any limit on stress, cracking or deflection", "creep and shrinkage"),
    changes=changes.SECTION,
    example={"b": 300, "h": 500, "d": 440, "Af": 1257, "fc": 40, "Ef": 50_000, "Ms": 80},
    prepare=bar_placing.prepare,
    summary="Cracked second moment of area [mm4; in4 with units=US]; other outputs are k, Ig, Mcr, sig_c and sig_f",
)
