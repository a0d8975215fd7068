"""Damages sound files at random and gives them to each parser, which must read them or refuse them, and soon.

    python -m tests.benchmarks.fuzz [SECONDS] [PARSER ...]

SECONDS is the processor time for each parser: ten minutes unless given. Each file that gives a traceback or a hang is
kept in a temporary folder. If the process itself dies, the file that it was reading is still there, as `input`.

STEP, xls and ods are parsed in a child process, whose time counts too. A file is "stopped" if that child crashed or
passed its limit of time or memory, so that the file was refused or given to a new child. This is no fault, but one of
each kind is kept.
"""

import faulthandler
import io
import multiprocessing
import os
import random
import re
import shutil
import signal
import sys
import tempfile
import time
import traceback
import warnings
import zipfile
from collections import Counter
from pathlib import Path

import numpy as np
import psutil
from tests.files import test_random_layouts as layouts
from tests.support.scans import write_mesh

from propwright.base.errors import InputError
from propwright.exporting.by_suffix import export
from propwright.files import isolation
from propwright.files.blades.offsets import read_offsets
from propwright.files.isolation import ParserStopped, parsed_apart
from propwright.files.project.document import example
from propwright.files.project.opening import open_source
from propwright.files.scan.meshes import read_mesh
from propwright.files.surveys.wake import read_wake
from propwright.files.table_kinds import KINDS, kind_of
from propwright.files.tables.corrections import READINGS, corrected_file
from propwright.files.tables.sheets import read_sheets

INPUTS = Path(__file__).parents[1] / "files" / "inputs"
SLOW = 2.0  # seconds of processor time for one small file
HANG = 60  # seconds of processor time, after which the process ends with a traceback
RUNAWAY = 10.0  # seconds for a child, in place of the program's limit, which would use up the run
LIBRARIES = {"step": "OCP", "xls": "python_calamine", "ods": "python_calamine"}
NOISE = [
    *(b"-", b",", b";", b"\t", b"0", b"1", b" ", b"\n", b'"', b"%", b"(", b")", b"[", b"=", b":", b"#", b"{x}", b"/"),
    *(b"e9", b"e99", b"e-300", b"nan", b"999999999", b" mm", b"r/R", b"Z = 0\n", b"D = 0 m\n", b"\xff\xff\xff\x7f"),
]
RUNS = b"V,rpm,thrust,torque,angle,boss\n0,0,-2,0.1,0,0\n1.5,900,-3,0.2,0,1\n1.5,900,186,7.2,0,0\n2,900,150,6.5,0,0\n"
LOOP = b"foil\n1 0\n0.7 0.04\n0.3 0.07\n0.05 0.03\n0 0\n0.05 -0.02\n0.3 -0.03\n0.7 -0.01\n1 0\n"
ACROSS = b"r/R,x/c,0,5,30,70,100\n0.3,back/c,0,.04,.08,.05,0\n,face/c,0,-.03,-.04,-.02,0\n"
DUCT = b"x/L,inner,outer\n0,.18,.18\n.05,.11,.21\n.2,.03,.17\n.4,0,.14\n.6,0,.11\n.8,.008,.08\n1,.024,.05\n"
FUEL = (
    b"power [kW],fuel [l/h]\n0,1\n20,6.1\n50,13\n90,23.5\n120,32\n",
    b"Power [hp];BSFC [g/kWh]\n40;251,5\n90;222\n160;214\n",
)
MEASURED = (
    b"blade,r/R,pitch [mm],thickness [mm],chord [mm]\n1,.5,610,21,250\n1,.7,612,,262\n2,.5,604,22,\n2,.7,609,14,260\n",
    b"Blade no,radius [in],pitch [in],from,to\n1,7,24.1,0,50\n1,7,23.8,50,100\n2,10,24,0,100\n",
)


