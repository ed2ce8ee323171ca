"""Hoists, alone and behind a reducer."""

from tests.students.roads import Problem

PROBLEMS = [
    Problem(
        "winch-and-tackle",
        "eta_hoist, F_rope N, v_load m/s, P_drum kW, F_lower N",
        roads={
            "by the efficiency": """
                W = m*g
                eta_hoist = eta_p*(1 - eta_p**falls)/(falls*(1 - eta_p))
                F_rope = W/(falls*eta_hoist)
                v_load = n_out*r_d/falls
                P_drum = W*v_load/eta_hoist
                F_lower = W*eta_p**falls*(1 - eta_p)/(1 - eta_p**falls)
            """,
            "fall by fall": """
                W = m*g
                F_rope = W*(1 - eta_p)/(eta_p - eta_p**(falls + 1))
                eta_hoist = W/(falls*F_rope)
                v_rope = n_out*r_d
                v_load = v_rope/falls
                P_drum = F_rope*v_rope
                F_lower = F_rope*eta_p**(falls + 1)
            """,
        },
        slips="""
            W = m  # mass-for-weight factor-g
            eta_hoist = eta_p**falls  # every-sheave
            v_load = n_out*r_d  # rope-speed factor-left-out
            F_rope = W/falls  # no-losses factor-left-out
        """,
    ),
    Problem(
        "hoist-capacity",
        "M_u N·m, F_rope N, eta_hoist, m kg",
        roads={
            "by the forces": """
                M_u = P_drum/n_out
                F_rope = M_u/r_d
                eta_hoist = (1 - eta_p**falls)/(falls*(1 - eta_p))
                W = falls*eta_hoist*F_rope
                m = W/g
            """,
            "by the power": """
                v_rope = n_out*r_d
                F_rope = P_drum/v_rope
                M_u = F_rope*r_d
                eta_hoist = (1 - eta_p**falls)/(falls*(1 - eta_p))
                v_load = v_rope/falls
                m = eta_hoist*P_drum/(g*v_load)
            """,
        },
        slips="""
            m = W  # mass-for-weight factor-g
            n_out = n_out*30/pi  # rpm-as-rad-s wrong-unit
            eta_hoist = eta_p  # one-sheave
            W = falls*F_rope  # no-losses factor-left-out
        """,
    ),
    Problem(
        "hoist-holding-brake",
        "M_u N·m, M_r N·m, M_f N·m, m_max kg",
        roads={
            "in proportion": """
                F_rope = m*g/falls
                M_u = F_rope*r_d
                M_r = eta*M_u/i
                r_m = (r_i + r_e)/2
                M_f = faces*f*F*r_m
                m_max = m*M_f/M_r
            """,
            "back down the train": """
                M_u = m*g*r_d/falls
                M_r = eta*M_u/i
                M_f = faces*f*F*(r_i + r_e)/2
                held = M_f*i/eta
                m_max = held*falls/(r_d*g)
            """,
        },
        slips="""
            M_r = M_u/(eta*i)  # efficiency-wrong-side inverted-ratio
            F_rope = m*g  # factor-left-out factor-2
            M_f = f*F*r_m  # forgot-faces factor-2 factor-left-out
            F_rope = m/falls  # mass-for-weight factor-g
        """,
    ),
    Problem(
        "hoist-start",
        "M_r N·m, J_l kg·m², accel_0 rad/s², n_run rpm, v_load m/s",
        roads={
            "shaft by shaft": """
                M_u = m*g*r_d/falls
                M_r = M_u/(eta*i)
                J_u = J_d + m*(r_d/falls)**2
                J_l = J_u/(eta*i**2)
                accel_0 = (M_0 - M_r)/(J_m + J_l)
                n_run = n_free*(1 - M_r/M_0)
                n_drum = n_run/i
                v_load = n_drum*r_d/falls
            """,
            "by one radius, and the power": """
                radius = r_d/(falls*i)
                M_r = m*g*radius/eta
                J_l = (J_d/i**2 + m*radius**2)/eta
                J = J_m + J_l
                accel_0 = (M_0 - M_r)/J
                slope = M_0/n_free
                n_run = (M_0 - M_r)/slope
                v_load = eta*M_r*n_run/(m*g)
            """,
        },
        slips="""
            J_u = J_d  # no-load-inertia term-left-out
            J_l = J_u/(eta*i)  # ratio-not-squared power-lost factor-left-out
            accel_0 = M_0/(J_m + J_l)  # no-load-torque term-left-out
            v_load = n_drum*r_d  # rope-speed factor-left-out factor-2
            M_r = eta*M_u/i  # efficiency-wrong-side inverted-ratio
        """,
    ),
]
