"""A clutch slips until its two sides turn together."""

from tests.students.roads import Problem

ACCELERATIONS = """
    decel_1 = (M - M_m)/J_1
    accel_2 = (M - M_r)/J_2
    t_slip = n_1/(decel_1 + accel_2)
"""
LOAD_SIDE = """
    n_lock = accel_2*t_slip
    heat = M*n_1*t_slip/2
"""
ENGINE_SIDE = """
    n_lock = n_1 - decel_1*t_slip
    angle_1 = (n_1 + n_lock)*t_slip/2
    angle_2 = n_lock*t_slip/2
    heat = M*(angle_1 - angle_2)
"""
BALANCES = """
    t_slip = J_1*J_2*n_1/(J_2*(M - M_m) + J_1*(M - M_r))
    n_lock = (J_1*n_1 + (M_m - M_r)*t_slip)/(J_1 + J_2)
    work = (M_m*(n_1 + n_lock) - M_r*n_lock)*t_slip/2
    heat = work + J_1*n_1**2/2 - (J_1 + J_2)*n_lock**2/2
"""

PROBLEMS = [
    Problem(
        "cone-clutch-start",
        "p_max kPa, M N·m, t_slip s, n_lock rpm, heat kJ",
        roads={
            "the load's side": f"""
                p_max = F/(2*pi*r_i*(r_e - r_i))
                r_eff = (r_i + r_e)/2
                M = f*F*r_eff/sin(alpha)
                {ACCELERATIONS}
                {LOAD_SIDE}
            """,
            "the motor's side": f"""
                p_max = F/(2*pi*r_i*(r_e - r_i))
                M = pi*f*p_max*r_i*(r_e**2 - r_i**2)/sin(alpha)
                {ACCELERATIONS}
                {ENGINE_SIDE}
            """,
            "momentum and energy": f"""
                F_n = F/sin(alpha)
                M = f*F_n*(r_i + r_e)/2
                p_max = F/(2*pi*r_i*(r_e - r_i))
                {BALANCES}
            """,
        },
        slips="""
            M = f*F*r_eff/cos(alpha)  # sine-for-cosine
            accel_2 = M/J_2  # no-load-torque term-left-out
            decel_1 = M/J_1  # no-motor-torque term-left-out
            accel_2 = (M + M_r)/J_2  # term-sign
            heat = M*n_1*t_slip  # no-half factor-2 factor-left-out
            n_lock: rad/s as rpm  # wrong-unit rpm-as-rad-s
        """,
    ),
    Problem(
        "flywheel-coupling",
        "M N·m, t_slip s, n_lock rpm, heat kJ",
        roads={
            "dynamics": """
                r_eff = (r_i + r_e)/2
                M = faces*f*F*r_eff
                slip = n_1 - n_2
                t_slip = slip/(M/J_1 + M/J_2)
                n_lock = n_2 + M*t_slip/J_2
                heat = M*slip*t_slip/2
            """,
            "momentum and energy": """
                n_lock = (J_1*n_1 + J_2*n_2)/(J_1 + J_2)
                before = (J_1*n_1**2 + J_2*n_2**2)/2
                after = (J_1 + J_2)*n_lock**2/2
                heat = before - after
                M = faces*f*F*(r_i + r_e)/2
                t_slip = J_1*(n_1 - n_lock)/M
            """,
            "reduced inertia": """
                M = faces*f*F*(r_i + r_e)/2
                J_eq = J_1*J_2/(J_1 + J_2)
                t_slip = J_eq*(n_1 - n_2)/M
                heat = J_eq*(n_1 - n_2)**2/2
                n_lock = n_1 - M*t_slip/J_1
            """,
        },
        slips="""
            t_slip = slip/(M/J_2)  # load-inertia-only term-left-out
            slip = n_1 + n_2  # term-sign
            n_lock = M*t_slip/J_2  # term-left-out
            n_lock = n_2 + M*t_slip/J_1  # wrong-given
            heat = J_eq*(n_1 - n_2)/2  # power-lost
            n_lock: rpm as rad/s  # wrong-unit rpm-as-rad-s
        """,
    ),
    Problem(
        "hill-start",
        "J_2 kg·m², M_r N·m, t_slip s, n_lock rpm, heat kJ, dT K",
        roads={
            "the load's side": f"""
                J_2 = m*R**2/i**2
                M_r = m*g*sin(gamma)*R/i
                {ACCELERATIONS}
                {LOAD_SIDE}
                dT = heat/(mass*c_p)
            """,
            "the engine's side": f"""
                arm = R/i
                J_2 = m*arm**2
                slope_force = m*g*sin(gamma)
                M_r = slope_force*arm
                {ACCELERATIONS}
                {ENGINE_SIDE}
                capacity = mass*c_p
                dT = heat/capacity
            """,
            "momentum and energy": f"""
                J_wheels = m*R**2
                J_2 = J_wheels/i**2
                M_r = m*g*sin(gamma)*R/i
                {BALANCES}
                dT = heat/(mass*c_p)
            """,
            "on the road": """
                car_accel = M*i/(R*m) - g*sin(gamma)
                t_slip = n_1/((M - M_m)/J_1 + car_accel*i/R)
                v = car_accel*t_slip
                n_lock = v*i/R
                heat = M*n_1*t_slip/2
                dT = heat/(mass*c_p)
                J_2 = m*(R/i)**2
                M_r = m*g*sin(gamma)*R/i
            """,
        },
        slips="""
            J_2 = m*R**2/i  # ratio-not-squared power-lost factor-left-out
            M_r = m*sin(gamma)*R/i  # factor-g factor-left-out
            M_r = m*g*cos(gamma)*R/i  # sine-for-cosine
            M_r = m*g*sin(gamma)*R  # factor-left-out
            gamma = degrees(gamma)  # slope-as-radians degrees-as-radians angle-mode
            dT = heat/(m*c_p)  # wrong-given
            dT = heat/(mass*c_p) + 273.15  # temperature-offset
            n_lock: rad/s as rpm  # wrong-unit rpm-as-rad-s
        """,
    ),
]
