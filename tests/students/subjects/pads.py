"""Flat pads, and the crank's two-point shoe."""

from tests.students.roads import Problem
from tests.students.subjects.stopping import DYNAMICS, ENERGY, IMPULSE, MOMENTUM, WORK

PROBLEMS = [
    Problem(
        "drum-stop",
        "N_A N, N_B N, T_A N, T_B N, M_f N·m, decel rad/s², t_stop s",
        roads={
            "two equations": f"""
                share = (r - f*a)/(a + r)
                arm_A = f*a - r - f*l*cos(theta) + l*sin(theta)
                arm_B = a + r - l*cos(theta) - f*l*sin(theta)
                N_A = M_m/(arm_A + share*arm_B)
                N_B = share*N_A
                T_A = f*N_A
                T_B = f*N_B
                M_f = (T_A + T_B)*r
                {DYNAMICS}
            """,
            "closed form": f"""
                delta = (a*f**2 - r*f + a + r)*sin(theta) - (f + 1)*r*cos(theta)
                N_B = (r - f*a)*M_m/(l*delta)
                N_A = (a + r)*M_m/(l*delta)
                M_f = f*r*(N_A + N_B)
                T_A = f*N_A
                T_B = f*N_B
                {ENERGY}
            """,
            "through the pin": f"""
                share = (r - f*a)/(a + r)
                pin_x = 1 - f*share
                pin_y = f + share
                N_A = M_m/(l*(pin_x*sin(theta) - pin_y*cos(theta)))
                T_A = f*N_A
                N_B = (r*N_A - a*T_A)/(a + r)
                T_B = f*N_B
                M_f = T_A*r + T_B*r
                {MOMENTUM}
            """,
        },
        slips="""
            share = (r + f*a)/(a + r)  # term-sign opposite-sense
            arm_A = f*a - r - f*l*cos(theta) + l*cos(theta)  # sine-for-cosine
            theta = degrees(theta)  # degrees-as-radians angle-mode
            M_f = T_A*r  # one-contact term-left-out
            M_f = (N_A + N_B)*r  # normal-for-friction factor-left-out
            M_f = (T_A - T_B)*r  # term-sign
            decel = J/M_f  # inverted-ratio
            n0 = n0/(2*pi)  # lost-2pi factor-2pi
        """,
    ),
    Problem(
        "floating-pad-force",
        "N N, F N",
        roads={
            "closed form": """
                N = T/f
                F = T*(1/f + tan(alpha))
            """,
            "equilibrium of the pin": """
                N = T/f
                link = T/cos(alpha)
                F = N + link*sin(alpha)
            """,
            "friction angle": """
                phi = atan(f)
                contact = T/sin(phi)
                F = contact*cos(alpha - phi)/cos(alpha)
                N = contact*cos(phi)
            """,
        },
        slips="""
            F = T*(1/f - tan(alpha))  # opposite-sense term-sign
            F = T*(1/f + 1/tan(alpha))  # inverted-ratio sine-for-cosine
            link = T/sin(alpha)  # sine-for-cosine
            N = T*f  # inverted-ratio
            alpha = degrees(alpha)  # degrees-as-radians angle-mode
        """,
    ),
    Problem(
        "floating-pad-stop",
        "T N, N N, M_f N·m, t_stop s, angle rad",
        roads={
            "friction angle": f"""
                phi = atan(f)
                T = C*sin(phi)/(L*cos(alpha + phi))
                N = T/f
                M_f = T*r
                {DYNAMICS}
                angle = n0*t_stop/2
            """,
            "moments about the hinge": f"""
                along = L*cos(alpha)
                height = L*sin(alpha)
                N = C/(along - f*height)
                T = f*N
                M_f = T*r
                {WORK}
            """,
        },
        slips="""
            T = C*sin(phi)/(L*cos(alpha - phi))  # opposite-sense term-sign
            T = C*cos(phi)/(L*cos(alpha + phi))  # sine-for-cosine
            along = L*sin(alpha); height = L*cos(alpha)  # sine-for-cosine
            N = C/along  # no-friction-moment term-left-out
            angle = n0*t_stop  # constant-speed factor-2 factor-left-out
            angle: rev as rad  # wrong-unit factor-2pi lost-2pi
        """,
    ),
    Problem(
        "pad-stop",
        "x0 mm, T N, p_max kPa, M_f N·m, t_stop s",
        roads={
            "resultant": f"""
                end = a + b
                x0 = 2/3*(end**3 - a**3)/(end**2 - a**2)
                T = C/(x0/f - h)
                N = T/f
                p_max = 2*N*end/(w*(end**2 - a**2))
                M_f = T*r
                {DYNAMICS}
            """,
            "slope of the pressure": f"""
                first = ((a + b)**2 - a**2)/2
                second = ((a + b)**3 - a**3)/3
                k = C/(w*(second - f*h*first))
                p_max = k*(a + b)
                N = k*w*first
                x0 = second/first
                T = f*N
                M_f = T*r
                {WORK}
            """,
            "trapezium": f"""
                x0 = a + b*(3*a + 2*b)/(3*(2*a + b))
                N = C/(x0 - f*h)
                T = f*N
                p_mean = N/(b*w)
                p_max = p_mean*(a + b)/(a + b/2)
                M_f = f*N*r
                {IMPULSE}
            """,
        },
        slips="""
            x0 = a + b/2  # middle-of-pad
            T = C/(x0/f + h)  # opposite-sense term-sign
            p_max = N/(b*w)  # uniform-lining-pressure
            M_f = N*r  # normal-in-torque factor-left-out
            M_f = T*h  # wrong-given
            x0: m as mm  # wrong-unit power-of-ten
        """,
    ),
]
