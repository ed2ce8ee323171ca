"""A mass on a spring, free and forced."""

from tests.students.roads import Problem

PROBLEMS = [
    Problem(
        "spring-mass",
        "k N/mm, x_st mm, f_n Hz",
        roads={
            "by the stiffness": """
                k = G*d**4/(8*D**3*coils)
                x_st = m*g/k
                omega_n = sqrt(k/m)
                f_n = omega_n/(2*pi)
            """,
            "by the deflection": """
                W = m*g
                x_st = 8*W*D**3*coils/(G*d**4)
                k = W/x_st
                omega_n = sqrt(g/x_st)
                f_n = omega_n/(2*pi)
            """,
        },
        slips="""
            x_st = m/k  # mass-for-weight factor-g
            omega_n = sqrt(m/k)  # stiffness-below inverted-ratio
            f_n = omega_n  # hertz-as-rad-s factor-2pi wrong-unit
            omega_n = sqrt(k/1000/m)  # power-of-ten wrong-unit
        """,
    ),
    Problem(
        "vibration-free",
        "omega_n rad/s, zeta, omega_d rad/s, decrement, x_t mm",
        roads={
            "by the damping ratio": """
                omega_n = sqrt(k/m)
                c_cr = 2*m*omega_n
                zeta = c/c_cr
                omega_d = omega_n*sqrt(1 - zeta**2)
                decrement = 2*pi*zeta/sqrt(1 - zeta**2)
                fall = zeta*omega_n
                x_t = x_0*exp(-fall*t)*(cos(omega_d*t) + fall/omega_d*sin(omega_d*t))
            """,
            "by the roots": """
                omega_n = sqrt(k/m)
                zeta = c/(2*sqrt(k*m))
                fall = c/(2*m)
                omega_d = sqrt(omega_n**2 - fall**2)
                decrement = 2*pi*fall/omega_d
                x_t = x_0*exp(-fall*t)*(cos(omega_d*t) + fall/omega_d*sin(omega_d*t))
            """,
        },
        slips="""
            c_cr = m*omega_n  # half-critical factor-2
            omega_d = omega_n  # undamped-frequency factor-left-out term-left-out
            x_t = x_0*exp(-fall*t)*cos(omega_d*t)  # term-left-out
            omega_d = omega_n*(1 - zeta**2)  # root-lost
        """,
    ),
    Problem(
        "vibration-isolator",
        "TR, k N/mm, x_st mm",
        roads={
            "by the frequency": """
                TR = x_max/y_max
                u = sqrt(1 + 1/TR)
                omega_n = n/u
                k = m*omega_n**2
                x_st = m*g/k
            """,
            "stiffness first": """
                TR = x_max/y_max
                k = m*n**2*TR/(1 + TR)
                omega_n = sqrt(k/m)
                x_st = g/omega_n**2
            """,
        },
        slips="""
            u = sqrt(1/TR - 1)  # term-sign
            n = n*30/pi  # rpm-as-rad-s wrong-unit
            omega_n = n*u  # frequency-ratio-inverted inverted-ratio
            x_st = m/k  # mass-for-weight factor-g
        """,
    ),
    Problem(
        "vibration-unbalance",
        "f_n Hz, zeta, F_0 N, x_max mm, F_T N",
        roads={
            "by the ratios": """
                omega_n = sqrt(k/m)
                f_n = omega_n/(2*pi)
                zeta = c/(2*m*omega_n)
                F_0 = unbalance*n**2
                u = n/omega_n
                H = 1/hypot(1 - u**2, 2*zeta*u)
                x_max = H*F_0/k
                F_T = F_0*H*hypot(1, 2*zeta*u)
            """,
            "by the impedance": """
                f_n = sqrt(k/m)/(2*pi)
                zeta = c/(2*sqrt(k*m))
                F_0 = unbalance*n**2
                x_max = F_0/hypot(k - m*n**2, c*n)
                F_T = x_max*hypot(k, c*n)
            """,
        },
        slips="""
            F_T = F_0*H  # spring-alone factor-left-out term-left-out
            u = omega_n/n  # frequency-ratio-inverted inverted-ratio
            zeta = c/(m*omega_n)  # half-critical factor-2
            f_n = omega_n  # hertz-as-rad-s factor-2pi wrong-unit
            n = n*30/pi  # rpm-as-rad-s wrong-unit
        """,
    ),
]
