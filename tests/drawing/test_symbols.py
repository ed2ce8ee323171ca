import pytest

from grader.drawing.symbols import split_symbol


@pytest.mark.parametrize(
    ("name", "base", "subscript"),
    [
        ("N_A", "N", "A"),
        ("theta1", "θ", "1"),
        ("n0", "n", "0"),
        ("t_stop", "t", "stop"),
        ("eps", "ε", ""),
        ("dT", "ΔT", ""),
        ("dT_max", "ΔT", "max"),
        ("Delta", "Δ", ""),
        ("Omega_2", "Ω", "2"),
        ("decel", "decel", ""),
        ("t_run_in", "t", "run in"),
        ("wear_rate", "wear rate", ""),
        ("stress_A", "stress", "A"),
        ("Re_crit", "Re", "crit"),
        ("M_theta", "M", "θ"),
        ("p0_lead", "p", "0 lead"),
        ("lambda_", "λ", ""),
        ("_", "_", ""),
        ("", "", ""),
    ],
)
def test_a_name_splits_as_a_textbook_sets_it(name, base, subscript):
    assert split_symbol(name) == (base, subscript)
