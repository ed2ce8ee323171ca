"""The assignment folder: roster, policy, overrides and dates."""
