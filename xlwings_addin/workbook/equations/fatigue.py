"""The S-N line and the mean-stress diagrams. Here `se` is already capped at `sy`."""

from xlwings_addin.workbook.formulas import equations

EQUATIONS = equations(
    {
        "fatigue_kf(kt, q)": "1 + q*(kt - 1)",
        "fatigue_strength(su, cycles, factor)": "factor*su*(0.5 + 0.111*MAX(6 - LOG10(cycles), 0))",
        # Cook
        "cook_plateau(su, sy, se, kf)": "IF(se<sy, se/kf*(1 - sy/su)/(1 - se/su), sy/kf)",
        "cook_knee(sy, kf, plateau)": "sy/kf - plateau",
        "cook_limit(sigma_m, su, sy, se, kf, knee, plateau)": (
            "IF(MAX(sigma_m, 0)<=knee, se/kf*(1 - kf*MAX(sigma_m, 0)/su), MAX(MIN(plateau, sy - sigma_m), 0))"
        ),
        # Gunn. X is gunn_newton repeated from 0; gunn_first and gunn_next are the report's own iteration.
        "gunn_newton(x, su, sy, se)": (
            "MIN(x + MAX(sy - su*x - se*(1 - x^(4/3)), 0)/MAX(su - 4/3*se*x^(1/3), su*1E-8), 1)"
        ),
        "gunn_first(su, sy, se)": "(sy/se - 1)/(su/se - 1)",
        "gunn_next(x, su, sy, se)": "(sy/se - 1 + x^(4/3) - x)/(su/se - 1)",
        "gunn_knee(x, su, kt)": "x*su/kt",
        "gunn_plateau(x, su, sy, kt)": "(sy - su*x)/kt",
        "gunn_limit(sigma_m, su, sy, se, kt, knee, plateau)": (
            "MAX(MIN(IF(sigma_m<=knee, se/kt*(1 - (kt*MAX(sigma_m, 0)/su)^(4/3)), plateau), sy - sigma_m), 0)"
        ),
        # Life: the Se that puts the point on the diagram (exponent 1 for Cook, 4/3 for Gunn), then the S-N line.
        "strength_needed(sigma_a, sigma_m, su, sy, notch, exponent)": (
            "notch*sigma_a/MAX(1 - (MAX(MIN(notch*sigma_m, sy - notch*sigma_a), 0)/su)^exponent, 1E-30)"
        ),
        "haigh_life(needed, sigma_a, sigma_m, su, sy, notch, factor)": (
            "IF(OR(notch*sigma_a>sy, sigma_a>sy - sigma_m, sigma_m>=sy, needed>0.833*factor*su), 0,"
            " IF(needed<=0.5*factor*su, 1E+99, 10^(6 - (needed/(factor*su) - 0.5)/0.111)))"
        ),
        # The Goodman family, on a load line from sigma_i. rise = mean_rise(sigma_m, sigma_i).
        "mean_rise(sigma_m, sigma_i)": "MAX(sigma_m - sigma_i, 0)",
        "goodman_sf(sigma_a, rise, strength, se, sigma_i)": (
            "safety_factor(se*(strength - sigma_i), strength*sigma_a + se*rise)"
        ),
        "positive_root(a, b, c)": "safety_factor(2*c, b + SQRT(b^2 + 4*a*MAX(c, 0)))",
        "gerber_sf(sigma_a, rise, su, se, sigma_i)": (
            "positive_root(rise^2, sigma_a*su^2/se + 2*sigma_i*rise, su^2 - sigma_i^2)"
        ),
        "ellipse_sf(sigma_a, rise, sy, se, sigma_i)": (
            "positive_root((sigma_a*sy/se)^2 + rise^2, 2*sigma_i*rise, sy^2 - sigma_i^2)"
        ),
    }
)
