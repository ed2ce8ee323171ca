"""Short shoes, fixed to their levers or floating."""

from tests.students.roads import Problem
from tests.students.subjects.stopping import DYNAMICS, ENERGY, IMPULSE, WORK

PROBLEMS = [
    Problem(
        "floating-shoe-stop",
        "rho mm, eps °, T N, M_f N·m, t_stop s",
        roads={
            "at the pin": f"""
                phi = atan(f)
                rho = r*sin(phi)
                eps = asin(rho/(r + h))
                radial = F*(a + b)/b
                T = radial*tan(eps)
                M_f = T*(r + h)
                {DYNAMICS}
            """,
            "on the friction circle": f"""
                rho = r*f/sqrt(1 + f**2)
                reach = r + h
                eps = asin(rho/reach)
                contact = F*(a + b)/(b*cos(eps))
                M_f = contact*rho
                T = contact*sin(eps)
                {WORK}
            """,
        },
        slips="""
            rho = f*r  # friction-circle-f-r
            rho = r*cos(phi)  # sine-for-cosine
            rho = r*f/(1 + f**2)  # root-lost
            M_f = T*r  # arm-r term-left-out
            radial = F*a/b  # short-arm term-left-out
            eps: rad as °  # wrong-unit factor-180-pi angle-mode
        """,
    ),
    Problem(
        "short-shoe-both-ways",
        "T_ccw N, M_f_ccw N·m, T_cw N, M_f_cw N·m, gain %",
        roads={
            "closed forms": """
                T_ccw = F*(a + b)/(b/f - h)
                M_f_ccw = T_ccw*r
                T_cw = F*(a + b)/(b/f + h)
                M_f_cw = T_cw*r
                gain = M_f_ccw/M_f_cw - 1
            """,
            "normal forces": """
                moment = F*(a + b)
                N_ccw = moment/(b - f*h)
                N_cw = moment/(b + f*h)
                T_ccw = f*N_ccw
                T_cw = f*N_cw
                M_f_ccw = f*N_ccw*r
                M_f_cw = f*N_cw*r
                gain = (T_ccw - T_cw)/T_cw
            """,
            "one from the other": """
                gain = 2*f*h/(b - f*h)
                T_cw = f*F*(a + b)/(b + f*h)
                M_f_cw = T_cw*r
                M_f_ccw = M_f_cw*(1 + gain)
                T_ccw = M_f_ccw/r
            """,
        },
        slips="""
            h = -h  # opposite-sense term-sign
            moment = F*a  # short-arm term-left-out
            gain = M_f_ccw/M_f_cw  # term-left-out
            r = 2*r  # diameter factor-2
            M_f_cw = T_cw*b  # wrong-given
        """,
    ),
    Problem(
        "short-shoe-locking",
        "f_lock, self_locking, T_cw N, M_f_cw N·m",
        roads={
            "by the coefficient": """
                f_lock = b/h
                self_locking = "yes" if f >= f_lock else "no"
                T_cw = F*(a + b)/(b/f + h)
                M_f_cw = T_cw*r
            """,
            "by the moments": """
                friction_arm = f*h
                self_locking = "yes" if b <= friction_arm else "no"
                f_lock = f*b/friction_arm
                N_cw = F*(a + b)/(b + friction_arm)
                M_f_cw = f*N_cw*r
                T_cw = f*N_cw
            """,
        },
        slips="""
            f_lock = h/b  # inverted-ratio
            f_lock = a/h  # wrong-given
            T_cw = F*(a + b)/(b/f)  # no-friction-moment term-left-out
            M_f_cw = T_cw*r*1000  # power-of-ten wrong-unit
        """,
    ),
    Problem(
        "short-shoe-stop",
        "T N, N N, M_f N·m, t_stop s, heat kJ",
        roads={
            "friction first": f"""
                T = F*(a + b)/(b/f + h)
                N = T/f
                M_f = T*r
                {DYNAMICS}
                heat = J*n0**2/2
            """,
            "normal force first": f"""
                lever = a + b
                N = F*lever/(b + f*h)
                T = f*N
                M_f = f*N*r
                {IMPULSE}
                angle = n0*t_stop/2
                heat = M_f*angle
            """,
            "energy": f"""
                arm = b + f*h
                N = F*(a + b)/arm
                T = f*N
                M_f = T*r
                {WORK}
            """,
        },
        slips="""
            T = F*(a + b)/(b/f - h)  # opposite-sense term-sign
            heat = J*n0**2  # no-half factor-2 factor-left-out
            heat = J*n0/2  # power-lost
            heat: J as kJ  # wrong-unit power-of-ten
            n0 = n0*60  # lost-60 factor-60
            N = T*f  # inverted-ratio
        """,
    ),
    Problem(
        "twin-shoe-force",
        "decel rad/s², M_f N·m, F N",
        roads={
            "shoe by shoe": """
                decel = n0/t_stop
                M_f = J*decel
                lead = (a + b)/(b/f - h)
                trail = (a + b)/(b/f + h)
                F = M_f/(r*(lead + trail))
            """,
            "energy and a closed form": """
                angle = n0*t_stop/2
                M_f = J*n0**2/(2*angle)
                decel = M_f/J
                friction = M_f/r
                F = friction*(b**2 - (f*h)**2)/(2*f*b*(a + b))
            """,
        },
        slips="""
            F = M_f/(r*lead)  # one-shoe term-left-out
            trail = (a + b)/(b/f - h)  # both-leading term-sign
            F = M_f/(lead + trail)  # factor-left-out
            n0 = n0*30/pi  # rpm-as-rad-s wrong-unit
            M_f = decel/J  # inverted-ratio
        """,
    ),
    Problem(
        "twin-shoe-stop",
        "T_lead N, T_trail N, M_f N·m, decel rad/s², t_stop s",
        roads={
            "shoe by shoe": f"""
                T_lead = F*(a + b)/(b/f - h)
                T_trail = F*(a + b)/(b/f + h)
                M_f = (T_lead + T_trail)*r
                {DYNAMICS}
            """,
            "normal forces": f"""
                moment = F*(a + b)
                N_lead = moment/(b - f*h)
                N_trail = moment/(b + f*h)
                M_f = f*r*(N_lead + N_trail)
                T_lead = f*N_lead
                T_trail = f*N_trail
                {ENERGY}
            """,
            "one from the other": f"""
                T_lead = f*F*(a + b)/(b - f*h)
                T_trail = T_lead*(b - f*h)/(b + f*h)
                M_lead = T_lead*r
                M_trail = T_trail*r
                M_f = M_lead + M_trail
                {IMPULSE}
                decel = n0/t_stop
            """,
        },
        slips="""
            M_f = (T_lead - T_trail)*r  # term-sign
            M_f = T_lead*r  # one-shoe term-left-out
            M_f = (T_lead + T_trail)*2*r  # diameter factor-2
            T_lead = (a + b)/(b/f - h)  # factor-left-out
            t_stop = decel/n0  # inverted-ratio
        """,
    ),
]
