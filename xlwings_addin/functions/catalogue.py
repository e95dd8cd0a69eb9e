"""Every cell function. One that is added to a topic here appears in every host and in the reference."""

from xlwings_addin.functions import bolts, cornering, diagrams, joints, life, preload, service, stress
from xlwings_addin.functions.declaration import Function
from xlwings_addin.functions.why import why_function

_CALCULATIONS = {
    "Torque and clamp force": preload.FUNCTIONS,
    "A wheel in service": service.FUNCTIONS,
    "The vehicle and the course method": cornering.FUNCTIONS,
    "Static failure theories": stress.FUNCTIONS,
    "Fatigue diagrams": diagrams.FUNCTIONS,
    "Life and variable loads": life.FUNCTIONS,
    "Threads, grades and stiffness": joints.FUNCTIONS,
    "Bolts in tension": bolts.FUNCTIONS,
}
WHY = why_function({function.name: function for topic in _CALCULATIONS.values() for function in topic})
TOPICS: dict[str, tuple[Function, ...]] = {**_CALCULATIONS, "Finding a mistake": (WHY,)}
FUNCTIONS = {function.name: function for topic in TOPICS.values() for function in topic}
