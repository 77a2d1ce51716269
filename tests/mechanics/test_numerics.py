import numpy as np
import pytest
from scipy.integrate import quad

from frpxl.mechanics.deflection.spans import Diagram
from frpxl.mechanics.numerics import find_root
from frpxl.mechanics.section import outline


def test_roots_are_those_of_algebra():
    cubes = np.array([0.01, 2.0, 999.0])
    assert find_root(lambda x: x**3 - cubes, 0.0, 10.0) == pytest.approx(np.cbrt(cubes))


def test_no_bracket_and_a_jump_across_zero_give_no_root():
    assert np.isnan(find_root(lambda x: x * x + 1, np.array([-1.0]), np.array([2.0]))).all()
    assert np.isnan(find_root(lambda x: np.where(x < 0.3, -1.0, 1.0), np.array([0.0]), np.array([1.0]))).all()


def test_a_triangle_has_the_textbook_properties_either_way_up():
    triangle = outline.through(np.array([0.0, 600]), np.array([0.0, 400]))
    assert np.ravel(triangle.properties()) == pytest.approx([120_000, 400, 400 * 600**3 / 36])
    assert np.ravel(triangle.flipped().properties()) == pytest.approx([120_000, 200, 400 * 600**3 / 36])


@pytest.mark.parametrize(
    ("diagram", "shape"),
    [
        (Diagram(False, None), lambda u: 4 * u * (1 - u)),
        (Diagram(False, 0.3), lambda u: min(u / 0.3, 1)),
        (Diagram(True, None), lambda u: u * u),
        (Diagram(True, 1.0), lambda u: u),
    ],
)
def test_closed_integrals_equal_scipys_quadrature(diagram, shape):
    start = float(diagram.position(np.array(0.4)))

    def integral(power, low, high):
        return pytest.approx(quad(lambda u: shape(u) ** power * u, low, high, points=[0.3])[0])

    assert shape(start) == pytest.approx(0.4)
    assert diagram.coefficient == integral(1, 0, diagram.end)
    assert diagram.moment_before(start) == integral(1, 0, start)
    assert diagram.inverse_beyond(start) == integral(-1, start, diagram.end)
    assert diagram.inverse_square_beyond(start) == integral(-2, start, diagram.end)
