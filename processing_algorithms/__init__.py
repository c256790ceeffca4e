"""The toolbox's algorithms.

A module here declares an algorithm with QGIS and the standard library alone, and imports the numerics when it
runs. The plugin therefore starts quickly, and lists its algorithms even where numba, segyio or lasio is missing.
"""

from .calibration.calibrate_error import CalibrateError
from .calibration.look_back import LookBack
from .data.demo_field import DemoField
from .data.export_grid import ExportGrid
from .data.extract_traces import ExtractTraces
from .data.import_horizon import ImportHorizon
from .data.import_wells import ImportWells
from .data.inspect_segy import InspectSegy
from .data.slice_cube import SliceCube
from .data.track_horizon import TrackHorizon
from .mapping.depth_convert import DepthConvert
from .mapping.kriging import Kriging
from .mapping.priority_grid import PriorityGrid
from .mapping.smooth import Smooth
from .mapping.smooth_cube import SmoothCube
from .mapping.tie_horizon import TieHorizon
from .mapping.variogram import Variogram
from .mapping.wavelet import Wavelet
from .modelling.create_study import CreateStudy
from .modelling.facies_cube import FaciesCube
from .modelling.facies_slices import FaciesSlices
from .modelling.net_pay import NetPay
from .modelling.property_cube import PropertyCube
from .modelling.property_map import PropertyMap
from .modelling.property_section import PropertySection
from .modelling.property_slices import PropertySlices
from .modelling.tie_wells import TieWells
from .modelling.validate_wells import ValidateWells
from .risk.closure_probability import ClosureProbability
from .risk.closures import Closures
from .risk.combine_probabilities import CombineProbabilities
from .risk.exploration_cost import ExplorationCost
from .risk.next_wells import NextWells
from .risk.survey_detection import SurveyDetection
from .risk.survey_error import SurveyError
from .risk.well_outcome import WellOutcome

ALGORITHMS = (
    CreateStudy,
    PropertySlices,
    PropertyCube,
    PropertySection,
    FaciesSlices,
    FaciesCube,
    NetPay,
    ValidateWells,
    TieWells,
    PropertyMap,
    DemoField,
    InspectSegy,
    SliceCube,
    ExtractTraces,
    ImportWells,
    ImportHorizon,
    TrackHorizon,
    ExportGrid,
    Variogram,
    Kriging,
    TieHorizon,
    DepthConvert,
    PriorityGrid,
    Wavelet,
    Smooth,
    SmoothCube,
    Closures,
    ClosureProbability,
    WellOutcome,
    NextWells,
    SurveyError,
    SurveyDetection,
    ExplorationCost,
    CombineProbabilities,
    LookBack,
    CalibrateError,
)
