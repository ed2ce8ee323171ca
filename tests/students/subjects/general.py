"""A beam, a circuit and a heat balance."""

from tests.students.roads import Problem

PROBLEMS = [
    Problem(
        "beam-bending",
        "R_B kN, R_A kN, M_C kN·m, sigma MPa",
        roads={
            "from the left": """
                load = q*L
                R_B = (P*a + load*L/2)/L
                R_A = P + load - R_B
                M_C = R_A*a - q*a**2/2
                W = b*h**2/6
                sigma = M_C/W
            """,
            "from the right": """
                rest = L - a
                R_A = (P*rest + q*L**2/2)/L
                R_B = P + q*L - R_A
                M_C = R_B*rest - q*rest**2/2
                I = b*h**3/12
                sigma = M_C*(h/2)/I
            """,
            "superposition": """
                R_A = P*(L - a)/L + q*L/2
                R_B = P*a/L + q*L/2
                M_point = P*a*(L - a)/L
                M_spread = q*a*(L - a)/2
                M_C = M_point + M_spread
                sigma = 6*M_C/(b*h**2)
            """,
        },
        slips="""
            R_B = (P*(L - a) + q*L**2/2)/L  # wrong-arm
            R_B = (P*a + load*L)/L  # load-at-the-end factor-left-out factor-2
            M_C = R_A*a  # load-left-out term-left-out
            M_C = R_A*a + q*a**2/2  # term-sign
            M_C = R_A*a - q*a/2  # power-lost factor-left-out
            W = h*b**2/6  # section-on-its-side wrong-given
            sigma = M_C*h/I  # factor-2 factor-left-out
            sigma: kPa as MPa  # wrong-unit power-of-ten
        """,
    ),
    Problem(
        "loaded-divider",
        "R_p Ω, I mA, V_L V, P_L mW",
        roads={
            "current first": """
                R_p = R_2*R_L/(R_2 + R_L)
                I = E/(R_1 + R_p)
                V_L = I*R_p
                P_L = V_L**2/R_L
            """,
            "round the loop": """
                conductance = 1/R_2 + 1/R_L
                R_p = 1/conductance
                total = R_1 + R_p
                I = E/total
                V_L = E - R_1*I
                I_L = I*R_2/(R_2 + R_L)
                P_L = V_L*I_L
            """,
            "Thévenin": """
                E_open = E*R_2/(R_1 + R_2)
                R_source = R_1*R_2/(R_1 + R_2)
                I_L = E_open/(R_source + R_L)
                V_L = I_L*R_L
                P_L = I_L**2*R_L
                I = I_L + V_L/R_2
                R_p = V_L/I
            """,
            "divider rule": """
                R_p = R_2*R_L/(R_2 + R_L)
                V_L = E*R_p/(R_1 + R_p)
                I = (E - V_L)/R_1
                P_L = V_L**2/R_L
            """,
        },
        slips="""
            R_p = R_2 + R_L  # series-for-parallel
            R_p = conductance  # inverted-ratio
            P_L = I**2*R_L  # all-the-current
            P_L = V_L/R_L  # power-lost factor-left-out
            P_L = V_L**2/R_2  # wrong-given
            I = E/R_p  # term-left-out
            I: A as mA  # wrong-unit power-of-ten
        """,
    ),
    Problem(
        "quench-bath",
        "T_f °C, dT K, Q MJ",
        roads={
            "weighted mean": """
                C_s = m_s*c_s
                C_o = m_o*c_o
                T_f = (C_s*T_s + C_o*T_o)/(C_s + C_o)
                dT = T_f - T_o
                Q = C_o*dT
            """,
            "rise first": """
                gap = T_s - T_o
                dT = gap/(1 + m_o*c_o/(m_s*c_s))
                T_f = T_o + dT
                Q = m_s*c_s*(T_s - T_f)
            """,
            "heat first": """
                C_both = 1/(1/(m_s*c_s) + 1/(m_o*c_o))
                Q = C_both*(T_s - T_o)
                dT = Q/(m_o*c_o)
                T_f = T_o + dT
            """,
        },
        slips="""
            T_f = (m_s*T_s + m_o*T_o)/(m_s + m_o)  # masses-only factor-left-out
            dT = T_f - T_o + 273.15  # kelvin-on-a-difference temperature-offset
            T_f: K as °C  # temperature-offset wrong-unit
            Q = m_s*c_s*(T_s - T_o)  # steel-cools-too-far wrong-given
            Q = m_o*c_s*dT  # wrong-given
            Q: kJ as MJ  # wrong-unit power-of-ten
        """,
    ),
]
