"""A slab's or a beam's drawings name what was given, where it differs along the member too."""

import pytest

from frpxl import call

BEAM = "b=400; h=700; cover=55; fc=35; Ef=60000; ffu=1000; limit=L/240; live=10; self_weight=no; "
LISTS = BEAM + "spans=7000+5000; bars=3x20 | 2x3T25; bars_top=5x25; stirrups=10@150 | 12@125; dead=16 | 12; snow=3"


def words(inputs, output):
    return [text for *_, text in call("FRP_CALC", "beam", inputs, None, f"output={output}") if text.strip()]


def test_the_section_says_which_entry_of_each_list_it_shows():
    shown = words(LISTS, "drawing")
    assert {"2x3T25", "12@125", "at supports; d = 632.5"} <= set(shown)  # 700 - 55 - 25/2
    assert [text for text in shown if "vary" in text] == [
        "The bars vary: those of span 2 are drawn",
        "The stirrups vary: those of span 2 are drawn",
    ]


def test_the_loads_are_shown_by_span_with_snow_and_partial_loads():
    shown = words(LISTS + "; line_dead=0..12@0..4000", "drawing2")
    assert {"Dead 16 | 12, live 10, snow 3 kN/m", "D 0 to 12"} <= set(shown)


def test_a_propped_span_has_its_reactions_and_its_envelope():
    shown = words(BEAM + "L=8000; support=propped; bars=4x25; bars_top=4x25; dead=20", "drawing2")
    # wu = 1.2 x 20 + 1.6 x 10 = 40, which gives 5 w L/8, 3 w L/8, w L^2/8 and 9 w L^2/128.
    assert {"Factored reactions [kN]: A\u00a0200, B\u00a0120", "320", "180"} <= set(shown)


@pytest.mark.parametrize(("bars", "has_hangers"), [("bars=4x25; bars_top=2x12", True), ("bars=4x25", False)])
def test_hangers_are_drawn_if_they_are_given(bars, has_hangers):
    assert ("hangers" in words(BEAM + f"L=6000; dead=10; stirrups=10@150; {bars}", "drawing")) == has_hangers


def test_the_elevation_of_eight_spans_fits_a_chart():
    spans = "+".join(["6000"] * 8)
    shown = words(BEAM + f"spans={spans}; bars=5x25; bars_top=5x25; stirrups=12@125; dead=12", "drawing3")
    assert {"Bars", "B1", "T1"} <= {text.split()[0] for text in shown}
