"""Flywheels and the slider-crank."""

from tests.students.roads import Problem

PROBLEMS = [
    Problem(
        "flywheel-band-stop",
        "J kg·m², delta, M_f N·m, t_stop s",
        roads={
            "dynamics": """
                J = mass*r_g**2
                delta = dE/(J*n**2)
                ratio = exp(f*theta)
                T_slack = F*c/(ratio*a + b)
                M_f = T_slack*(ratio - 1)*r
                t_stop = J*n/M_f
            """,
            "energy": """
                J = mass*r_g**2
                E_k = J*n**2/2
                delta = dE/(2*E_k)
                ratio = exp(f*theta)
                T_tight = F*c/(a + b/ratio)
                M_f = T_tight*(1 - 1/ratio)*r
                angle = E_k/M_f
                t_stop = 2*angle/n
            """,
        },
        slips="""
            J = mass*r_g**2/2  # factor-2
            delta = dE/E_k  # stray-half factor-2
            n = n*30/pi  # rpm-as-rad-s wrong-unit
            T_slack = F*c/(a + ratio*b)  # swapped-ends wrong-given
        """,
    ),
    Problem(
        "flywheel-diagram",
        "M_mean N·m, dE J, delta, n_max rpm 4",
        roads={
            "by similar triangles": """
                peak = diagram[1][1]
                E_cycle = peak*diagram[2][0]/2
                M_mean = E_cycle/(2*pi)
                dE = E_cycle*(1 - M_mean/peak)**2
                J = mass*r_g**2
                delta = dE/(J*n**2)
                n_max = n*(1 + delta/2)
            """,
            "by the swing of speed": """
                M_mean = diagram[1][1]*diagram[2][0]/(4*pi)
                excess = diagram[1][1] - M_mean
                dE = excess**2/diagram[1][1]*diagram[2][0]/2
                swing = dE/(mass*r_g**2*n)
                n_max = n + swing/2
                delta = swing/n
            """,
        },
        slips="""
            dE = E_cycle  # whole-work wrong-given factor-left-out
            n_max = n*(1 + delta)  # half-swing factor-2
            delta = 2*dE/(J*n**2)  # stray-half factor-2
            M_mean = E_cycle/(4*pi)  # factor-2
        """,
    ),
    Problem(
        "flywheel-sizing",
        "E_cycle J, dE J, J kg·m², mass kg",
        roads={
            "by the mean torque": """
                M_mean = P/n
                E_cycle = M_mean*cycle
                dE = k_E*E_cycle
                J = dE/(delta*n**2)
                mass = 2*(J - J_0)/r_disc**2
            """,
            "by the cycle's time": """
                duration = cycle/n
                E_cycle = P*duration
                dE = k_E*E_cycle
                E_k = dE/(2*delta)
                J = 2*E_k/n**2
                r_g = r_disc/sqrt(2)
                mass = (J - J_0)/r_g**2
            """,
        },
        slips="""
            cycle = cycle/2  # one-turn factor-2
            J_0 = 0  # flywheel-alone term-left-out
            mass = (J - J_0)/r_disc**2  # disc-as-rim factor-2
            J = 2*dE/(delta*n**2)  # stray-half half-swing factor-2
        """,
    ),
    Problem(
        "slider-crank-motion",
        "beta °, x_p mm, v_p m/s, a_p m/s²",
        roads={
            "closed forms": """
                lam = r/l
                beta = asin(lam*sin(theta))
                x_p = r*(1 - cos(theta)) + l*(1 - cos(beta))
                v_p = n*r*sin(theta + beta)/cos(beta)
                a_p = n**2*r*(cos(theta + beta)/cos(beta) + lam*cos(theta)**2/cos(beta)**3)
            """,
            "by the rod's motion": """
                beta = asin(r*sin(theta)/l)
                x_p = r + l - r*cos(theta) - l*cos(beta)
                n_rod = n*r*cos(theta)/(l*cos(beta))
                v_p = n*r*sin(theta) + n_rod*l*sin(beta)
                a_rod = (n_rod**2*l*sin(beta) - n**2*r*sin(theta))/(l*cos(beta))
                a_p = n**2*r*cos(theta) + n_rod**2*l*cos(beta) + a_rod*l*sin(beta)
            """,
        },
        slips="""
            theta = pi - theta  # other-dead-centre
            v_p = n*r*sin(theta)  # endless-rod term-left-out
            n = n*30/pi  # rpm-as-rad-s wrong-unit
            beta = asin(lam*cos(theta))  # sine-for-cosine
        """,
    ),
    Problem(
        "slider-crank-torque",
        "a_p m/s², F_net N, F_rod N, F_side N, M_crank N·m",
        roads={
            "along the rod": """
                lam = r/l
                a_p = n**2*r*(cos(theta) + lam*cos(2*theta))
                F_gas = p*pi*bore**2/4
                F_net = F_gas - m_a*a_p
                beta = asin(lam*sin(theta))
                F_rod = F_net/cos(beta)
                F_side = F_net*tan(beta)
                M_crank = F_rod*r*sin(theta + beta)
            """,
            "by the frame's reaction": """
                a_p = n**2*r*(cos(theta) + r/l*cos(2*theta))
                inertia = m_a*a_p
                F_net = p*pi*bore**2/4 - inertia
                beta = asin(r/l*sin(theta))
                F_rod = F_net/cos(beta)
                F_side = F_rod*sin(beta)
                M_crank = F_side*(r*cos(theta) + l*cos(beta))
            """,
        },
        slips="""
            F_net = F_gas + m_a*a_p  # inertia-added term-sign
            F_net = F_gas  # no-inertia term-left-out
            a_p = n**2*r*cos(theta)  # endless-rod term-left-out
            F_gas = p*pi*bore**2  # diameter
            M_crank = F_net*r*sin(theta)  # level-rod term-left-out
        """,
    ),
]
