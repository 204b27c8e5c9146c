"""`view`, which shows a case or its results in 3D."""

from typing import Any

from workflows.outputs.views.arrangement import View
from workflows.outputs.views.plotter import plot
from workflows.outputs.views.scene import Source


def view(
    source: Source,
    *,
    field: str | None = None,
    model: str | None = None,
    load: str | None = None,
    cut: str = "quarter",
    soil: bool = True,
    scale: float | None = None,
    off_screen: bool | None = None,
) -> Any:
    """Show a mesh or its results in 3D.

    Args:
        source: A case, a case file, a `DesignResult`, or a folder of results.
        field: "material", "modulus" (kPa), "displacement", "ux", "uy" or "uz" (mm), or "stress"
            (von Mises), "sxx" … "sxz" (kPa). Strain-compatible ground also has "softening" (G/G₀)
            and "strength" (the share used). By default a case shows its materials, unsolved, and
            results show their displacement.
        model: One model alone, such as "design", "layered", "building", "ground" or "row".
        load: The name of the load on a building. By default it is the governing one.
        cut: "quarter", "half", "none", or a plane in metres such as "x=1.5" or "depth=3".
        soil: False leaves the improvement alone.
        scale: The factor by which the deformation is exaggerated. By default it is easy to see.
        off_screen: Handed to pyvista; True needs no window.

    Returns:
        A `pyvista.Plotter`. Call its `show()`.

    Raises:
        InputError: An option is not known, or the source has no 3D model.
        NoSolutionError: The field needs the case to be solved, and it has no solution.

    Examples:
        >>> from workflows import view
        >>> plotter = view("workflows/examples/deep_grid.toml", soil=False, off_screen=True)
        >>> round(plotter.meshes[0].bounds[4])  # the walls end 10 m down
        -10
    """
    return plot(View.of(source, field, model, load, cut=cut, soil=soil, scale=scale), off_screen)
