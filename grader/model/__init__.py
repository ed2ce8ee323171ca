"""Devices as graphs of named steps: composition, plans and inverse problems."""
