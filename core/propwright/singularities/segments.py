"""Groups of straight vortex or source segments, and the velocities that they induce."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, Literal

import numpy as np

from propwright.base.arrays import Array
from propwright.geometry.surface import blade_angles
from propwright.singularities.kernels import induce

Kind = Literal["vortex", "source"]

_AXES = np.eye(3)[..., None]


@dataclass(frozen=True, eq=False)
class Segments:
    """Groups of segments, packed as the kernels take them. A group is what shares one unknown strength.

    A vortex segment's strength is its circulation, right-handed about start to end; a source's is its whole outflow.
    """

    kind: Kind
    packed: Array  # (groups, segments, 8)

    @classmethod
    def between(
        cls, starts: Array, ends: Array, strength: Any = 1.0, core: Any = 0.0, kind: Kind = "vortex"
    ) -> "Segments":
        """From ends of shape (..., segments, 3), whose leading axes are flattened into groups."""
        packed = np.empty((*starts.shape[:-1], 8))
        packed[..., :3], packed[..., 3:6], packed[..., 6], packed[..., 7] = starts, ends, strength, np.square(core)
        return cls(kind, packed.reshape(math.prod(starts.shape[:-2]), starts.shape[-2], 8))

    @classmethod
    def joined(cls, parts: Sequence["Segments"]) -> "Segments":
        """Parts with the same groups, as one."""
        return cls(parts[0].kind, np.concatenate([part.packed for part in parts], axis=1))

    def merged(self, strengths: Any = 1.0) -> "Segments":
        """One group, in which each group's segments are multiplied by its strength."""
        packed = self.packed.copy()
        packed[..., 6] *= np.reshape(strengths, (-1, 1))
        return Segments(self.kind, packed.reshape(1, -1, 8))

    def single(self) -> "Segments":
        """In single precision: twice as fast for vortices, and good to about 1e-5. Joined to doubles, it is double."""
        return Segments(self.kind, self.packed.astype(np.float32, copy=False))

    def smoothed(self, core: float) -> "Segments":
        """With no core smaller than `core`."""
        packed = self.packed.copy()
        packed[..., 7] = np.maximum(packed[..., 7], core**2)
        return Segments(self.kind, packed)

    def turned(self, angles: Any) -> "Segments":
        """Each group together with its copies, turned about the shaft to every one of `angles`."""
        angles = np.reshape(angles, (-1, 1))
        packed = np.repeat(self.packed[:, None], len(angles), axis=1)
        cos, sin = (part(angles).astype(packed.dtype) for part in (np.cos, np.sin))
        for column in (1, 4):
            y, z = self.packed[:, None, :, column], self.packed[:, None, :, column + 1]
            packed[..., column], packed[..., column + 1] = y * cos + z * sin, z * cos - y * sin
        return Segments(self.kind, packed.reshape(len(packed), -1, 8))

    def with_images(self, hub_radius: float) -> "Segments":
        """With images at r_hub²/r, which keep the flow from crossing the hub. A radius of 0 means no hub.

        A vortex's image is exact in the plane across the shaft. A source's is that of a wall at the root, and weakens
        as the inverse square of its distance from the shaft.
        """
        if hub_radius == 0:
            return self
        images = self.packed.copy()
        for y in (1, 4):
            shrink = hub_radius**2 / np.maximum(images[..., y] ** 2 + images[..., y + 1] ** 2, hub_radius**2)
            images[..., y] *= shrink
            images[..., y + 1] *= shrink
            if self.kind == "source":
                images[..., 6] *= np.sqrt(shrink)
        if self.kind == "vortex":
            images[..., 6] *= -1
        return Segments(self.kind, np.concatenate([self.packed, images], axis=1))

    def on_all_blades(self, blades: int, hub_radius: float) -> "Segments":
        """With the hub's images, and copied to every blade."""
        imaged = self.with_images(hub_radius)
        return imaged if blades == 1 else imaged.turned(blade_angles(blades))

    def velocity(self, points: Array) -> Array:
        """The velocity that all groups induce together, in the shape of `points` (..., 3)."""
        return Segments(self.kind, self.packed.reshape(1, -1, 8)).influence(points)[..., 0]

    def influence(self, points: Array) -> Array:
        """The velocity that each group induces: shape (..., 3, groups)."""
        flat = points.reshape(-1, 3).T
        axes = _AXES.repeat(flat.shape[1], axis=2)
        return induce(self.kind, flat, self.packed, axes).transpose(2, 0, 1).reshape(*points.shape, len(self.packed))

    def wash(self, points: Array, directions: Array, small: bool = False) -> Array:
        """Each group's velocity along one direction at each point: a matrix (points, groups). See `induce`."""
        along = directions.reshape(1, -1, 3).transpose(0, 2, 1)
        return induce(self.kind, points.reshape(-1, 3).T, self.packed, along, small)[0].T


def rings(nodes: Array, core: Any = 0.0, open_end: bool = False) -> Segments:
    """A unit vortex ring for each cell of `nodes` (span + 1, stream + 1, 3), with its front side from root to tip.

    With `open_end`, the last row has no rear side, since a wake carries it on.
    """
    corners = np.stack([nodes[:-1, :-1], nodes[1:, :-1], nodes[1:, 1:], nodes[:-1, 1:]], axis=2)
    strength = np.ones(corners.shape[:-1])
    if open_end:
        strength[:, -1, 2] = 0.0
    return Segments.between(corners, np.roll(corners, -1, axis=2), strength, core)


def sheet(nodes: Array, strengths: Array, core: Any = 0.0, open_end: bool = False) -> Segments:
    """The same rings with known strengths (span, stream), as one group in which each shared side stands once.

    `core` is one radius, or one for each streamwise node.
    """
    padded = np.zeros((strengths.shape[0] + 2, strengths.shape[1] + 2))
    padded[1:-1, 1:-1] = strengths
    across, along = padded[1:-1, 1:] - padded[1:-1, :-1], padded[:-1, 1:-1] - padded[1:, 1:-1]
    if open_end:
        across[:, -1] = 0.0
    core = core + np.zeros(nodes.shape[1])
    spanwise = Segments.between(nodes[:-1], nodes[1:], across, core)
    streamwise = Segments.between(nodes[:, :-1], nodes[:, 1:], along, 0.5 * (core[:-1] + core[1:]))
    return Segments.joined([spanwise.merged(), streamwise.merged()])