def damaged(content, chance):
    """With some bytes, cells or lines lost, doubled, moved or replaced. A zip file is mostly damaged inside."""
    if content.startswith(b"PK") and chance.random() < 0.9:
        packed = io.BytesIO()
        with zipfile.ZipFile(io.BytesIO(content)) as source, zipfile.ZipFile(packed, "w") as copy:
            target = chance.choice([name for name in source.namelist() if "sheet" in name or "content" in name.lower()])
            for name in source.namelist():
                copy.writestr(name, damaged(source.read(name), chance) if name == target else source.read(name))
        return packed.getvalue()
    if content.startswith(b"\xd0\xcf"):  # its sectors must stay in their places
        changed = bytearray(content)
        for _ in range(chance.randint(1, 4)):
            at = chance.choice([at for at in chance.choices(range(len(content) - 4), k=30) if content[at]] or [0])
            changed[at] = chance.choice([0, 255, 127, chance.randrange(256)])
            changed[at + 1 : at + 4] = chance.choice([content[at + 1 : at + 4]] * 3 + [b"\xff\xff\x7f"])
        return bytes(changed)
    pieces = re.findall(chance.choice([rb"[^\n]*\n?", rb"[\w.]+|\W", rb"[\w.]+|\W", rb"(?s)."]), content)
    for _ in range(chance.randint(1, 4)):
        at = chance.randrange(min(len(pieces), chance.choice([40, 900, 10**6])) or 1)
        piece, noise = pieces[at : at + 1], chance.choice([*NOISE, chance.randbytes(1)])
        repeated = piece * chance.choice([2, 2, 2, 300])
        pieces[at : at + 1] = chance.choice([[], repeated, [noise], [noise, *piece], chance.choices(pieces or [b""])])
        if chance.random() < 0.05:
            del pieces[at:]
    return b"".join(pieces)


def parsers(folder):
    """By name, the function that reads a path, and the sound files to start from."""
    project = example("dtmb4119")

    def samples(kind, *patterns):
        files = [path.read_bytes() for pattern in patterns for path in sorted(INPUTS.glob(pattern))]
        if kind not in layouts.KINDS:
            return files
        _, _, others, ways = layouts.KINDS[kind]
        return files + [layouts.written(random.Random(seed), ways, others).encode() for seed in range(12)]

    def exported(suffix):
        export(project, folder / f"sound{suffix}")
        return [(folder / f"sound{suffix}").read_bytes()]

    def meshes(kind):
        corners, found = np.random.default_rng(0).normal(size=(120, 3, 3)), []
        for form in ("stl", "stl text", "obj", "ply", "ply big", "ply text", "ply mixed"):
            write_mesh(folder / "sound", corners, form)
            found += [(folder / "sound").read_bytes()] * form.startswith(kind)
        return found

    def solids():
        from OCP.BRepBuilderAPI import BRepBuilderAPI_NurbsConvert
        from OCP.BRepPrimAPI import BRepPrimAPI_MakeCone
        from OCP.Message import Message
        from OCP.STEPControl import STEPControl_AsIs, STEPControl_Writer

        Message.DefaultMessenger_s().ChangePrinters().Clear()
        cone = BRepPrimAPI_MakeCone(30.0, 29.0, 2.0).Shape()  # flat, so that it has few triangles
        for shape in (cone, BRepBuilderAPI_NurbsConvert(cone).Shape()):
            (writer := STEPControl_Writer()).Transfer(shape, STEPControl_AsIs)
            writer.Write(str(folder / "sound"))
            yield re.sub(rb"\d{4}-\d\d-\d\dT[\d:]+", b"2026-01-01T00:00:00", (folder / "sound").read_bytes())

    def mesh(kind):
        return lambda path: read_mesh(shutil.copy(path, folder / f"input.{kind}"))

    def checked(kind):
        return lambda path: KINDS[kind].check(read_sheets(path))

    def blade(path):
        return open_source(path, blades=4)

    return {
        "blade": (blade, samples("blade", "*blade*.csv", "drag*", "flags*")),
        "offsets": (
            lambda path: read_offsets(path, project.propeller),
            [*samples("offsets", "*offsets*"), LOOP, ACROSS],
        ),
        "wake": (read_wake, samples("wake", "*wake*")),
        "tank": (checked("tank"), [*samples("tank", "tank*"), RUNS, RUNS]),
        "resistance": (checked("resistance"), samples("resistance", "resistance*")),
        "engine": (checked("engine"), samples("engine", "engine*")),
        "motion": (checked("motion"), samples("motion")),
        "duct": (checked("duct"), [DUCT]),
        "fuel": (checked("fuel"), FUEL),
        "inspection": (checked("inspection"), MEASURED),
        "kind": (lambda path: kind_of(read_sheets(path)), [*samples("", "*.csv"), LOOP, ACROSS]),
        "xlsx": (blade, samples("", "*.xlsx")),
        "xls": (blade, samples("", "*.xls")),
        "ods": (blade, samples("", "*.ods")),
        "pff": (blade, exported(".pff")),
        "ist": (blade, exported(".dat")),
        **{kind: (mesh(kind), meshes(kind)) for kind in ("stl", "obj", "ply")},
        "step": (mesh("step"), list(solids())),
        "project": (open_source, exported(".propwright")),
    }


