"""Rolling bearings. A life in revolutions is an angle, of which `TURNS` is a million turns."""

from tests.students.roads import Problem

TURNS = "(2e6*pi)"
OVER_PHASES = "sum(map(lambda row: {}, duty))".format

PROBLEMS = [
    Problem(
        "bearing-ball-life",
        "P_eq N, L_10 million revolutions, L_h h",
        roads={
            "revolutions first": f"""
                P_eq = X*R_r + Y*R_a if R_a/R_r > e else R_r
                L_10 = (C_r/P_eq)**3*{TURNS}
                L_h = L_10/n
            """,
            "hours first": f"""
                P_eq = X*R_r + Y*R_a if R_a/R_r > e else R_r
                margin = C_r/P_eq
                L_h = {TURNS}/n*margin**3
                L_10 = L_h*n
            """,
        },
        slips=f"""
            P_eq = R_r  # no-thrust term-left-out
            P_eq = R_r + R_a  # loads-added factor-left-out
            L_10 = (C_r/P_eq)**(10/3)*{TURNS}  # other-exponent
            L_h = 60*L_10/n  # minutes-as-hours factor-60 wrong-unit
        """,
    ),
    Problem(
        "bearing-duty",
        "n rpm, P_eq N, L_h h",
        roads={
            "by the equivalent load": f"""
                n = {OVER_PHASES("row[1]*row[2]")}
                cubes = {OVER_PHASES("row[0]**3*row[1]*row[2]")}
                P_eq = (cubes/n)**(1/3)
                L_10 = (C_r/P_eq)**3*{TURNS}
                L_h = L_10/n
            """,
            "by adding the damage": f"""
                n = {OVER_PHASES("row[1]*row[2]")}
                damage = {OVER_PHASES("row[1]*row[2]*(row[0]/C_r)**3")}/{TURNS}
                L_h = 1/damage
                L_10 = L_h*n
                P_eq = C_r/(L_10/{TURNS})**(1/3)
            """,
        },
        slips=f"""
            P_eq = {OVER_PHASES("row[0]**3*row[2]")}**(1/3)  # weighted-by-time
            n = {OVER_PHASES("row[1]")}/3  # unnamed
            L_10 = (C_r/P_eq)**(10/3)*{TURNS}  # other-exponent
            L_h = 60*L_10/n  # minutes-as-hours factor-60 wrong-unit
        """,
    ),
    Problem(
        "bearing-roller-rating",
        "L_10 million revolutions, C_r kN",
        roads={
            "revolutions first": f"L_10 = L_h*n/a_1; C_r = R_r*(L_10/{TURNS})**0.3",
            "rating first": f"""
                hours = L_h/a_1
                C_r = R_r*(hours*n/{TURNS})**0.3
                L_10 = hours*n
            """,
        },
        slips=f"""
            C_r = R_r*(L_10/{TURNS})**(1/3)  # other-exponent
            L_10 = L_h*n*a_1  # inverted-ratio
            L_10 = L_h*n/(60*a_1)  # minutes-as-hours factor-60
            a_1 = 1  # no-reliability factor-left-out
        """,
    ),
]
