"""Plate clutches: their size, their states and their wear."""

from tests.students.roads import Problem

STATE = """
    stuck = n_slip == 0 and M_load <= holds
    state = "disengaged" if F == 0 else "stuck" if stuck else "slipping"
"""

PROBLEMS = [
    Problem(
        "car-clutch-sizing",
        "M N·m, r_e mm, r_i mm, F kN",
        roads={
            "outer radius first": """
                M = safety*M_engine
                shape = ratio*(1 - ratio**2)
                r_e = (M/(faces*pi*f*p_allow*shape))**(1/3)
                r_i = ratio*r_e
                F = 2*pi*p_allow*r_i*(r_e - r_i)
            """,
            "inner radius first": """
                M = safety*M_engine
                M_face = M/faces
                cube = M_face/(pi*f*p_allow*(1/ratio**2 - 1))
                r_i = cube**(1/3)
                r_e = r_i/ratio
                r_eff = (r_i + r_e)/2
                F = M_face/(f*r_eff)
            """,
        },
        slips="""
            M = M_engine  # no-safety-factor factor-left-out
            M = M_engine/safety  # inverted-ratio
            shape = ratio*(1 - ratio)  # power-lost
            r_e = M/(faces*pi*f*p_allow*shape)  # root-lost power-lost
            faces = 1  # forgot-faces factor-left-out factor-2
            F: N as kN  # wrong-unit power-of-ten
        """,
    ),
    Problem(
        "clutch-allowed-pressure",
        "F kN, M N·m, P kW",
        roads={
            "force first": """
                worn = model == "uniform-wear"
                area = 2*pi*r_i*(r_e - r_i) if worn else pi*(r_e**2 - r_i**2)
                F = p_max*area
                r_eff = (r_i + r_e)/2 if worn else 2/3*(r_e**3 - r_i**3)/(r_e**2 - r_i**2)
                M = faces*f*F*r_eff
                P = M*n
            """,
            "by integration": """
                pressure = lambda x: p_max*r_i/x if model == "uniform-wear" else p_max
                M_face = integral(lambda x: 2*pi*f*pressure(x)*x**2, r_i, r_e)
                M = faces*M_face
                turns = n/(2*pi)
                P = 2*pi*turns*M
                F = integral(lambda x: 2*pi*pressure(x)*x, r_i, r_e)
            """,
        },
        slips="""
            model = "uniform-pressure" if model == "uniform-wear" else "uniform-wear"  # other-model
            P = M*n*30/pi  # power-from-rpm rpm-as-rad-s
            P = M*turns  # lost-2pi factor-2pi factor-left-out
            M = f*F*r_eff  # forgot-faces factor-left-out
            M = faces*F*r_eff  # factor-left-out
        """,
    ),
    Problem(
        "clutch-best-ratio",
        "ratio, F kN, M N·m, M_engine N·m",
        roads={
            "closed forms": """
                ratio = 1/sqrt(3)
                F = 2*pi*p_allow*r_e**2*ratio*(1 - ratio)
                M = faces*pi*f*p_allow*r_e**3*ratio*(1 - ratio**2)
                M_engine = M/safety
            """,
            "through the radii": """
                r_i = r_e/sqrt(3)
                ratio = r_i/r_e
                F = 2*pi*p_allow*r_i*(r_e - r_i)
                r_eff = (r_i + r_e)/2
                M = faces*f*F*r_eff
                M_engine = M/safety
            """,
            "torque first": """
                ratio = root(lambda x: 1 - 3*x**2, 0, 1)
                M = faces*pi*f*p_allow*r_e**3*(ratio - ratio**3)
                M_engine = M/safety
                F = 2*M/(faces*f*r_e*(1 + ratio))
            """,
        },
        slips="""
            ratio = 1/3  # root-lost
            M_engine = M*safety  # inverted-ratio
            M = faces*f*F*r_e  # outer-radius wrong-given
            M = faces*pi*f*p_allow*r_e**3*ratio*(1 + ratio**2)  # term-sign
        """,
    ),
    Problem(
        "clutch-new-and-run-in",
        "p_max_new kPa, M_new N·m 4, p_max_worn kPa, M_worn N·m 4",
        roads={
            "effective radii": """
                area = pi*(r_e**2 - r_i**2)
                p_max_new = F/area
                r_new = 2/3*(r_e**3 - r_i**3)/(r_e**2 - r_i**2)
                M_new = faces*f*F*r_new
                p_max_worn = F/(2*pi*r_i*(r_e - r_i))
                r_worn = (r_i + r_e)/2
                M_worn = faces*f*F*r_worn
            """,
            "from the pressures": """
                p_max_new = F/(pi*(r_e**2 - r_i**2))
                M_new = faces*2/3*pi*f*p_max_new*(r_e**3 - r_i**3)
                p_max_worn = p_max_new*(r_i + r_e)/(2*r_i)
                M_worn = faces*pi*f*p_max_worn*r_i*(r_e**2 - r_i**2)
            """,
        },
        slips="""
            area = pi*r_e**2  # term-left-out
            area = pi*(r_e**2 + r_i**2)  # term-sign
            r_new = (r_e**3 - r_i**3)/(r_e**2 - r_i**2)  # factor-left-out
            F = F/faces  # divided-force factor-2
            r_i = 2*r_i; r_e = 2*r_e  # diameter factor-2
        """,
    ),
    Problem(
        "clutch-wear-life",
        "M N·m, wear_rate mm/h, life h, starts",
        roads={
            "pressure and speed": """
                r_eff = (r_i + r_e)/2
                M = faces*f*F*r_eff
                p_r = F/(2*pi*(r_e - r_i))
                wear_rate = c_w*f*p_r*n_slip
                life = lining/wear_rate
                starts = life/t_s
            """,
            "work and volume": """
                M = faces*f*F*(r_i + r_e)/2
                work = M*n_slip*t_s
                area = faces*pi*(r_e**2 - r_i**2)
                loss = c_w*work/area
                starts = lining/loss
                life = starts*t_s
                wear_rate = loss/t_s
            """,
        },
        slips="""
            wear_rate = c_w*p_r*n_slip  # factor-left-out
            wear_rate: mm/s as mm/h  # wrong-unit
            life: min as h  # wrong-unit factor-60
            starts = life*t_s  # inverted-ratio
            n_slip = n_slip/(2*pi)  # lost-2pi factor-2pi
        """,
    ),
    Problem(
        "lining-running-in",
        "M_init N·m, M_final N·m, p_inner kPa, p_outer kPa, t_run_in s",
        roads={
            "twenty rings": """
                M_init = f*F*2/3*(r_e**3 - r_i**3)/(r_e**2 - r_i**2)
                M_final = f*F*(r_i + r_e)/2
                p0 = F/(pi*(r_e**2 - r_i**2))
                rate = k_w*c_w*f*n_slip
                p_inner = p0*worn_edges(r_i, r_e, rate, t, 20, 2)[0]
                p_outer = p0*worn_edges(r_i, r_e, rate, t, 20, 2)[1]
                t_run_in = wearing_time(r_i, r_e, rate, 0.95, 20, 2)
            """,
            "without dimensions": """
                k = r_i/r_e
                p0 = F/(pi*r_e**2*(1 - k**2))
                M_init = 2/3*pi*f*p0*r_e**3*(1 - k**3)
                M_final = f*F*r_e*(1 + k)/2
                tau = 1/(k_w*c_w*f*n_slip*r_e)
                p_inner = p0*worn_edges(k, 1, 1, t/tau, 30, 0.015)[0]
                p_outer = p0*worn_edges(k, 1, 1, t/tau, 30, 0.015)[1]
                t_run_in = tau*wearing_time(k, 1, 1, 0.95, 30, 0.015)
            """,
        },
        slips="""
            n_slip = n_slip*30/pi  # rpm-as-rad-s wrong-unit
            rate = k_w*c_w*n_slip  # factor-left-out
            M_final = f*F*(r_i + r_e)  # factor-2 factor-left-out diameter
            t_run_in: s as min  # wrong-unit factor-60
        """,
    ),
    Problem(
        "multi-plate-states",
        "p_max_full kPa, M_full N·m, M_hold_full N·m, state, M_carried N·m",
        roads={
            "each force afresh": f"""
                p_max_full = F_full/(2*pi*r_i*(r_e - r_i))
                r_eff = (r_i + r_e)/2
                M_full = faces*f*F_full*r_eff
                M_hold_full = faces*f_s*F_full*r_eff
                holds = faces*f_s*F*r_eff
                {STATE}
                M_carried = M_load if state == "stuck" else faces*f*F*r_eff
            """,
            "in proportion": f"""
                p_max_full = F_full/(2*pi*r_i*(r_e - r_i))
                M_full = faces*pi*f*p_max_full*r_i*(r_e**2 - r_i**2)
                M_hold_full = M_full*f_s/f
                applied = F/F_full
                holds = M_hold_full*applied
                {STATE}
                M_carried = M_load if state == "stuck" else M_full*applied
            """,
        },
        slips="""
            M_hold_full = M_full  # sliding-for-static wrong-given factor-left-out
            M_hold_full = M_full*f/f_s  # inverted-ratio
            M_carried = holds  # torque-of-another-state
            r_eff = 2/3*(r_e**3 - r_i**3)/(r_e**2 - r_i**2)  # other-model
            p_max_full = F_full/(faces*2*pi*r_i*(r_e - r_i))  # divided-force
        """,
    ),
]
