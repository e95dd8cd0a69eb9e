"""Preload, static stress, cornering and cycle counting."""

from xlwings_addin.workbook.formulas import equations

EQUATIONS = equations(
    {
        "safety_factor(capacity, demand)": "IF(capacity<=0, 0, IF(demand>0, MIN(capacity/demand, 1E+99), 1E+99))",
        # Preload
        "thread_lever(d, p, f)": "d/2*(f*PI()*d + p*COS(PI()/6))/(PI()*d*COS(PI()/6) - f*p)",
        "seat_lever(dc, f, seat_angle)": "f*dc/(2*SIN(RADIANS(seat_angle)/2))",
        "clamp_force(torque, thread_lever, seat_lever)": "1000*torque/(thread_lever + seat_lever)",
        "tightening_torque(force, thread_lever, seat_lever)": "force*(thread_lever + seat_lever)/1000",
        "clamp_force_short(torque, d, nut_factor)": "1000*torque/(nut_factor*d)",
        "circle_area(d)": "PI()*d^2/4",
        "circle_inertia(d)": "PI()*d^4/64",
        "torsion_stress(torque_nmm, d)": "16*torque_nmm/(PI()*d^3)",
        # Plane stress, from the centre and radius of Mohr's circle
        "mohr_centre(sigma_x, sigma_y)": "(sigma_x + sigma_y)/2",
        "mohr_radius(sigma_x, sigma_y, tau)": "SQRT(((sigma_x - sigma_y)/2)^2 + tau^2)",
        "von_mises(sigma_x, sigma_y, tau)": "SQRT(sigma_x^2 - sigma_x*sigma_y + sigma_y^2 + 3*tau^2)",
        "max_shear(sigma_1, sigma_2)": "(MAX(sigma_1, 0) - MIN(sigma_2, 0))/2",
        "mohr_sf(sigma_1, sigma_2, su, suc)": "safety_factor(1, MAX(sigma_1, 0)/su - MIN(sigma_2, 0)/suc)",
        "modified_mohr_sf(sigma_1, sigma_2, su, suc)": (
            "safety_factor(1, MAX(sigma_1, 0)/su - MIN(sigma_2 + MAX(sigma_1, 0), 0)/suc)"
        ),
        # Vehicle
        "tyre_radius(width, aspect, rim)": "rim*25.4/2 + width*aspect/100",
        "laden_mass(kerb_mass, occupants, person, baggage)": "kerb_mass + occupants*(person + baggage)",
        "wheel_reaction(mass, share)": "mass*9.80665*share/2",
        "cg_radius(turn_radius, vehicle_width)": "turn_radius + vehicle_width/2000",
        "centripetal_force(mass, speed, cg_radius)": "mass*(speed/3.6)^2/cg_radius",
        "lateral_g(speed, cg_radius)": "(speed/3.6)^2/cg_radius/9.80665",
        # Cornering
        "stud_arm(hub_radius, bolt_circle, studs, stud)": "hub_radius + bolt_circle/2*COS(2*PI()*(stud - 1)/studs)",
        "pattern_denominator(arm_squares, studs, inertia, area)": "arm_squares + studs*inertia/area",
        "stud_force(tyre_force, arm, height, denominator)": "tyre_force*arm*height/denominator",
        "stud_moment(tyre_force, height, inertia, area, denominator)": (
            "tyre_force*height*inertia/(area*denominator)/1000"
        ),
        "bending_stress(moment, d, inertia)": "1000*moment*d/(2*inertia)",
        # Cycles to years
        "turns_per_year(annual_distance, turns, trip_distance)": "annual_distance*turns/trip_distance",
        "cycles_per_turn(radius, circumference)": "PI()/2*radius/circumference",
        "life_years(cycles, cycles_per_year, driving_days)": (
            "IF(cycles>=1E+99, 1E+99, safety_factor(cycles, cycles_per_year*driving_days/365))"
        ),
    }
)
