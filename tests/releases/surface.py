"""Describes the public interface of whichever headlock is imported, as plain data."""

import dataclasses
import importlib
import inspect
import re
from typing import get_args

from pydantic import BaseModel
from support import headlock

MODULES = [
    "beamspring",
    "beamspring.constants",
    "beamspring.fitting",
    "fem3d",
    "meshes",
    "workflows",
]
PACKAGES = ("beamspring", "fem3d", "meshes", "workflows")
# The attributes of results whose own contents are documented as not public.
NOT_PUBLIC_WITHIN = {("Design", "building"), ("DesignResult", "building")}


def arguments(function):
    """Rows of name, kind and default. A private name is held only by its place."""
    try:
        parameters = inspect.signature(function).parameters.values()
    except ValueError:
        return []
    return [
        [p.name, p.kind.name, None if p.default is p.empty else repr(p.default)]
        for p in parameters
        if p.name != "self"
    ]


def is_method(value):
    return inspect.isfunction(value) or inspect.ismethod(value)


def members(kind):
    """Our public attributes of a class: a method's arguments, or None for a value."""
    found = {}
    for base in reversed(kind.__mro__):
        if base.__module__.startswith(PACKAGES):
            for name in [*vars(base), *inspect.get_annotations(base)]:
                if not name.startswith(("_", "model_")):
                    value = getattr(kind, name, None)
                    found[name] = arguments(value) if is_method(value) else None
    return found


def exports():
    found = {}
    for module in map(importlib.import_module, MODULES):
        for name in module.__all__:
            value = getattr(module, name)
            is_class = inspect.isclass(value)
            takes_keys = is_class and issubclass(value, BaseModel)
            found[f"{module.__name__}.{name}"] = {
                "arguments": [] if takes_keys else arguments(value),
                "members": members(value) if is_class else {},
                "bases": [b.__name__ for b in value.__mro__[1:-1] if is_public(b)]
                if is_class
                else [],
            }
    return found


def is_public(kind):
    package = importlib.import_module(kind.__module__.partition(".")[0])
    return package.__name__ == "builtins" or (
        package.__name__ in PACKAGES and kind.__name__ in package.__all__
    )


def attributes(value, path, found, outer=()):
    """Adds every attribute that can be reached from a result, by the way to it."""
    if id(value) in outer:
        return found
    if isinstance(value, dict | list | tuple):
        for inner in value.values() if isinstance(value, dict) else value:
            attributes(inner, f"{path}[]", found, outer)
    elif type(value).__module__.startswith(PACKAGES) and not isinstance(value, BaseModel):
        own = {name: None for name in vars(value) if not name.startswith("_")}
        for name, takes in (own | members(type(value))).items():
            found[f"{path}.{name}"] = takes
            is_open = (type(value).__name__, name) not in NOT_PUBLIC_WITHIN
            if takes is None and dataclasses.is_dataclass(value) and is_open:
                attributes(getattr(value, name), f"{path}.{name}", found, (*outer, id(value)))
    return found


def tables_in(annotation):
    if inspect.isclass(annotation) and issubclass(annotation, BaseModel):
        yield annotation
    for argument in get_args(annotation):
        yield from tables_in(argument)


def words_in(annotation):
    if isinstance(annotation, str):
        yield annotation
    for argument in get_args(annotation):
        yield from words_in(argument)


def keys(table, path=""):
    """Each key of a file, whether it is required, and the words that it takes."""
    found = {}
    for name, field in table.model_fields.items():
        found[path + name] = [field.is_required(), sorted(words_in(field.annotation))]
        inner = list(tables_in(field.annotation)) if name != "case" else []
        for one in inner:
            tag = one.model_fields.get("model") or one.model_fields.get("type")
            kinds = get_args(tag.annotation) if len(inner) > 1 else [""]
            for kind in kinds:
                found |= keys(one, f"{path}{name}{kind and f'({kind})'}.")
    return found


def commands(*words):
    """As --help shows them, since Typer's own objects differ between its versions."""
    text = headlock(*words, "--help").stdout
    usage = text.splitlines()[0].partition("[OPTIONS]")[2]
    options = {}
    for entry in re.split(r"\n  (?=--)", text.partition("\nCommands:")[0])[1:]:
        entry = " ".join(entry.split())
        flags = re.findall(r"--[\w-]+", re.match(r"--[\w-]+( / --[\w-]+)?", entry)[0])
        choices = re.match(r"\S+ [<\[]((?:\w+\|)+\w+)", entry)
        default = re.search(r"\[default: ([^;\]]*)", entry)
        options |= {
            flag: {
                "required": "required]" in entry,
                "default": default and default[1],
                "choices": choices[1].split("|") if choices else [],
            }
            for flag in flags
        }
    arguments = re.findall(r"\w+", usage.upper())
    found = {" ".join(["headlock", *words]): {"arguments": arguments, "options": options}}
    for name in re.findall(r"(?m)^  (\w+)", text.partition("\nCommands:")[2]):
        found |= commands(*words, name)
    return found


def leaves(nested, path=""):
    """A summary's values by their keys. Lists of numbers stay whole."""
    if isinstance(nested, list) and nested and isinstance(nested[0], dict):
        nested = dict(enumerate(nested))
    if not isinstance(nested, dict):
        return {path[1:]: nested}
    inner = (leaves(value, f"{path}.{key}") for key, value in nested.items())
    return {key: leaf for part in inner for key, leaf in part.items()}


def result_attributes(results, examples):
    found = {}
    for name, result in [*results.items(), *(("design", each) for each in examples)]:
        attributes(result, name, found)
    return found


def written(result, folder):
    """The summary, and the header of each table."""
    paths = result.write(folder)
    summary = result.summary()
    del summary["versions"]
    return {
        "summary": leaves(summary),
        "files": {
            path.name: path.read_text("utf-8-sig").splitlines()[0] if path.suffix == ".csv" else ""
            for path in paths
        },
    }
