from dataclasses import dataclass
from pathlib import Path

import numpy as np
import segyio
from osgeo import gdal
from qgis.core import QgsProcessingFeedback, QgsVectorLayer

from seiskrig.processing_algorithms.framework.compat import is_null
from seiskrig.processing_algorithms.framework.parameters import is_optional


class Listener(QgsProcessingFeedback):
    def __init__(self, cancel_at=None):
        super().__init__()
        self.infos, self.warnings, self.steps, self.cancel_at = [], [], [], cancel_at
        self.progressChanged.connect(self._progressed)

    def _progressed(self, percent):
        self.steps.append(percent)
        if self.cancel_at is not None and percent >= self.cancel_at:
            self.cancel()

    def pushInfo(self, text):
        self.infos.append(text)

    def pushWarning(self, text):
        self.warnings.append(text)

    @property
    def text(self):
        return "\n".join(self.infos + self.warnings)


def plain(parameters):
    def one(value):
        return (
            [one(item) for item in value]
            if isinstance(value, list)
            else str(value)
            if isinstance(value, Path)
            else value
        )

    return {name: one(value) for name, value in parameters.items()}


class Runner:
    def __call__(self, algorithm, given=None, cancel_at=None, **parameters):
        """Outputs that must be given, and are not, are temporary."""
        import processing
        from qgis.core import QgsApplication

        definitions = (
            QgsApplication.processingRegistry().algorithmById(f"seiskrig:{algorithm}").destinationParameterDefinitions()
        )
        outputs = {item.name(): "TEMPORARY_OUTPUT" for item in definitions if not is_optional(item)}
        self.log = Listener(cancel_at)
        return processing.run(f"seiskrig:{algorithm}", plain(outputs | (given or {}) | parameters), feedback=self.log)


@dataclass
class Raster:
    values: np.ndarray  # (bands, rows, columns), NaN for NoData
    transform: tuple
    epsg: str
    names: list

    def at(self, xy):
        """Shape (bands, points)."""
        x, y = np.atleast_2d(xy).T
        west, width, _, north, _, height = self.transform
        return self.values[:, ((y - north) // height).astype(int), ((x - west) // width).astype(int)]

    @property
    def centres(self):
        west, width, _, north, _, height = self.transform
        rows, columns = np.indices(self.values.shape[1:]) + 0.5
        return west + width * columns, north + height * rows


def read_raster(path):
    """Also checks what every raster promises: north-up Float32 GeoTIFF with NoData and named bands."""
    dataset = gdal.Open(str(path))
    bands = [dataset.GetRasterBand(i + 1) for i in range(dataset.RasterCount)]
    transform = dataset.GetGeoTransform()
    assert dataset.GetDriver().ShortName == "GTiff"
    assert transform[2] == transform[4] == 0 and transform[5] < 0
    assert all(band.DataType == gdal.GDT_Float32 and band.GetDescription() for band in bands)
    values = np.array([band.ReadAsArray() for band in bands])
    assert np.isfinite(values).all()
    values[values == np.float32(bands[0].GetNoDataValue())] = np.nan
    crs = dataset.GetSpatialRef()
    return Raster(values, transform, crs and crs.GetAuthorityCode(None), [band.GetDescription() for band in bands])


def read_cube(path):
    with segyio.open(str(path), ignore_geometry=True) as file:
        values = file.trace.raw[:]
    assert np.isfinite(values).all()
    return np.where(values == -999.25, np.nan, values)


def rows_of(layer):
    layer = QgsVectorLayer(str(layer)) if isinstance(layer, (str, Path)) else layer
    names = layer.fields().names()
    return [
        {name: None if is_null(value) else value for name, value in zip(names, feature.attributes())}
        | {"shape": feature.geometry()}
        for feature in layer.getFeatures()
    ]
