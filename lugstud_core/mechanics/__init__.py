"""Preload, stress and wheel loads: small pure functions."""
