# %% [markdown]
# # A building
# Run this cell by cell in VS Code, Spyder or Jupyter (through Jupytext), or whole with Python.
# Five piles stand in an L on a shallow grid. The shear acts off their centre, so the floor turns.

# %%
import matplotlib.pyplot as plt

from workflows import Case, design

places = {"A1": (0, 0), "A2": (7, 0), "A3": (14, 0), "B1": (0, 6), "B2": (7, 6)}
case = Case(
    pile={"diameter": 0.7, "length": 10, "head": "fixed", "tip": "free"}
    | {"section": {"type": "steel-pipe", "thickness": "12 mm"}},
    soil=[{"bottom": 14, "kind": "clay", "N": 4, "nu": 0.4, "unit_weight": 16, "cu": 30}],
    site={"water_level": 1},
    analysis={"soil": "coupled"},
    improvement={"type": "shallow", "pattern": "grid", "width": 1.4, "depth": 1.4}
    | {"Fc": 900, "nu": 0.25},
    building={"piles": [{"name": name, "x": x, "y": y} for name, (x, y) in places.items()]},
    load=[{"name": "quake", "shear": 600, "at": [6, 4], "height": 5, "axial": 1000}],
    checks={"displacement": "30 mm"},
)
result = design(case)
print(result.verdict, *result.rests_on, *result.warnings, sep="\n")

# %% [markdown]
# ## The floor and the piles

# %%
building = result.loads["quake"].building
print(f"The floor moves {1000 * building.displacement[0]:.1f} mm")
for name, pile in building.piles.items():
    print(
        f"{name}: {pile.max_moment:.0f} kN·m, {pile.checks['bending'].utilisation:.0%} in bending"
    )
    plt.plot(pile.moment_envelope, pile.profile.depth, label=name)
plt.gca().set(xlabel="Envelope of the moment (kN·m)", ylabel="Depth (m)", ylim=(10, 0))
plt.legend()
plt.show()

# %% [markdown]
# ## Beside the same piles without improvement

# %%
for model, found in building.comparisons.items():
    print(f"{model}: {1000 * found.displacement:.1f} mm, {found.max_moment:.0f} kN·m")

# %% [markdown]
# With `report=True` this also writes the report, with the plan coloured by utilisation.

# %%
result.write("results/building")
