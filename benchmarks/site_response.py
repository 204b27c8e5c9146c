"""The AIJ's ground displacement beside an equivalent-linear site response in pystrata.

    python benchmarks/site_response.py RIVALS_PYTHON

RIVALS_PYTHON has pystrata and pandas. The input is the spectrum that Japan's Notification 1461 of
2000 gives for the outcrop of the bedrock, by random vibration theory, and the soil follows Hardin
and Drnevich's hyperbola. The spectrum and the curves' constants are recalled, not looked up.
"""

import json
import subprocess
import sys

import numpy as np

CURVES = {"clay": (0.0018, 0.17), "sand": (0.001, 0.21)}  # the reference strain, the most damping
DURATION = 30  # s, of the strong motion


def in_pystrata(ground):
    """The peak displacement relative to the bedrock, at the top of each slice."""
    from pystrata import motion, propagation, site

    periods = np.geomspace(10, 0.04, 120)
    spectrum = np.minimum(np.minimum(3.2 + 30 * periods, 8), 5.12 / periods) / 9.81
    share = {1: 0.2, 2: 1}[ground["level"]]
    shaking = motion.CompatibleRvtMotion(1 / periods, share * spectrum, duration=DURATION)
    strains, (reference, most) = np.geomspace(1e-6, 0.1, 60), CURVES[ground["deposit"]]
    kept = 1 / (1 + strains / reference)
    curves = [
        site.NonlinearProperty("", strains, kept, "mod_reduc"),
        site.NonlinearProperty("", strains, np.maximum(most * (1 - kept), 0.02), "damping"),
    ]
    slices = zip(ground["weight"], ground["thickness"], ground["velocity"], strict=True)
    layers = [site.Layer(site.SoilType("", weight, *curves), h, v) for weight, h, v in slices]
    rock = site.Layer(site.SoilType("", ground["rock"][0], None, 0.02), 0, ground["rock"][1])
    profile = site.Profile([*layers, rock])
    solver = propagation.EquivalentLinearCalculator(strain_limit=0.1, max_iterations=40)
    # By depth, since pystrata takes equal layers for one another when asked by index.
    depths = np.cumsum([0, *ground["thickness"]]) + 1e-6
    outcrop = profile.location("outcrop", depth=depths[-1])
    solver(shaking, profile, outcrop)
    *tops, base = (solver.calc_accel_tf(outcrop, profile.location("within", z)) for z in depths)
    return [shaking.calc_peak(9.81 * (top - base) / shaking.angular_freqs**2) for top in tops]


def main(rivals_python):
    from timing import CASES

    from workflows import design, load_case

    print("ground, level: D_max (mm) of the AIJ, of pystrata; the shapes' largest difference")
    for name in ("aij_ground_displacement", "aij_liquefaction"):
        case = load_case(CASES / f"{name}.toml")
        ((title, event),) = case.earthquake.items()
        for level in (1, 2):
            changed = case.replace({f"earthquake.{title}.level": level})
            ours = design(changed).earthquakes[title].response
            ground = {
                "level": level,
                "deposit": event.deposit,
                "rock": [case.site.bedrock.unit_weight, case.site.bedrock.Vs],
                "thickness": np.diff(ours.depth).tolist(),
                "weight": ours.weight.tolist(),
                "velocity": ours.velocity.tolist(),
            }
            command = [rivals_python, __file__, "--pystrata", json.dumps(ground)]
            theirs = np.array([*json.loads(subprocess.check_output(command)), 0])
            apart = ours.displacement / ours.displacement[0] - theirs / theirs[0]
            worst = np.abs(apart).argmax()
            print(
                f"{name}, {level}: {1000 * ours.displacement[0]:.1f}, {1000 * theirs[0]:.1f}; "
                f"{apart[worst]:+.2f} at {ours.depth[worst]:.1f} m"
            )


if __name__ == "__main__":
    if sys.argv[1] == "--pystrata":
        print(json.dumps(in_pystrata(json.loads(sys.argv[2]))))
    else:
        main(sys.argv[1])
