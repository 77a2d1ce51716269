"""Sections built in structuralcodes, the independent program that the solver is compared with."""

import math

from shapely import Polygon
from structuralcodes.geometry import SurfaceGeometry, add_reinforcement
from structuralcodes.materials.basic import ElasticMaterial, ElasticPlasticMaterial, GenericMaterial
from structuralcodes.materials.constitutive_laws import ParabolaRectangle
from structuralcodes.sections import BeamSection


def peer_section(outline, bars, fc, integrator="marin"):
    """The tables of FRP_SECTION, with no prestrain. Its FRP is elastic in compression too, so keep that in tension."""
    right = [(width / 2, -depth) for depth, width in outline]
    polygon = Polygon([*right, *((-x, y) for x, y in reversed(right))])
    geometry = SurfaceGeometry(polygon, GenericMaterial(2400, ParabolaRectangle(fc)), concrete=True)
    for depth, area, material, modulus, strength in bars:
        if material == "frp":
            bar = ElasticMaterial(modulus, 2000, ultimate_strain=strength / modulus)
        else:
            bar = ElasticPlasticMaterial(modulus, strength, 7850, eps_su=0.05)
        geometry = add_reinforcement(geometry, (0, -depth), math.sqrt(4 * area / math.pi), bar)
    return BeamSection(geometry, integrator=integrator).section_calculator
