"""Members strengthened with NSM or bonded FRP."""

from tests.checks.worse.exception import Allowed

EXCEPTIONS = [
    Allowed(
        "nsm nsm-prestressed ebr",
        "u_flexure u_bare* u_steel u_strand u_concrete u_creep u_shear* u_stirrups u_spacing u_fire*",
        "b h bw hf core_width",
        "A smaller section, or one with wider cores, weighs less; and the minimum stirrups grow with the web's width.",
        to_pass=True,
    ),
    Allowed(
        "nsm nsm-prestressed ebr",
        "u_cutoff u_peeling* u_topping u_interface",
        "b h hf core_width",
        "A lighter member has less shear and moment at the FRP's end, and at its topping.",
        to_pass=True,
    ),
    Allowed(
        "nsm nsm-prestressed ebr",
        "u_flexure u_creep u_steel u_bond u_peeling_least",
        "Ef",
        "At one ffu, a softer FRP may strain further before it ruptures or debonds, so the steel does more. It "
        "also draws less stress in service.",
        to_pass=True,
    ),
    Allowed(
        "nsm nsm-prestressed ebr", "u_concrete", "Ec", "A softer concrete draws less stress in service.", to_pass=True
    ),
    Allowed(
        "nsm nsm-prestressed ebr",
        "u_shear* u_stirrups u_cutoff u_peeling* u_uncracked u_interface u_topping",
        "L",
        "At a given Mu, a longer span has less shear, and more room for the FRP to stop.",
        to_pass=True,
    ),
    Allowed(
        "nsm nsm-prestressed ebr",
        "u_flexure u_bare u_cutoff",
        "Ast fy ffu",
        "ACI's phi rises from 0.65 to 0.9 as the steel strains further past its yield.",
        methods="aci440.2r-17",
    ),
    Allowed(
        "nsm nsm-prestressed ebr",
        "u_flexure",
        "L load_width M_dead",
        "At a given Mu, more dead load strains the steel before the FRP is bonded, so the steel does more when it "
        "debonds.",
        to_pass=True,
    ),
    Allowed(
        "nsm nsm-prestressed ebr",
        "u_flexure",
        "Ec fc",
        "They set the peak of the parabola for concrete short of crushing, and the strain before the FRP is bonded.",
    ),
    Allowed(
        "nsm nsm-prestressed ebr",
        "u_stirrups u_spacing u_shear",
        "fc",
        "The minimum stirrups grow with sqrt(fc), and without them the size effect applies.",
        to_pass=True,
    ),
    Allowed("nsm nsm-prestressed ebr", "u_steel", "d", "Shallower steel is strained less, and the FRP takes more."),
    Allowed("nsm nsm-prestressed", "u_bond u_cutoff", "ffu", "A weaker FRP has less force to develop.", to_pass=True),
    Allowed("nsm nsm-prestressed ebr", "u_cutoff u_uncracked", "Ef", "A softer FRP develops in a shorter length."),
    Allowed(
        "nsm-prestressed", "u_shear", "fc_topping", "A softer topping leaves the centroid where more prestress acts."
    ),
    Allowed("ebr", "u_creep", "Asc", "Without compression steel, more strain comes before the FRP is bonded."),
    Allowed("ebr-shear", "u_strips", "hf", "A thinner slab leaves deeper strips for a crack to cross.", to_pass=True),
    Allowed(
        "nsm ebr", "u_cutoff", "d", "The FRP must run a length that grows with d past the point where it is needed."
    ),
    Allowed("ebr", "u_peeling", "cutoff L_bond", "The shear at the laminate's end is less further from the support."),
    Allowed("nsm", "u_grooves_least", "Af", "Less FRP needs less room for its grooves.", to_pass=True),
    Allowed("nsm", "u_groove_depth", "d cover", "Shallower steel clears the grooves.", to_pass=True),
    Allowed("groove", "u_cover u_steel", "cover", "A groove must fit within the cover.", to_pass=True),
    Allowed(
        "nsm-development ebr-development",
        "u_bond",
        "Ef ffu eps_fu CE",
        "A weaker or softer FRP has less force to develop.",
        to_pass=True,
    ),
    Allowed(
        "nsm-punching",
        "u_punching u_face",
        "b",
        "b is the width that the FRP is spread over, so a smaller one is more FRP per width.",
    ),
    Allowed(
        "nsm-punching",
        "u_punching u_face",
        "rho rho2 fy Af Af2 Ef fc",
        "The equivalent depth moves towards the FRP as the steel weakens, and the slab's rotation grows with fy.",
    ),
    Allowed(
        "nsm-punching",
        "u_punching",
        "c1",
        "A smaller column has a narrower support strip, over which the FRP is counted.",
    ),
]
