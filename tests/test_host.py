"""Plugins: each hook works and is documented, and a broken plugin harms no other."""

import re
from dataclasses import replace
from pathlib import Path
from types import SimpleNamespace

import pytest

import grader
import grader.plugin
from grader import GraderError
from grader._host import HOOKS, Host
from grader.cli.main import run
from grader.plugin import Device, Exporter, ExportFile, Given, Sketch, Step, hookimpl

MANUAL = (Path(__file__).parents[1] / "docs/plugins.md").read_text("utf-8")
SQUARE = Device(
    "square",
    title="A square",
    about="Its area.",
    givens=[Given("a", "length", "Side")],
    steps=[Step("A", "a**2", "area", "Area")],
)


def plugin(**hooks):
    """A loader of a plugin whose hooks return these values, or call these functions."""

    def marked(value):
        return hookimpl(value if callable(value) else lambda: value)

    return lambda: SimpleNamespace(**{name: marked(value) for name, value in hooks.items()})


def beside_a_sound_one(load):
    return Host([("odd", load), ("shapes", plugin(grader_devices=[SQUARE]))])


@pytest.mark.parametrize("hook", HOOKS)
def test_every_hook_has_an_entry_in_the_manual_and_a_test(hook):
    assert f"\n| `{hook}` |" in MANUAL
    assert f"test_{hook}" in globals()


def test_the_manual_has_every_public_name():
    methods = [name for name in vars(Sketch) if not name.startswith("_")]
    names = [*grader.plugin.__all__, *methods]
    assert [name for name in names if not re.search(rf"`@?{name}\b", MANUAL)] == []


def test_grader_devices():
    host = Host([("shapes", plugin(grader_devices=[SQUARE]))])
    assert grader.solve(host.devices["square"], {"a": "3 m"})["A"].m_as("m^2") == pytest.approx(9)


def promising(*devices, ids=None):
    return plugin(grader_devices=devices, grader_device_ids=ids or [one.id for one in devices])


def test_grader_device_ids():
    called = []
    circle = replace(SQUARE, id="circle")
    devices = plugin(
        grader_devices=lambda: called.append(1) or [circle], grader_device_ids=["circle"]
    )
    host = beside_a_sound_one(devices)
    assert (host.devices["square"], "circle" in host.devices, called) == (SQUARE, True, [])
    assert host.devices["circle"] is circle
    assert (list(host.devices.items), called, host.faults) == (["circle", "square"], [1], [])


def test_a_promised_device_is_checked_when_it_is_used():
    unsound = replace(SQUARE, id="b", steps=[Step("A", "a", "area", "A")])
    host = Host([("p", promising(unsound, SQUARE))])
    assert (host.devices["square"], host.faults) == (SQUARE, [])
    with pytest.raises(GraderError, match=r"plugin 'p': device 'b'.*disagree"):
        host.devices["b"]
    assert (list(host.devices.items), len(host.faults)) == (["square"], 1)


@pytest.mark.parametrize(
    ("load", "said"),
    [
        (promising(SQUARE, ids=["a", "b"]), "disagree on 'a'"),
        (promising(replace(SQUARE, id="a"), SQUARE, ids=["a"]), "disagree on 'square'"),
        (plugin(grader_device_ids=["a"]), "disagree on 'a'"),
        (plugin(grader_device_ids=["a", "b"], grader_devices=lambda: 1 / 0), "ZeroDivisionError"),
    ],
)
def test_a_promise_that_is_not_kept_is_one_fault(load, said):
    host = beside_a_sound_one(load)
    with pytest.raises(GraderError, match=f"plugin 'odd': .*{said}"):
        host.devices["a"]
    assert (list(host.devices.items), len(host.faults)) == (["square"], 1)


@pytest.mark.parametrize("other", [promising(SQUARE), plugin(grader_devices=[SQUARE])])
@pytest.mark.parametrize("order", [1, -1])
def test_a_promised_name_clashes_too(other, order):
    loaders = [("one", promising(SQUARE)), ("two", other)][::order]
    assert Host(loaders).devices.glance() == []
    with pytest.raises(GraderError, match="also claimed by the plugin"):
        Host(loaders).devices["square"]


