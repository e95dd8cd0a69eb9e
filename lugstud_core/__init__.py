"""The mechanics of wheel studs and bolts."""
