"""Net pay: the probability of pay, summed from top to base in depth.

A time cube is taken to depth with the wells' own tables. Each well gives the velocity of its rock that is not pay,
which is kriged, and all give the ratio of the pay's velocity to that.
"""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, replace

import numpy as np

from ...data.grid import Grid
from ...data.slicing import Slicing, interval_mean
from ...data.survey import Axis
from ...data.wells import Log
from ...errors import SeisKrigError
from ...feedback import Feedback
from ...kernels.streaming import blocks_of
from ..engine import VALUE, Engine, Results
from ..field import Field, LocatedWell
from ..fitting.tuning import Model
from ..ties.move import Move
from ..volume import Volume, collect
from .chances import chance_name
from .classes import Classes
from .volumes import CASES, ThicknessError
from .well_kriging import WellKriging

_PARTS = 4000
_WHOLE = 0.98  # a well that has this share of the interval logged is honoured
_ALWAYS_IN_DOUBT = 0.03  # of the net: velocities and picks are never exact
_GROSS_DOUBT = 0.1  # how much thicker than mapped the gross may be, if velocities differ
_PRIOR_SAMPLES = 20.0


@dataclass(frozen=True)
class Pay:
    """Pay is where the curve is at the `cutoff`, or else `above` or below it."""

    cutoff: float
    above: bool = True

    @classmethod
    def of(cls, cutoff: float | None, above: bool) -> Pay:
        if cutoff is None or not np.isfinite(cutoff):
            raise SeisKrigError("CUTOFF is empty. Give the value of the curve at which pay begins.")
        return cls(float(cutoff), above)

    def classes(self, field: Field, name: str, feedback: Feedback) -> Classes:
        """Class 1 is pay."""
        limit = self.cutoff
        if field.logarithmic:
            limit = float(np.log10(limit)) if limit > 0 else -1e300
        classes = Classes(
            (0, 1), (limit if self.above else np.nextafter(limit, np.inf),), (0, 1)[:: 2 * self.above - 1]
        )
        pay, values = classes.shares(field)[1], 10**field.log_values if field.logarithmic else field.log_values
        span = f"{name} spans {np.nanmin(values):.4g} to {np.nanmax(values):.4g}"
        if not np.nansum(pay):
            raise SeisKrigError(
                f"No well has pay within the seismic at a CUTOFF of {self.cutoff:g}: {span}. Check it, and ABOVE."
            )
        if np.nanmin(pay) == 1:
            feedback.warn(f"All is pay at a CUTOFF of {self.cutoff:g}, so the net is the gross: {span}.")
        return classes


@dataclass(frozen=True)
class Rock:
    """A well's true vertical depth and its porosity, if that is known, on the cube's axis as its table gives it."""

    depth: Log
    porosity: Log | None = None


@dataclass(frozen=True)
class Sums:
    """For some traces or wells, in the unit of depth. `doubt` is the size of the net's error, but for its scale."""

    gross: np.ndarray
    net: np.ndarray
    pore: np.ndarray
    doubt: np.ndarray


