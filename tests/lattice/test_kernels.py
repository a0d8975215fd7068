import json
import subprocess
import sys
import tracemalloc

import numpy as np
import pytest

from propwright.lattice.steady.wake import wash_matrix
from propwright.lattice.wing import flat_wing
from propwright.singularities import kernels, sheet_kernel
from propwright.singularities.dense import iterated, solve_dense
from propwright.singularities.segments import Segments, rings, sheet
from propwright.singularities.sheet_kernel import sheet_twin, sheet_velocity


def test_a_long_vortex_and_a_long_source_give_the_plane_flows():
    ends = np.array([[-1e3, 0, 0]]), np.array([[1e3, 0, 0]])
    point = np.array([0, 2.0, 0])
    assert Segments.between(*ends, 3.0).velocity(point) == pytest.approx([0, 0, 3 / (4 * np.pi)], rel=1e-5)
    assert Segments.between(*ends, 3.0, core=2.0).velocity(point)[2] == pytest.approx(3 / (8 * np.pi), rel=1e-5)
    assert Segments.between(*ends, 6e3, kind="source").velocity(point) == pytest.approx([0, 3 / (4 * np.pi), 0], 1e-5)


@pytest.mark.parametrize("kind", ["vortex", "source"])
def test_a_segment_induces_nothing_on_itself(kind):
    start, end = np.array([[0.1, 0.2, 0.3]]), np.array([[1.0, -0.7, 0.4]])
    points = start + np.array([[0], [0.3], [1]]) * (end - start)
    assert np.abs(Segments.between(start, end, kind=kind).velocity(points)).max() < 1e-12


@pytest.mark.parametrize("kind", ["vortex", "source"])
@pytest.mark.parametrize("threads", [1, 3])
def test_the_compiled_kernels_equal_their_twins(kind, threads, monkeypatch):
    monkeypatch.setattr(kernels, "_threads", threads)
    rng = np.random.default_rng(1)
    points, directions, segments = rng.normal(size=(3, 611)), rng.normal(size=(2, 3, 611)), rng.normal(size=(9, 90, 8))
    segments[..., 7] = np.maximum(segments[..., 7], 0) * 0.01
    twin = np.empty((2, 9, 611))
    getattr(kernels, f"{kind}_twin")(points, segments, directions, twin, 0, 611)
    assert kernels.is_compiled()
    assert kernels.induce(kind, points, segments, directions) == pytest.approx(twin, rel=1e-9, abs=1e-9)


def test_the_twins_hold_no_array_of_points_by_segments():
    rng = np.random.default_rng(1)
    points, segments, out = rng.normal(size=(3, 1000)), rng.random((1, 4000, 8)), np.empty((1, 1, 1000))
    tracemalloc.start()
    kernels.vortex_twin(points, segments, points[None], out, 0, 1000)
    _, peak = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    assert peak < 1000 * 4000 * 8 / 4


def test_a_sheet_equals_its_rings():
    rng = np.random.default_rng(2)
    nodes, strengths, points = rng.normal(size=(4, 5, 3)), rng.normal(size=(3, 4)), rng.normal(size=(7, 3))
    assert sheet(nodes, strengths).velocity(points) == pytest.approx(rings(nodes).influence(points) @ strengths.ravel())


def test_images_keep_an_axial_vortex_from_crossing_the_hub():
    line = Segments.between(np.array([[-1e3, 0.1, 0.3]]), np.array([[1e3, 0.1, 0.3]]))
    angles = np.linspace(0, 6, 9)
    outward = np.column_stack([0 * angles, np.sin(angles), np.cos(angles)])
    assert np.abs(line.wash(0.2 * outward, outward)).max() > 0.3
    assert np.abs(line.with_images(0.2).wash(0.2 * outward, outward)).max() < 1e-6


def test_without_numba_the_command_gives_the_same_numbers():
    def analysed(prelude):
        program = f"import sys; {prelude}; from propwright_app.main import main; main()"
        command = [sys.executable, "-c", program, "analyse", "dtmb4119", "--j", "0.833", "--json"]
        return json.loads(subprocess.run(command, capture_output=True, check=True).stdout)

    compiled, plain = analysed("pass"), analysed("sys.modules['numba'] = None")
    assert (compiled["compiled"], plain["compiled"]) == (True, False)
    for key in ("KT", "KQ", "eta"):
        assert plain["points"][0][key] == pytest.approx(compiled["points"][0][key], rel=1e-7)


