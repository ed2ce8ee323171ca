"""Tests that need a program which this machine may lack."""

import os

import pytest


def lacking(reason):
    (pytest.fail if os.environ.get("GRADER_TEST_STRICT") == "1" else pytest.skip)(reason)
