"""Inclined planes and power screws."""

from tests.students.roads import Problem

PROBLEMS = [
    Problem(
        "crate-on-ramp",
        "F_up N, N N, eta_plane, F_hold N, accel m/s²",
        roads={
            "by components": """
                W = m*g
                F_up = W*(sin(alpha) + f*cos(alpha))/(cos(beta) + f*sin(beta))
                N = W*cos(alpha) - F_up*sin(beta)
                eta_plane = W*sin(alpha)/(F_up*cos(beta))
                F_hold = W*(sin(alpha) - f*cos(alpha))/(cos(beta) - f*sin(beta))
                accel = g*(sin(alpha) - f*cos(alpha))
            """,
            "by the friction angle": """
                W = m*g
                phi = atan(f)
                F_up = W*sin(alpha + phi)/cos(beta - phi)
                N = (F_up*cos(beta) - W*sin(alpha))/f
                eta_plane = 1 - f*N/(F_up*cos(beta))
                F_hold = W*sin(alpha - phi)/cos(beta + phi)
                accel = g*sin(alpha - phi)/cos(phi)
            """,
        },
        slips="""
            W = m  # mass-for-weight factor-g
            N = W*cos(alpha)  # force-along-slope term-left-out
            F_up = W*(sin(alpha) + f*cos(alpha))  # force-along-slope factor-left-out
            accel = g*(cos(alpha) - f*sin(alpha))  # sine-cosine-swapped sine-for-cosine
        """,
    ),
    Problem(
        "ramp-friction-test",
        "N N, f, eta_plane",
        roads={
            "by components": """
                W = m*g
                N = W*cos(alpha)
                friction = F_up - W*sin(alpha)
                f = friction/N
                eta_plane = W*sin(alpha)/F_up
            """,
            "by the slope": """
                W = m*g
                N = W*cos(alpha)
                f = F_up/N - tan(alpha)
                eta_plane = tan(alpha)/(tan(alpha) + f)
            """,
        },
        slips="""
            N = W  # friction-from-weight factor-left-out
            f = F_up/N  # term-left-out
            N = W*sin(alpha)  # sine-cosine-swapped sine-for-cosine
            friction = F_up + W*sin(alpha)  # term-sign
        """,
    ),
    Problem(
        "screw-jack",
        "alpha °, M_up N·m, F_hand N, eta_screw, self_locking",
        roads={
            "by the friction angle": """
                lead = starts*pitch
                alpha = atan(lead/(pi*d_m))
                phi = atan(f)
                M_collar = f_c*F*d_c/2
                M_up = F*d_m/2*tan(alpha + phi) + M_collar
                F_hand = M_up/arm
                eta_screw = F*lead/(2*pi*M_up)
                self_locking = "yes" if phi >= alpha else "no"
            """,
            "by the lead": """
                lead = starts*pitch
                alpha = atan(lead/(pi*d_m))
                M_collar = f_c*F*d_c/2
                M_up = F*d_m/2*(lead + pi*f*d_m)/(pi*d_m - f*lead) + M_collar
                F_hand = M_up/arm
                ideal = F*d_m/2*tan(alpha)
                eta_screw = ideal/M_up
                self_locking = "yes" if f >= tan(alpha) else "no"
            """,
        },
        slips="""
            lead = pitch  # pitch-for-lead factor-left-out factor-2
            M_collar = 0  # no-collar term-left-out
            M_collar = f_c*F*d_c  # diameter factor-2
            eta_screw = tan(alpha)/tan(alpha + phi)  # thread-efficiency no-collar term-left-out
        """,
    ),
    Problem(
        "screw-lift-load",
        "M_up N·m, eta_thread, F kN, v_nut mm/s",
        roads={
            "by the torque": """
                M_up = P/n
                lead = starts*pitch
                alpha = atan(lead/(pi*d_m))
                phi = atan(f/cos(thread/2))
                eta_thread = tan(alpha)/tan(alpha + phi)
                F = 2*M_up/(d_m*tan(alpha + phi))
                v_nut = n*lead/(2*pi)
            """,
            "by the power": """
                M_up = P/n
                lead = starts*pitch
                alpha = atan(lead/(pi*d_m))
                phi = atan(f/cos(thread/2))
                eta_thread = tan(alpha)/tan(alpha + phi)
                v_nut = n*lead/(2*pi)
                F = eta_thread*P/v_nut
            """,
        },
        slips="""
            lead = pitch  # pitch-for-lead factor-left-out factor-2
            phi = atan(f/cos(thread))  # thread-not-halved factor-2
            v_nut = n*lead  # factor-2pi
            n = n*30/pi  # rpm-as-rad-s wrong-unit
        """,
    ),
]
