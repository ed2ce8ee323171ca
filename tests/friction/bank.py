"""The plugin's devices and exercises, and a class's worth of variants of each exercise."""

from functools import cache

from grader.exercise.draw import draw_variants
from grader.exercise.load import load_exercise
from grader_friction import grader_devices, grader_exercises

DEVICES = {device.id: device for device in grader_devices()}
SOURCES = {path.stem: path.read_text(encoding="utf-8") for path in grader_exercises()}


@cache
def variants(name):
    return draw_variants(load_exercise(name), 20)
