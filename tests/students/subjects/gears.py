"""Gear trains, ordinary and epicyclic, and the forces on their teeth."""

from tests.students.roads import Problem

PROBLEMS = [
    Problem(
        "two-stage-reducer",
        "i, n_out rpm, M_in N·m, M_out N·m",
        roads={
            "by the ratio": """
                i = z_2*z_4/(z_1*z_3)
                n_out = n_in/i
                M_in = P/n_in
                M_out = eta*i*M_in
            """,
            "shaft by shaft": """
                n_mid = n_in*z_1/z_2
                n_out = n_mid*z_3/z_4
                i = n_in/n_out
                M_in = P/n_in
                P_out = eta*P
                M_out = P_out/n_out
            """,
        },
        slips="""
            i = z_1*z_3/(z_2*z_4)  # ratio-inverted inverted-ratio
            i = z_2/z_1 + z_4/z_3  # ratios-added
            M_out = i*M_in  # no-losses factor-left-out
            M_in = P/(n_in*30/pi)  # rpm-as-rad-s wrong-unit
        """,
    ),
    Problem(
        "geared-drum-stop",
        "M_f N·m, J_l kg·m², decel rad/s², t_stop s",
        roads={
            "dynamics": """
                N = F*(a + b)/(b + f*h)
                M_f = f*N*r
                i = z_2/z_1
                J_l = eta*J_u/i**2
                J = J_m + J_l
                decel = M_f/J
                t_stop = n0/decel
            """,
            "momentum": """
                M_f = f*r*F*(a + b)/(b + f*h)
                J_l = eta*J_u*(z_1/z_2)**2
                t_stop = (J_m + J_l)*n0/M_f
                decel = n0/t_stop
            """,
        },
        slips="""
            J_l = eta*J_u/i  # ratio-not-squared power-lost factor-left-out
            J_l = J_u/(eta*i**2)  # efficiency-wrong-side inverted-ratio
            N = F*(a + b)/(b - f*h)  # opposite-sense term-sign
            J = J_l  # term-left-out wrong-given
        """,
    ),
    Problem(
        "planetary-reducer",
        "tau_0, n_c rpm, n_p rpm, M_c N·m",
        roads={
            "Willis": """
                tau_0 = -z_a/z_b
                n_c = tau_0*n_a/(tau_0 - 1)
                z_p = (z_b - z_a)/2
                n_rel = -(n_a - n_c)*z_a/z_p
                n_p = n_c + n_rel
                M_b = -M_a/tau_0
                M_c = -M_a - M_b
            """,
            "velocities and power": """
                tau_0 = -z_a/z_b
                n_c = n_a*z_a/(z_a + z_b)
                z_p = (z_b - z_a)/2
                n_p = -n_a*z_a/(2*z_p)
                M_c = -M_a*n_a/n_c
            """,
            "from the ring": """
                tau_0 = -z_a/z_b
                n_c = tau_0*n_a/(tau_0 - 1)
                z_p = (z_b - z_a)/2
                n_p = n_c*(1 - z_b/z_p)
                M_c = -M_a*n_a/n_c
            """,
        },
        slips="""
            tau_0 = z_a/z_b  # ratio-sign sign
            tau_0 = -z_b/z_a  # willis-inverted inverted-ratio
            n_p = n_rel  # relative-speed term-left-out
            M_c = M_a*n_a/n_c  # sign
        """,
    ),
    Problem(
        "stepped-planet-train",
        "tau_0, n_c rpm, n_rel rpm, M_b N·m",
        roads={
            "Willis": """
                tau_0 = -z_a*z_q/(z_p*z_b)
                n_c = (n_b - tau_0*n_a)/(1 - tau_0)
                n_rel = -(n_a - n_c)*z_a/z_p
                M_b = -M_a/tau_0
            """,
            "from the ring": """
                tau_0 = -z_a*z_q/(z_p*z_b)
                n_c = (n_b - tau_0*n_a)/(1 - tau_0)
                n_rel = (n_b - n_c)*z_b/z_q
                M_b = -M_a*(n_a - n_c)/(n_b - n_c)
            """,
        },
        slips="""
            tau_0 = z_a*z_q/(z_p*z_b)  # ratio-sign sign
            tau_0 = -z_a/z_b  # factor-left-out
            n_b = -n_b  # speed-sign-dropped term-sign sign
            n_rel = -n_a*z_a/z_p  # carrier-still term-left-out
        """,
    ),
    Problem(
        "planetary-formulas",
        "n_p rpm",
        roads={
            "from the sun": "z_p = (z_b - z_a)/2; n_rel = n_c*z_a/z_p; n_p = n_c + n_rel",
            "from the ring": """
                n_b = n_c*(1 + z_a/z_b)
                z_p = (z_b - z_a)/2
                n_rel = (n_b - n_c)*z_b/z_p
                n_p = n_c + n_rel
            """,
        },
        slips="""
            n_rel = -n_c*z_a/z_p  # ratio-sign sign term-sign
            z_p = z_b - z_a  # factor-2
            n_rel = n_c*z_p/z_a  # inverted-ratio
            n_p = n_rel  # relative-speed term-left-out
        """,
    ),
    Problem(
        "planetary-band",
        "n_c rpm, M_f N·m, M_a N·m, M_c N·m",
        roads={
            "equilibrium": """
                n_c = n_a*z_a/(z_a + z_b)
                T_slack = F*c/b
                ratio = exp(f*theta)
                M_f = T_slack*(ratio - 1)*r
                M_a = M_f*z_a/z_b
                M_c = M_a + M_f
            """,
            "power": """
                tau = -z_a/z_b
                n_c = tau*n_a/(tau - 1)
                T_slack = F*c/b
                T_tight = T_slack*exp(f*theta)
                M_f = (T_tight - T_slack)*r
                M_a = -tau*M_f
                M_c = M_a*n_a/n_c
            """,
        },
        slips="""
            n_c = n_a*z_a/z_b  # carrier-still term-left-out
            M_f = T_tight*r  # tight-end-only term-left-out
            M_a = M_f*z_b/z_a  # willis-inverted inverted-ratio
            M_c = M_f - M_a  # ratio-sign term-sign
        """,
    ),
    Problem(
        "spur-gear-forces",
        "a_w mm, v_t m/s, F_t N, F_r N, F_n N",
        roads={
            "by the torque": """
                d_p = m_t*z_1
                a_w = d_p*(1 + z_2/z_1)/2
                v_t = n_in*d_p/2
                M_in = P/n_in
                F_t = 2*M_in/d_p
                F_r = F_t*tan(alpha_n)
                F_n = F_t/cos(alpha_n)
            """,
            "by the power": """
                a_w = m_t*(z_1 + z_2)/2
                v_t = n_in*m_t*z_1/2
                F_t = P/v_t
                F_r = F_t*tan(alpha_n)
                F_n = hypot(F_t, F_r)
            """,
        },
        slips="""
            F_r = F_t*sin(alpha_n)  # sine-for-tangent sine-for-cosine
            F_t = M_in/d_p  # diameter factor-2
            a_w = m_t*(z_1 + z_2)  # diameter factor-2
            n_in = n_in*30/pi  # rpm-as-rad-s wrong-unit
        """,
    ),
    Problem(
        "helical-gear-forces",
        "d_p mm, F_t N, F_r N, F_a N",
        roads={
            "from the tangential force": """
                m_t = m_n/cos(beta)
                d_p = m_t*z_1
                F_t = 2*M_in/d_p
                F_r = F_t*tan(alpha_n)/cos(beta)
                F_a = F_t*tan(beta)
            """,
            "from the total force": """
                d_p = m_n*z_1/cos(beta)
                F_t = 2*M_in/d_p
                F_n = F_t/(cos(alpha_n)*cos(beta))
                F_r = F_n*sin(alpha_n)
                F_a = F_n*cos(alpha_n)*sin(beta)
            """,
        },
        slips="""
            d_p = m_n*z_1  # normal-module factor-left-out
            F_r = F_t*tan(alpha_n)  # no-helix-in-radial factor-left-out
            F_a = F_t*sin(beta)  # sine-for-tangent sine-for-cosine
            F_t = M_in/d_p  # diameter factor-2
        """,
    ),
]
