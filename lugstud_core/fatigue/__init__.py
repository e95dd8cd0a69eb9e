"""Fatigue strength, mean-stress diagrams and life."""
