# %% [markdown]
# # The paper's procedure, step by step
# Run this cell by cell in VS Code, Spyder or Jupyter (through Jupytext), or whole with Python.

# %%
import matplotlib.pyplot as plt

from workflows import Case, design

case = Case(
    pile={"diameter": 0.6, "length": 15, "EI": 2.5e5, "head": "fixed", "tip": "pinned"},
    soil=[{"bottom": 10, "E": 1400, "nu": 0.4}, {"bottom": 15, "E": 14000, "nu": 0.3}],
    improvement={"type": "deep", "pattern": "grid", "span": [8, 8], "width": 1, "depth": 8}
    | {"E": "350 MPa", "nu": 0.25},
    load=[{"name": "design", "shear": 100}],
)
result = design(case)
models = result.models

# %% [markdown]
# ## The design model
# The cell has the improvement as it is built. Every 3D model carries 100 kN.

# %%
print(f"Improved: {1000 * models.design.head_displacement:.2f} mm")
print(f"Unimproved: {1000 * models.unimproved.head_displacement:.2f} mm")

# %% [markdown]
# ## The equivalent modulus
# One uniform layer replaces the walls and the soil between them. Its modulus is the one that gives
# the same head displacement.

# %%
modulus, displacement = models.search.T
plt.figure()
plt.plot(modulus / 1000, 1000 * displacement)
plt.plot(result.equivalent_modulus / 1000, 1000 * models.layered.head_displacement, "o")
plt.gca().set(xlabel="Modulus of the layer (MPa)", ylabel="Head displacement (mm)")

# %% [markdown]
# ## The springs
# They are the layered model's reaction, over the pile's displacement relative to the ground.

# %%
plt.figure()
plt.semilogx(result.springs.k_h, result.springs.depth)
plt.gca().set(xlabel="k_h (kN/m³)", ylabel="Depth (m)", ylim=(15, 0))

# %% [markdown]
# ## The pile on its springs
# The head's load and the equivalent ground displacement are solved apart and added. The checks take
# the envelope of their sum and the design model.

# %%
load = result.loads["design"]
plt.figure()
for label, part in (("Head load", load.head_load_part), ("Ground", load.ground_part)):
    plt.plot(part.moment, part.depth, "--", label=label)
plt.plot(load.profile.moment, load.profile.depth, label="Sum")
plt.plot(load.design_model_moment, load.profile.depth, label="Design model")
plt.gca().set(xlabel="Moment (kN·m)", ylabel="Depth (m)", ylim=(15, 0))
plt.legend()
plt.show()
