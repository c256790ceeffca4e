"""Calling GDAL the same way whether or not its exceptions are on, which is QGIS's choice and not ours."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from traceback import clear_frames
from typing import Any

from osgeo import gdal

from ..core.errors import SeisKrigError


@contextmanager
def gdal_session(failure: str, remedy: str, options: Mapping[str, str] | None = None) -> Iterator[Callable[[Any], Any]]:
    """Yield a check for GDAL's results. Any failure in the block becomes a `SeisKrigError` with GDAL's reason."""

    def check(result: Any) -> Any:
        if result is None or gdal.GetLastErrorType() >= gdal.CE_Failure:
            raise RuntimeError(gdal.GetLastErrorMsg() or "the format is not recognised")
        return result

    before = {name: gdal.GetThreadLocalConfigOption(name, None) for name in options or {}}
    for name, value in (options or {}).items():
        gdal.SetThreadLocalConfigOption(name, value)
    gdal.PushErrorHandler("CPLQuietErrorHandler")
    gdal.ErrorReset()
    try:
        yield check
    except RuntimeError as error:
        clear_frames(error.__traceback__)  # or they would keep their datasets open
        raise SeisKrigError(f"{failure} ({str(error).strip().rstrip('.')}). {remedy}") from error
    finally:
        gdal.PopErrorHandler()
        for name, value in before.items():
            gdal.SetThreadLocalConfigOption(name, value)


def try_open(source: str, flags: int, drivers: Sequence[str] | None = None) -> Any:
    """A dataset, or None if GDAL cannot open it."""
    with suppress(SeisKrigError), gdal_session("", ""):
        return gdal.OpenEx(source, flags, allowed_drivers=drivers or [])
    return None
