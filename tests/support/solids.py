"""Solids as another program reads them, and seeded propellers with fillets and keyways."""

import numpy as np
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components
from tests.files.conftest import seeded_propeller

from propwright.files.cad.step import solids_in
from propwright.files.project.opening import starting_condition
from propwright.geometry.fillet import Fillet
from propwright.geometry.finish import Finish
from propwright.geometry.hub import Hub
from propwright.geometry.shaft_end import ShaftEnd, sae_diameters
from propwright.project.record import Project


def stl_corners(path):
    content = path.read_bytes()
    facets = np.frombuffer(content, [("numbers", "<f4", 12), ("spare", "<u2")], offset=84)
    assert len(facets) == int.from_bytes(content[80:84], "little")
    return facets["numbers"][:, 3:].reshape(-1, 3, 3).astype(float)


def stl_volume(corners):
    return np.linalg.det(corners).sum() / 6


def bodies_and_holes(corners):
    """How many closed, oriented bodies there are, and how many holes pass through them. None if one is open."""
    _, numbers = np.unique(np.ascontiguousarray(corners.reshape(-1, 3) + 0.0).view("V24"), return_inverse=True)
    triangles, count = numbers.reshape(-1, 3), numbers.max() + 1
    edges = coo_array((np.ones(triangles.size), (triangles.ravel(), np.roll(triangles, 1, axis=1).ravel()))).tocsr()
    if edges.max() != 1 or (edges != edges.T).nnz:
        return None
    bodies = connected_components(edges)[0]
    return bodies, bodies - (count - edges.nnz // 2 + len(triangles)) // 2


def keyed_project(seed):
    """The rule's fillet or the largest that fits, and an SAE or a metric taper. Every third hub is shaped."""
    propeller, random = seeded_propeller(seed), np.random.default_rng(seed)
    hub = propeller.hub_ratio * propeller.diameter
    shaft, sizes = random.uniform(0.3, 0.48) * hub, sae_diameters()
    is_sae = sizes[0] <= shaft <= sizes[-1] and seed % 2
    end = ShaftEnd("sae", float(sizes[sizes <= shaft][-1])) if is_sae else ShaftEnd("iso", shaft)
    shape = Hub() if seed % 3 else Hub(None, random.uniform(0.95, 1.12) * hub, random.uniform(0.8, 1.0) * hub)
    return Project(propeller, starting_condition(propeller), finish=Finish(hub=shape, shaft_end=end, fillet=Fillet()))


def measure_step(path):
    """The number of solids in a STEP file, whether they are valid, and their volume in m³."""
    valid, volumes = solids_in(path)
    return len(volumes), valid, sum(volumes)
