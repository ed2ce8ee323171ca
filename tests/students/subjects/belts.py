"""Belt drives."""

from tests.students.roads import Problem

PROBLEMS = [
    Problem(
        "flat-belt-power",
        "theta °, v m/s, T_c N, T_slack N, P kW",
        roads={
            "net tensions": """
                gamma = asin((d_2 - d_1)/(2*a))
                theta = pi - 2*gamma
                v = n_1*d_1/2
                T_c = q*v**2
                ratio = exp(f*theta)
                T_slack = (T_tight - T_c)/ratio + T_c
                P = (T_tight - T_slack)*v
            """,
            "power first": """
                theta = 2*acos((d_2 - d_1)/(2*a))
                v = n_1*d_1/2
                T_c = q*v**2
                ratio = exp(f*theta)
                P = (T_tight - T_c)*(1 - 1/ratio)*v
                T_slack = T_tight - P/v
            """,
        },
        slips="""
            theta = pi + 2*gamma  # larger-wrap term-sign
            T_slack = T_tight/ratio  # no-centrifugal term-left-out
            v = n_1*d_1  # diameter factor-2
            P = (T_tight + T_slack)*v  # tensions-added term-sign
            T_c = q*v  # power-lost factor-left-out
        """,
    ),
    Problem(
        "crossed-belt-tension",
        "theta °, F_u N, T_tight N, T_slack N, M_2 N·m",
        roads={
            "slack side first": """
                gamma = asin((d_2 + d_1)/(2*a))
                theta = pi + 2*gamma
                v = n_1*d_1/2
                F_u = P/v
                ratio = exp(f*theta)
                T_slack = F_u/(ratio - 1)
                T_tight = ratio*T_slack
                M_2 = (T_tight - T_slack)*d_2/2
            """,
            "by the torque": """
                theta = 2*pi - 2*acos((d_2 + d_1)/(2*a))
                M_1 = P/n_1
                F_u = 2*M_1/d_1
                ratio = exp(f*theta)
                T_tight = F_u*ratio/(ratio - 1)
                T_slack = T_tight - F_u
                M_2 = M_1*d_2/d_1
            """,
        },
        slips="""
            theta = pi - 2*asin((d_2 - d_1)/(2*a))  # other-layout
            F_u = M_1/d_1  # diameter factor-2
            n_1 = n_1*30/pi  # rpm-as-rad-s wrong-unit
            M_2 = (T_tight + T_slack)*d_2/2  # tensions-added term-sign
        """,
    ),
    Problem(
        "vee-belt-drive",
        "L mm, f_eff, ratio, P kW, M_2 N·m",
        roads={
            "by the pull": """
                gamma = asin((d_2 - d_1)/(2*a))
                L = pi*(d_1 + d_2)/2 + 2*a*cos(gamma) + gamma*(d_2 - d_1)
                f_eff = f/sin(groove/2)
                theta = pi - 2*gamma
                ratio = exp(f_eff*theta)
                v = n_1*d_1/2
                T_c = q*v**2
                F_u = belts*(T_tight - T_c)*(1 - 1/ratio)
                P = F_u*v
                M_2 = F_u*d_2/2
            """,
            "by the power, with the handbook's length": """
                L = pi*(d_1 + d_2)/2 + 2*a + (d_2 - d_1)**2/(4*a)
                f_eff = f/sin(groove/2)
                theta = 2*acos((d_2 - d_1)/(2*a))
                ratio = exp(f_eff*theta)
                v = n_1*d_1/2
                T_c = q*v**2
                T_2 = (T_tight - T_c)/ratio
                P = belts*(T_tight - T_c - T_2)*v
                n_2 = n_1*d_1/d_2
                M_2 = P/n_2
            """,
        },
        slips="""
            f_eff = f/sin(groove)  # groove-not-halved factor-2
            belts = 1  # one-belt factor-left-out factor-2
            T_c = 0  # no-centrifugal term-left-out
            M_2 = F_u*d_1/2  # wrong-given
            f_eff = f*sin(groove/2)  # inverted-ratio
        """,
    ),
]
