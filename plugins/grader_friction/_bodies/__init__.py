"""The free-body diagrams of the devices, with the equations that they give."""
