"""Parsers in a child process: a crash or a runaway is a refusal, nothing is printed, and no process is left."""

import multiprocessing
import os
import re
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import numpy as np
import psutil
import pytest

import propwright as pw
from propwright.base.notices import codes
from propwright.files import isolation
from propwright.files.isolation import ParserStopped, parsed_apart
from propwright.files.scan.meshes import read_mesh
from propwright.files.tables.sheets import read_sheets

INPUTS = Path(__file__).parent / "inputs"
OWN_ID = b"__import__('os').getpid()"
CRASH = b"__import__('faulthandler')._sigsegv()"
STALL = b"__import__('time').sleep(3600)"
BUSY = b"sum(range(10**15))"  # holds the GIL, as Open CASCADE does
SCRIPT = """
import sys
from propwright.files.isolation import parsed_apart
print(parsed_apart(eval, b"__import__('os').getpid()", "os"), flush=True)
parsed_apart(eval, sys.argv[1].encode(), "os")
"""


def apart(expression, **more):
    """The child has no test modules, so the parser here is `eval`."""
    return parsed_apart(eval, expression, "os", **more)


def ends(pid):
    deadline = time.monotonic() + 20
    try:
        while psutil.Process(pid).status() != psutil.STATUS_ZOMBIE:
            if time.monotonic() > deadline:
                psutil.Process(pid).kill()
                return False
            time.sleep(0.01)
    except psutil.NoSuchProcess:
        pass
    return True


@pytest.mark.parametrize(
    ("parser", "limit", "value", "cause"),
    [
        (CRASH, "PARSER_SECONDS", 30.0, "crashed"),
        (BUSY, "PARSER_SECONDS", 0.2, "limit of 0 s"),
        (b"b'x' * 2**26, " + STALL, "PARSER_BYTES", 2**25, "GB of memory"),
    ],
)
def test_a_crash_or_a_runaway_is_refused_and_the_next_file_is_read(monkeypatch, capfd, parser, limit, value, cause):
    child = apart(OWN_ID)
    with monkeypatch.context() as patch, pytest.raises(ParserStopped, match=cause):
        patch.setattr(isolation, limit, value)
        apart(parser)
    assert not psutil.pid_exists(child) and apart(b"print('noise', flush=True) or 7") == 7
    assert capfd.readouterr() == ("", "")


def test_a_larger_file_has_more_time(monkeypatch):
    monkeypatch.setattr(isolation, "PARSER_SECONDS", 0.0)
    assert apart(b"__import__('time').sleep(0.2) or 7".ljust(2**18)) == 7


@pytest.mark.parametrize("harm", [CRASH, STALL])
def test_a_file_is_not_blamed_for_the_harm_of_the_one_before(monkeypatch, harm):
    monkeypatch.setattr(isolation, "PARSER_SECONDS", 1.0)
    spoiled = apart(OWN_ID)
    assert apart(b"%s if %s == %d else 7" % (harm, OWN_ID, spoiled)) == 7


def test_the_child_serves_any_thread_and_ends_when_idle(monkeypatch):
    with ThreadPoolExecutor(1) as thread:
        child = thread.submit(apart, OWN_ID).result()
    monkeypatch.setattr(isolation, "_KEEP_SECONDS", 0.05)
    assert apart(OWN_ID) == child != os.getpid() and ends(child)


def test_progress_may_read_another_file_and_cancel():
    def progress(fraction, step):
        assert apart(b"7") == 7
        raise pw.Cancelled

    child = apart(OWN_ID)
    with pytest.raises(pw.Cancelled):
        apart(STALL, progress=progress)
    assert not psutil.pid_exists(child)


def test_a_member_of_a_pool_may_read():
    with multiprocessing.get_context("spawn").Pool(1) as pool:
        assert pool.apply(parsed_apart, (len, b"four", "os")) == 4


