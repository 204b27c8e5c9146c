# %% [markdown]
# # A parametric study, read into pandas
# This needs pandas. Run it cell by cell in VS Code, Spyder or Jupyter (through Jupytext), or whole
# with Python. A second run finds the finished variants in the folder, and computes nothing.

# %%
import matplotlib.pyplot as plt
import pandas as pd

from workflows import Case, Study, sweep

case = Case(
    pile={"diameter": 0.6, "length": 10, "EI": 2.5e5, "head": "fixed", "tip": "pinned"},
    soil=[{"bottom": 10, "N": 2, "nu": 0.4}],
    improvement={"type": "shallow", "pattern": "grid", "span": [8, 6], "width": 1.2, "depth": 1.2}
    | {"Fc": 600, "nu": 0.25},
    load=[{"name": "design", "shear": 100}],
)
vary = {"improvement.depth": [0.6, 1.2], "improvement.E": ["50 MPa", "100 MPa", "200 MPa"]}
table = pd.DataFrame(sweep(Study(case=case, vary=vary), "results/study").rows())

# %% [markdown]
# Each row is one variant, in kN, m and kPa. `status` says only whether it was solved, and `verdict`
# whether it passes. This pile has no limits, so its verdict is `incomplete`.

# %%
print(table[[*vary, "status", "verdict", "loads.design.max_moment_kNm"]])

# %%
moved = 1000 * table.pivot_table(
    "loads.design.head_displacement_m", index="improvement.E", columns="improvement.depth"
)
moved.plot(marker="o", xlabel="Modulus of the improved soil (kPa)", ylabel="Head displacement (mm)")
plt.show()
