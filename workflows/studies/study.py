"""The study file: a case, and the keys to vary."""

from collections.abc import Iterator, Mapping
from itertools import product
from math import prod
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any, Literal, Self

import numpy as np
from pydantic import BeforeValidator, Field, StrictInt, WithJsonSchema, model_validator

from workflows.common.errors import InputError
from workflows.inputs.case import Case
from workflows.inputs.reader import load_with_case
from workflows.inputs.schema.case_tables import Format
from workflows.inputs.schema.describe import show_keys_in_help
from workflows.inputs.schema.fields import KeyProblem, Name
from workflows.inputs.schema.keys import value_at
from workflows.inputs.schema.messages import TopTable

MAX_VARIANTS = 100_000
NamedCase = Annotated[Case, WithJsonSchema({"type": "string"})]
Count = Annotated[StrictInt, Field(ge=1, le=MAX_VARIANTS)]


def dotted(given: Any, path: str = "") -> Any:
    """Flatten nested tables to dotted keys, since TOML nests an unquoted improvement.depth."""
    if not isinstance(given, Mapping) or (path and given.keys() & {"from", "to"}):
        return {path: given} if path else given
    inner = (dotted(value, f"{path}.{key}" if path else key) for key, value in given.items())
    return {key: value for part in inner for key, value in part.items()}


@show_keys_in_help
class Study(TopTable):
    """A parametric study, with the keys of a study file.

    Raises:
        InputError: A key is unknown or impossible, or there are more than 100,000 variants.

    Examples:
        >>> from workflows import Study, load_case
        >>> case = load_case("workflows/examples/deep_grid.toml")
        >>> study = Study(case=case, vary={"improvement.depth": {"from": 3, "to": 7, "count": 2}})
        >>> list(study.variants())
        [{'improvement.depth': 3.0}, {'improvement.depth': 7.0}]
    """

    format: Format = 1
    """The version of the file's format. A file must state it."""
    title: Name | None = None
    """A name for the study."""
    case: NamedCase
    """The case to vary. In a file it is the name of a case file beside it."""
    method: Literal["grid", "one-at-a-time", "latin-hypercube"] = "grid"
    """The way to choose variants: every combination, one key at a time from the case's own values,
    or a random sample."""
    samples: Count | None = None
    """The number of variants in a Latin hypercube, whose ranges have no `count`."""
    seed: Annotated[StrictInt, Field(ge=0)] = 0
    """The seed of the Latin hypercube's random sample."""
    vary: Annotated[dict[str, Any], Field(min_length=1, max_length=50), BeforeValidator(dotted)]
    """The keys of the case to vary, each with a list of values or a range of `from`, `to`, `count`
    and perhaps `log`. Brackets in a key pick an entry by its number from 1, by its name, or all
    with `*`."""

    if TYPE_CHECKING:
        # For editors, which would otherwise see only the base class's **keys.
        def __init__(
            self,
            *,
            format: int = 1,
            title: str | None = None,
            case: Case,
            method: Literal["grid", "one-at-a-time", "latin-hypercube"] = "grid",
            samples: int | None = None,
            seed: int = 0,
            vary: Mapping[str, Any],
        ) -> None: ...

    def variants(self) -> Iterator[dict[str, Any]]:
        """Yield each variant's changes to the case, as `Case.replace` takes them."""
        if self.method == "latin-hypercube":
            rng, count = np.random.default_rng(self.seed), self.samples or 0
            shares = ((rng.permutation(count) + rng.random(count)) / count for _ in self.vary)
            rows: Any = zip(*map(self._values_at, self.vary, shares), strict=True)
        elif self.method == "grid":
            rows = product(*map(self._values, self.vary))
        else:
            return ({key: value} for key in self.vary for value in self._values(key))
        return (dict(zip(self.vary, row, strict=True)) for row in rows)

    def _values(self, key: str) -> list[Any]:
        given = self.vary[key]
        if not isinstance(given, Mapping):
            return given.tolist() if isinstance(given, np.ndarray) else list(given)
        return self._values_at(key, np.linspace(0, 1, given["count"]))

    def _values_at(self, key: str, shares: np.ndarray) -> list[Any]:
        given = self.vary[key]
        if not isinstance(given, Mapping):
            values = self._values(key)
            return [values[int(share * len(values))] for share in shares]
        low, high = (self._number(key, given[end]) for end in ("from", "to"))
        if given.get("log") and min(low, high) <= 0:
            raise KeyProblem(f"vary.{key}", "a range with log = true must be above zero")
        between = low * (high / low) ** shares if given.get("log") else low + (high - low) * shares
        return [float(f"{value:.6g}") for value in between]

    def _number(self, key: str, end: Any) -> float:
        """Convert a range's end to a number, through the case, which knows the key's unit."""
        if isinstance(end, str):
            end = value_at(self.case.replace({key: end}).model_dump(), key)
        if isinstance(end, bool) or not isinstance(end, int | float) or not np.isfinite(end):
            raise KeyProblem(
                f"vary.{key}", "a range needs numbers; list other values in [brackets]"
            )
        return end

    @model_validator(mode="after")
    def _is_runnable(self) -> Self:
        is_sampled = self.method == "latin-hypercube"
        if is_sampled != (self.samples is not None):
            raise KeyProblem("samples", 'is needed for method = "latin-hypercube", and only there')
        firsts = {}
        for key, given in self.vary.items():
            if isinstance(given, Mapping):
                wanted = {"from", "to"} | (set() if is_sampled else {"count"})
                count = given.get("count", 1)
                if given.keys() - {"log"} != wanted or not (
                    type(count) is int and 0 < count <= MAX_VARIANTS
                ):
                    raise KeyProblem(
                        f"vary.{key}",
                        f"a range has {', '.join(sorted(wanted))} and perhaps log; "
                        f"count is from 1 to {MAX_VARIANTS:,}",
                    )
            elif not isinstance(given, list | tuple | range | np.ndarray) or not len(given):
                raise KeyProblem(f"vary.{key}", "must be a list of values, or a range")
            firsts[key] = self._values_at(key, np.zeros(1))[0]
        sizes = [] if is_sampled else [len(self._values(key)) for key in self.vary]
        total = prod(sizes) if self.method == "grid" else sum(sizes)
        if total > MAX_VARIANTS:
            raise KeyProblem("vary", f"makes {total:,} variants; the limit is {MAX_VARIANTS:,}")
        require_known_keys(self.case, firsts, "vary")
        return self


def require_known_keys(case: Case, changes: dict[str, Any], table: str) -> None:
    """Refuse a misspelt key, which spoils every variant. A bad value spoils only its own."""
    try:
        case.replace(changes)
    except InputError as error:
        if error.is_unknown_key:
            raise KeyProblem(table, str(error)) from None


def load_study(path: str | PathLike[str]) -> Study:
    """Read and validate a study file and its case.

    Args:
        path: The study file, in TOML.

    Returns:
        The study, for `sweep`.

    Raises:
        InputError: A file cannot be read or is not valid. The message names the file and the key.
    """
    return load_with_case(Path(path), Study)
