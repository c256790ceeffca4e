"""What users' scripts and models store. Lines may be added to interface.txt, but none may change or go."""

import inspect
import re
from pathlib import Path

from qgis.PyQt.QtGui import QIcon

from seiskrig import api
from seiskrig.processing_algorithms.framework.parameters import is_advanced, is_optional
from seiskrig.tools import reference

PINNED = Path(__file__).with_name("interface.txt")
# Each algorithm's parameters that are not optional. A new algorithm adds a line; no line may grow.
MANDATORY = PINNED.with_name("mandatory.txt")


def interface(provider):
    for algorithm in provider.algorithms():
        for one in algorithm.parameterDefinitions():
            needs = ["optional"] * is_optional(one) + [f"={one.defaultValue()}"] * (one.defaultValue() is not None)
            yield from (f"{algorithm.name()} {one.name()} {one.type()} {need}" for need in needs or ["required"])
            for number, option in enumerate(one.options() if one.type() == "enum" else ()):
                yield f"{algorithm.name()} {one.name()} {number}: {option}"
        for one in algorithm.outputDefinitions():
            yield f"{algorithm.name()} -> {one.name()} {one.type()}"
    for name in api.__all__:
        yield f"api {name}"
        for number, one in enumerate(
            inspect.signature(item).parameters.values() if inspect.isfunction(item := getattr(api, name)) else ()
        ):
            place = "keyword" if one.kind == one.KEYWORD_ONLY else number
            yield f"api {name} {one.name} {place} {'required' if one.default is one.empty else 'optional'}"


def test_the_interface_is_the_pinned_one(provider):
    pinned, now = set(PINNED.read_text("utf-8").splitlines()), set(interface(provider))
    eased = {line: re.sub(" required$", " optional", line) for line in pinned}
    assert sorted(line for line in pinned - now if eased[line] not in now) == [], "users' scripts rely on these"
    assert sorted(now - pinned) == [], "add these to interface.txt; a new parameter must not be required"


def test_a_stored_model_needs_no_parameter_that_came_after_it(provider):
    """The model builder demands every parameter that is not optional, default or not."""
    pinned = {line.split()[0]: set(line.split()[1:]) for line in MANDATORY.read_text("utf-8").splitlines()}
    found = {
        algorithm.name(): {one.name() for one in algorithm.parameterDefinitions() if not is_optional(one)}
        for algorithm in provider.algorithms()
    }
    assert [(name, one) for name, names in found.items() for one in names - pinned.get(name, set())] == []


def test_every_dialog_can_be_filled_in_unaided(provider):
    for algorithm in provider.algorithms():
        parameters = algorithm.parameterDefinitions()
        assert all(one.help() and one.description() for one in parameters), algorithm.name()
        assert sum(not (is_advanced(one) or one.isDestination()) for one in parameters) <= 12, algorithm.name()
        assert all(is_optional(one) or one.defaultValue() is not None for one in parameters if is_advanced(one))
        assert len(algorithm.tags()) > 2 and not QIcon(algorithm.svgIconPath()).pixmap(24).isNull()


def test_the_reference_is_up_to_date(provider):
    assert reference.PATH.read_text("utf-8") == reference.reference(), "run make reference"
