"""Long shoes, hinged or pivoted."""

from tests.students.roads import Problem
from tests.students.subjects.stopping import DYNAMICS, ENERGY, IMPULSE, WORK

# The textbook's integrals, with angles from the approach direction.
INTEGRALS = """
    I_n = (theta2 - theta1)/2 + (sin(2*theta2) - sin(2*theta1))/4
    sines = sin(theta2) - sin(theta1)
    I_f = r*sines + a*(sin(theta2)**2 - sin(theta1)**2)/2
"""
# Other books measure from the hinge line, and take the two moments for a unit pressure.
MOMENTS = """
    u1 = theta1 + pi/2
    u2 = theta2 + pi/2
    M_normal = w*r*a*((u2 - u1)/2 - (sin(2*u2) - sin(2*u1))/4)
    M_friction = f*w*r*(r*(cos(u1) - cos(u2)) - a*(sin(u2)**2 - sin(u1)**2)/2)
"""

PROBLEMS = [
    Problem(
        "inside-shoes",
        "F N, M_f_lead N·m, p_max_trail kPa, M_total N·m",
        roads={
            "integrals": f"""
                {INTEGRALS}
                F = p_max_lead*w*r*(a*I_n - f*I_f)/b
                M_f_lead = f*p_max_lead*w*r**2*sines
                p_max_trail = F*b/(w*r*(a*I_n + f*I_f))
                M_f_trail = f*p_max_trail*w*r**2*sines
                M_total = M_f_lead + M_f_trail
            """,
            "in proportion": f"""
                {MOMENTS}
                M_f_lead = f*p_max_lead*w*r**2*(cos(u1) - cos(u2))
                F = p_max_lead*(M_normal - M_friction)/b
                p_max_trail = p_max_lead*(M_normal - M_friction)/(M_normal + M_friction)
                M_total = M_f_lead*(1 + p_max_trail/p_max_lead)
            """,
        },
        slips="""
            F = p_max_lead*w*r*a*I_n/b  # no-friction-moment term-left-out
            M_f_lead = f*p_max_lead*w*r*sines  # power-lost factor-left-out
            M_total = 2*M_f_lead  # both-leading wrong-given
            M_total = M_f_lead - M_f_trail  # term-sign
            sines = sin(theta2) + sin(theta1)  # term-sign
            p_max_trail: kPa as MPa  # wrong-unit power-of-ten
        """,
    ),
    Problem(
        "long-shoe-arcs",
        "p_max_half kPa, M_f_half N·m, p_max_short kPa, M_f_short N·m",
        roads={
            "closed forms": """
                p_max_half = 2*b*F/(w*r*(pi*a - 4*f*r))
                M_f_half = 2*f*p_max_half*w*r**2
                half = (theta2_short - theta1_short)/2
                I_n = half + sin(2*half)/2
                sines = 2*sin(half)
                p_max_short = F*b/(w*r*(a*I_n - f*r*sines))
                M_f_short = f*p_max_short*w*r**2*sines
            """,
            "torques first": """
                moment = F*b
                M_f_half = moment/(pi*a/(4*f*r) - 1)
                p_max_half = M_f_half/(2*f*w*r**2)
                I_n = integral(lambda x: cos(x)**2, theta1_short, theta2_short)
                sines = sin(theta2_short) - sin(theta1_short)
                M_f_short = moment/(a*I_n/(f*r*sines) - 1)
                p_max_short = M_f_short/(f*w*r**2*sines)
            """,
        },
        slips="""
            p_max_half = 2*b*F/(w*r*(4*f*r - pi*a))  # sign
            p_max_half = 2*b*F/(w*r*(pi*a + 4*f*r))  # opposite-sense term-sign
            M_f_half = f*p_max_half*w*r**2  # factor-2 factor-left-out
            I_n = degrees(half) + sin(2*half)/2  # degrees-in-integral degrees-as-radians
            w = w*1000  # power-of-ten wrong-unit
        """,
    ),
    Problem(
        "long-shoe-asymmetric",
        "p_max kPa, M_f N·m, R_x N, R_y N",
        roads={
            "integrals": f"""
                {INTEGRALS}
                p0 = F*b/(w*r*(a*I_n + f*I_f))
                p_max = p0*cos(theta2)
                M_f = f*p0*w*r**2*sines
                I_sc = (sin(theta2)**2 - sin(theta1)**2)/2
                R_x = abs(p0*w*r*(I_sc - f*I_n))
                R_y = p0*w*r*(I_n + f*I_sc)
            """,
            "equilibrium of the lever": f"""
                {MOMENTS}
                p_max = F*b*sin(u2)/(M_normal + M_friction)
                M_f = f*p_max*w*r**2*(cos(u1) - cos(u2))/sin(u2)
                R_y = (F*b - M_f)/a
                across = integral(lambda u: sin(u)*(cos(u) + f*sin(u)), u1, u2)
                R_x = abs(p_max*w*r*across/sin(u2))
            """,
        },
        slips="""
            p_max = p0  # peak-off-lining factor-left-out
            p_max = p0*abs(sin(theta2))  # sine-for-cosine wrong-line wrong-line-back
            p_max = p0*cos(theta1)  # wrong-given
            p0 = F*b/(w*r*(a*I_n - f*I_f))  # opposite-sense term-sign
            R_y = p0*w*r*I_n  # term-left-out
        """,
    ),
    Problem(
        "long-shoe-stop",
        "p_max kPa, M_f N·m, decel rad/s², t_stop s",
        roads={
            "integrals": f"""
                {INTEGRALS}
                p_max = F*b/(w*r*(a*I_n - f*I_f))
                M_f = f*p_max*w*r**2*sines
                {DYNAMICS}
            """,
            "from the hinge line": f"""
                {MOMENTS}
                p_max = F*b/(M_normal - M_friction)
                M_f = f*p_max*w*r**2*(cos(u1) - cos(u2))
                {ENERGY}
            """,
            "torque first": f"""
                {INTEGRALS}
                M_f = F*b*f*r*sines/(a*I_n - f*I_f)
                p_max = M_f/(f*w*r**2*sines)
                {IMPULSE}
                decel = n0/t_stop
            """,
        },
        slips="""
            p_max = F*b/(w*r*(a*I_n + f*I_f))  # opposite-sense term-sign
            u1 = theta1; u2 = theta2  # wrong-line wrong-line-back
            M_f = p_max*w*r**2*sines  # factor-left-out normal-in-torque
            p_max = F*a/(w*r*(a*I_n - f*I_f))  # wrong-given
            decel = M_f*J  # inverted-ratio
            r = 2*r  # diameter factor-2
        """,
    ),
    Problem(
        "pivoted-shoe-design",
        "d0 mm, P N, M_f N·m",
        roads={
            "integrals": """
                I_c = beta + sin(2*beta)/2
                d0 = 2*r*sin(beta)/I_c
                P = p_max*w*r*I_c
                M_f = 2*f*p_max*w*r**2*sin(beta)
            """,
            "friction at the pin": """
                d0 = 4*r*sin(beta)/(2*beta + sin(2*beta))
                P = p_max*w*r*(2*beta + sin(2*beta))/2
                friction = f*P
                M_f = friction*d0
            """,
            "torque first": """
                chord = 2*r*sin(beta)
                M_f = f*p_max*w*r*chord
                d0 = chord/(beta + sin(beta)*cos(beta))
                P = M_f/(f*d0)
            """,
        },
        slips="""
            beta = 2*beta  # whole-arc factor-2
            d0 = 2*r*cos(beta)/I_c  # sine-for-cosine
            I_c = beta - sin(2*beta)/2  # term-sign
            I_c = degrees(beta) + sin(2*beta)/2  # degrees-in-integral degrees-as-radians
            M_f = f*P*r  # short-shoe wrong-given
        """,
    ),
    Problem(
        "pivoted-shoe-stop",
        "d0 mm, p_max kPa, M_f N·m, t_stop s",
        roads={
            "integrals": f"""
                I_c = beta + sin(2*beta)/2
                I_s = beta - sin(2*beta)/2
                d0 = 2*r*sin(beta)/I_c
                q = f*(2*r*sin(beta)/d - I_c)/I_s
                A = P/(w*r*(I_c - f*q*I_s))
                peak = max(-beta, min(beta, atan(q)))
                p_max = A*(cos(peak) + q*sin(peak))
                M_f = 2*f*A*w*r**2*sin(beta)
                {DYNAMICS}
            """,
            "force across the pin": f"""
                I_c = beta + sin(beta)*cos(beta)
                d0 = 2*r*sin(beta)/I_c
                across = f*P*(d0/d)/(1 + f**2*(1 - d0/d))
                M_f = across*d
                A = M_f/(2*f*w*r**2*sin(beta))
                q = f*I_c*(d0/d - 1)/(2*beta - I_c)
                peak = max(-beta, min(beta, atan(q)))
                p_max = A*hypot(1, q)*cos(peak - atan(q))
                {WORK}
            """,
        },
        slips="""
            q = 0  # symmetric-pressure term-left-out
            M_f = f*P*r  # short-shoe
            M_f = 2*f*A*w*r**2*cos(beta)  # sine-for-cosine
            d0 = r*sin(beta)/I_c  # factor-2 factor-left-out
            t_stop: s as min  # wrong-unit factor-60
        """,
    ),
]
