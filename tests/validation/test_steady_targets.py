from functools import partial

import pytest

from propwright.validation import steady
from propwright.validation.comparison import Figure

_some_b_series = partial(steady.b_series, members=((3, 0.65), (4, 0.55), (5, 0.6)), pitches=(0.8, 1.2))


@pytest.mark.parametrize(
    "check", [steady.dtmb4119, steady.pptc, steady.dtmb4381, steady.circulation, steady.panels, _some_b_series]
)
def test_the_lattice_meets_its_targets(check):
    judged = [figure for figure in check().figures if figure.target]
    assert judged
    assert [figure for figure in judged if not figure.met] == []


def test_the_default_wake_is_the_most_accurate():
    aligned, *others = [figure.value for figure in steady.wake_models().figures[::2]]
    assert aligned < min(others)


def test_a_figure_that_is_not_a_number_misses_its_target():
    assert not Figure("error", float("nan"), high=3.0).met


def test_rounding_noise_is_shown_as_a_bound():
    shown = [Figure("error", value).shown for value in (-1.22e-13, 0.0, 0.0051, -1.665, float("nan"))]
    assert shown == ["under 0.0001 %", "0 %", "0.0051 %", "-1.7 %", "nan %"]
