<?xml version="1.0" encoding="utf-8"?>
<!DOCTYPE TS>
<TS version="2.1" language="ru">
  <context>
    <name>SeisKrig</name>
    <message>
      <source>Seismic-guided modelling</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Predict property slices</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>porosity,reservoir,map,seismic,wells,kriging,horizon,slice,attribute,inversion</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Maps a well log, such as porosity, between the wells, with the seismic as the guide and a map of the error.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>At each point it finds the mix of wells whose seismic best matches the local seismic, and applies that mix to their logs. The map equals the log at each well and stays within the logs' range.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Each slice is one band. It lies at a constant time or depth, parallel to the top horizon, or in proportion between top and base. If no steering horizons are given, the top and base steer.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>The report says whether the seismic helps at blind wells.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Every field shows its help when you point at it.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Well heads</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>One point for each well, in any CRS.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Well name field</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Names match the logs and tables despite case, spaces and separators.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Folder of LAS files</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Matched to wells by the WELL header or the file name. A well may have several files. Or give a table of logs.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Curve to predict</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>A LAS mnemonic or a column's name, such as PHIE.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Folder of time-depth tables</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>One table for each well, named after it: depth and time. Needed for depth logs with a time cube.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Folder of deviation surveys</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>One table for each well, named after it: MD, inclination, azimuth; or X, Y, TVD, MD. Empty: vertical wells.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Seismic cube (SEG-Y)</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>A post-stack 3D cube or 2D line, of amplitudes or any attribute.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Two-way time (ms)</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Depth (m or ft)</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Vertical axis of the seismic</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>SEG-Y does not say whether it is in time or in depth.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Top horizon</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>The top of the slices, in the cube's vertical unit.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Base horizon</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>The base of the slices, in the cube's vertical unit.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Slice positions, separated by commas</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>With no horizon: times or depths. With a top: offsets below it. With a top and a base: fractions from 0 to 1. Empty: on the top, or halfway to the base.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Average from top to base instead</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>One band: the mean of the interval, and the error of that mean.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Slice thickness (ms, m or ft)</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>The logs are averaged over it. Empty: the seismic's sample interval.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Horizons that steer the layering</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Rasters in the cube's vertical unit, in any order and any CRS.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Cell size (map units)</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Empty: the trace spacing.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Automatic</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Equivalent models</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Equivalent models, negative weights dropped</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Wells only</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Method</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Automatic blends the seismic with distance, and uses it only as far as blind wells show that it helps. Equivalent models is the published method, with optimal or dropped weights. Wells only ignores the seismic.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Table of logs, instead of LAS files</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>CSV, XLS or XLSX. Long: columns well, depth and the curves. Wide: well, X, Y and one column for each depth.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Further attribute cubes (SEG-Y)</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>On the same traces and samples as the first.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>CRS of the seismic</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>The CRS of the coordinates in the trace headers. Empty: that of the wells.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Window length (ms, m or ft)</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>How much seismic is compared about each point. Empty: chosen by leaving out wells.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Share of distance in the weights (0 to 1)</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Automatic method: 0 is seismic only, 1 is wells only. Empty: chosen by leaving out wells.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Range of the spatial covariance (map units)</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>R in exp(-distance / R). Empty: chosen by leaving out wells.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Damping of the residual correction</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Automatic method: larger is more cautious. Empty: chosen by leaving out wells.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Passes of the residual correction</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Automatic method: 0 turns it off. Empty: chosen by leaving out wells.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Search radius (map units)</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Wells farther than this from a point are not used. Empty: no limit.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Search sectors</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Sectors about each point, clockwise from north. Empty: all wells, up to 60; then 8 sectors of 3.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Wells per sector</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>The nearest wells used from each sector. Empty: 2, if sectors are given.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Farthest a well may be from a trace (map units)</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Raise it to project wells onto a 2D line. Empty: about two trace spacings.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Datum elevation field</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>The height of each log's depth reference above sea level, in the log's unit. Empty: from the deviation survey or the LAS header.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Datum of a depth cube (m or ft)</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>The height of the cube's zero depth above sea level.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>As the file states</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Metres</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Feet</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Unit of a depth cube</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Horizons are in this unit too.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Depth unit of logs and tables</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Used only for a file that states none, or two that disagree.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Trace header byte of X</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>The first byte of a 4-byte integer. Empty: found from the headers, and logged.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Trace header byte of Y</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Trace header byte of inline</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Trace header byte of crossline</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>First sample of the seismic (ms, m or ft)</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Overrides the delay in the trace headers.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Sample interval of the seismic (ms, m or ft)</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Overrides the interval in the headers.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>IBM float</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>IEEE float</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Sample format of the seismic</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Overrides a wrong format code.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Property</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>The prediction, one band for each slice.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Error</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>A standard deviation in the curve's unit, scaled on held-out wells. P10 to P90 is ±1.28 of it.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Unknown share</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>The weight, 0 to 1, of a geology that no well has sampled.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Misfit</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>The share of the local seismic that the wells do not explain.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Lagrange multiplier</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Zero where the wells suffice to describe the point.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Report</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>The settings, and a blind-well validation of them.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Chosen window</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Chosen blend</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Chosen range</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Chosen ridge</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Chosen passes</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Predict property cube</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>porosity,reservoir,volume,3d,seismic,segy,wells,kriging,inversion,dask</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Predicts a well log, such as porosity, at every sample of a survey, and writes it as SEG-Y.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>The output has the input's traces, in its order and with its trace headers. Samples with no prediction hold -999.25, which the text header states.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Traces stream through in blocks, so a survey of any size fits in memory. For one that outgrows this machine, give the address of a Dask scheduler.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Output sample interval (ms, m or ft)</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>It may be finer than the seismic: the logs carry the detail. Empty: that of the seismic.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Start (ms, m or ft)</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>The top of the cube. Empty: the first sample of the seismic.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>End (ms, m or ft)</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>The base of the cube. Empty: the last sample of the seismic.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Dask scheduler address</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>As tcp://host:8786. Its workers must see the same files. Empty: run on this machine.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Property cube</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>The prediction.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Error cube</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Predict property section</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>cross section,profile,arbitrary line,picture,seismic,wells,porosity</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Draws the seismic, the predicted property and its error along any line, with wells and horizons.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>The line may bend. Wells near it are projected onto it, and their logs are drawn in the property's colours.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Section line</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>One line, in any CRS. If the layer has several, select one.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>The top of the section. Empty: the first sample of the seismic.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>The base of the section. Empty: the last sample of the seismic.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Show wells within (map units)</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>All wells are used, shown or not. Empty: ten trace spacings.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Section</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>The picture.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Validate at blind wells</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>cross-validation,blind,leave one out,qc,well tie,rank attributes,rmse</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Predicts each well from the others, and says whether the seismic helps.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>The well being scored takes no part in the data, the choice of settings or the error model. The report compares every method with kriging from the wells alone, ranks the attribute cubes, and flags wells whose tie looks shifted.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>The top and base limit what is scored. If no steering horizons are given, they also steer.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>The top of the interval that is scored, in the cube's vertical unit.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>The base of the interval that is scored, in the cube's vertical unit.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Well scores</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>A point for each well, with its blind scores and its tie.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Predicted against true logs, a cross-plot, the methods and cubes compared, and the verdict.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Blind RMSE</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Blind RMSE from wells alone</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Share of true values within P10 to P90</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Verdict</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Predict property map from attribute rasters</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>porosity,net pay,map,attributes,cokriging,wells,2d,regression</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Maps a value known at wells, with attribute rasters as the guide and a map of the error. It needs no SEG-Y.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>It is the method of the property slices in 2D: each cell takes the mix of wells whose attributes best match its own. Every band of every raster is an attribute, and the output has the grid of the first.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Wells</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Points with the value to map, in any CRS.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Field to predict</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>A number. Wells where it is NULL are skipped.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Attribute rasters</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Such as amplitude or impedance maps. Their units do not matter.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>For the log and the report. Empty: feature ids.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Data</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Create demo field</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>example,sample,tutorial,synthetic,test data</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Writes a synthetic field to try SeisKrig on: a fold, channels, a pinch-out and twelve wells.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>The folder gets a seismic cube, well heads, logs, time-depth tables, deviation surveys, three horizons, the true porosity, a deeper target for structural risk, and a QGIS project, demo.qgz. README.txt lists them. The layers are added to the map.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Random seed</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>The same seed gives the same result.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Demo folder</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>An empty folder, or one with an earlier demo field.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Inspect SEG-Y</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>seismic,sgy,header,outline,coverage,geometry,scan,qc</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Shows where a SEG-Y file lies and what it holds. Run it first on a new file.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>The outline should fall over your wells. If it does not, correct the CRS or the header bytes. The report has the text header, the geometry, the header bytes used, the amplitudes and a map of the live traces.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>The CRS of the coordinates in the trace headers. Empty: the outputs have none.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Outline</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>The area that the traces cover.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Live traces</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>1 for a live trace, 0 for a dead one, NoData where there is none.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>The headers, geometry and amplitudes.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Traces</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Samples in a trace</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Slice cube</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>seismic,segy,time slice,horizon slice,amplitude,rms,attribute map,stratal</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Makes rasters from any SEG-Y cube: time or depth slices, horizon slices, or a statistic of an interval.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>The value is read between samples, one band for each slice. A mean, RMS, minimum or maximum is of the samples from top to base, as one band; or, if a window is given, of those about each slice.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>The CRS of the coordinates in the trace headers. Empty: that of the top horizon.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Value</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Mean</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>RMS</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Minimum</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Maximum</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Statistic</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>The value on each slice, or a statistic of the samples in an interval.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Window about each slice (ms, m or ft)</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>For a statistic. Empty: the interval from top to base.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Slices</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>One band for each slice.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Extract traces at points</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>seismic,segy,sample,pseudo well,table,trace</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Writes the trace nearest each point as a table, with one row for each sample.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Points outside the survey are skipped and logged. The samples of a dead trace are NULL.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Points</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Wells or any other points, in any CRS.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Name field</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Copied to each row. Empty: feature ids.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Farthest a point may be from a trace (map units)</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Empty: about two trace spacings.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>The CRS of the coordinates in the trace headers. Empty: that of the points.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>The point, its trace and their distance, then each sample's position and value.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Import wells</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>las,logs,well heads,curves,inventory,table,excel</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Makes a point layer of wells from LAS files or a table of logs, with the curves and depth range of each.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>The position comes from X and Y in the file, or else from its longitude and latitude. A well with neither gets a row with no point, for you to place.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>CRS of the coordinates</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>The CRS of X and Y in the files, and of the layer.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Name, curves, top and base of the logs, datum elevation and files.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Import horizon</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>surface,grid,zmap,irap,cps-3,surfer,xyz,picks,petrel,rms,opendtect</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Turns a horizon from Petrel, RMS, OpendTect, Surfer and others into a north-up GeoTIFF.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>It reads ZMAP+, Irap classic (text and binary, rotated too), CPS-3, IESX, any raster that GDAL reads, and picks as X, Y, Z or inline, crossline, Z. The format is recognised from the content.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>With a cube, negative elevations and seconds are converted to its vertical axis. Without, values stay as they are.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Horizon file</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>A grid, or dense picks such as an interpreted 3D horizon.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>That of the file, or of the cube for picks by inline and crossline.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>From the header or the values</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>X, Y, Z</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Inline, crossline, Z</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>X, Y, inline, crossline, Z</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Inline, crossline, X, Y, Z</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Columns of picks</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>What the first columns of numbers hold.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Empty: the spacing of the nodes or picks.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Horizon</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Nulls, and gaps between picks, are NoData.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Mapping</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Variogram</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>semivariogram,covariance,range,sill,nugget,anisotropy,geostatistics</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Measures how values differ with distance and direction, and fits a covariance model.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>The model is returned as text, MODEL, which Kriging takes as it is. Ranges are practical ranges.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>A point layer in a projected CRS.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Value field</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>A number. Points where it is NULL are skipped.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Chosen by cross-validation</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Spherical</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Exponential</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Gaussian</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Cubic</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Rational quadratic</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Kind of model to fit</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Its sill, range, nugget and anisotropy are fitted.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Fit a short and a long structure</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Needed to split the map into trend and residual.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Longest distance of the variogram (map units)</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Empty: half the diagonal of the points.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Error field</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Each value's standard deviation. Zero or NULL is exact.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Variogram table</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>One row for each distance class; a NULL azimuth is all directions.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>The plots, the models tried, and a cross-validation.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Fitted model</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Nugget</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Sill</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Range</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Azimuth</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Ratio</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Kriging</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>interpolation,gridding,ordinary,simple,external drift,geostatistics,mis-tie,dip</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Grids points by kriging, with a map of the error. It needs no settings: the model is fitted and cross-validated.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>It is ordinary kriging; with a mean, simple kriging; with drift rasters, kriging with external drift. Values may have errors, shifts shared along seismic lines, and dips. Large sets are kriged in overlapping patches.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Extent</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Met exactly if it is a whole number of cells; otherwise it grows east and south. Empty: that of the data.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Empty: about 300 cells along the longer side.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Drift rasters</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Maps that the value follows linearly, such as a seismic attribute.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Mask</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Cells outside these polygons are NoData.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Covariance model</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>As "nugget 0.05 + spherical 0.6 900 45 0.5": kind, sill and practical range, then an azimuth and a ratio if it is anisotropic. Variogram returns this text. Empty: fitted, and chosen by cross-validation.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Known mean</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>For simple kriging. Empty: estimated.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Line field</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Points with one value share an unknown shift. NULL is none.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Shift of a line</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Its standard deviation, in the value's unit.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Dip field (degrees)</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>The values must be in the map's length unit.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Dip azimuth field (degrees)</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>The direction down dip, clockwise from north.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Values are depths</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>For dips. Untick it for elevations.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Estimate</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>The kriged map.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>The kriging standard deviation, in the value's unit.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Trend</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>The mean or drift, plus the part of the longest structure.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Residual</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>The estimate less the trend.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Cross-validation</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Each point as estimated from the others.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>The maps, the model and its cross-validation.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Model used</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Tie horizon to wells</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>well tops,markers,mis-tie,depth conversion,flex,residual,kriging</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Bends a seismic horizon to pass through well tops, and maps the error that remains between them.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>A gain on the relief is fitted first, so the horizon may be in time and the tops in depth. The mis-ties are then kriged. The output has the horizon's grid and the tops' unit.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>In a projected CRS.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Well tops</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Gain on the relief</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>1 keeps the relief as it is. Empty: fitted, given five wells.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Largest sideways shift (map units)</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>A shift is made only if cross-validation supports it. Empty: none.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Tied horizon</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>It passes through the tops, unless they have errors or the model a nugget.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>A standard deviation, in the tops' unit.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>The maps, the gain, and a cross-validation of the tops.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Gain</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Shift east</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Shift north</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Priority gridding with faults</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>interpolation,minimum curvature,spline,tension,contours,faults,surface</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Builds a smooth surface from points, contours and a trend, in that order of trust, broken at faults.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>A cell with points takes their mean, unless more trusted data has fixed it. The trend lends its shape but not its level. The rest is the least bent surface. A block that faults cut off from all data is NoData.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Most trusted points</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Less trusted points</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Such as seismic picks.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Value field of the less trusted points</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Empty: the same name as above.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Contours</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Or any lines with a value.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Value field of the contours</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Trend surface</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Such as a seismic map, in the values' unit.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Faults</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Lines or polygons. Nothing is smoothed across them.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Tension (0 to 1)</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>0 bends like a plate, and may overshoot; 1 is a stretched membrane.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Surface</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>The gridded surface.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Wavelet coarsening and denoising</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>haar,noise,filter,level of detail,generalise,regional,residual</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Takes the fine detail out of a map with the Haar wavelet: all of it, or only what looks like noise.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>The output keeps the input's grid and its NoData. The output and the detail add up to the input.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Raster</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Its first band is used.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Levels</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Each level doubles the size of the detail that is affected.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Coarsen</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Denoise</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Mode</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Coarsen gives each block of cells its mean. Denoise keeps detail that stands above the noise.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Noise level</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>A standard deviation, for denoising. Empty: estimated from the finest detail.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Result</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>The map without the detail.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Detail</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>What was taken out.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Smooth map, keeping wells</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>filter,moving average,majority,facies,hamming,honour wells</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Smooths a raster with a moving window, while every cell with a well keeps its value.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Near a well the map bends smoothly to it. Away from wells it is the plain window average, or for classes the majority. Every band is smoothed.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Continuous values, or classes.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Points, in any CRS.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>The value that each well's cell takes. Empty: the cell keeps its own.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Radius east to west (cells)</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>The window reaches this far each way.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Radius north to south (cells)</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Box</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Hamming</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Window</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>How the weights fall off towards its edge.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>The values are classes</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Such as facies. Each cell takes the class with the most weight.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Smoothed</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>On the input's grid, made north-up, with its NoData.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Smooth cube, keeping wells</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>filter,segy,3d,moving average,majority,facies,honour wells</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Smooths a SEG-Y cube with a moving window, while the trace at each well keeps its values.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>The window is level, so keep it narrow where layers dip. To keep a deviated well, give points along its path.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Radius along an inline (traces)</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Radius across inlines (traces)</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Vertical radius (samples)</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Smoothed cube</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>With the input's traces and headers.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Structural risk</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Find closures</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>trap,spill point,crest,anticline,four-way dip,gross rock volume,prospect</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Outlines every structural closure of a horizon, with its crest, spill point, amplitude, area and volume.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>A closure spills through any of a cell's eight neighbours, and off the map at its edge and at NoData. Faults are not seals. Areas and volumes are in the map's units.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>A depth or time map in a projected CRS. NoData is open edge.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Values grow downwards</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Tick it for depths and times, untick it for elevations.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Least amplitude (vertical units)</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>A lower closure counts as open.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Least area (square map units)</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>A smaller closure counts as open. 1 km² is 1000000 m².</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Closures</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>One polygon for each, the largest first.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Crests</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>The highest point of each closure.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Spill points</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Where each closure would overflow.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Closures found</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Closure probability</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>monte carlo,prospect,ranking,chance of success,trap,uncertainty,p90,p50,p10,volumetrics,simulation</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Maps the chance that a trap is really there, given a horizon and its error, and ranks the prospects.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>It adds many random errors to the horizon and finds the closures each time. Closures under the cut-offs count as open in every output. The likeliest crest is the place for the first well.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>The chance is that of a structural closure alone. Sizes are given that there is one; P90 is the low case.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Error of the horizon (vertical units)</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>One standard deviation. Or give an error map.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Error map, instead of one number</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Standard deviations, such as the Error of Tie horizon or Kriging.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Range of the error (map units)</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>The distance at which errors are no longer alike, often 500 to 4500 m. 0 makes every cell independent.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Every realisation passes through them.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Depth field of the tops</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>In the horizon's unit and sign. Empty: the horizon is already tied.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Chance that a trap is empty (0 to 1)</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>For want of charge, reservoir or seal. Take it from the basin's record.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Realisations</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Four times as many halve the Monte Carlo error.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Dry wells</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Realisations in which one finds a pool are dropped.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Discoveries</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Realisations in which one finds no pool are dropped.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Fluid contact field</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>In the horizon's unit and sign. NULL: not seen.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Yes</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>No</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>The error map already holds the well tops</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>If it does, they do not lower it again. Automatic says yes for Tie horizon, Kriging, and any map that dips at the wells.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Error of the tops (vertical units)</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>One standard deviation. 0 is exact.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Bias (vertical units)</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>A known shift, added to the horizon's values.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Least fill (0 to 1)</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>The share of a trap's height that is filled, if it is not empty.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Likeliest fill (0 to 1)</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>The peak of a triangular distribution. Empty: uniform.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Greatest fill (0 to 1)</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>1 is full to the spill level.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Reservoir thickness (vertical units)</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>It limits the pool's volume. Empty: no limit.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Kind of correlation</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Gaussian is the smoothest, and exponential the roughest.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Azimuth of the range (degrees)</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Clockwise from north.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Range across, as a share of the range along</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>1 is the same in all directions.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Covariance model, instead of range and kind</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>As Variogram, Kriging and Tie horizon return it, such as "gaussian 60 3000 + cubic 20 800". Its sill counts only where no standard deviation is given.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Deeper horizons</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>From the top down. Each inherits the error of the one above.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Share of the error that is inherited</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>One number, or one for each deeper horizon, separated by commas. Empty: 1.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Own error of the deeper horizons (vertical units)</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>One number, or one for each deeper horizon, separated by commas.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Depth fields of the deeper tops</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>One field of the well tops for each deeper horizon, separated by commas.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Realisations kept</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Prospect outlines</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Empty: the closures of the horizon as it is mapped.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Prospect name field</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Empty: a field called name, if there is one.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Crestal zone (0 to 1)</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>The top share of a closure's height that counts as its crest.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Drill above this chance (0 to 1)</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Between the two limits, the verdict is to shoot more seismic.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Drop below this chance (0 to 1)</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>The defaults come from 134 drilled Volga-Urals prospects.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>With deeper horizons: a band for each, for all, and for any.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Crest probability</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>The chance of being in a closure's crestal zone.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Pool probability</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>The chance that a well is a discovery.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Ranked prospects</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Chance, sizes, the best well location and a verdict.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Best well locations</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>The likeliest crest of each prospect.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>The ranking, the maps and exceedance curves, with the Monte Carlo error.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Well outcome</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>dry hole,discovery,wildcat,chance of success,drilling,monte carlo,pool volume</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Gives the chances that a planned well is a discovery, misses the pool, meets an empty trap, or meets no trap.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>It uses the realisations of Closure probability, and fills each trap at random. Pool volumes are gross rock volumes, given a discovery; P90 is the low case. Add dry wells and discoveries to see what they change.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Planned wells</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Well outcomes</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>One point for each well and horizon.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Error of a planned survey</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>survey design,2d lines,line spacing,kriging variance,acquisition,infill</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Maps the error that a depth map would have, before its seismic lines are shot.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>The error is the kriging standard deviation, which needs the places of the picks but not their values. Wells are exact. Closure probability takes the map as it is.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Seismic lines</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Planned and existing, in a projected CRS.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Relief (vertical units)</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>The standard deviation of the horizon about its regional trend. Empty: from the covariance model.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Range of the relief (map units)</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>About the distance from a high to the next low.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Error of a pick (vertical units)</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>One standard deviation.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Shift of a line (vertical units)</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>The standard deviation of an error that a whole line shares.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Distance between independent picks (map units)</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Closer picks share their error. Empty: a tenth of the range.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Survey error</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>A standard deviation, in the relief's unit.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Mean error</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Greatest error</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Line density (km per km²)</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Detection by line spacing</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>survey design,line spacing,false structure,missed structure,cost,reconnaissance,monte carlo</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Finds the line spacing at which a discovery costs least, by shooting simulated surveys over simulated relief.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>A true closure is found if it holds the crest of a mapped one. A mapped closure is false if its crest is in no true one. Both rates are given by size. Lines form a square mesh, and map units are metres.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Line spacings (m), separated by commas</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Each is simulated on the same reliefs.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>A lower closure is of no interest. Empty: half the relief.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Cost of a kilometre of line</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>For the reconnaissance survey.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Cost of detailed seismic on a structure</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Paid for false structures too. Use one currency throughout.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Chance that the wildcats find a pool (0 to 1)</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>On a real structure.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Regional dip (vertical units per km)</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>It opens the lowest closures.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Krige the picks</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Add an independent error to the truth</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>How the map is made</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>An independent error is the published method. It overrates wide spacings, since its map keeps structures that no line has crossed.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Cost of an exploration well</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>A wildcat or an appraisal well.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Cost of a production well</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Saved by each exploration well that can produce.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Wildcats on a structure</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Drilled to find the pool.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Appraisal wells in the contact zone</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Needed to outline the pool.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Chance that an appraisal well hits the contact zone (0 to 1)</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>A miss is drilled again.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Chance that an appraisal well can produce (0 to 1)</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>It then saves a production well.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Detection table</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>For each spacing: all closures, then classes of amplitude and of area.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>The rates and the costs, plotted against the spacing.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Cheapest spacing</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Its cost for one discovery</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Cost of a discovery</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>economics,budget,value of information,seismic,wildcat,appraisal</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Adds up the seismic and the drilling that one discovery costs, failures included.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Run it for two exploration methods to compare them. The defaults are a worked example: replace them all, in one currency.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Cost of reconnaissance for a structure</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Paid whether or not one is found.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Chance that a structure exists and is detected (0 to 1)</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>By the reconnaissance.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Chance that a false structure is mapped (0 to 1)</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Chance that a structure holds a pool (0 to 1)</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>With the next, it replaces the chance of finding one.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Chance that each wildcat hits the pool (0 to 1)</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>If it is there. One number, or one for each, separated by commas.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>The costs, and how much each input moves them.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Cost of seismic</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Cost of drilling</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Total cost</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Chance that the wildcats find a pool</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Combine probability maps</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>bayes,fusion,evidence,logit,odds,prior</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Combines the probabilities that independent methods, such as seismic and gravity, give for one event.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Each map moves the odds away from the prior. Maps that share data are not independent, and their result is too sure. A cell is NoData where a map is, or where one has 0 and another 1.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Probability maps</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Values from 0 to 1, in any CRS. Band 1 of each is read.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Prior probability (0 to 1)</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>The chance before any of the methods was used.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Combined probability</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>On the first map's grid.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Add example models</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Install Python packages</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>The examples are in the Processing Toolbox, under Models &gt; SeisKrig examples.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Installing Python packages</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Python packages are missing or broken: {}.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Install into my profile</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Try again</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Ready. Start with Plugins &gt; SeisKrig &gt; Create demo field.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>Downloading {}. This can take a few minutes.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>The installation was cancelled.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>The packages are installed. Restart QGIS to use them.</source>
      <translation type="unfinished" />
    </message>
    <message>
      <source>under Advanced Parameters</source>
      <translation type="unfinished" />
    </message>
  </context>
</TS>
