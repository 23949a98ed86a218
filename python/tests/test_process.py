"""How the library lives in an interpreter: threads, signals, forks and memory."""

import shutil
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest

import faircut

TRIANGLE = "[('a', 'b', 3), ('b', 'c', 1), ('a', 'c', -2)]"
posix_only = pytest.mark.skipif(sys.platform != "linux", reason="it forks, or reads /proc")


def run(script):
    return subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, timeout=120, check=True).stdout


def test_threads_may_solve_at_once(random_graph):
    def total(seed):
        return faircut.solve(random_graph(seed, 20), objective="min-sum").total

    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(total, range(16))) == list(map(total, range(16)))


def test_ctrl_c_ends_a_long_solve_and_the_library_goes_on(random_graph):
    told = []

    def interrupt(progress):
        told.append(progress)
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        faircut.solve(random_graph(0, 300), objective="min-sum", effort="high", progress=interrupt)
    assert told[0].activity and faircut.solve(random_graph(0), objective="min-sum").status == "optimal"


@posix_only
def test_a_forked_child_is_told_to_spawn():
    assert "'spawn' start method" in run(f"""
import multiprocessing, faircut
kept = faircut.solve({TRIANGLE})
with multiprocessing.get_context('fork').Pool(1) as pool:
    pool.apply_async(faircut.solve, [{TRIANGLE}], error_callback=print).wait()
""")


@posix_only
def test_repeated_calls_do_not_grow_memory():
    before, after = map(int, run(f"""
import faircut
for _ in range(2):
    for _ in range(4000):
        faircut.solve({TRIANGLE}, objective='min-sum')
    print(open('/proc/self/status').read().split('VmHWM:')[1].split()[0])
""").split())
    assert after - before < 10_000


OR_TOOLS = f"print(faircut.solve({TRIANGLE}, method='lp').worst, faircut.solve(CYCLE, objective='min-max', parts=2).bound_by)"
CYCLE = "CYCLE = [(a, (a + step) % 25, -1) for a in range(25) for step in (1, 7)]"
ARROW = "import pandas, pyarrow.compute, pyarrow.orc; assert pyarrow.compute.match_substring_regex(['a'], 'a+')[0].as_py()"


@pytest.mark.parametrize("steps", [
    [ARROW, "import faircut", OR_TOOLS],
    ["import faircut", OR_TOOLS, ARROW],
    ["import os, sys; sys.setdlopenflags(os.RTLD_NOW | os.RTLD_GLOBAL)", ARROW, "import faircut", OR_TOOLS],
])
@posix_only
def test_or_tools_runs_beside_another_protobuf(steps):
    pytest.importorskip("pyarrow")
    assert run("\n".join([CYCLE, *steps])) == "1 cp-sat\n"


@pytest.mark.parametrize("lost", ["FairCut.Native.*", "*ortools.so*"])
@posix_only
def test_a_library_that_cannot_load_raises_an_exception(tmp_path, lost):
    shutil.copytree(Path(faircut.__file__).parent, tmp_path / "faircut", ignore=shutil.ignore_patterns(lost))
    assert run(f"""
import sys
sys.path.insert(0, {str(tmp_path)!r})
import faircut
{CYCLE}
for options in [{{'parts': 2}}, {{'method': 'lp'}}] * 2:
    try:
        faircut.solve(CYCLE, objective='min-max', **options)
    except ImportError:
        print('refused')
""") == "refused\n" * 4


def test_numpy_is_the_only_library_needed():
    assert run(f"""
import sys
sys.modules.update(dict.fromkeys(['pandas', 'scipy', 'sklearn', 'dask', 'networkx', 'igraph']))
import faircut
print(faircut.solve({TRIANGLE}).disagreements['weight'])
""") == "[1.]\n"
