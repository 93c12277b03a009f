"""Describe the public names and the commands of the cographcheck that Python imports."""

import dataclasses
import inspect
import json

import click

import cographcheck
from cographcheck.cli.main import main


def parameters(function):
    """Return [name, kind, default] for each, where a parameter with no default has None."""
    try:
        found = inspect.signature(function).parameters.values()
    except (TypeError, ValueError):
        return None
    return [[p.name, p.kind.name, None if p.default is p.empty else repr(p.default)] for p in found]


def members(kind):
    ours = [base for base in kind.__mro__ if base.__module__.startswith("cographcheck")]
    names = {name for base in ours for name in vars(base) if not name.startswith("_")}
    if dataclasses.is_dataclass(kind):
        names |= {field.name for field in dataclasses.fields(kind)}
    return sorted(names)


def names():
    """Map each public name, and each `Class.member`, to its parameters or None."""
    found = {}
    for name in cographcheck.__all__:
        value = getattr(cographcheck, name)
        found[name] = None if name == "Kind" else parameters(value)  # Python decides an Enum's
        for member in members(value) if isinstance(value, type) else ():
            part = getattr(value, member, None)
            found[f"{name}.{member}"] = parameters(part) if inspect.isroutine(part) else None
    return found


def options():
    """Map each `command --option` to its number of values, its choices, its type and so on."""
    found, context = {}, click.Context(main)
    for name in main.list_commands(context):
        for parameter in main.get_command(context, name).params:
            values = 0 if getattr(parameter, "is_flag", False) else parameter.nargs
            choices = list(getattr(parameter.type, "choices", ()))
            about = parameter.to_info_dict()
            usage = [about["type"]["param_type"], about["default"] or None, parameter.required]
            for word in parameter.opts if isinstance(parameter, click.Option) else ():
                found[f"{name} {word}"] = [values, parameter.multiple, choices, *usage]
    return found


if __name__ == "__main__":
    found = names() | options()
    lines = (f" {json.dumps(key)}: {json.dumps(value)}" for key, value in found.items())
    print("{\n" + ",\n".join(lines) + "\n}")