def test_grader_subjects():
    odd = plugin(grader_subjects={"a": 3})
    host = Host([("odd", odd), ("p", plugin(grader_subjects={"flat": {"en": "Shapes"}}))])
    assert host.subjects == {("p", "flat"): {"en": "Shapes"}}
    assert ["must return a dict" in str(fault) for fault in host.faults] == [True]


def test_grader_exercises(tmp_path):
    (tmp_path / "here.toml").touch()
    host = Host([("p", plugin(grader_exercises=[tmp_path / "here.toml", tmp_path / "lost.toml"]))])
    assert host.exercises["here"] == tmp_path / "here.toml"
    with pytest.raises(GraderError, match=r"plugin 'p'.*Include the file"):
        host.exercises["lost"]


def test_grader_units():
    host = Host([("p", plugin(grader_units=["hand_span = 230 * mm", "meter = 2 * ft"]))])
    assert grader.check("2 hand_span", "0.46 m")
    assert grader.check("1 meter", "1000 mm")
    assert ["already a unit" in str(fault) for fault in host.faults] == [True]


def test_grader_exporters(tmp_path, monkeypatch):
    def write(job):
        return ExportFile(data=f"{job.exercises[0].questions[0].asks[-1].key:.5f}".encode())

    exporter = Exporter("last", "The last key", write, draws=False)
    host = Host([("p", plugin(grader_exporters=[exporter]))])
    monkeypatch.setattr("grader.cli._export.host", lambda: host)
    assert run(["export", "last", "drum-stop", "--out", str(tmp_path / "out")]) == 0
    assert (tmp_path / "out").read_text() == "1.20377"


def exits():
    raise SystemExit("no licence")


@pytest.mark.parametrize(
    ("load", "said"),
    [
        (lambda: __import__("no_such_module"), "ModuleNotFoundError"),
        (exits, "no licence"),
        (SimpleNamespace, "it has no hook"),
        (lambda: SimpleNamespace(grader_devices=list), "Put @hookimpl above it"),
        (plugin(grader_device=[]), "Did you mean 'grader_devices'?"),
        (plugin(grader_devices=lambda extra: []), "extra"),
        (plugin(grader_devices=lambda: 1 / 0), "ZeroDivisionError"),
        (plugin(grader_devices=SQUARE), "a list of Device"),
        (plugin(grader_devices=None), "a list of Device"),
        (plugin(grader_devices=["square"]), "a list of Device"),
        (plugin(grader_devices=[replace(SQUARE, id="../a")]), "cannot be a device's id"),
        (plugin(grader_devices=[replace(SQUARE, id="b", steps=None)]), "device 'b': TypeError"),
        (plugin(grader_devices=[replace(SQUARE, steps=[Step("A", "a", "area", "A")])]), "disagree"),
        (plugin(grader_units=["nonsense"]), "not of the form"),
    ],
)
def test_a_broken_plugin_is_named_and_the_others_work(load, said):
    host = beside_a_sound_one(load)
    assert host.devices["square"] is SQUARE
    (fault,) = map(str, host.faults)
    assert fault.startswith("plugin 'odd': ")
    assert said in fault
    with pytest.raises(GraderError, match="A plugin is broken, which may be why: plugin 'odd'"):
        host.devices["circle"]


def test_a_name_that_two_claim_belongs_to_neither():
    host = beside_a_sound_one(plugin(grader_devices=[SQUARE, replace(SQUARE, id="other")]))
    assert list(host.devices.items) == ["other"]
    with pytest.raises(GraderError, match=r"plugin 'shapes'.*also claimed by the plugin 'odd'"):
        host.devices["square"]


def test_the_command_lists_what_is_loaded_and_what_is_broken(monkeypatch, capsys):
    monkeypatch.setattr("grader.cli._plugins.host", lambda: beside_a_sound_one(exits))
    assert run(["plugins"]) == 0
    said = capsys.readouterr()
    assert said.out.split() == ["shapes", "devices:", "square"]
    assert "plugin 'odd': it failed to load" in said.err