def test_single_precision_holds_beside_a_vortex_and_gives_nothing_on_it():
    rng = np.random.default_rng(3)
    start, end = np.array([[0.1, 0.2, 0.3]]), np.array([[0.3, -0.1, 0.4]])
    line = Segments.between(start, end).single()
    exact = Segments("vortex", line.packed.astype(float))
    along = start + rng.uniform(-0.5, 1.5, (300, 1)) * (end - start)
    points = along + np.geomspace(2e-3, 3, 300)[:, None] * np.cross(end - start, [0, 0, 3.0])
    error = np.linalg.norm(line.velocity(points) - exact.velocity(points), axis=1)
    assert 0 < (error / np.linalg.norm(exact.velocity(points), axis=1)).max() < 1e-4
    on_it = (start[0, 0] < along[:, 0]) & (along[:, 0] < end[0, 0])
    assert not line.velocity(np.concatenate([along[on_it], start, end])).any()
    assert np.abs(line.velocity(along[~on_it])).max() < 1e-5  # beyond its ends, only rounding


@pytest.mark.parametrize("spread", [1e2, 1e10])
def test_a_large_system_is_solved_to_double_precision_however_it_is_conditioned(spread):
    rng = np.random.default_rng(4)
    axes = np.linalg.qr(rng.normal(size=(400, 400)))[0]
    matrix, answer = axes * np.geomspace(1, spread, 400) @ axes.T, rng.normal(size=400)
    assert solve_dense(matrix, matrix @ answer) == pytest.approx(answer, abs=1e-13 * spread)


def test_a_large_wing_is_iterated_to_the_answer_of_a_factorisation():
    wing = flat_wing(2.0, 21, 41)
    edge = wing.nodes[:, -1:]
    matrix = wash_matrix(wing, Segments.between(edge, edge + np.array([1e5, 0.0, 0.0])))
    wash = np.random.default_rng(5).normal(size=len(matrix))
    exact = np.linalg.solve(matrix, wash)
    assert iterated(matrix, wash) == pytest.approx(exact, abs=1e-10 * np.abs(exact).max())
    assert not iterated(matrix, 0 * wash).any()


@pytest.mark.parametrize("kind", ["no strong diagonal", "singular blocks"])
def test_a_system_that_cannot_be_iterated_is_factorised(kind):
    rng = np.random.default_rng(6)
    matrix = rng.normal(size=(800, 800)) if kind == "no strong diagonal" else np.eye(800)[::-1]
    answer = rng.normal(size=800)
    assert iterated(matrix, matrix @ answer) is None
    assert solve_dense(matrix, matrix @ answer) == pytest.approx(answer, abs=1e-9)


def crumpled_wakes(sheets):
    """Nodes, ring strengths and cores of three wakes, and more points than fill a block of the kernel."""
    rng = np.random.default_rng(7)
    flat = np.stack(np.broadcast_arrays(np.linspace(0, 1, 7), np.linspace(0, 1, 5)[:, None], 0.0), axis=-1)
    nodes = flat + 0.03 * rng.normal(size=(3, sheets, *flat.shape))
    points = rng.uniform([[0], [0], [0.1]], 1, size=(3, 301))
    return nodes, rng.normal(size=(3, 4, 7)), np.linspace(0, 0.03, 7), points


@pytest.mark.parametrize(("real", "error"), [(float, 1e-12), (np.float32, 2e-5)])
@pytest.mark.parametrize(("sheets", "threads"), [(1, 1), (2, 2)])
def test_a_sheet_induces_what_its_sides_do(monkeypatch, real, error, sheets, threads):
    monkeypatch.setattr(kernels, "_threads", threads)
    monkeypatch.setattr(sheet_kernel, "_PAIRS_PER_THREAD", 1)
    *wakes, points = crumpled_wakes(sheets)
    exact = sheet_twin(*wakes, points)
    assert sheet_velocity(*wakes, points.astype(real)) == pytest.approx(exact, abs=error * np.abs(exact).max())


def test_the_stretches_of_a_sheet_add_up_to_the_whole():
    nodes, strengths, core, points = crumpled_wakes(2)
    whole, front, back = (
        sheet_velocity(nodes[..., part, :], strengths[..., part], core[part], points)
        for part in (slice(None), slice(4), slice(3, None))
    )
    assert front + back == pytest.approx(whole, abs=1e-12)
