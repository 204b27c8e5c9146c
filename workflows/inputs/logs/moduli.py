"""A layer's modulus: the pressuremeter tests that its N bears out, or else the least there is."""

from workflows.common.notices import Notice
from workflows.inputs import plausibility
from workflows.inputs.correlations import LEAST_BLOWS, MODULUS_PER_BLOW
from workflows.inputs.logs.blows import Count, LoggedLayer


def believed_moduli(
    layer: LoggedLayer,
    moduli: list[tuple[float, float]],
    blows: float | None,
    found: list[Count],
    assumed: list[str],
) -> list[tuple[float, float]]:
    believed = []
    for depth, modulus in moduli:
        if not layer.holds(depth):
            continue
        if doubt := _doubt(layer, depth, modulus, blows, found):
            assumed.append(
                f"{layer.label}: the pressuremeter's modulus at {depth:g} m is not used, and may "
                f"be in another unit: {doubt.text()}"
            )
        else:
            believed.append((depth, modulus))
    if believed:
        assumed.append(f"{layer.label}: E is the pressuremeter's, which a design prefers to 700 N")
    return believed


def moduli_of_part(
    part: LoggedLayer,
    moduli: list[tuple[float, float]],
    blows: float | None,
    found: list[Count],
    assumed: list[str],
) -> list[float]:
    """List a part's own moduli, but for any that is too high for its N."""
    kept = []
    for depth, modulus in (each for each in moduli if part.holds(each[0])):
        is_high = modulus > MODULUS_PER_BLOW * (blows or 0)
        if is_high and (doubt := _doubt(part, depth, modulus, blows, found)):
            assumed.append(f"{part.label}: the modulus at {depth:g} m is doubtful: {doubt.text()}")
        else:
            kept.append(modulus)
    return kept


def _doubt(
    layer: LoggedLayer, depth: float, modulus: float, blows: float | None, found: list[Count]
) -> Notice | None:
    """Say why a modulus is doubtful, if so. A low N in the layer or nearby bears out a low one."""
    if blows is not None and modulus < MODULUS_PER_BLOW * blows:
        beside = [c.blows for c in found if c.layer is layer and abs(c.depth - depth) <= 1]
        return plausibility.against_blows(
            layer.kind, modulus, min([blows, *beside])
        ) or plausibility.out_of_range(None, "E", modulus)
    against = plausibility.against_blows(layer.kind, modulus, blows)
    return against or plausibility.out_of_range(layer.kind, "E", modulus)


def least_modulus(layer: LoggedLayer, blows: float | None, assumed: list[str]) -> str:
    if blows is None or blows >= LEAST_BLOWS:
        return ""
    least = round(LEAST_BLOWS * MODULUS_PER_BLOW)
    assumed.append(
        f"{layer.label} has N = {blows:g}, too low for a modulus: E = {least} kPa is assumed, "
        f"as for N = {LEAST_BLOWS}; replace it with a tested value"
    )
    return f"E = {least}  # assumed"
