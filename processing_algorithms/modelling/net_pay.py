"""Net pay, and volumes."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING

from ..framework import parameters as p
from ..framework.base import MODELLING, Algorithm, thread_count
from ..framework.layers import POLYGONS, Layer
from ..framework.parameter_sets import cell_size, limits, random_seed
from ..framework.shapes import of_outline
from ..framework.styles import outline_style
from .results import name_chosen
from .study_parameters import chosen_settings, horizons, study, study_advanced

if TYPE_CHECKING:
    from ...core.feedback import Feedback
    from ...jobs.modelling.net_pay import NetPayJob
    from ..framework.inputs import Inputs
    from ..framework.outputs import Outputs


class NetPay(Algorithm):
    ID = "netpay"
    TITLE = "Net pay and volumes"
    GROUP = MODELLING
    TAGS = "net pay,thickness,net to gross,ntg,pore volume,volumetrics,reserves,cut-off,p90,p50,p10"
    HELP = (
        "Maps the thickness of pay between two horizons, with its error, and gives volumes with their range.",
        "Pay is where the curve passes the cut-off. Its probability is summed from top to base, in the logs' unit of "
        "depth, also from a time cube. The map equals each vertical well's own net.",
        "Each polygon gets P90, P50 and P10 of its net and pore volume, in cubic metres. They allow for errors that "
        "are alike from cell to cell. They take in all the pay from top to base, whatever the fluid.",
    )
    USUAL = ("ERROR", "VOLUMES", "REPORT")

    def declare(self) -> Iterator[object]:
        yield from study(advanced=["NAME_FIELD", "DOMAIN"])
        yield from limits("the reservoir", False)
        yield p.needed_number("CUTOFF", "Cut-off", "In the curve's unit. A value at the cut-off is pay.")
        yield p.flag("ABOVE", "Pay is above the cut-off", "As for porosity. Untick it for gamma ray or shale.", True)
        yield p.features("AREAS", "Areas", "Such as closures or licences. Empty: the whole survey.", p.POLYGONS, True)
        porosity = p.text("POROSITY", "Porosity curve", "For the pores. Empty: the curve, if it is a porosity.", True)
        yield from p.advanced([porosity, horizons(), cell_size(), random_seed(), *study_advanced()])
        yield p.raster_output("OUTPUT", "Net thickness", "The expected vertical thickness of pay.")
        yield p.raster_output("ERROR", "Error", "A standard deviation of the net, scaled on held-out wells.", True)
        yield p.raster_output("NET_TO_GROSS", "Net to gross", "The share of the interval that is pay.", True)
        yield p.raster_output("PORE_THICKNESS", "Pore thickness", "The net times its porosity.", True)
        yield p.layer_output(
            "VOLUMES", "Volumes", "Each area, with its volumes. P90 is the low case.", p.POLYGONS, True
        )
        yield p.report_output("The maps, the volumes, and each well's net as predicted blind.")
        yield from chosen_settings()

    def plan(self, inputs: Inputs) -> NetPayJob:
        from ...core.prediction.outcomes.pay import Pay
        from ...jobs.modelling.net_pay import NetPayJob
        from .study_requests import read_settings, study_request

        return NetPayJob(
            study=study_request(inputs),
            settings=read_settings(inputs),
            pay=Pay.of(inputs.number("CUTOFF"), inputs.flag("ABOVE")),
            porosity=inputs.text("POROSITY"),
            areas=inputs.optional_features("AREAS"),
            cell_size=inputs.number("CELL_SIZE"),
            seed=inputs.whole("SEED") or 0,
            threads=thread_count(),
        )

    def work(self, job: NetPayJob, outputs: Outputs, feedback: Feedback) -> None:
        from ...reports.modelling.net_pay import net_pay_maps, write_net_pay_report

        reported = outputs.wants("REPORT")
        found = job.run(outputs.wants("PORE_THICKNESS"), feedback.part(0, 0.5 if reported else 0.9))
        name_chosen(found.pay.model, outputs)
        crs, maps = found.study.cube.crs, net_pay_maps(found)
        for name, (title, values, ramp, unit) in maps.items():
            outputs.raster(name, title, found.maps.grid, crs, {title: values}, str(ramp), unit)
        volumes = None
        if outputs.wants("VOLUMES") or reported:
            volumes = job.volumes(found, feedback.part(0.5, 0.6) if reported else feedback.part(0.9, 1))
            layer = Layer(POLYGONS, crs, list(map(of_outline, volumes.outlines)), volumes.columns)
            outputs.layer("VOLUMES", "Net pay volumes", layer, outline_style)
        if volumes and reported:
            write_net_pay_report(outputs.path("REPORT"), job, found, maps, volumes, feedback.part(0.6, 1))