class WellPay:
    """What the tied wells hold from top to base. Arrays have the shape (wells, samples of the cube).

    Wells on the same traces count as one *site*. Each has `logged` a share of the interval, at a mean distance of
    `offsets` from it.
    """

    def __init__(self, model: Model, limits: Slicing, rocks: Mapping[str, Rock], classes: Classes) -> None:
        self._field, self._limits, self._classes, field = model.field, limits, classes, model.field
        self._rocks = [
            Rock(_moved_depths(rock.depth, move), rock.porosity and move.log(rock.porosity))
            for rock, move in zip((rocks[well.name] for well in field.wells), model.tied.moves)
        ]
        read = [self._read(i, field.axis.positions, field.axis.step) for i in range(len(field.wells))]
        self.thickness, self.pay, self.pore = np.stack(read, axis=1)
        within = np.array([_samples_within(well, limits, field.axis) for well in field.wells])
        self.inside = within & np.isfinite(self.pay + self.thickness)
        if not self.inside.any():
            raise SeisKrigError("No well has a log between TOP and BASE. Check them, and the wells' depths.")
        logged = self.inside.any(axis=1)
        self.members = (field.groups == np.unique(field.groups[logged])[:, None]) & logged
        paths = np.array([well.xy for well in field.wells])
        self.sites = np.column_stack([self.total(paths[..., k]) / self.total(1.0) for k in (0, 1)])
        shares = np.array([self.inside[own].any(axis=0).sum() / within[own].any(axis=0).sum() for own in self.members])
        self.logged = np.where(shares >= _WHOLE, 1, shares)
        away = np.linalg.norm(paths - self.sites[self.members.argmax(axis=0), None], axis=2)
        self.offsets = self.total(away) / self.total(1.0)

    def total(self, values: np.ndarray | float) -> np.ndarray:
        """At each site, the sum from top to base; NaN if a value is."""
        sums = np.where(self.inside, values, 0).sum(axis=1)
        return np.array([sums[members].mean() for members in self.members])

    def _read(self, number: int, positions: np.ndarray, step: float) -> np.ndarray:
        """The thickness about each position, and the shares of it that are pay and pores of pay."""
        well, rock, axis = self._field.wells[number], self._rocks[number], self._field.axis
        top, base = (
            np.interp(positions + side, rock.depth.positions, rock.depth.values, np.nan, np.nan)
            for side in (-step / 2, step / 2)
        )
        pay, porosity = self._classes.indicators(well.log)[1], rock.porosity
        pores = np.interp(pay.positions, porosity.positions, porosity.values, np.nan, np.nan) if porosity else np.nan
        pore = Log(pay.positions, np.where(pay.values == 0, 0 if porosity else np.nan, pay.values * pores))
        return np.array([base - top, *(well.read(axis, positions, step, log) for log in (pay, pore))])

    def exact(self) -> dict[int, np.ndarray]:
        """By trace, the gross, net and pore thickness of the wells that stay on one from top to base."""
        found: dict[int, list[np.ndarray]] = {}
        for number, well in enumerate(self._field.wells):
            if len(traces := _traces_within(well, self.inside[number])) == 1:
                step = float(self._limits.thickness(traces)[0]) / _PARTS
                positions = Slicing((0.0,), self._limits.top).positions(traces)[0] + step * (np.arange(_PARTS) + 0.5)
                thickness, *shares = self._read(number, positions, step or 1)
                parts = thickness * np.array([np.ones(_PARTS), *shares])
                if step and (whole := np.isfinite(parts).mean(axis=1) >= _WHOLE)[1]:
                    sums = np.nansum(parts, axis=1) / np.where(whole, np.isfinite(parts).mean(axis=1), np.nan)
                    found.setdefault(int(traces[0]), []).append(sums)
        return {trace: np.mean(sums, axis=0) for trace, sums in found.items()}


def _moved_depths(depth: Log, move: Move) -> Log:
    """A table can have no rows where the stretch starts and ends."""
    positions = np.union1d(depth.positions, np.clip([move.top, move.base], depth.positions[0], depth.positions[-1]))
    return move.log(Log(positions, np.interp(positions, depth.positions, depth.values)))


def _samples_within(well: LocatedWell, limits: Slicing, axis: Axis) -> np.ndarray:
    """An interval that falls between two samples has the nearer one."""
    within, traces = well.within(limits, axis), well.traces.index[well.rows]
    if within.any():
        return within
    middles = replace(limits, values=(0.5,)).positions(traces)[:, 0]
    return (np.abs(axis.positions - middles) <= axis.step / 2) & (limits.thickness(traces) > 0)


def _traces_within(well: LocatedWell, inside: np.ndarray) -> np.ndarray:
    return np.unique(well.traces.index[well.rows[inside]])


