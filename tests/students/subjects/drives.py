"""A motor runs its load up from rest."""

from tests.students.roads import Problem

PROBLEMS = [
    Problem(
        "conveyor-start",
        "accel_0 rad/s², n_run rpm 4, M_run N·m, t_run s",
        roads={
            "line by line": """
                J = J_m + J_l
                net_0 = curve[0][1] - M_r
                accel_0 = net_0/J
                slope = curve[2][1]/(curve[3][0] - curve[2][0])
                n_run = (slope*curve[3][0] - M_r)/(slope + k_1)
                M_run = M_r + k_1*n_run
                net_1 = curve[1][1] - M_r - k_1*curve[1][0]
                net_2 = curve[2][1] - M_r - k_1*curve[2][0]
                t_1 = J*curve[1][0]*log(net_0/net_1)/(net_0 - net_1)
                t_2 = J*(curve[2][0] - curve[1][0])*log(net_2/net_1)/(net_2 - net_1)
                t_3 = J/(slope + k_1)*log((n_run - curve[2][0])/(0.05*n_run))
                t_run = t_1 + t_2 + t_3
            """,
            "numerically": """
                J = J_m + J_l
                net = lambda n: read_off(curve, n) - M_r - k_1*n
                accel_0 = net(0)/J
                n_run = root(net, 0, curve[3][0])
                M_run = read_off(curve, n_run)
                target = 0.95*n_run
                t_run = time_to_reach(target, lambda n: net(n)/J, 0.01)
            """,
        },
        slips="""
            J = J_l  # load-inertia-only term-left-out
            accel_0 = curve[0][1]/J  # no-load-torque term-left-out
            M_run = k_1*n_run  # term-left-out no-load-torque
            t_run = 0.95*n_run/accel_0  # constant-acceleration
            n_run: rad/s as rpm  # wrong-unit rpm-as-rad-s
        """,
    ),
    Problem(
        "dc-motor-inertia",
        "n_run rpm, J_l kg·m², accel_0 rad/s²",
        roads={
            "time constant": """
                n_run = n_free*(1 - M_r/M_0)
                tau = t_run/log(20)
                J = tau*M_0/n_free
                J_l = J - J_m
                accel_0 = (M_0 - M_r)/(J_m + J_l)
            """,
            "first tangent": """
                slope = M_0/n_free
                n_run = (M_0 - M_r)/slope
                accel_0 = -n_run*log(0.05)/t_run
                J = (M_0 - M_r)/accel_0
                J_l = J - J_m
            """,
        },
        slips="""
            tau = t_run/log10(20)  # wrong-logarithm
            J_l = J + J_m  # term-sign
            J_l = J  # load-inertia-only term-left-out
            n_run = n_free*(1 + M_r/M_0)  # term-sign
            n_free = n_free*30/pi; n_run = n_free*pi/30*(1 - M_r/M_0)  # rpm-as-rad-s wrong-unit
        """,
    ),
    Problem(
        "fan-start",
        "M_start N·m, accel_0 rad/s², n_run rpm 4, t_run s",
        roads={
            "over the speed": """
                M_start = 2*M_k/(1/s_k + s_k)
                J = J_m + J_l
                accel_0 = (M_start - M_r)/J
                torque = lambda s: 2*M_k*s*s_k/(s**2 + s_k**2)
                net = lambda n: torque(1 - n/n_free) - M_r - k_2*n**2
                n_run = root(net, 0, n_free)
                t_run = J*integral(lambda n: 1/net(n), 0, 0.95*n_run)
            """,
            "by the slip, in time": """
                torque = lambda s: 2*M_k*s*s_k/(s**2 + s_k**2)
                s_run = root(lambda s: torque(s) - M_r - k_2*(n_free*(1 - s))**2, 0, 1)
                n_run = n_free*(1 - s_run)
                M_start = torque(1)
                surplus = M_start - M_r
                accel_0 = surplus/(J_m + J_l)
                accel = lambda n: (torque(1 - n/n_free) - M_r - k_2*n**2)/(J_m + J_l)
                t_run = time_to_reach(0.95*n_run, accel, 0.01)
            """,
        },
        slips="""
            M_start = M_k/(1/s_k + s_k)  # factor-2 factor-left-out
            M_start = 2*M_k*s_k  # term-left-out
            J = J_m  # motor-inertia-only term-left-out
            accel_0 = (M_start + M_r)/J  # term-sign
            t_run = 0.95*n_run/accel_0  # constant-acceleration
        """,
    ),
]
