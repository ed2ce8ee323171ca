"""Band brakes."""

from tests.students.roads import Problem
from tests.students.subjects.stopping import DYNAMICS, IMPULSE, WORK

PROBLEMS = [
    Problem(
        "band-backstop",
        "ratio, f_lock, self_locking",
        roads={
            "by the lever's moments": """
                ratio = exp(f*theta)
                arms = b/-a
                f_lock = log(arms)/theta
                self_locking = "yes" if ratio*a + b <= 0 else "no"
            """,
            "by the two coefficients": """
                f_lock = log(b/-a)/theta
                self_locking = "yes" if f >= f_lock else "no"
                exponent = f*theta
                ratio = exp(exponent)
            """,
            "by scaling the exponent": """
                ratio = exp(f*theta)
                f_lock = f*log(b/-a)/log(ratio)
                self_locking = "yes" if f >= f_lock else "no"
            """,
        },
        slips="""
            ratio = 10**(f*theta)  # base-10 wrong-logarithm
            ratio = exp(-f*theta)  # inverted-ratio swapped-ends sign term-sign
            f_lock = log10(b/-a)/theta  # wrong-logarithm base-10
            f_lock = log(b/-a)/degrees(theta)  # degrees-as-radians factor-180-pi angle-mode
            f_lock = log(-a/b)/theta  # inverted-ratio sign swapped-ends
        """,
    ),
    Problem(
        "band-differential",
        "T_tight lbf, T_slack lbf, M_f lbf·in, F lbf",
        roads={
            "from the tight end": """
                T_tight = p_max*w*r
                ratio = exp(f*theta)
                T_slack = T_tight/ratio
                M_f = (T_tight - T_slack)*r
                F = (T_tight*a + T_slack*b)/c
            """,
            "closed forms": """
                ratio = exp(f*theta)
                M_f = p_max*w*r**2*(1 - 1/ratio)
                F = M_f*(ratio*a + b)/(r*c*(ratio - 1))
                T_slack = M_f/(r*(ratio - 1))
                T_tight = T_slack + M_f/r
            """,
            "moment by moment": """
                T_tight = p_max*w*r
                exponent = f*theta
                T_slack = T_tight*exp(-exponent)
                helping = -a*T_tight
                opposing = b*T_slack
                F = (opposing - helping)/c
                pull = T_tight - T_slack
                M_f = pull*r
            """,
        },
        slips="""
            theta = degrees(theta)  # degrees-as-radians angle-mode factor-180-pi
            F = (-T_tight*a + T_slack*b)/c  # term-sign sign
            F = T_slack*b/c  # term-left-out
            M_f = (T_tight + T_slack)*r  # term-sign
            T_tight = p_max*w*2*r  # diameter factor-2
            M_f: lbf·in as lbf·ft  # wrong-unit
        """,
    ),
    Problem(
        "band-stop",
        "T_slack N, T_tight N, p_max kPa, M_f N·m, t_stop s",
        roads={
            "slack end first": f"""
                ratio = exp(f*theta)
                T_slack = F*c/(ratio*a + b)
                T_tight = ratio*T_slack
                p_max = T_tight/(w*r)
                M_f = (T_tight - T_slack)*r
                {DYNAMICS}
            """,
            "tight end first": f"""
                ratio = exp(f*theta)
                moment = F*c
                T_tight = moment/(a + b/ratio)
                T_slack = (moment - T_tight*a)/b
                M_f = T_tight*r*(1 - 1/ratio)
                p_max = T_tight/(w*r)
                {IMPULSE}
            """,
            "torque first": f"""
                exponent = f*theta
                ratio = exp(exponent)
                M_f = F*c*r*(ratio - 1)/(ratio*a + b)
                T_slack = M_f/(r*(ratio - 1))
                T_tight = T_slack + M_f/r
                p_max = T_tight/(w*r)
                {WORK}
            """,
        },
        slips="""
            T_slack = F*c/(a + ratio*b)  # swapped-ends wrong-given
            ratio = 10**(f*theta)  # base-10 wrong-logarithm
            M_f = T_tight*r  # tight-end-only term-left-out
            p_max = T_slack/(w*r)  # wrong-given swapped-ends
            p_max = T_tight/(1000*w*r)  # power-of-ten wrong-unit
            n0 = n0*30/pi  # rpm-as-rad-s wrong-unit
        """,
    ),
    Problem(
        "band-wrap",
        "T_slack N, T_tight N, theta °",
        roads={
            "tensions first": """
                T_slack = F*c/b
                T_tight = T_slack + M_f/r
                ratio = T_tight/T_slack
                theta = log(ratio)/f
            """,
            "angle first": """
                ratio = 1 + M_f*b/(F*c*r)
                theta = log(ratio)/f
                pull = M_f/r
                T_slack = pull/(ratio - 1)
                T_tight = ratio*T_slack
            """,
        },
        slips="""
            theta = log10(ratio)/f  # wrong-logarithm base-10
            theta = log(ratio)  # factor-left-out
            theta: rad as °  # wrong-unit factor-180-pi degrees-as-radians
            T_slack = F*b/c  # inverted-ratio wrong-given
            T_tight = M_f/r  # tight-end-only term-left-out
        """,
    ),
]
