"""Cracks, stresses and deflection."""

from tests.checks.worse.exception import Allowed

# test_service_earned.py shows that in these checks' examples, only a rule of detailing is eased by less d or Af.
_DETAILED = "crack-width bar-spacing crack-z deflection service-moment bar-stress concrete-stress"
DETAILING = [(check, name) for check in _DETAILED.split() for name in ("d", "Af")]

EXCEPTIONS = [
    Allowed(
        "design-section",
        "u_crack u_spacing u_cover u_legs u_fit*",
        "h",
        "At a given d, a shallower section has less cover, and so narrower cracks and more room across its width.",
        to_pass=True,
    ),
    Allowed(
        "design-section",
        "u_crack u_spacing u_cover u_creep u_stress u_strength u_flexure u_minimum u_rupture",
        "hf h",
        "An axial tension acts at the centroid, which a thinner flange or section moves towards the compression face.",
    ),
    Allowed(
        "design-section",
        "u_crack u_spacing u_cover u_creep u_stress u_strength u_flexure u_rupture u_fit* u_legs",
        "b d",
        "A given number of bars lies closer together in a narrower web; and about a given d, in layers, of which the "
        "outer is nearer the face.",
        to_pass=True,
    ),
    Allowed(
        "bar-stress",
        "u_creep u_stress u_strength u_design_strength",
        "b d",
        "A tee's narrower web leaves more compression in its flange, and an outer layer sheds load as it nears d2.",
    ),
    Allowed(
        "bar-spacing",
        "u_spacing",
        "s",
        "Bars that are too close to cover the width are checked at the even spacing, which is wider.",
        to_pass=True,
    ),
    Allowed(
        "deflection",
        "u_deflection",
        "Ms b h fc",
        "With heavy bars this fit's beta_d Ig is below its cracked inertia, so it is softest just after cracking.",
        methods="rafi-nadjai-2009",
        to_pass=True,
    ),
    Allowed(
        "bar-spacing crack-z bar-stress deflection",
        "u_spacing u_cover u_crack u_creep u_stress u_strength u_design_strength u_deflection",
        "hf",
        "A thinner flange has its compression nearer the face, and so a slightly longer lever arm.",
    ),
    Allowed(
        "crack-width bar-spacing crack-z",
        "u_crack u_spacing u_cover",
        "b h",
        "The same bars in a narrower section are closer; and with d the same, a smaller h leaves less cover to crack.",
        to_pass=True,
    ),
    Allowed(
        "crack-width bar-spacing crack-z slab beam design-section",
        "u_crack u_spacing",
        "s Af",
        "A spacing that does not agree with the area and the width gives way to the spacing that they imply.",
    ),
    Allowed(
        "crack-width bar-spacing crack-z slab beam design-section",
        "u_crack u_spacing",
        "d cover",
        "The tension zone round the bars is capped, and so is the ratio once no spacing would do.",
    ),
    Allowed(
        "crack-width tie-crack-width",
        "u_crack",
        "fc fct Ec",
        "A stronger concrete cracks at a higher stress in the bars, and its first cracks are wider.",
    ),
    Allowed("crack-width", "u_crack", "Ef", "This model scales the width by the modular ratio.", methods="theriault-*"),
    Allowed(
        "bar-spacing",
        "u_spacing",
        "Ef",
        "ACI 318's spacing follows the bars' stress, which is lower in softer bars.",
        methods="aci318-*",
    ),
    Allowed(
        "crack-strain",
        "u_creep",
        "b h d Af Ef Ec fc fct",
        "The crack's width is given, so it is the strain that this width allows which is checked.",
        to_pass=True,
    ),
    Allowed(
        "bar-stress slab beam design-section",
        "u_creep u_stress u_strength u_design_strength",
        "Ef",
        "Softer bars raise the neutral axis and lengthen the lever arm, so their stress is lower.",
        to_pass=True,
    ),
    Allowed(
        "concrete-stress",
        "u_stress u_sustained",
        "Ec",
        "A softer concrete has a deeper compression zone, and so a lower stress.",
        to_pass=True,
    ),
    Allowed(
        "deflection",
        "u_deflection",
        "Ef d",
        "These fits stiffen a member as rho, or rho over the balanced ratio, rises.",
        methods="aci440-2006 yost-2003 rafi-nadjai-2009 ospina-* toutanji-*",
        to_pass=True,
    ),
    Allowed(
        "deflection",
        "u_deflection",
        "fc b h",
        "The balanced ratio, the creep and the shrinkage curvature follow the concrete and the section.",
    ),
    Allowed(
        "span-depth",
        "u_span_depth",
        "rho Ef d fc fr fct",
        "The limit is for a member loaded to a given strain or share of its strength, so a weaker one has less "
        "load and is less cracked.",
    ),
    Allowed(
        "min-depth",
        "u_depth",
        "dead psi fc fct Ec",
        "The method's required depth follows the cracking moment and the share of the load that is sustained.",
        methods="barris-*",
        to_pass=True,
    ),
    Allowed("min-depth", "u_fit", "b h", "With a given ratio, a smaller section has fewer bars."),
    Allowed(
        "service-moment",
        "u_service",
        "b h fc Ec",
        "The moment is limited by a crack's width, which closer bars and less cover lessen.",
        to_pass=True,
    ),
    Allowed("service-moment", "u_strength", "fc", "Above 50 MPa Eurocode 2 lowers the crushing strain."),
]