def test_a_library_that_does_not_load_is_named():
    with pytest.raises(pw.InputError, match=r"absent_library.*cannot be loaded"):
        parsed_apart(len, b"", "absent_library")


@pytest.mark.parametrize("killed", [False, True])
def test_a_script_needs_no_guard_and_leaves_no_child(tmp_path, killed):
    if killed and sys.platform != "linux":
        pytest.skip("elsewhere a busy orphan ends at its time limit")
    (script := tmp_path / "script.py").write_text(SCRIPT)
    command = [sys.executable, script, BUSY.decode() if killed else "7"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as parent:
        child = int(parent.stdout.readline())
        if killed:
            time.sleep(0.2)
            parent.kill()
        assert ends(child) and parent.communicate() == (b"", b"")


def test_a_panic_of_calamine_is_not_printed(tmp_path, capfd):
    content = (INPUTS / "blade.xls").read_bytes()
    code_page = content.index(b"\x42\x00\x02\x00")
    (path := tmp_path / "a.xls").write_bytes(content[:code_page] + b"\x42\x00\x00\x00" + content[code_page + 4 :])
    with pytest.raises(pw.InputError, match=r"a\.xls: it is not a workbook"):
        read_sheets(path)
    assert capfd.readouterr() == ("", "")


@pytest.fixture(scope="module")
def cone(tmp_path_factory):
    """The text of a STEP file of three faces."""
    pytest.importorskip("OCP")
    from OCP.BRepPrimAPI import BRepPrimAPI_MakeCone
    from OCP.Message import Message
    from OCP.STEPControl import STEPControl_AsIs, STEPControl_Writer

    Message.DefaultMessenger_s().ChangePrinters().Clear()
    (writer := STEPControl_Writer()).Transfer(BRepPrimAPI_MakeCone(30.0, 20.0, 50.0).Shape(), STEPControl_AsIs)
    writer.Write(str(path := tmp_path_factory.mktemp("step") / "cone.step"))
    return path.read_text()


def changed(folder, text, pattern, replacement):
    text, count = re.subn(pattern, replacement, text, count=1)
    assert count
    (path := folder / "винт.step").write_text(text)
    return path


def test_a_sound_solid_is_read_in_millimetres_with_no_notice(tmp_path, cone):
    mesh = read_mesh(changed(tmp_path, cone, r"\.MILLI\.", ".CENTI."))
    assert np.ptp(mesh.corners, axis=(0, 1)) == pytest.approx([600, 600, 500], rel=1e-3) and not mesh.warnings


@pytest.mark.parametrize(
    ("pattern", "replacement", "cause"),
    [
        (r"(?s)#50 =.*", "", "cut short"),
        (r"(VERTEX_POINT\('',)#\d+", r"\1#9999", r"entity #22: it is damaged"),
        (r"(DEFINITIONAL_REPRESENTATION\('',\(#)", r"\1%", "it is damaged"),
    ],
)
def test_a_damaged_solid_is_refused(tmp_path, cone, capfd, pattern, replacement, cause):
    with pytest.raises(pw.InputError, match=rf"винт\.step.*{cause}"):
        read_mesh(changed(tmp_path, cone, pattern, replacement))
    assert capfd.readouterr() == ("", "")


@pytest.mark.parametrize(
    ("pattern", "replacement", "code"),
    [
        (r"(CLOSED_SHELL\('',\(#\d+),#\d+", r"\1", "scan.faces_lost"),
        (r"(CONICAL_SURFACE\('',#\d+,)[\d.]+", r"\1-30.", "scan.faces_lost"),
        (r"CARTESIAN_POINT\(''", "CARTESIAN_POINT(7", "scan.step_faults"),
    ],
)
def test_what_is_left_of_a_solid_comes_with_a_notice(tmp_path, cone, pattern, replacement, code):
    assert code in codes(read_mesh(changed(tmp_path, cone, pattern, replacement)).warnings)
