"""The same requests through the command, the C interface and Python. FrontEndTests sends them through .NET."""

import inspect
import json
import shutil
import subprocess
import sys
import typing
from pathlib import Path

import pytest

import faircut
from faircut import _native

ROOT = Path(__file__).parents[2]
NATIVE = Path(faircut.__file__).parent / "native"
REQUESTS = json.loads((ROOT / "tests/requests.json").read_text())
FIGURES = ("clusters", "worst", "total", "worstVertex", "lowerBound", "totalLowerBound", "status", "boundBy")

#: For graphs in memory, and for the call that the command has as multicut.
OWN_KEYWORDS = {"weight", "exponent", "sources", "progress", "pairs", "terminals"}


@pytest.fixture(scope="module")
def client(tmp_path_factory):
    compiler = shutil.which("clang") or shutil.which("cc")
    if compiler is None or sys.platform != "linux":
        pytest.skip("it needs a C compiler on Linux")
    program = tmp_path_factory.mktemp("c") / "client"
    flags = ["-Wall", "-Wextra", "-Werror", f"-I{NATIVE}", f"-L{NATIVE}", "-l:FairCut.Native.so", f"-Wl,-rpath,{NATIVE}"]
    subprocess.run([compiler, ROOT / "tests/client.c", *flags, "-o", program], check=True)
    return program


def flag(name):
    return "--" + name.replace("_", "-")


def by_command(graph, options):
    def words(name, value):
        return [flag(name)] if value is True else [flag(name), ",".join(value) if isinstance(value, list) else str(value)]

    arguments = [word for option in options.items() for word in words(*option)]
    return subprocess.run([sys.executable, "-m", "faircut", "solve", graph, "--json", *arguments], capture_output=True, text=True)


def by_c(client, graph, options):
    return json.loads(subprocess.check_output([client, NATIVE, graph, json.dumps(options)[1:-1]]))


@pytest.mark.parametrize("request_", [request for request in REQUESTS if "answer" in request], ids=str)
def test_every_front_end_gives_the_same_answer(request_, client, examples):
    graph, options = examples / request_["graph"], request_["options"]
    summaries = [
        json.loads(by_command(graph, options).stdout),
        by_c(client, graph, options)["results"][0]["summary"],
        faircut.solve(graph, **options).summary,
    ]
    assert len({tuple(summary[key] for key in FIGURES) for summary in summaries}) == 1
    assert request_["answer"].items() <= summaries[0].items()


@pytest.mark.parametrize("request_", [request for request in REQUESTS if "refused" in request], ids=str)
def test_every_front_end_refuses_alike_in_its_own_words(request_, client, examples):
    graph, options, named = examples / request_["graph"], request_["options"], request_["refused"]
    run, reply = by_command(graph, options), by_c(client, graph, options)
    with pytest.raises(ValueError) as refusal:
        faircut.solve(graph, **options)
    assert run.returncode in (1, 2) and all(flag(name) in run.stderr for name in named)
    assert reply["options"][:len(named)] == refusal.value.options[:len(named)] == named
    assert reply["message"] == str(refusal.value) and "--" not in reply["message"]


@pytest.mark.parametrize("name", ["solve", "communities", "partition", "multicut", "frontier", "sweep", "score", "verify"])
def test_the_keywords_are_those_of_the_table(name):
    function, table = getattr(faircut, name), _native.call("options", {}).keys[name]
    parameters, types = inspect.signature(function).parameters, typing.get_type_hints(function)
    swept = {"threshold", "match_weight"} if name == "sweep" else set()
    arguments = {"graph", "labels", "certificate"} - table.keys()
    assert parameters.keys() - arguments - OWN_KEYWORDS == table.keys() - swept - OWN_KEYWORDS
    for keyword in table.keys() - swept:
        default = parameters[keyword].default
        assert table[keyword]["default"] == (None if default in (None, inspect.Parameter.empty) or default is False else str(default))
        for words in (hint for hint in typing.get_args(types[keyword]) if typing.get_origin(hint) is typing.Literal):
            assert list(typing.get_args(words)) == table[keyword]["words"]


def test_each_keyword_is_explained():
    assert [name for name in inspect.signature(faircut.solve).parameters if f"{name}: " not in faircut.solve.__doc__] == []
