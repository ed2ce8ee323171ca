"""Three ways from a braking torque to the stopping time, with which many roads end."""

DYNAMICS = "\ndecel = M_f/J; t_stop = n0/decel\n"
MOMENTUM = "\nmomentum = J*n0; t_stop = momentum/M_f; decel = n0/t_stop\n"
ENERGY = "\nheat = J*n0**2/2; angle = heat/M_f; t_stop = 2*angle/n0; decel = n0**2/(2*angle)\n"
# Without the deceleration, for sheets that do not ask for it.
IMPULSE = "\nt_stop = J*n0/M_f\n"
WORK = "\nheat = J*n0**2/2; angle = heat/M_f; t_stop = 2*angle/n0\n"
