"""The drives pass `check_device`, and their drawings stay clear at the ends of their ranges."""

import pytest

from grader.testing import check_device
from grader_machines import grader_devices

DEVICES = {device.id: device for device in grader_devices()}
FLAT = {"belt": "flat", "q": None, "T_tight": None, "w": "80 mm", "h": "6 mm"}
# What the examples leave out. None takes a given away.
CASES = {
    "belt-drive": [
        FLAT | {"rho": "1000 kg/m^3", "sigma_allow": "2 MPa", "creep": 0.02},
        {"d_1": "500 mm", "d_2": "160 mm", "a": "900 mm"},
        {"d_2": None, "a": None, "theta": "165 deg"},
    ],
    "gear-train": [
        {"z_3": None, "z_4": None},
        {"z_5": 17, "z_6": 61},
        {"z_1": None, "z_2": None, "z_3": None, "z_4": None, "i": 12},
    ],
    "epicyclic-train": [{"n_a": "0 rpm"}, {"n_b": None, "n_c": "0 rpm"}, {"n_b": "0 rpm"}],
    "gear-forces": [{"beta": "0 deg"}, {"m_n": None, "p_d": "8 1/in", "z_2": 120}],
    "power-screw": [{"starts": 1, "thread": "0 deg", "d_c": None, "f_c": None, "arm": None}],
    "inclined-plane": [
        {"beta": "-25 deg"},
        {"alpha": "10 deg", "beta": "0 deg"},
        {"alpha": "0 deg"},
    ],
    "hoist": [{"falls": 1}, {"falls": 7, "J_d": "2 kg*m^2"}],
}


@pytest.mark.slow
@pytest.mark.parametrize("id_", CASES)
def test_the_device_has_no_faults(id_):
    check_device(DEVICES[id_], *CASES[id_])
