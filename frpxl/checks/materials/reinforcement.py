"""FRP_BAR_STRENGTH and FRP_STRAND."""

from frpxl.engine.declaration import Basis, Check, Defaults, Evidence, Method
from frpxl.engine.given import Given
from frpxl.engine.inputs import Number
from frpxl.engine.remarks import OUTSIDE_SCOPE
from frpxl.engine.units import BAR_STRESS, NUMBER, RATIO, STRAIN
from frpxl.engine.working import Working
from frpxl.model import materials
from frpxl.model import quantities as q
from frpxl.model.frp import ARAMID_OR_CARBON
from frpxl.model.quantities import Ep, gamma_f

DURABILITY = (
    Number("R10", "Loss of strength per decade of time; for fib-2007", RATIO, 0.01, 0.6),
    Number("decades", "Exponent for moisture, temperature, life and diameter; for fib-2007", NUMBER, 0, 8),
    Number("ffk1000", "Characteristic strength at 1000 hours; for fib-2007, default ffu", BAR_STRESS, 100, 7000),
    gamma_f,
)


BAR_STRENGTH = Check(
    "bar-strength",
    "Strength of an FRP bar in its environment",
    BAR_STRESS,
    required=(q.Ef, q.ffu),
    optional=(q.eps_fu, q.fibre, q.exposure, q.CE, *DURABILITY),
    defaults=Defaults(safe="exposure R10 decades", ordinary="eps_fu CE ffk1000 gamma_f", guesses=(ARAMID_OR_CARBON,)),
    from_code=lambda code: code.bar_strength,
    method_order=("aci440.1r-15", "aci440.11-22", "aci440-2006", "cnr-2006", "csa-s806-2002", "jsce-1997", "fib-2007"),
    not_checked=("strength at a bend", "fatigue", "high temperature and fire"),
    example={"Ef": 50_000, "ffu": 900},
)


def _ramberg_osgood(x: Given, w: Working) -> None:
    stress = materials.ramberg_osgood_strand(w.assume("Ep", 200_000.0, "as Foubert (2014) takes it"), x.strain)
    w.value = w.step("fps", stress, BAR_STRESS, "Stress")
    w.review(OUTSIDE_SCOPE, x.strain > materials.STRAND_STRAIN_LIMIT, "the strand ruptures at a strain of 0.035")


def _pci(x: Given, w: Working) -> None:
    w.value = w.step("fps", materials.pci_strand(x.strain), BAR_STRESS, "Stress")
    w.review(OUTSIDE_SCOPE, x.strain > materials.STRAND_STRAIN_LIMIT, "the strand ruptures at a strain of 0.035")


STRAND = Check(
    "strand",
    "Stress in a grade 1860 low-relaxation strand",
    BAR_STRESS,
    required=(Number("strain", "Strain in the strand", STRAIN, 1e-6, 0.06),),
    optional=(Ep,),
    defaults=Defaults(ordinary="Ep"),
    methods=(
        Method(
            "cpci-2007", "CPCI (2007), through Foubert (2014)", Basis.MECHANICS, _ramberg_osgood, Evidence.REPRODUCED
        ),
        Method("pci", "PCI law of ACI 440.2R-08, through Foubert (2014)", Basis.MECHANICS, _pci, Evidence.REPRODUCED),
    ),
    not_checked=("relaxation and other losses", "bond and transfer length"),
    example={"strain": 0.012},
)
