"""General bolts: stiffness, the elastic screw method, the conventional factors and VDI 2230."""

from xlwings_addin.workbook.formulas import equations

EQUATIONS = equations(
    {
        "stress_area(d, p, unified)": "PI()/4*(d - IF(unified, 0.9743, 0.938194)*p)^2",
        # Stiffness
        "thread_length(d, length, unified)": (
            "2*d + IF(unified, IF(length<=152.4, 6.35, 12.7), IF(length<=125, 6, IF(length<=200, 12, 25)))"
        ),
        "bolt_stiffness(d, area, shank, grip, modulus)": "modulus/(shank/circle_area(d) + (grip - shank)/area)",
        "cone_log(depth, d, face)": "LN(1 - 2*d/(face + d + 2*TAN(PI()/6)*depth))",
        # 1/k of the layer between two depths from the head: its part of the upper cone, then of the lower.
        "layer_compliance(top, bottom, grip, modulus, d, face)": (
            "(cone_log(MIN(bottom, grip/2), d, face) - cone_log(MIN(top, grip/2), d, face)"
            " + cone_log(MIN(grip - top, grip/2), d, face) - cone_log(MIN(grip - bottom, grip/2), d, face))"
            "/(PI()*modulus*d*TAN(PI()/6))"
        ),
        "wileman_stiffness(d, grip, modulus, a, b)": "modulus*d*a*EXP(b*MIN(d/grip, 2))",
        "load_factor(kb, kc)": "kb/(kb + kc)",
        # Elastic screws. dt is stress_diameter(d, p).
        "root_diameter(d, p)": "d - 1.226869*p",
        "root_thickness(p)": "0.958333*p",
        "shear_area(dt, h)": "PI()*dt*h",
        "section_modulus(dt, h)": "PI()*dt*h^2/6",
        "moment_arm(dp, dr)": "(dp - dr)/2",
        "unit_stress(b, tensile_area, shear_area, modulus, arm)": (
            "SQRT((1/tensile_area + b*0.13*arm/modulus)^2 + 3*(0.13/shear_area)^2)"
        ),
        "nut_factor(d, dp, p, f, fc)": (
            "dp/(2*d)*(p/(PI()*dp) + f/COS(PI()/6))/(1 - p/(PI()*dp)*f/COS(PI()/6)) + 0.625*fc"
        ),
        "notch_factor(su, rolled)": "MAX(IF(rolled, 0.8731*LN(su) - 2.942, 1.0914*LN(su) - 3.678), 1)",
        "fatigue_ratio(su, dt)": "0.5*1.4335*su^(-0.0783)*1.24*dt^(-0.107)",
        "crushing_area(d, dt, dr)": "PI()*dt*(d - dr)/0.26",
        # u is unit_stress(1, ...); torsion is the MPa per newton that acts with it.
        "elastic_yield_sf(sy, force, u, torsion)": "safety_factor(sy, force*SQRT(u^2 + 3*torsion^2))",
        "static_fatigue_sf(sigma_a, sigma_m, su, sf)": "safety_factor(su*SQRT(MAX(1 - sigma_a/sf, 0)), sigma_m)",
        "dynamic_fatigue_sf(sigma_a, sigma_m, su, sf)": "safety_factor(sf*(1 - (sigma_m/su)^2), sigma_a)",
        "area_needed(notch, load, sp)": "notch*load/sp",
        # Conventional
        "bolt_load_sf(proof_load, preload, load, share)": (
            "MIN(safety_factor(proof_load - preload, share*load), safety_factor(proof_load, load))"
        ),
        # VDI 2230
        "vdi_preload(area, sy, d2, ds, p, f)": "0.9*area*sy/SQRT(1 + 3*(1.5*d2/ds*(p/(PI()*d2) + 1.155*f))^2)",
        "vdi_torque(preload, d2, p, f, fc, bearing)": "preload*(0.16*p + 0.58*d2*f + fc*bearing/2)/1000",
    }
)