def processor_time():
    """Of this process and of its children, living and ended."""
    living = sum(sum(psutil.Process(child.pid).cpu_times()[:2]) for child in multiprocessing.active_children())
    return time.process_time() + living + sum(os.times()[2:4])


def children():
    return {child.pid for child in multiprocessing.active_children()}


def stop_of(error):
    """The `ParserStopped` behind a refusal, if there is one."""
    return error if error is None or isinstance(error, ParserStopped) else stop_of(error.__cause__)


def fuzz(name, read, sound, seconds, folder):
    """The number of files with each outcome."""
    counts, seen, end = Counter(), set(), processor_time() + seconds
    path = folder / "input"
    while processor_time() < end:
        if name in LIBRARIES:
            parsed_apart(len, b"", LIBRARIES[name])  # loading the library is not the next file's time
        start, before = processor_time(), children()
        chance = random.Random(f"{name} {counts.total()}")
        content = damaged(chance.choice(sound), chance)
        path.write_bytes(content)
        readings = [chance.choice(list(READINGS))] * (chance.random() < 0.3)
        signal.setitimer(signal.ITIMER_PROF, HANG)
        fault = ""
        try:
            read(corrected_file(path, read_as=readings))
            outcome = "read"
        except InputError as error:
            outcome, fault = ("stopped", stop.cause.partition(",")[0]) if (stop := stop_of(error)) else ("refused", "")
        except Exception as error:
            frame = [each for each in traceback.extract_tb(error.__traceback__) if "propwright" in each.filename][-1]
            outcome, fault = "traceback", f"{type(error).__name__} at {Path(frame.filename).name}:{frame.lineno}"
        if outcome != "stopped" and processor_time() - start > SLOW:
            if children() - before:
                outcome, fault = "stopped", f"it took a new child, and {processor_time() - start:.0f} s"
            else:
                outcome, fault = "hang", f"it took {processor_time() - start:.1f} s"
        if fault and fault not in seen:
            seen.add(fault)
            (kept := folder / f"{name}-{counts.total()}").write_bytes(content)
            print(f"  {fault} {' '.join(readings)}: {kept}", flush=True)
        counts[outcome] += 1
    signal.setitimer(signal.ITIMER_PROF, 0)
    return counts


def main():
    seconds, names = float(sys.argv[1]) if sys.argv[1:] else 600.0, sys.argv[2:]
    folder, faults = Path(tempfile.mkdtemp(prefix="fuzz-")), 0
    isolation.PARSER_SECONDS = RUNAWAY
    faulthandler.enable()
    faulthandler.register(signal.SIGPROF, chain=True)
    warnings.simplefilter("error", RuntimeWarning)  # NumPy's would reach the user's terminal
    print(f"Files are kept in {folder}. The target is no traceback and no hang.", flush=True)
    for name, (read, sound) in parsers(folder).items():
        if name in names or not names:
            counts = fuzz(name, read, sound, seconds, folder)
            faults += counts["traceback"] + counts["hang"]
            print(
                f"{name:<11}",
                *(f"{counts[key]:>7} {key}" for key in ("read", "refused", "stopped", "traceback", "hang")),
                flush=True,
            )
    return int(faults > 0)


if __name__ == "__main__":
    sys.exit(main())
