"""Round shafts and helical springs."""

from tests.students.roads import Problem

PROBLEMS = [
    Problem(
        "shaft-diameter",
        "M_t N·m, sigma_eq MPa, d mm",
        roads={
            "by the ideal moment": """
                M_t = P/n
                sigma_eq = sigma_y/safety
                ideal = hypot(M_b, M_t)
                d = (32*ideal/(pi*sigma_eq))**(1/3)
            """,
            "by the greatest shear": """
                M_t = P/n
                tau_max = sigma_y/(2*safety)
                sigma_eq = 2*tau_max
                d = (16*hypot(M_b, M_t)/(pi*tau_max))**(1/3)
            """,
        },
        slips="""
            ideal = sqrt(M_b**2 + 0.75*M_t**2)  # other-criterion
            d = (16*ideal/(pi*sigma_eq))**(1/3)  # torsion-modulus factor-2
            sigma_eq = sigma_y*safety  # safety-inverted inverted-ratio
            n = n*30/pi  # rpm-as-rad-s wrong-unit
        """,
    ),
    Problem(
        "shaft-hollow",
        "sigma MPa, tau_t MPa, sigma_1 MPa, safety",
        roads={
            "by the components": """
                I_p = pi*(d**4 - d_i**4)/32
                area = pi*(d**2 - d_i**2)/4
                sigma = N/area + M_b*d/I_p
                tau_t = M_t*d/(2*I_p)
                sigma_1 = sigma/2 + sqrt(sigma**2/4 + tau_t**2)
                sigma_eq = sqrt(sigma**2 + 3*tau_t**2)
                safety = sigma_y/sigma_eq
            """,
            "by the principal stresses": """
                modulus = pi*(d**4 - d_i**4)/(32*d)
                sigma_b = M_b/modulus
                sigma = 4*N/(pi*(d**2 - d_i**2)) + sigma_b
                tau_t = M_t/(2*modulus)
                tau_max = hypot(sigma/2, tau_t)
                sigma_1 = sigma/2 + tau_max
                sigma_2 = sigma/2 - tau_max
                sigma_eq = sqrt(sigma_1**2 - sigma_1*sigma_2 + sigma_2**2)
                safety = sigma_y/sigma_eq
            """,
        },
        slips="""
            d_i = 0  # solid-shaft term-left-out
            N = 0  # no-axial-force term-left-out
            sigma_eq = sqrt(sigma**2 + 4*tau_t**2)  # other-criterion
            tau_t = M_t/modulus  # bending-modulus factor-2
            safety = sigma_eq/sigma_y  # safety-inverted inverted-ratio
        """,
    ),
    Problem(
        "shaft-torsional-vibration",
        "tau_t MPa, k_t N·m/rad, twist °, f_n Hz",
        roads={
            "stiffness first": """
                I_p = pi*d**4/32
                tau_t = M_t*d/(2*I_p)
                k_t = G*I_p/L
                twist = M_t/k_t
                omega_n = sqrt(k_t/J)
                f_n = omega_n/(2*pi)
            """,
            "twist first": """
                tau_t = 16*M_t/(pi*d**3)
                twist = 2*tau_t*L/(G*d)
                k_t = M_t/twist
                f_n = sqrt(k_t/J)/(2*pi)
            """,
        },
        slips="""
            I_p = pi*d**4/64  # bending-modulus factor-2
            tau_t = M_t*d/I_p  # diameter bending-modulus factor-2
            f_n = omega_n  # hertz-as-rad-s factor-2pi wrong-unit
            twist: rad as °  # wrong-unit factor-180-pi degrees-as-radians
        """,
    ),
    Problem(
        "shaft-twist-formula",
        "M_t N·m, tau_t MPa, twist °",
        roads={
            "by the section": """
                M_t = P/n
                I_p = pi*d**4/32
                tau_t = M_t*d/(2*I_p)
                twist = M_t*L/(G*I_p)
            """,
            "by the strain": """
                M_t = P/n
                tau_t = 16*M_t/(pi*d**3)
                strain = tau_t/G
                twist = 2*strain*L/d
            """,
        },
        slips="""
            n = n*30/pi  # rpm-as-rad-s wrong-unit
            I_p = pi*d**4/64  # bending-modulus factor-2
            twist = strain*L/d  # diameter factor-2
            twist: rad as °  # wrong-unit factor-180-pi degrees-as-radians
        """,
    ),
    Problem(
        "spring-check",
        "k N/mm, x mm, energy J, tau_max MPa",
        roads={
            "stiffness first": """
                k = G*d**4/(8*D**3*coils)
                x = F/k
                energy = F*x/2
                C = D/d
                K = (4*C - 1)/(4*C - 4) + 0.615/C
                tau_max = 8*K*F*D/(pi*d**3)
            """,
            "deflection first": """
                C = D/d
                x = 8*F*C**3*coils/(G*d)
                k = F/x
                energy = k*x**2/2
                K = (4*C - 1)/(4*C - 4) + 0.615/C
                tau_max = 8*K*F*C/(pi*d**2)
            """,
        },
        slips="""
            coils = coils + dead  # all-coils
            K = 1  # no-stress-factor factor-left-out
            energy = F*x  # no-half factor-2
            D = D + d  # outer-diameter
        """,
    ),
    Problem(
        "spring-quiz",
        "L_solid mm",
        roads={
            "by all the coils": "total = coils + dead; L_solid = total*d",
            "part by part": "body = coils*d; ends = dead*d; L_solid = body + ends",
        },
        slips="""
            total = coils  # no-end-coils term-left-out
            total = coils - dead  # term-sign
            L_solid = total*D  # wrong-given
            L_solid: m as mm  # wrong-unit power-of-ten
        """,
    ),
    Problem(
        "spring-wire",
        "d mm, D mm, k N/mm, L_solid mm",
        roads={
            "by the mean diameter": """
                K = (4*C + 2)/(4*C - 3)
                d = sqrt(8*K*F*C/(pi*tau_max))
                D = C*d
                k = G*d**4/(8*D**3*coils)
                L_solid = (coils + dead)*d
            """,
            "by the index": """
                K = (4*C + 2)/(4*C - 3)
                nominal = tau_max/K
                d = sqrt(8*F*C/(pi*nominal))
                D = C*d
                k = G*d/(8*C**3*coils)
                L_solid = (coils + dead)*d
            """,
        },
        slips="""
            K = 1  # no-stress-factor factor-left-out
            L_solid = coils*d  # no-end-coils term-left-out
            k = G*d/(8*C**3*(coils + dead))  # all-coils
            D = C*d/2  # radius factor-2
        """,
    ),
]