class PayModel:
    """From a model's probabilities to thicknesses and their errors."""

    def __init__(self, model: Model, limits: Slicing, rocks: Mapping[str, Rock], classes: Classes) -> None:
        self.wells = wells = WellPay(model, limits, rocks, classes)
        self.model, self._limits, field = model.with_classes(classes, wells.inside), limits, model.field
        weighting, step = model.weighting, field.axis.step
        self.kriging = WellKriging(wells.sites, weighting.range, weighting.nugget, weighting.short_range)

        gross, net, paying = (wells.total(one) for one in (wells.thickness, wells.thickness * wells.pay, wells.pay))
        samples = wells.total(1.0)
        usual = gross / samples
        in_pay, outside = (
            (np.sum(thickness / usual) + 1) / (count.sum() + 1)
            for thickness, count in ((net, paying), (gross - net, samples - paying))
        )
        self._ratio = in_pay / outside
        self._speeds = gross / (samples + (self._ratio - 1) * paying) / step

        chances, values = np.full((2, *wells.pay.shape), np.nan)
        if errors := model.errors:
            chances[errors.wells] = self.model.calibrated.held_out[1]
            values[errors.wells] = field.sample_logs[errors.wells] - errors.residuals
        self._fit_porosity(np.where(np.isnan(values), field.sample_logs, values))
        # Where no other well is logged, a sample counts as foreseen. A well with no other sample is not held out.
        tested = np.isfinite(chances) & wells.inside
        untested = np.where(tested.any(axis=1, keepdims=True), wells.pay, np.nan)
        held_out = self.at_sites(np.where(tested, chances, untested), np.where(tested, values, field.sample_logs))
        misses = net - held_out.net, (wells.total(wells.thickness * wells.pore) - held_out.pore) / self.porosity
        places, doubt = (wells.sites, field.extent, field.well_spacing), np.fmax(held_out.doubt, 1e-30)
        self.net_error, self.pore_error = (
            ThicknessError.fit(*places, one / doubt, wells.logged, wells.offsets) for one in misses
        )

    def _fit_porosity(self, values: np.ndarray) -> None:
        """That of the pay, as a straight line in the predicted value. NaN if no well has any."""
        wells = self.wells
        paying = np.isfinite(wells.pore + values) & (wells.pay > 0)
        rows = paying & wells.inside if (paying & wells.inside).any() else paying
        self.porosity, self._line, self.most_porosity = np.nan, (0.0, 0.0, 0.0), np.nan
        if rows.any():
            weights, porosity, values = wells.pay[rows], wells.pore[rows] / wells.pay[rows], values[rows]
            self.porosity, centre = (float(np.average(one, weights=weights)) for one in (porosity, values))
            spread = weights @ (values - centre) ** 2 * (1 + _PRIOR_SAMPLES / weights.sum())
            slope = weights @ ((values - centre) * porosity) / (spread or np.inf)
            self._line, self.most_porosity = (centre, slope, porosity.min()), float(porosity.max())

    def _parts(self, chance: np.ndarray, value: np.ndarray) -> dict[str, np.ndarray]:
        centre, slope, least = self._line
        porosity = np.minimum(np.maximum(self.porosity + slope * (value - centre), least), self.most_porosity)
        return {VALUE: chance, "pore": chance * porosity, "doubt": chance * (1 - chance)}

    def _sums(self, speeds: np.ndarray, span: np.ndarray, means: Mapping[str, np.ndarray]) -> Sums:
        """From the vertical `span` of the interval, and the means of `_parts` over it."""
        field, full = self.model.field, speeds * span * self._ratio
        net, bed = full * means[VALUE], speeds * np.minimum(field.period * field.axis.step / 2, span)
        doubt = np.sqrt(np.maximum(full * means["doubt"] * bed, 0) + (_ALWAYS_IN_DOUBT * net) ** 2)
        return Sums(speeds * span * (1 - means[VALUE]) + net, net, full * means["pore"], doubt)

    def at_sites(self, chances: np.ndarray, values: np.ndarray) -> Sums:
        """From predictions on the wells' samples, with the velocities of the other sites."""
        samples = self.wells.total(1.0)
        means = {name: self.wells.total(one) / samples for name, one in self._parts(chances, values).items()}
        return self._sums(self.kriging.left_out(self._speeds)[0], samples * self.model.field.axis.step, means)

    def predict(self, volume: Volume, traces: np.ndarray, feedback: Feedback, threads: int | None = None) -> Sums:
        """`traces` rise."""
        engine, axis = Engine.build(self.model), volume.survey.axis

        def predict(block: np.ndarray) -> Results:
            positions = self._limits.interval(block, axis)
            found = volume.predict(engine, block, positions, ())
            parts = self._parts(found[chance_name(1)], found[VALUE])
            return {name: interval_mean(values, positions) for name, values in parts.items()}

        blocks, span = blocks_of(len(traces), 2 * axis.count), self._limits.thickness(traces)
        means = collect(predict, traces, blocks, 1, ("pore", "doubt"), feedback, threads)
        means = {name: np.where(span == 0, 0, values[:, 0]) for name, values in means.items()}
        speeds = self.kriging.estimate(self._speeds, volume.survey.xy[traces])
        sums = self._sums(speeds.clip(self._speeds.min(), self._speeds.max()), span, means)
        for trace, own in self.wells.exact().items():
            if traces[row := min(int(np.searchsorted(traces, trace)), len(traces) - 1)] == trace:
                pore = own[2] if np.isfinite(own[2]) else own[1] * self.porosity
                sums.gross[row], sums.net[row], sums.pore[row], sums.doubt[row] = *own[:2], pore, 0
        return sums

    def volumes(self, grid: Grid, areas: np.ndarray, cells: Sums, random: np.random.Generator) -> dict[str, float]:
        """The gross, and the cases of the net and pore volume, for `cells` of these `areas`; NaN with no area."""
        gross, net, pore, doubt = np.nan_to_num([cells.gross, cells.net, cells.pore, cells.doubt])
        most = gross * (1 + _GROSS_DOUBT * (np.ptp(self._speeds) > 1e-6 * self._speeds.max()))
        found = {"gross": np.sum(areas * gross) if areas.any() else np.nan}
        for name, error, thickness, usual, highest in (
            ("net", self.net_error, net, 1.0, 1.0),
            ("pore", self.pore_error, pore, self.porosity, self.most_porosity),
        ):
            cases = np.full(len(CASES), np.nan)
            if areas.any() and np.isfinite(usual):
                cases = error.volume(grid, areas, thickness, doubt * usual, most * highest, random)
            found |= {f"{name}_{case}": value for case, value in zip(CASES, cases)}
        return found
