import pytest

from grader import GraderError
from grader.answers.typed.reader import read_answer
from grader.quantities import registry
from grader.quantities.given import read_given
from grader.quantities.kinds import kind, kind_for
from grader.quantities.registry import define_units


def test_a_plugins_unit_joins_the_grammar():
    assert read_answer("2 zq", kind("length")).problem
    define_units(["zorque = 1.5 * m = zq"] * 2)
    for text, metres in [("2 zq", 3), ("2 zorques", 3), ("2 kzq", 3000)]:
        reading = read_answer(text, kind("length"))
        assert reading.unit.to_si(*reading.numbers) == metres


def test_a_plugin_can_add_a_dimension():
    define_units(["groat = [old_money]"])
    price = read_given("3 groat/g")
    assert (price.si, kind_for(price.unit.dimension).unit.text) == (3000, "groat/kg")
    assert not read_answer("3 1/g", kind("groat/g")).fits


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("nonsense", "not of the form"),
        ("widget = 3 * gizmo", "cannot be read"),
        ("widget = 3 *", "cannot be read"),
        ("widget = 3 * m = kg", "'kg', already a unit"),
    ],
)
def test_a_bad_definition_is_refused_and_leaves_nothing(line, message):
    with pytest.raises(GraderError, match=message):
        define_units([line])
    assert "widget" not in registry.registry()


@pytest.fixture
def cache(tmp_path, monkeypatch):
    monkeypatch.setattr("platformdirs.user_cache_path", lambda *_, **__: tmp_path / "cache")
    return tmp_path / "cache"


def test_a_corrupt_cache_is_dropped(cache):
    registry._build()
    files = list(cache.rglob("*.pickle"))
    assert files
    for file in files:
        file.write_bytes(file.read_bytes()[:20])
    assert registry._build()("1 km").m_as("m") == 1000
    assert not list(cache.rglob("*.pickle"))


def test_a_cache_that_cannot_be_made_is_done_without(cache):
    cache.write_text("a file where the folder should be")
    assert registry._build()("1 km").m_as("m") == 1000
