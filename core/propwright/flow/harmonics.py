"""Harmonics of values over one turn."""

import numpy as np

from propwright.base.arrays import Array


def harmonics(values: Array, highest: int) -> Array:
    """Complex amplitudes c of orders 0 to `highest`, from values evenly spaced over a turn along the first axis.

    The values are the sum of |c| cos(order × angle + arg c). Orders that the spacing cannot resolve are left off.
    """
    count = len(values)
    amplitudes = np.fft.rfft(values, axis=0)[: min(highest, (count - 1) // 2) + 1] / count
    amplitudes[1:] *= 2
    return amplitudes


def from_harmonics(amplitudes: Array, count: int) -> Array:
    """The values at `count` angles evenly spaced over a turn, from their `harmonics`."""
    halved = 0.5 * count * amplitudes
    halved[0] *= 2
    return np.fft.irfft(halved, count, axis=0)


def harmonic_rates(amplitudes: Array) -> Array:
    """The `harmonics` of the rate of change, with one turn as the unit of time."""
    return (amplitudes.T * (2j * np.pi * np.arange(len(amplitudes)))).T


def at_angles(values: Array, angles: Array) -> Array:
    """Values evenly spaced over a turn along the first axis, interpolated linearly to any angles in radians."""
    place = np.asarray(angles) * len(values) / (2 * np.pi)
    before = np.floor(place).astype(int)
    share = np.reshape(place - before, place.shape + (1,) * (values.ndim - 1))
    return (1 - share) * values[before % len(values)] + share * values[(before + 1) % len(values)]


def nearest_step(angle: float, steps: int) -> int:
    """The index of the closest to an angle in radians, of so many angles evenly spaced over a turn."""
    return round(angle / (2 * np.pi) * steps) % steps
