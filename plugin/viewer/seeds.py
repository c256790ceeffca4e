"""Seed points for Track horizon, in a layer of the project."""

from __future__ import annotations

from contextlib import suppress
from typing import Any

import numpy as np
from qgis.core import QgsFeature, QgsGeometry, QgsMarkerSymbol, QgsPoint, QgsProject, QgsVectorLayer
from qgis.PyQt.QtCore import QObject, pyqtSignal

from ...core.errors import SeisKrigError
from ...formats.segy.layout import IBM, IEEE
from ...jobs.viewer.panel import Panel, Probe
from ...jobs.viewer.state import ViewState
from ...processing_algorithms.framework.parameters import tr
from .map_marks import crs_of, transformed
from .painting import SEED_COLOUR

_MARK = "seiskrig/seeds"
_FIELDS = {"ms": "twt", "m": "depth_m", "ft": "depth_ft"}


def field_for(panel: Panel) -> str:
    return _FIELDS[panel.scene.seismic.cube.vertical.unit]


class Seeds(QObject):
    """A layer holds the seeds of one horizon. That in use is the one that was last made or chosen."""

    changed = pyqtSignal()

    def __init__(self, project: QgsProject) -> None:
        super().__init__()
        self._project, self._id = project, ""

    def follow(self, layer: Any) -> None:
        if isinstance(layer, QgsVectorLayer) and layer.customProperty(_MARK) and layer.id() != self._id:
            self._use(layer)
            self.changed.emit()

    def layer(self, panel: Panel) -> QgsVectorLayer | None:
        field = field_for(panel)
        layers = [one for one in self._project.mapLayers().values() if one.customProperty(_MARK) == field]
        layers = [one for one in layers if one.isValid() and one.fields().lookupField(field) >= 0]
        if layers and all(one.id() != self._id for one in layers):
            self._use(layers[-1])
        return next((one for one in layers if one.id() == self._id), None)

    def start_layer(self, panel: Panel) -> QgsVectorLayer:
        names = (f"{tr('Seeds')} {number}" for number in range(1, self._project.count() + 2))
        options = QgsVectorLayer.LayerOptions()
        options.skipCrsValidation = True
        name = next(name for name in names if not self._project.mapLayersByName(name))
        layer = QgsVectorLayer(f"PointZ?field={field_for(panel)}:double", name, "memory", options)
        layer.setCrs(crs_of(panel.scene.seismic.cube.crs))
        layer.setCustomProperty(_MARK, field_for(panel))
        layer.renderer().setSymbol(QgsMarkerSymbol.createSimple({"color": SEED_COLOUR, "outline_color": "white"}))
        self._project.addMapLayer(layer, False)
        self._project.layerTreeRoot().insertLayer(0, layer)
        self.follow(layer)
        return layer

    def on(self, panel: Panel | None) -> tuple[list[int], np.ndarray]:
        """The features on the section's own traces, and their rows of distance and position."""
        ids, rows = [], []
        if panel:
            for feature, trace, position in self._located(panel):
                for cell in np.flatnonzero(panel.course.traces == trace):
                    ids.append(feature)
                    rows.append((panel.course.centres[cell], position))
        return ids, np.array(rows).reshape(-1, 2)

    def add(self, panel: Panel, probe: Probe | None) -> None:
        """At the trace's own place. A horizon meets a trace once, so it takes the place of an earlier seed there."""
        if probe is None or np.isnan(probe.values[0]):
            raise SeisKrigError(tr("There is no seismic at that point. Click on a live trace."))
        layer = self.layer(panel)
        layer = self.start_layer(panel) if layer is None else layer
        earlier = [feature for feature, trace, _ in self._located(panel) if trace == probe.trace]
        ((x, y),) = transformed(probe.xy, crs_of(panel.scene.seismic.cube.crs), layer.crs(), self._project)
        feature, position = QgsFeature(layer.fields()), round(float(probe.position), 2)
        feature.setGeometry(QgsGeometry(QgsPoint(float(x), float(y), position)))
        feature[field_for(panel)] = position
        self._edit(layer, [feature], earlier)

    def remove(self, panel: Panel, feature: int) -> None:
        if (layer := self.layer(panel)) is not None:
            self._edit(layer, [], [feature])

    def close(self) -> None:
        self._use(None)

    def _use(self, layer: QgsVectorLayer | None) -> None:
        if (before := self._project.mapLayer(self._id)) is not None:
            with suppress(TypeError):  # it was read again with its project, under the same id
                before.repaintRequested.disconnect(self._tell)
        self._id = "" if layer is None else layer.id()
        if layer is not None:
            layer.repaintRequested.connect(self._tell)

    def _tell(self) -> None:
        self.changed.emit()

    def _edit(self, layer: QgsVectorLayer, new: list[QgsFeature], old: list[int]) -> None:
        store = layer if layer.isEditable() else layer.dataProvider()
        if not (all(store.addFeature(one) for one in new) and (not old or store.deleteFeatures(old))):
            raise SeisKrigError(tr("The layer {} cannot be changed. Start a new layer of seeds.").format(layer.name()))
        layer.updateExtents()
        layer.triggerRepaint()

    def _located(self, panel: Panel) -> list[tuple[int, int, float]]:
        """Each seed's feature, trace and position."""
        if (layer := self.layer(panel)) is None:
            return []
        field, cube = field_for(panel), panel.scene.seismic.cube
        features = [one for one in layer.getFeatures() if one.hasGeometry() and isinstance(one[field], (int, float))]
        xy = [(point.x(), point.y()) for point in (one.geometry().vertexAt(0) for one in features)]
        traces = cube.survey.nearest(
            transformed(xy, layer.crs(), crs_of(cube.crs), self._project), cube.survey.spacing.reach
        )
        return [(one.id(), int(trace), one[field]) for one, (trace,) in zip(features, traces) if trace >= 0]


def tracking_inputs(seeds: Seeds, panel: Panel, state: ViewState) -> dict[str, Any]:
    """The parameters with which Track horizon reads the seismic as the viewer does."""
    if (layer := seeds.layer(panel)) is None or not layer.featureCount():
        raise SeisKrigError(tr("Pick a seed first."))
    inputs = {"SEEDS": layer.id(), "FIELD": field_for(panel)}
    if not (file := state.seismic):
        return inputs | {"STUDY": str(state.study)}
    inputs |= dict(zip(("X_BYTE", "Y_BYTE"), file.coordinate_bytes or ()))
    inputs |= dict(zip(("INLINE_BYTE", "CROSSLINE_BYTE"), file.line_bytes or ()))
    return inputs | {
        "SEISMIC": str(file.path),
        "SEISMIC_CRS": crs_of(file.crs),
        "DOMAIN": int(not file.is_time),
        "FIRST_SAMPLE": file.first_sample,
        "SAMPLE_STEP": file.sample_step,
        "SAMPLE_FORMAT": {IBM: 1, IEEE: 2}.get(file.sample_format or 0, 0),
    }
