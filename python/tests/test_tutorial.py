import doctest
from pathlib import Path


def test_the_tutorial_prints_what_it_shows():
    failed, attempted = doctest.testfile(str(Path(__file__).parents[2] / "docs/tutorial.md"), module_relative=False)
    assert failed == 0 and attempted > 5
