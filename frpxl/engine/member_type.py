"""What kind of member a check is about, so that no code has to ask for a check's name."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from enum import Enum, auto
from typing import Any

from frpxl.engine.constants import constant
from frpxl.engine.units import PER_WIDTH, STRIP_WIDTH, Kind, System


class DrawingId(Enum):
    """A drawing that a member may have. drawings/catalogue.py has the function that draws each."""

    REINFORCED_SECTION = auto()
    SPANS_AND_ENVELOPES = auto()
    BARS_IN_ELEVATION = auto()
    STRAINS_AT_FAILURE = auto()
    PUNCHING_PLAN = auto()
    PUNCHING_SECTION = auto()
    STRENGTHENED_SECTION = auto()
    STRENGTHENED_SECOND_VIEW = auto()
    WRAPPED_SECTION = auto()
    WRAPPED_ELEVATION = auto()
    GENERAL_SECTION = auto()
    MOMENT_CURVATURE = auto()
    COLUMN_SECTION = auto()
    COLUMN_INTERACTION = auto()


class BarArrangement(Enum):
    """How the main reinforcement is called out."""

    SPACED = auto()  # 16@150; its volume is per unit area
    COUNTED = auto()  # 4x20; its volume is per unit length
    IN_GROOVES = auto()  # a number of near-surface-mounted bars or strips; likewise


@dataclass(frozen=True, kw_only=True)
class DesignScope:
    """What FRP_DESIGN chooses for a member, and from which sizes."""

    call_outs: tuple[str, ...]  # the inputs that are chosen, starting with the main reinforcement
    arrangement: BarArrangement
    usual_sizes: Mapping[System, Sequence[str]]  # tried unless the user lists others
    is_two_way: bool = False  # the main bars run both ways, unless the second direction has its own
    depth_input: str = ""  # the depth that is chosen too, if it and h are left out
    trial_depths: Mapping[System, Sequence[float]] = field(default_factory=dict)  # in mm or in inches
    depth_fixed_by: tuple[str, ...] = ()  # inputs that leave no depth to choose
    caveat: str = ""  # a note on every design
    # For a member whose rows differ in kind. From their Given: where each call-out is needed, and under the key
    # "is_strip", where the bars are spaced although `arrangement` counts them.
    needs: Callable[[Any], Mapping[str, Any]] | None = None

    @property
    def main_call_out(self) -> str:
        """The name of the input that the check cannot do without."""
        return self.call_outs[0]


@dataclass(frozen=True, kw_only=True)
class MemberType:
    """What a slab, a beam or another member is. Its inputs are those of the Check that carries it.

    The defaults describe a check that is not about any particular member, and is neither designed nor drawn.
    """

    member: str = ""  # the word that the checks of its sections take as their input `member`
    has_spans: bool = False  # it is checked whole, from its spans and loads, by checks/members/
    strip_width: float | None = None  # in mm, if the member is checked per unit width on a strip this wide
    has_flange: bool = False
    has_stirrups: bool = False
    has_distribution_bars: bool = False  # across the span, for shrinkage and temperature
    design: DesignScope | None = None
    # For FRP_REQUIRED and FRP_GREATEST: an input, and each set of other inputs that leaves it no freedom to vary.
    fixed_by: Mapping[str, Sequence[tuple[str, ...]]] = field(default_factory=dict)
    better_if_larger: tuple[str, ...] = ()  # spacings or lengths that help here, though they harm most members
    drawings: tuple[DrawingId, ...] = ()  # at most three; stored templates ask for them by their places

    @property
    def is_per_width(self) -> bool:
        """True if loads act on an area, bars are given by their spacing, and actions are per unit width."""
        return self.strip_width is not None

    @property
    def loaded_width(self) -> float:
        """The factor that turns the member's uniform load into a line load: the strip's width, or else 1."""
        return constant(self.strip_width, STRIP_WIDTH) if self.strip_width else 1

    def reported_kind(self, kind: Kind) -> Kind:
        """The kind in which the member reports a force, a moment or an area: per width, if it is checked so."""
        if self.is_per_width:
            return PER_WIDTH.get(kind, kind)
        return kind
