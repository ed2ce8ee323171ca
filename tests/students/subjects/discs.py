"""Disc brakes, and cone clutches in steady slip."""

from tests.students.roads import Problem
from tests.students.subjects.stopping import DYNAMICS, IMPULSE

PROBLEMS = [
    Problem(
        "disc-brake-force-us",
        "F lbf, p_max psi, p_oil psi",
        roads={
            "force first": """
                r_eff = (r_i + r_e)/2
                F = M_f/(faces*f*r_eff)
                p_max = F/(theta*r_i*(r_e - r_i))
                piston = pi*d**2/4
                p_oil = F/piston
            """,
            "pressure first": """
                M_pad = M_f/faces
                p_max = 2*M_pad/(theta*f*r_i*(r_e**2 - r_i**2))
                F = theta*p_max*r_i*(r_e - r_i)
                p_oil = 4*F/(pi*d**2)
            """,
        },
        slips="""
            faces = 1  # forgot-faces factor-left-out factor-2
            piston = pi*d**2  # diameter factor-left-out
            piston = pi*d/4*0.0254  # power-lost
            r_eff = r_e  # outer-radius wrong-given
            theta = degrees(theta)  # degrees-as-radians factor-180-pi angle-mode
        """,
    ),
    Problem(
        "disc-brake-stop",
        "p_max MPa, M_f N·m, t_stop s, heat kJ",
        roads={
            "mean radius": f"""
                p_max = F/(theta*r_i*(r_e - r_i))
                r_eff = (r_i + r_e)/2
                M_f = faces*f*F*r_eff
                {DYNAMICS}
                heat = J*n0**2/2
            """,
            "from the pressure": f"""
                width = r_e - r_i
                p_max = F/(theta*r_i*width)
                M_pad = f*p_max*theta*r_i*(r_e**2 - r_i**2)/2
                M_f = faces*M_pad
                {IMPULSE}
                power = M_f*n0
                heat = power*t_stop/2
            """,
        },
        slips="""
            p_max = 2*F/(theta*(r_e**2 - r_i**2))  # other-model
            p_max = F/(theta*r_e*(r_e - r_i))  # wrong-given
            M_f = f*F*r_eff  # forgot-faces factor-left-out factor-2
            r_eff = (r_e - r_i)/2  # term-sign
            n0 = n0*30/pi  # rpm-as-rad-s wrong-unit
            p_max: kPa as MPa  # wrong-unit power-of-ten
        """,
    ),
    Problem(
        "cone-clutch-torque",
        "p_max kPa, F_n N, M N·m",
        roads={
            "normal force": """
                p_max = F/(2*pi*r_i*(r_e - r_i))
                F_n = F/sin(alpha)
                r_eff = (r_i + r_e)/2
                M = f*F_n*r_eff
            """,
            "along the face": """
                slant = (r_e - r_i)/sin(alpha)
                F_n = F/sin(alpha)
                p_max = F_n/(2*pi*r_i*slant)
                M = pi*f*p_max*r_i*(r_e**2 - r_i**2)/sin(alpha)
            """,
            "torque first": """
                M = f*F*(r_i + r_e)/(2*sin(alpha))
                F_n = 2*M/(f*(r_i + r_e))
                p_r = F/(2*pi*(r_e - r_i))
                p_max = p_r/r_i
            """,
        },
        slips="""
            F_n = F/cos(alpha)  # sine-for-cosine
            F_n = F*sin(alpha)  # times-sine inverted-ratio
            alpha = 2*alpha  # full-angle factor-2
            M = f*F*r_eff  # forgot-sine factor-left-out
            alpha = radians(alpha)  # radians-as-degrees angle-mode factor-180-pi
            p_max = F/(r_i*(r_e - r_i))  # factor-2pi factor-left-out
        """,
    ),
]
