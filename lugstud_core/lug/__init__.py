"""The wheel-stud analyses."""
