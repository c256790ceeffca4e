<?xml version="1.0" encoding="utf-8"?>
<!DOCTYPE TS>
<TS version="2.1" language="ru">
  <context>
    <name>SeisKrig</name>
    <message>
      <source>Seismic-guided modelling</source>
      <translation>Моделирование с учётом сейсмики</translation>
    </message>
    <message>
      <source>Create study</source>
      <translation>Создать исследование</translation>
    </message>
    <message>
      <source>project,setup,inputs,check,qc,inventory,wells,seismic</source>
      <translation>проект,настройка,входные данные,проверка,контроль качества,опись,скважины,сейсмика</translation>
    </message>
    <message>
      <source>Checks wells, logs, seismic and horizons against each other, and saves them as a study for the other tools.</source>
      <translation>Сверяет скважины, каротаж, сейсмику и горизонты между собой и сохраняет их как исследование для других инструментов.</translation>
    </message>
    <message>
      <source>The table and the report say what was found for each well, and why a well would be skipped.</source>
      <translation>Таблица и отчёт показывают, что найдено для каждой скважины и почему скважина была бы пропущена.</translation>
    </message>
    <message>
      <source>The study is a small file that names your files by their paths from its own folder, so move them together. Temporary layers are copied to a folder beside it. To change a study, give it here with what is to differ, and save it under a new name.</source>
      <translation>Исследование — небольшой файл с путями к вашим файлам от его папки, поэтому перемещайте их вместе. Временные слои копируются в папку рядом с ним. Чтобы изменить исследование, укажите его здесь вместе с тем, что должно отличаться, и сохраните под новым именем.</translation>
    </message>
    <message>
      <source>Every field shows its help when you point at it.</source>
      <translation>Наведите указатель на любой параметр, чтобы увидеть подсказку.</translation>
    </message>
    <message>
      <source>Well heads</source>
      <translation>Устья скважин</translation>
    </message>
    <message>
      <source>One point for each well, in any CRS.</source>
      <translation>По одной точке на скважину, в любой СК.</translation>
    </message>
    <message>
      <source>Well name field</source>
      <translation>Поле имени скважины</translation>
    </message>
    <message>
      <source>Names match the logs and tables despite case, spaces and separators.</source>
      <translation>Имена сопоставляются с каротажем и таблицами без учёта регистра, пробелов и разделителей.</translation>
    </message>
    <message>
      <source>Folder of LAS files</source>
      <translation>Папка с файлами LAS</translation>
    </message>
    <message>
      <source>Matched to wells by the WELL header or the file name. A well may have several files, also in folders below. Or give a table of logs.</source>
      <translation>Сопоставляются со скважинами по заголовку WELL или имени файла. У скважины может быть несколько файлов, в том числе во вложенных папках. Или задайте таблицу каротажа.</translation>
    </message>
    <message>
      <source>Curve to predict</source>
      <translation>Прогнозируемая кривая</translation>
    </message>
    <message>
      <source>A LAS mnemonic or a column's name. Of several, with commas, each well gives the first that it has.</source>
      <translation>Мнемоника LAS или имя столбца. Если их несколько через запятую, каждая скважина даёт первую из имеющихся.</translation>
    </message>
    <message>
      <source>Folder of time-depth tables</source>
      <translation>Папка с зависимостями время-глубина</translation>
    </message>
    <message>
      <source>One table for each well, named after it: depth and time. Needed for depth logs with a time cube.</source>
      <translation>По одной таблице на скважину, с её именем: глубина и время. Нужны, если каротаж в глубинах, а куб временной.</translation>
    </message>
    <message>
      <source>Folder of deviation surveys</source>
      <translation>Папка с инклинометрией</translation>
    </message>
    <message>
      <source>One table for each well, named after it: MD, inclination, azimuth; or X, Y, TVD, MD. Empty: vertical wells.</source>
      <translation>По одной таблице на скважину, с её именем: MD, зенитный угол, азимут либо X, Y, TVD, MD. Пусто: скважины вертикальные.</translation>
    </message>
    <message>
      <source>Seismic cube (SEG-Y)</source>
      <translation>Сейсмический куб (SEG-Y)</translation>
    </message>
    <message>
      <source>A post-stack 3D cube or 2D line, of amplitudes or any attribute.</source>
      <translation>Суммированный куб 3D или профиль 2D: амплитуды или любой атрибут.</translation>
    </message>
    <message>
      <source>Two-way time (ms)</source>
      <translation>Двойное время (мс)</translation>
    </message>
    <message>
      <source>Depth (m or ft)</source>
      <translation>Глубина (м или футы)</translation>
    </message>
    <message>
      <source>Vertical axis of the seismic</source>
      <translation>Вертикальная ось сейсмики</translation>
    </message>
    <message>
      <source>SEG-Y does not say whether it is in time or in depth.</source>
      <translation>В SEG-Y не указано, временные это данные или глубинные.</translation>
    </message>
    <message>
      <source>Horizons that steer the layering</source>
      <translation>Опорные горизонты (задают напластование)</translation>
    </message>
    <message>
      <source>Rasters in the cube's vertical unit, in any order and any CRS.</source>
      <translation>Растры в вертикальных единицах куба, в любом порядке и любой СК.</translation>
    </message>
    <message>
      <source>Top horizon</source>
      <translation>Кровля</translation>
    </message>
    <message>
      <source>The top of the interval of interest, in the cube's vertical unit.</source>
      <translation>Кровля целевого интервала, в вертикальных единицах куба.</translation>
    </message>
    <message>
      <source>Base horizon</source>
      <translation>Подошва</translation>
    </message>
    <message>
      <source>The base of the interval of interest, in the cube's vertical unit.</source>
      <translation>Подошва целевого интервала, в вертикальных единицах куба.</translation>
    </message>
    <message>
      <source>Table of logs, instead of LAS files</source>
      <translation>Таблица каротажа вместо файлов LAS</translation>
    </message>
    <message>
      <source>CSV, XLS or XLSX. Long: columns well, depth and the curves. Wide: well, X, Y and one column for each depth.</source>
      <translation>CSV, XLS или XLSX. Длинный формат: столбцы well, depth и кривые. Широкий: well, X, Y и по столбцу на каждую глубину.</translation>
    </message>
    <message>
      <source>Time-depth tables of many wells, in one file</source>
      <translation>Таблицы время-глубина многих скважин в одном файле</translation>
    </message>
    <message>
      <source>Wells are told by a column of names or API numbers, by lines such as "Well: A-1", or by their sheets.</source>
      <translation>Скважины различаются по столбцу имён или номеров API, по строкам вида "Well: A-1" или по листам.</translation>
    </message>
    <message>
      <source>Deviation surveys of many wells, in one file</source>
      <translation>Инклинометрия многих скважин в одном файле</translation>
    </message>
    <message>
      <source>Further attribute cubes (SEG-Y)</source>
      <translation>Дополнительные кубы атрибутов (SEG-Y)</translation>
    </message>
    <message>
      <source>On the same traces and samples as the first.</source>
      <translation>С теми же трассами и отсчётами, что и основной куб.</translation>
    </message>
    <message>
      <source>CRS of the seismic</source>
      <translation>СК сейсмики</translation>
    </message>
    <message>
      <source>The CRS of the coordinates in the trace headers. Empty: that of the wells.</source>
      <translation>СК координат в заголовках трасс. Пусто: СК скважин.</translation>
    </message>
    <message>
      <source>Sonic curve</source>
      <translation>Кривая акустического каротажа</translation>
    </message>
    <message>
      <source>For the ties: a slowness or a velocity. Empty: DT, DTC, DTCO, AC and the like.</source>
      <translation>Для привязки: интервальное время или скорость. Пусто: DT, DTC, DTCO, AC и подобные.</translation>
    </message>
    <message>
      <source>Density curve</source>
      <translation>Кривая плотности</translation>
    </message>
    <message>
      <source>For the ties. Empty: RHOB, RHOZ, DEN and the like.</source>
      <translation>Для привязки. Пусто: RHOB, RHOZ, DEN и подобные.</translation>
    </message>
    <message>
      <source>Farthest a well may be from a trace (map units)</source>
      <translation>Макс. расстояние от скважины до трассы (ед. карты)</translation>
    </message>
    <message>
      <source>Raise it to project wells onto a 2D line. Empty: about two trace spacings.</source>
      <translation>Увеличьте, чтобы спроецировать скважины на профиль 2D. Пусто: около двух шагов между трассами.</translation>
    </message>
    <message>
      <source>Datum elevation field</source>
      <translation>Поле альтитуды</translation>
    </message>
    <message>
      <source>The height of each log's depth reference above sea level, in the log's depth unit. Empty: from the deviation survey or the LAS header.</source>
      <translation>Высота точки отсчёта глубин каротажа над уровнем моря, в единицах глубины каротажа. Пусто: из инклинометрии или заголовка LAS.</translation>
    </message>
    <message>
      <source>Seismic datum (m or ft)</source>
      <translation>Уровень приведения сейсмики (м или футы)</translation>
    </message>
    <message>
      <source>The height above sea level of a depth cube's zero, and of the datum of tables that are from SRD. It is in the unit of a depth cube.</source>
      <translation>Высота над уровнем моря нуля глубинного куба и уровня приведения таблиц, заданных от SRD. В единицах глубинного куба.</translation>
    </message>
    <message>
      <source>As the file states</source>
      <translation>Как указано в файле</translation>
    </message>
    <message>
      <source>Metres</source>
      <translation>Метры</translation>
    </message>
    <message>
      <source>Feet</source>
      <translation>Футы</translation>
    </message>
    <message>
      <source>Unit of a depth cube</source>
      <translation>Единицы глубинного куба</translation>
    </message>
    <message>
      <source>Horizons are in this unit too.</source>
      <translation>В тех же единицах задаются горизонты.</translation>
    </message>
    <message>
      <source>Depth unit of logs and tables</source>
      <translation>Единицы глубины каротажа и таблиц</translation>
    </message>
    <message>
      <source>Used only for a file that states none, or two that disagree.</source>
      <translation>Только для файлов, где единицы не указаны или противоречат друг другу.</translation>
    </message>
    <message>
      <source>Trace header byte of X</source>
      <translation>Байт X в заголовке трассы</translation>
    </message>
    <message>
      <source>The first byte of a 4-byte integer. Empty: found from the headers, and logged.</source>
      <translation>Первый байт 4-байтового целого. Пусто: определяется по заголовкам и выводится в журнал.</translation>
    </message>
    <message>
      <source>Trace header byte of Y</source>
      <translation>Байт Y в заголовке трассы</translation>
    </message>
    <message>
      <source>Trace header byte of inline</source>
      <translation>Байт инлайна в заголовке трассы</translation>
    </message>
    <message>
      <source>Trace header byte of crossline</source>
      <translation>Байт кросслайна в заголовке трассы</translation>
    </message>
    <message>
      <source>First sample of the seismic (ms, m or ft)</source>
      <translation>Первый отсчёт сейсмики (мс, м или футы)</translation>
    </message>
    <message>
      <source>Overrides the delay in the trace headers.</source>
      <translation>Заменяет задержку из заголовков трасс.</translation>
    </message>
    <message>
      <source>Sample interval of the seismic (ms, m or ft)</source>
      <translation>Шаг дискретизации сейсмики (мс, м или футы)</translation>
    </message>
    <message>
      <source>Overrides the interval in the headers.</source>
      <translation>Заменяет шаг из заголовков.</translation>
    </message>
    <message>
      <source>IBM float</source>
      <translation>IBM float</translation>
    </message>
    <message>
      <source>IEEE float</source>
      <translation>IEEE float</translation>
    </message>
    <message>
      <source>Sample format of the seismic</source>
      <translation>Формат отсчётов сейсмики</translation>
    </message>
    <message>
      <source>Overrides a wrong format code.</source>
      <translation>Заменяет неверный код формата.</translation>
    </message>
    <message>
      <source>Study file</source>
      <translation>Файл исследования</translation>
    </message>
    <message>
      <source>Save it beside your data.</source>
      <translation>Сохраните его рядом с данными.</translation>
    </message>
    <message>
      <source>Well table</source>
      <translation>Таблица скважин</translation>
    </message>
    <message>
      <source>A point for each well, with what was found for it.</source>
      <translation>Точка для каждой скважины с тем, что для неё найдено.</translation>
    </message>
    <message>
      <source>Well paths</source>
      <translation>Траектории скважин</translation>
    </message>
    <message>
      <source>A line for each deviated well.</source>
      <translation>Линия для каждой наклонной скважины.</translation>
    </message>
    <message>
      <source>Report</source>
      <translation>Отчёт</translation>
    </message>
    <message>
      <source>The wells on the survey, their logged intervals, and all remarks.</source>
      <translation>Скважины на площади съёмки, интервалы каротажа и все замечания.</translation>
    </message>
    <message>
      <source>Study</source>
      <translation>Исследование</translation>
    </message>
    <message>
      <source>From Create study. It supplies every input that is left empty, or at its default.</source>
      <translation>Из инструмента «Создать исследование». Задаёт все входные данные, оставленные пустыми или по умолчанию.</translation>
    </message>
    <message>
      <source>Inputs not to take from the study</source>
      <translation>Что не брать из исследования</translation>
    </message>
    <message>
      <source>Names with commas, such as BASE or DOMAIN. These stay empty, or at their default.</source>
      <translation>Имена через запятую, например BASE или DOMAIN. Они остаются пустыми или по умолчанию.</translation>
    </message>
    <message>
      <source>Predict property slices</source>
      <translation>Прогноз срезов свойства</translation>
    </message>
    <message>
      <source>porosity,reservoir,map,seismic,wells,kriging,horizon,slice,attribute,inversion</source>
      <translation>пористость,коллектор,карта,сейсмика,скважины,кригинг,горизонт,срез,атрибут,инверсия</translation>
    </message>
    <message>
      <source>Maps a well log, such as porosity, between the wells, with the seismic as the guide and a map of the error.</source>
      <translation>Строит карту каротажного параметра, например пористости, между скважинами с учётом сейсмики, а также карту погрешности.</translation>
    </message>
    <message>
      <source>At each point it finds the mix of wells whose seismic best matches the local seismic, and applies that mix to their logs. The map equals the log at each well and stays within the logs' range.</source>
      <translation>В каждой точке подбирается комбинация скважин, сейсмика которых лучше всего совпадает с сейсмикой в этой точке, и те же веса применяются к их каротажу. В скважинах карта совпадает с каротажем и нигде не выходит за диапазон его значений.</translation>
    </message>
    <message>
      <source>Each slice is one band. It lies at a constant time or depth, parallel to the top horizon, or in proportion between top and base. If no steering horizons are given, the top and base steer.</source>
      <translation>Каждый срез — отдельный канал. Срез проходит на постоянном времени или глубине, параллельно кровле либо пропорционально между кровлей и подошвой. Если опорные горизонты не заданы, напластование задают кровля и подошва.</translation>
    </message>
    <message>
      <source>The report says whether the seismic helps at blind wells.</source>
      <translation>Отчёт показывает, улучшает ли сейсмика прогноз в контрольных скважинах.</translation>
    </message>
    <message>
      <source>The top of the slices, in the cube's vertical unit.</source>
      <translation>Верхняя граница срезов, в вертикальных единицах куба.</translation>
    </message>
    <message>
      <source>The base of the slices, in the cube's vertical unit.</source>
      <translation>Нижняя граница срезов, в вертикальных единицах куба.</translation>
    </message>
    <message>
      <source>Slice positions, separated by commas</source>
      <translation>Положения срезов через запятую</translation>
    </message>
    <message>
      <source>With no horizon: times or depths. With a top: offsets below it. With a top and a base: fractions from 0 to 1. Empty: on the top, or halfway to the base.</source>
      <translation>Без горизонтов: времена или глубины. С кровлей: смещения вниз от неё. С кровлей и подошвой: доли от 0 до 1. Пусто: по кровле или посередине между ней и подошвой.</translation>
    </message>
    <message>
      <source>Average from top to base instead</source>
      <translation>Среднее от кровли до подошвы вместо срезов</translation>
    </message>
    <message>
      <source>One band: the mean of the interval, and the error of that mean.</source>
      <translation>Один канал: среднее по интервалу и погрешность этого среднего.</translation>
    </message>
    <message>
      <source>Cell size (map units)</source>
      <translation>Размер ячейки (ед. карты)</translation>
    </message>
    <message>
      <source>Empty: the trace spacing.</source>
      <translation>Пусто: шаг между трассами.</translation>
    </message>
    <message>
      <source>Slice thickness (ms, m or ft)</source>
      <translation>Толщина среза (мс, м или футы)</translation>
    </message>
    <message>
      <source>The logs are averaged over it. Empty: the seismic's sample interval.</source>
      <translation>В её пределах осредняется каротаж. Пусто: шаг дискретизации сейсмики.</translation>
    </message>
    <message>
      <source>Linear</source>
      <translation>Линейная</translation>
    </message>
    <message>
      <source>Logarithmic</source>
      <translation>Логарифмическая</translation>
    </message>
    <message>
      <source>Scale</source>
      <translation>Шкала</translation>
    </message>
    <message>
      <source>Logarithmic suits values that span decades, such as permeability. The result is then the median, and its error is in decades.</source>
      <translation>Логарифмическая подходит для величин, меняющихся на порядки, например проницаемости. Результат тогда — медиана, а его ошибка выражена в порядках.</translation>
    </message>
    <message>
      <source>Automatic</source>
      <translation>Автоматически</translation>
    </message>
    <message>
      <source>Equivalent models</source>
      <translation>Эквивалентные модели</translation>
    </message>
    <message>
      <source>Equivalent models, negative weights dropped</source>
      <translation>Эквивалентные модели с отбрасыванием отрицательных весов</translation>
    </message>
    <message>
      <source>Wells only</source>
      <translation>Только скважины</translation>
    </message>
    <message>
      <source>Method</source>
      <translation>Метод</translation>
    </message>
    <message>
      <source>Automatic blends the seismic with distance, and uses it only as far as blind wells show that it helps. Equivalent models is the published method, with negative weights avoided or dropped. Wells only ignores the seismic.</source>
      <translation>«Автоматически» сочетает сейсмику с расстоянием и учитывает её лишь настолько, насколько она улучшает прогноз в контрольных скважинах. «Эквивалентные модели» — опубликованный метод кригинга эквивалентных моделей, с оптимальными весами или с отбрасыванием отрицательных. «Только скважины» не учитывает сейсмику.</translation>
    </message>
    <message>
      <source>As given</source>
      <translation>Как задано</translation>
    </message>
    <message>
      <source>Adjusted</source>
      <translation>С подгонкой</translation>
    </message>
    <message>
      <source>Well ties</source>
      <translation>Привязка скважин</translation>
    </message>
    <message>
      <source>Automatic: the automatic method shifts and gently stretches a well where the seismic clearly asks for it, and the other methods do not. Adjusted moves every well that ties better than chance. The result then equals the log at its moved position. Each move is logged, and your tables are never changed.</source>
      <translation>Автоматически: автоматический метод сдвигает и слегка растягивает скважину, если на это ясно указывает сейсмика; остальные методы этого не делают. С подгонкой сдвигается каждая скважина, привязка которой лучше случайной. Результат тогда совпадает с каротажем в его новом положении. Каждый сдвиг записывается в журнал, а ваши таблицы не изменяются.</translation>
    </message>
    <message>
      <source>From the horizons alone</source>
      <translation>Только по горизонтам</translation>
    </message>
    <message>
      <source>Follows the seismic</source>
      <translation>Следует за сейсмикой</translation>
    </message>
    <message>
      <source>Layering</source>
      <translation>Напластование</translation>
    </message>
    <message>
      <source>Automatic: the automatic method follows the seismic's reflections as far as that helps, and the other methods do not. From the horizons alone, layers are in proportion between them, and flat if there are none. Horizons are always honoured.</source>
      <translation>Автоматически: автоматический метод следует за отражениями, насколько это помогает; остальные методы этого не делают. Только по горизонтам: слои пропорциональны между ними, а без горизонтов горизонтальны. Горизонты соблюдаются всегда.</translation>
    </message>
    <message>
      <source>Window length (ms, m or ft)</source>
      <translation>Длина окна (мс, м или футы)</translation>
    </message>
    <message>
      <source>How much seismic is compared about each point. Empty: chosen by leaving out wells.</source>
      <translation>Интервал записи вокруг каждой точки, в котором сравнивается сейсмика. Пусто: подбор по контрольным скважинам.</translation>
    </message>
    <message>
      <source>Share of distance in the weights (0 to 1)</source>
      <translation>Доля расстояния в весах (от 0 до 1)</translation>
    </message>
    <message>
      <source>Automatic method: 0 is seismic only, 1 is wells only. Empty: chosen by leaving out wells.</source>
      <translation>Для метода «Автоматически»: 0 — только сейсмика, 1 — только скважины. Пусто: подбор по контрольным скважинам.</translation>
    </message>
    <message>
      <source>Range of the spatial covariance (map units)</source>
      <translation>Радиус пространственной корреляции (ед. карты)</translation>
    </message>
    <message>
      <source>R in exp(-distance / R). Empty: chosen by leaving out wells.</source>
      <translation>R в формуле exp(-расстояние / R). Пусто: подбор по контрольным скважинам.</translation>
    </message>
    <message>
      <source>Damping of the residual correction</source>
      <translation>Регуляризация коррекции по остаткам</translation>
    </message>
    <message>
      <source>Automatic method: larger is more cautious. Empty: chosen by leaving out wells.</source>
      <translation>Для метода «Автоматически»: чем больше, тем осторожнее коррекция. Пусто: подбор по контрольным скважинам.</translation>
    </message>
    <message>
      <source>Passes of the residual correction</source>
      <translation>Число итераций коррекции по остаткам</translation>
    </message>
    <message>
      <source>Automatic method: 0 turns it off. Empty: chosen by leaving out wells.</source>
      <translation>Для метода «Автоматически»: 0 отключает коррекцию. Пусто: подбор по контрольным скважинам.</translation>
    </message>
    <message>
      <source>Search radius (map units)</source>
      <translation>Радиус поиска (ед. карты)</translation>
    </message>
    <message>
      <source>Wells farther than this from a point are not used. Empty: no limit.</source>
      <translation>Скважины, удалённые от точки на большее расстояние, не используются. Пусто: без ограничения.</translation>
    </message>
    <message>
      <source>Search sectors</source>
      <translation>Число секторов поиска</translation>
    </message>
    <message>
      <source>Sectors about each point, clockwise from north. Empty: all wells, up to 60; then 8 sectors of 3.</source>
      <translation>Секторы вокруг каждой точки, по часовой стрелке от севера. Пусто: все скважины, если их не больше 60, иначе 8 секторов по 3 скважины.</translation>
    </message>
    <message>
      <source>Wells per sector</source>
      <translation>Число скважин в секторе</translation>
    </message>
    <message>
      <source>The nearest wells used from each sector. Empty: 2, if sectors are given.</source>
      <translation>Сколько ближайших скважин берётся из каждого сектора. Пусто: 2, если секторы заданы.</translation>
    </message>
    <message>
      <source>Property</source>
      <translation>Свойство</translation>
    </message>
    <message>
      <source>The prediction, one band for each slice.</source>
      <translation>Прогноз, по одному каналу на срез.</translation>
    </message>
    <message>
      <source>Error</source>
      <translation>Погрешность</translation>
    </message>
    <message>
      <source>A standard deviation in the property's unit, scaled on held-out wells. P10 to P90 is ±1.28 of it.</source>
      <translation>Стандартное отклонение в единицах свойства, откалиброванное по контрольным скважинам. Интервал от P10 до P90 — это ±1.28 стандартного отклонения.</translation>
    </message>
    <message>
      <source>Low case</source>
      <translation>Нижняя оценка</translation>
    </message>
    <message>
      <source>The truth is below it one time in ten. In the property's unit.</source>
      <translation>Истинное значение ниже неё в одном случае из десяти. В единицах свойства.</translation>
    </message>
    <message>
      <source>High case</source>
      <translation>Верхняя оценка</translation>
    </message>
    <message>
      <source>The truth is above it one time in ten. In the property's unit.</source>
      <translation>Истинное значение выше неё в одном случае из десяти. В единицах свойства.</translation>
    </message>
    <message>
      <source>Unknown share</source>
      <translation>Доля неизвестного</translation>
    </message>
    <message>
      <source>The weight, 0 to 1, of a geology that no well has sampled.</source>
      <translation>Вес (от 0 до 1) типа разреза, не вскрытого ни одной скважиной.</translation>
    </message>
    <message>
      <source>Misfit</source>
      <translation>Невязка по сейсмике</translation>
    </message>
    <message>
      <source>The share of the local seismic that the wells do not explain.</source>
      <translation>Доля сейсмической записи в точке, не объяснённая скважинами.</translation>
    </message>
    <message>
      <source>Lagrange multiplier</source>
      <translation>Множитель Лагранжа</translation>
    </message>
    <message>
      <source>Zero where the wells suffice to describe the point.</source>
      <translation>Равен нулю там, где скважин достаточно для описания точки.</translation>
    </message>
    <message>
      <source>The settings, and a blind-well validation of them.</source>
      <translation>Параметры и их проверка по контрольным скважинам.</translation>
    </message>
    <message>
      <source>Chosen window</source>
      <translation>Выбранная длина окна</translation>
    </message>
    <message>
      <source>Chosen blend</source>
      <translation>Выбранная доля расстояния</translation>
    </message>
    <message>
      <source>Chosen range</source>
      <translation>Выбранный радиус корреляции</translation>
    </message>
    <message>
      <source>Chosen ridge</source>
      <translation>Выбранная регуляризация</translation>
    </message>
    <message>
      <source>Chosen passes</source>
      <translation>Выбранное число итераций</translation>
    </message>
    <message>
      <source>Predict property cube</source>
      <translation>Прогноз куба свойства</translation>
    </message>
    <message>
      <source>porosity,reservoir,volume,3d,seismic,segy,wells,kriging,inversion,dask</source>
      <translation>пористость,коллектор,объём,объем,3д,сейсмика,segy,скважины,кригинг,инверсия,dask</translation>
    </message>
    <message>
      <source>Predicts a well log, such as porosity, at every sample of a survey, and writes it as SEG-Y.</source>
      <translation>Прогнозирует каротажный параметр, например пористость, в каждом отсчёте съёмки и записывает его в SEG-Y.</translation>
    </message>
    <message>
      <source>The output has the input's traces, in its order and with its trace headers. Samples with no prediction hold -999.25, which the text header states.</source>
      <translation>Результат содержит исходные трассы в том же порядке и с теми же заголовками. Отсчёты без прогноза равны -999.25, что указано в текстовом заголовке.</translation>
    </message>
    <message>
      <source>Traces stream through in blocks, so a survey of any size fits in memory. For one that outgrows this machine, give the address of a Dask scheduler.</source>
      <translation>Трассы обрабатываются блоками, поэтому памяти хватит для съёмки любого размера. Если мощности этого компьютера недостаточно, укажите адрес планировщика Dask.</translation>
    </message>
    <message>
      <source>Output sample interval (ms, m or ft)</source>
      <translation>Шаг дискретизации результата (мс, м или футы)</translation>
    </message>
    <message>
      <source>It may be finer than the seismic: the logs carry the detail. Empty: that of the seismic.</source>
      <translation>Может быть мельче, чем у сейсмики: детальность даёт каротаж. Пусто: как у сейсмики.</translation>
    </message>
    <message>
      <source>Start (ms, m or ft)</source>
      <translation>Начало (мс, м или футы)</translation>
    </message>
    <message>
      <source>The top of the cube. Empty: the first sample of the seismic.</source>
      <translation>Верхняя граница куба. Пусто: первый отсчёт сейсмики.</translation>
    </message>
    <message>
      <source>End (ms, m or ft)</source>
      <translation>Конец (мс, м или футы)</translation>
    </message>
    <message>
      <source>The base of the cube. Empty: the last sample of the seismic.</source>
      <translation>Нижняя граница куба. Пусто: последний отсчёт сейсмики.</translation>
    </message>
    <message>
      <source>Dask scheduler address</source>
      <translation>Адрес планировщика Dask</translation>
    </message>
    <message>
      <source>As tcp://host:8786. Its workers must see the same files. Empty: run on this machine.</source>
      <translation>В виде tcp://host:8786. Его рабочим процессам должны быть доступны те же файлы. Пусто: расчёт на этом компьютере.</translation>
    </message>
    <message>
      <source>Property cube</source>
      <translation>Куб свойства</translation>
    </message>
    <message>
      <source>The prediction.</source>
      <translation>Прогноз.</translation>
    </message>
    <message>
      <source>Error cube</source>
      <translation>Куб погрешности</translation>
    </message>
    <message>
      <source>Predict property section</source>
      <translation>Прогноз разреза свойства</translation>
    </message>
    <message>
      <source>cross section,profile,arbitrary line,picture,seismic,wells,porosity</source>
      <translation>разрез,профиль,произвольная линия,изображение,сейсмика,скважины,пористость</translation>
    </message>
    <message>
      <source>Draws the seismic, the predicted property and its error along any line, with wells and horizons.</source>
      <translation>Строит разрезы сейсмики, прогнозного свойства и его погрешности вдоль произвольной линии, со скважинами и горизонтами.</translation>
    </message>
    <message>
      <source>The line may bend. Wells near it are projected onto it, and their logs are drawn in the property's colours.</source>
      <translation>Линия может быть ломаной. Близкие скважины проецируются на неё, а их каротаж отображается в цветовой шкале свойства.</translation>
    </message>
    <message>
      <source>Section line</source>
      <translation>Линия разреза</translation>
    </message>
    <message>
      <source>One line, in any CRS. If the layer has several, select one.</source>
      <translation>Одна линия, в любой СК. Если в слое их несколько, выделите одну.</translation>
    </message>
    <message>
      <source>The top of the section. Empty: the first sample of the seismic.</source>
      <translation>Верхняя граница разреза. Пусто: первый отсчёт сейсмики.</translation>
    </message>
    <message>
      <source>The base of the section. Empty: the last sample of the seismic.</source>
      <translation>Нижняя граница разреза. Пусто: последний отсчёт сейсмики.</translation>
    </message>
    <message>
      <source>Show wells within (map units)</source>
      <translation>Показывать скважины не далее (ед. карты)</translation>
    </message>
    <message>
      <source>All wells are used, shown or not. Empty: ten trace spacings.</source>
      <translation>В расчёте участвуют все скважины, даже не показанные. Пусто: десять шагов между трассами.</translation>
    </message>
    <message>
      <source>Section</source>
      <translation>Разрез</translation>
    </message>
    <message>
      <source>The picture.</source>
      <translation>Изображение.</translation>
    </message>
    <message>
      <source>The picture on a page, which opens from the Results Viewer.</source>
      <translation>Страница с рисунком; открывается из панели «Просмотр результатов».</translation>
    </message>
    <message>
      <source>Predict facies slices</source>
      <translation>Прогноз срезов фаций</translation>
    </message>
    <message>
      <source>facies,lithology,class,probability,sand,shale,map,seismic,wells,slice</source>
      <translation>фации,литология,класс,вероятность,песчаник,глина,карта,сейсмика,скважины,срез</translation>
    </message>
    <message>
      <source>Maps the likeliest class of a facies log between the wells, and the probability of each class.</source>
      <translation>Строит карту наиболее вероятного класса кривой фаций между скважинами и вероятность каждого класса.</translation>
    </message>
    <message>
      <source>The curve holds class codes, or cut-offs turn it into classes. The probabilities sum to one, are calibrated on held-out wells, and equal the log at each well.</source>
      <translation>Кривая содержит коды классов или делится на классы отсечками. Вероятности в сумме дают единицу, калибруются по исключённым скважинам и совпадают с каротажем в каждой скважине.</translation>
    </message>
    <message>
      <source>Slices lie as in Predict property slices. Averaged from top to base, a probability is the class's expected share of the interval.</source>
      <translation>Срезы располагаются так же, как при прогнозе срезов свойства. Вероятность, осреднённая от кровли до подошвы, — ожидаемая доля класса в интервале.</translation>
    </message>
    <message>
      <source>Cut-offs, separated by commas</source>
      <translation>Отсечки через запятую</translation>
    </message>
    <message>
      <source>They turn a continuous curve into the classes 0, 1 and so on. A value at a cut-off is in the class above. Empty: the curve holds class codes.</source>
      <translation>Делят непрерывную кривую на классы 0, 1 и так далее. Значение, равное отсечке, относится к верхнему классу. Пусто: кривая содержит коды классов.</translation>
    </message>
    <message>
      <source>Likeliest class</source>
      <translation>Наиболее вероятный класс</translation>
    </message>
    <message>
      <source>Its code, one band for each slice.</source>
      <translation>Его код, по каналу на каждый срез.</translation>
    </message>
    <message>
      <source>Probabilities</source>
      <translation>Вероятности</translation>
    </message>
    <message>
      <source>A band for each class of each slice, in turn.</source>
      <translation>По каналу на каждый класс каждого среза, по порядку.</translation>
    </message>
    <message>
      <source>At blind wells: the skill against wells only, the classes that are confused, and the reliability.</source>
      <translation>В контрольных скважинах: выигрыш по сравнению с прогнозом только по скважинам, какие классы путаются, и надёжность.</translation>
    </message>
    <message>
      <source>Predict facies cube</source>
      <translation>Прогноз куба фаций</translation>
    </message>
    <message>
      <source>facies,lithology,class,probability,volume,3d,seismic,segy,wells,dask</source>
      <translation>фации,литология,класс,вероятность,куб,3d,сейсмика,segy,скважины,dask</translation>
    </message>
    <message>
      <source>Predicts the likeliest class of a facies log at every sample of a survey, and the probability of each class.</source>
      <translation>Прогнозирует наиболее вероятный класс кривой фаций в каждом отсчёте съёмки и вероятность каждого класса.</translation>
    </message>
    <message>
      <source>The cubes are written as by Predict property cube.</source>
      <translation>Кубы записываются так же, как при прогнозе куба свойства.</translation>
    </message>
    <message>
      <source>Its code, at each sample.</source>
      <translation>Его код в каждом отсчёте.</translation>
    </message>
    <message>
      <source>A folder that gets class_CODE.sgy for each class.</source>
      <translation>Папка, в которую для каждого класса записывается class_CODE.sgy.</translation>
    </message>
    <message>
      <source>Net pay and volumes</source>
      <translation>Эффективные толщины и объёмы</translation>
    </message>
    <message>
      <source>net pay,thickness,net to gross,ntg,pore volume,volumetrics,reserves,cut-off,p90,p50,p10</source>
      <translation>эффективная толщина,толщина,песчанистость,ntg,поровый объём,подсчёт объёмов,запасы,отсечка,p90,p50,p10</translation>
    </message>
    <message>
      <source>Maps the thickness of pay between two horizons, with its error, and gives volumes with their range.</source>
      <translation>Строит карту эффективной толщины между двумя горизонтами с её ошибкой и даёт объёмы с их разбросом.</translation>
    </message>
    <message>
      <source>Pay is where the curve passes the cut-off. Its probability is summed from top to base, in the logs' unit of depth, also from a time cube. The map equals each vertical well's own net.</source>
      <translation>Коллектор — там, где кривая проходит отсечку. Его вероятность суммируется от кровли до подошвы в единицах глубины каротажа, в том числе по временному кубу. В каждой вертикальной скважине карта равна её эффективной толщине.</translation>
    </message>
    <message>
      <source>Each polygon gets P90, P50 and P10 of its net and pore volume, in cubic metres. They allow for errors that are alike from cell to cell. They take in all the pay from top to base, whatever the fluid.</source>
      <translation>Для каждого полигона даются P90, P50 и P10 эффективного и порового объёма в кубических метрах. Они учитывают сходство ошибок в соседних ячейках и охватывают весь коллектор от кровли до подошвы, независимо от флюида.</translation>
    </message>
    <message>
      <source>The top of the reservoir, in the cube's vertical unit.</source>
      <translation>Кровля пласта, в вертикальных единицах куба.</translation>
    </message>
    <message>
      <source>The base of the reservoir, in the cube's vertical unit.</source>
      <translation>Подошва пласта, в вертикальных единицах куба.</translation>
    </message>
    <message>
      <source>Cut-off</source>
      <translation>Отсечка</translation>
    </message>
    <message>
      <source>In the curve's unit. A value at the cut-off is pay.</source>
      <translation>В единицах кривой. Значение, равное отсечке, относится к коллектору.</translation>
    </message>
    <message>
      <source>Pay is above the cut-off</source>
      <translation>Коллектор выше отсечки</translation>
    </message>
    <message>
      <source>As for porosity. Untick it for gamma ray or shale.</source>
      <translation>Как для пористости. Снимите флажок для ГК или глинистости.</translation>
    </message>
    <message>
      <source>Areas</source>
      <translation>Участки</translation>
    </message>
    <message>
      <source>Such as closures or licences. Empty: the whole survey.</source>
      <translation>Например, замкнутые структуры или лицензионные участки. Пусто: вся съёмка.</translation>
    </message>
    <message>
      <source>Porosity curve</source>
      <translation>Кривая пористости</translation>
    </message>
    <message>
      <source>For the pores. Empty: the curve, if it is a porosity.</source>
      <translation>Для порового объёма. Пусто: сама кривая, если это пористость.</translation>
    </message>
    <message>
      <source>Random seed</source>
      <translation>Порождающее число</translation>
    </message>
    <message>
      <source>The same seed gives the same result.</source>
      <translation>Инициализирует генератор случайных чисел: одно и то же число даёт один и тот же результат.</translation>
    </message>
    <message>
      <source>Net thickness</source>
      <translation>Эффективная толщина</translation>
    </message>
    <message>
      <source>The expected vertical thickness of pay.</source>
      <translation>Ожидаемая вертикальная толщина коллектора.</translation>
    </message>
    <message>
      <source>A standard deviation of the net, scaled on held-out wells.</source>
      <translation>Стандартное отклонение эффективной толщины, откалиброванное по исключённым скважинам.</translation>
    </message>
    <message>
      <source>Net to gross</source>
      <translation>Доля коллектора</translation>
    </message>
    <message>
      <source>The share of the interval that is pay.</source>
      <translation>Доля интервала, занятая коллектором.</translation>
    </message>
    <message>
      <source>Pore thickness</source>
      <translation>Поровая толщина</translation>
    </message>
    <message>
      <source>The net times its porosity.</source>
      <translation>Эффективная толщина, умноженная на её пористость.</translation>
    </message>
    <message>
      <source>Volumes</source>
      <translation>Объёмы</translation>
    </message>
    <message>
      <source>Each area, with its volumes. P90 is the low case.</source>
      <translation>Каждый участок с его объёмами. P90 — нижняя оценка.</translation>
    </message>
    <message>
      <source>The maps, the volumes, and each well's net as predicted blind.</source>
      <translation>Карты, объёмы и эффективная толщина каждой скважины по прогнозу без неё.</translation>
    </message>
    <message>
      <source>Validate at blind wells</source>
      <translation>Проверка по контрольным скважинам</translation>
    </message>
    <message>
      <source>cross-validation,blind,leave one out,qc,well tie,rank attributes,rmse</source>
      <translation>кросс-валидация,перекрёстная проверка,слепой тест,скользящий экзамен,контроль качества,привязка скважин,ранжирование атрибутов,среднеквадратическая погрешность</translation>
    </message>
    <message>
      <source>Predicts each well from the others, and says whether the seismic helps.</source>
      <translation>Прогнозирует каждую скважину по остальным и показывает, улучшает ли сейсмика прогноз.</translation>
    </message>
    <message>
      <source>The well being scored takes no part in the data, the choice of settings or the error model. The report compares every method with kriging from the wells alone and with their plain mean. It says what the ties, the layering and the amplitudes each add, ranks the attribute cubes, and flags wells whose tie looks shifted or whose log is offset.</source>
      <translation>Оцениваемая скважина не участвует ни в данных, ни в выборе настроек, ни в модели погрешности. Отчёт сравнивает каждый метод с кригингом только по скважинам и с их простым средним. Он показывает вклад привязки, напластования и амплитуд, ранжирует кубы атрибутов и отмечает скважины со сдвинутой привязкой или смещённым каротажем.</translation>
    </message>
    <message>
      <source>Where ties are adjusted, each part of a blind well's log is placed by a tie that was found without that part.</source>
      <translation>При подгонке привязки каждая часть каротажа контрольной скважины размещается по привязке, найденной без этой части.</translation>
    </message>
    <message>
      <source>The top and base limit what is scored. If no steering horizons are given, they also steer.</source>
      <translation>Кровля и подошва ограничивают интервал проверки. Если опорные горизонты не заданы, они же задают напластование.</translation>
    </message>
    <message>
      <source>The top of the interval that is scored, in the cube's vertical unit.</source>
      <translation>Верхняя граница интервала проверки, в вертикальных единицах куба.</translation>
    </message>
    <message>
      <source>The base of the interval that is scored, in the cube's vertical unit.</source>
      <translation>Нижняя граница интервала проверки, в вертикальных единицах куба.</translation>
    </message>
    <message>
      <source>Well scores</source>
      <translation>Оценки по скважинам</translation>
    </message>
    <message>
      <source>A point for each well, with its blind scores and its tie.</source>
      <translation>По точке на скважину, с результатами проверки и оценкой привязки.</translation>
    </message>
    <message>
      <source>Predicted against true logs, a cross-plot, the methods and cubes compared, and the verdict.</source>
      <translation>Прогнозные и фактические кривые, кроссплот, сравнение методов и кубов, заключение.</translation>
    </message>
    <message>
      <source>Blind RMSE</source>
      <translation>RMSE в контрольных скважинах</translation>
    </message>
    <message>
      <source>Blind RMSE from wells alone</source>
      <translation>RMSE в контрольных скважинах без сейсмики</translation>
    </message>
    <message>
      <source>Blind RMSE of the plain mean of the other wells</source>
      <translation>RMSE простого среднего остальных скважин в контрольных скважинах</translation>
    </message>
    <message>
      <source>Correlation of blind predictions with the true values</source>
      <translation>Корреляция прогноза с истинными значениями в контрольных скважинах</translation>
    </message>
    <message>
      <source>Share of true values within P10 to P90</source>
      <translation>Доля фактических значений между P10 и P90</translation>
    </message>
    <message>
      <source>Verdict</source>
      <translation>Заключение</translation>
    </message>
    <message>
      <source>Tie wells to seismic</source>
      <translation>Привязать скважины к сейсмике</translation>
    </message>
    <message>
      <source>well tie,synthetic,seismogram,wavelet,checkshot,time-depth,sonic,shift,stretch</source>
      <translation>привязка скважин,синтетика,сейсмограмма,импульс,сейсмокаротаж,время-глубина,акустика,сдвиг,растяжение</translation>
    </message>
    <message>
      <source>Finds a wavelet, and for each well the shift and gentle stretch that match its synthetic to the seismic.</source>
      <translation>Находит импульс, а для каждой скважины — сдвиг и небольшое растяжение, совмещающие её синтетическую трассу с сейсмикой.</translation>
    </message>
    <message>
      <source>It uses the sonic and the density where a well has them, and otherwise the curve. A well that ties no better than chance is not moved. The new tables go to a folder of their own, which the other tools take as their folder of time-depth tables. Yours are never changed.</source>
      <translation>Использует акустический и плотностной каротаж, если они есть в скважине, а иначе — заданную кривую. Скважина, привязка которой не лучше случайной, не сдвигается. Новые таблицы записываются в отдельную папку, которую другие инструменты принимают как папку таблиц время-глубина. Ваши таблицы не изменяются.</translation>
    </message>
    <message>
      <source>A well with a sonic and a top but no table gets one: the sonic is integrated from the top, on its horizon.</source>
      <translation>Для скважины с акустическим каротажем и отбивкой, но без таблицы, таблица строится интегрированием каротажа от отбивки на её горизонте.</translation>
    </message>
    <message>
      <source>Curve for wells with no sonic</source>
      <translation>Кривая для скважин без акустического каротажа</translation>
    </message>
    <message>
      <source>A log that follows impedance, such as porosity. Empty: only wells with a sonic are tied.</source>
      <translation>Каротаж, связанный с импедансом, например пористость. Пусто: привязываются только скважины с акустическим каротажем.</translation>
    </message>
    <message>
      <source>Largest shift (ms)</source>
      <translation>Наибольший сдвиг (мс)</translation>
    </message>
    <message>
      <source>No point of a log moves farther. Empty: one period of the seismic.</source>
      <translation>Ни одна точка каротажа не сдвигается дальше. Пусто: один период сейсмической записи.</translation>
    </message>
    <message>
      <source>Top field, for wells with no table</source>
      <translation>Поле отбивки, для скважин без таблицы</translation>
    </message>
    <message>
      <source>The measured depth of a marker, in the logs' depth unit.</source>
      <translation>Глубина маркера по стволу, в единицах глубины каротажа.</translation>
    </message>
    <message>
      <source>Horizon of that top</source>
      <translation>Горизонт этой отбивки</translation>
    </message>
    <message>
      <source>In two-way time.</source>
      <translation>В двойном времени.</translation>
    </message>
    <message>
      <source>Phase of the wavelet (degrees)</source>
      <translation>Фаза импульса (градусы)</translation>
    </message>
    <message>
      <source>0 where a rise in impedance is a peak, 180 where it is a trough. Empty: it is estimated, and the mean shift of several wells is held at zero, since a shared shift looks like a late wavelet.</source>
      <translation>0, если росту импеданса отвечает максимум, и 180, если минимум. Пусто: фаза оценивается, а средний сдвиг нескольких скважин считается нулевым, так как общий сдвиг неотличим от задержки импульса.</translation>
    </message>
    <message>
      <source>Horizons to draw</source>
      <translation>Горизонты для показа</translation>
    </message>
    <message>
      <source>They are marked on each well's panel.</source>
      <translation>Они отмечаются на планшете каждой скважины.</translation>
    </message>
    <message>
      <source>Table of tops, instead of the field</source>
      <translation>Таблица отбивок вместо поля</translation>
    </message>
    <message>
      <source>Columns of well, formation and MD.</source>
      <translation>Столбцы: скважина, пласт и MD.</translation>
    </message>
    <message>
      <source>Name of the top in that table</source>
      <translation>Имя отбивки в этой таблице</translation>
    </message>
    <message>
      <source>As the table spells it.</source>
      <translation>Как оно записано в таблице.</translation>
    </message>
    <message>
      <source>Start (ms)</source>
      <translation>Начало (мс)</translation>
    </message>
    <message>
      <source>The top of the times that are compared. Empty: the top of each log.</source>
      <translation>Верх сравниваемого интервала времён. Пусто: начало каждого каротажа.</translation>
    </message>
    <message>
      <source>End (ms)</source>
      <translation>Конец (мс)</translation>
    </message>
    <message>
      <source>Their base. A long log ties better over the part that matters.</source>
      <translation>Низ этого интервала. Длинный каротаж лучше привязывать в целевом интервале.</translation>
    </message>
    <message>
      <source>Tied tables</source>
      <translation>Таблицы после привязки</translation>
    </message>
    <message>
      <source>NAME.csv for every well that has a table: MD and TWT.</source>
      <translation>ИМЯ.csv для каждой скважины, у которой есть таблица: MD и TWT.</translation>
    </message>
    <message>
      <source>Tie scores</source>
      <translation>Оценки привязки</translation>
    </message>
    <message>
      <source>A point for each well, with its shift and its correlations.</source>
      <translation>Точка для каждой скважины со сдвигом и коэффициентами корреляции.</translation>
    </message>
    <message>
      <source>Wavelet</source>
      <translation>Импульс</translation>
    </message>
    <message>
      <source>Its amplitude at each time.</source>
      <translation>Его амплитуда на каждом времени.</translation>
    </message>
    <message>
      <source>The wavelet, and each well's logs, synthetic, traces, shift and velocities.</source>
      <translation>Импульс, а для каждой скважины — каротаж, синтетика, трассы, сдвиг и скорости.</translation>
    </message>
    <message>
      <source>Predict property map from attribute rasters</source>
      <translation>Прогноз карты свойства по растрам атрибутов</translation>
    </message>
    <message>
      <source>porosity,net pay,map,attributes,cokriging,wells,2d,regression</source>
      <translation>пористость,эффективная толщина,карта,атрибуты,кокригинг,скважины,2д,регрессия</translation>
    </message>
    <message>
      <source>Maps a value known at wells, with attribute rasters as the guide and a map of the error. It needs no SEG-Y.</source>
      <translation>Строит карту параметра, известного в скважинах, с учётом растров атрибутов, а также карту погрешности. SEG-Y не нужен.</translation>
    </message>
    <message>
      <source>It is the method of the property slices in 2D: each cell takes the mix of wells whose attributes best match its own. Every band of every raster is an attribute, but the layer of one slice gives only that slice. The output has the grid of the first.</source>
      <translation>Это 2D-вариант алгоритма «Прогноз срезов свойства»: для каждой ячейки подбирается комбинация скважин, атрибуты которых лучше всего совпадают с её собственными. Каждый канал каждого растра — отдельный атрибут, но слой одного среза даёт только этот срез. Результат строится на сетке первого растра.</translation>
    </message>
    <message>
      <source>Wells</source>
      <translation>Скважины</translation>
    </message>
    <message>
      <source>Points with the value to map, in any CRS.</source>
      <translation>Точки с картируемым параметром, в любой СК.</translation>
    </message>
    <message>
      <source>Field to predict</source>
      <translation>Прогнозируемое поле</translation>
    </message>
    <message>
      <source>A number. Wells where it is NULL are skipped. Empty: their Z.</source>
      <translation>Числовое поле. Скважины со значением NULL пропускаются. Пусто: их координата Z.</translation>
    </message>
    <message>
      <source>Attribute rasters</source>
      <translation>Растры атрибутов</translation>
    </message>
    <message>
      <source>Such as amplitude or impedance maps. Their units do not matter.</source>
      <translation>Например, карты амплитуд или импеданса. Единицы измерения не важны.</translation>
    </message>
    <message>
      <source>For the messages and the report. Empty: a field called name, or else feature ids.</source>
      <translation>Для журнала и отчёта. Пусто: поле с именем name, а если его нет — ID объектов.</translation>
    </message>
    <message>
      <source>Data</source>
      <translation>Данные</translation>
    </message>
    <message>
      <source>Create demo field</source>
      <translation>Создать демонстрационное месторождение</translation>
    </message>
    <message>
      <source>example,sample,tutorial,synthetic,test data</source>
      <translation>пример,демо,образец,обучение,синтетика,тестовые данные</translation>
    </message>
    <message>
      <source>Writes a synthetic field to try SeisKrig on: a fold, channels, a pinch-out and twelve wells.</source>
      <translation>Создаёт синтетическое месторождение для знакомства с SeisKrig: складка, палеорусла, выклинивание и двенадцать скважин.</translation>
    </message>
    <message>
      <source>The folder gets a seismic cube, well heads, logs, time-depth tables, deviation surveys, three horizons, a study of them, the true porosity, a deeper target for structural risk, and a QGIS project, demo.qgz. README.txt lists them. The layers are added to the map.</source>
      <translation>В папку записываются сейсмический куб, устья скважин, каротаж, таблицы время — глубина, инклинометрия, три горизонта, исследование с ними, истинная пористость, более глубокий объект для оценки структурного риска и проект QGIS demo.qgz. Они перечислены в README.txt. Слои добавляются на карту.</translation>
    </message>
    <message>
      <source>Error of the time-depth tables (ms)</source>
      <translation>Погрешность таблиц время-глубина (мс)</translation>
    </message>
    <message>
      <source>0 gives exact tables. Real ones are about 5 ms out, which well ties can mend.</source>
      <translation>0 даёт точные таблицы. Реальные ошибаются примерно на 5 мс, что исправляет привязка скважин.</translation>
    </message>
    <message>
      <source>Demo folder</source>
      <translation>Папка месторождения</translation>
    </message>
    <message>
      <source>An empty folder, or one with an earlier demo field.</source>
      <translation>Пустая папка или папка с ранее созданным демонстрационным месторождением.</translation>
    </message>
    <message>
      <source>Inspect SEG-Y</source>
      <translation>Сведения о SEG-Y</translation>
    </message>
    <message>
      <source>seismic,sgy,header,outline,coverage,geometry,scan,qc</source>
      <translation>сейсмика,sgy,заголовок,контур,покрытие,геометрия,сканирование,контроль качества</translation>
    </message>
    <message>
      <source>Shows where a SEG-Y file lies and what it holds. Run it first on a new file.</source>
      <translation>Показывает, где расположена съёмка из файла SEG-Y и что он содержит. С этого стоит начинать работу с новым файлом.</translation>
    </message>
    <message>
      <source>The outline should fall over your wells. If it does not, correct the CRS or the header bytes. The report has the text header, the geometry, the header bytes used, the amplitudes and a map of the live traces.</source>
      <translation>Контур должен накрывать ваши скважины. Если это не так, исправьте СК или байты заголовков. В отчёте приводятся текстовый заголовок, геометрия, использованные байты заголовков, амплитуды и карта живых трасс.</translation>
    </message>
    <message>
      <source>The CRS of the coordinates in the trace headers. Empty: the outputs have none.</source>
      <translation>СК координат в заголовках трасс. Пусто: результаты без СК.</translation>
    </message>
    <message>
      <source>Outline</source>
      <translation>Контур</translation>
    </message>
    <message>
      <source>The area that the traces cover.</source>
      <translation>Область, покрытая трассами.</translation>
    </message>
    <message>
      <source>Live traces</source>
      <translation>Живые трассы</translation>
    </message>
    <message>
      <source>1 for a live trace, 0 for a dead one, NoData where there is none.</source>
      <translation>1 — живая трасса, 0 — мёртвая, NoData — трассы нет.</translation>
    </message>
    <message>
      <source>The headers, geometry and amplitudes.</source>
      <translation>Заголовки, геометрия и амплитуды.</translation>
    </message>
    <message>
      <source>Traces</source>
      <translation>Трассы</translation>
    </message>
    <message>
      <source>Samples in a trace</source>
      <translation>Число отсчётов в трассе</translation>
    </message>
    <message>
      <source>Slice cube</source>
      <translation>Срезы куба</translation>
    </message>
    <message>
      <source>seismic,segy,time slice,horizon slice,amplitude,rms,attribute map,stratal</source>
      <translation>сейсмика,segy,временной срез,погоризонтный срез,амплитуда,среднеквадратическое,карта атрибута,пропорциональный срез,слайс</translation>
    </message>
    <message>
      <source>Makes rasters from any SEG-Y cube: time or depth slices, horizon slices, or a statistic of an interval.</source>
      <translation>Строит растры по любому кубу SEG-Y: временные, глубинные или погоризонтные срезы либо статистику по интервалу.</translation>
    </message>
    <message>
      <source>The value is read between samples, one band for each slice. A mean, RMS, minimum or maximum is of the samples from top to base, as one band; or, if a window is given, of those about each slice.</source>
      <translation>Значение интерполируется между отсчётами, по одному каналу на срез. Среднее, RMS, минимум или максимум вычисляются по отсчётам от кровли до подошвы (один канал), а если задано окно — по отсчётам вокруг каждого среза.</translation>
    </message>
    <message>
      <source>The CRS of the coordinates in the trace headers. Empty: that of the top horizon.</source>
      <translation>СК координат в заголовках трасс. Пусто: СК кровли.</translation>
    </message>
    <message>
      <source>Value</source>
      <translation>Значение</translation>
    </message>
    <message>
      <source>Mean</source>
      <translation>Среднее</translation>
    </message>
    <message>
      <source>RMS</source>
      <translation>RMS</translation>
    </message>
    <message>
      <source>Minimum</source>
      <translation>Минимум</translation>
    </message>
    <message>
      <source>Maximum</source>
      <translation>Максимум</translation>
    </message>
    <message>
      <source>Statistic</source>
      <translation>Статистика</translation>
    </message>
    <message>
      <source>The value on each slice, or a statistic of the samples in an interval.</source>
      <translation>Значение на каждом срезе или статистика по отсчётам в интервале.</translation>
    </message>
    <message>
      <source>Window about each slice (ms, m or ft)</source>
      <translation>Окно вокруг среза (мс, м или футы)</translation>
    </message>
    <message>
      <source>For a statistic. Empty: the interval from top to base.</source>
      <translation>Для расчёта статистики. Пусто: интервал от кровли до подошвы.</translation>
    </message>
    <message>
      <source>Slices</source>
      <translation>Срезы</translation>
    </message>
    <message>
      <source>One band for each slice.</source>
      <translation>По одному каналу на срез.</translation>
    </message>
    <message>
      <source>Extract traces at points</source>
      <translation>Извлечение трасс в точках</translation>
    </message>
    <message>
      <source>seismic,segy,sample,pseudo well,table,trace</source>
      <translation>сейсмика,segy,отсчёт,выборка,псевдоскважина,таблица,трасса</translation>
    </message>
    <message>
      <source>Writes the trace nearest each point as a table, with one row for each sample.</source>
      <translation>Записывает в таблицу ближайшую к каждой точке трассу, по одной строке на отсчёт.</translation>
    </message>
    <message>
      <source>Points outside the survey are skipped and logged. The samples of a dead trace are NULL.</source>
      <translation>Точки за пределами съёмки пропускаются с записью в журнал. Отсчёты мёртвой трассы равны NULL.</translation>
    </message>
    <message>
      <source>Points</source>
      <translation>Точки</translation>
    </message>
    <message>
      <source>Wells or any other points, in any CRS.</source>
      <translation>Скважины или любые другие точки, в любой СК.</translation>
    </message>
    <message>
      <source>Name field</source>
      <translation>Поле имени</translation>
    </message>
    <message>
      <source>Copied to each row. Empty: feature ids.</source>
      <translation>Копируется в каждую строку. Пусто: ID объектов.</translation>
    </message>
    <message>
      <source>Farthest a point may be from a trace (map units)</source>
      <translation>Макс. расстояние от точки до трассы (ед. карты)</translation>
    </message>
    <message>
      <source>Empty: about two trace spacings.</source>
      <translation>Пусто: около двух шагов между трассами.</translation>
    </message>
    <message>
      <source>The CRS of the coordinates in the trace headers. Empty: that of the points.</source>
      <translation>СК координат в заголовках трасс. Пусто: СК точек.</translation>
    </message>
    <message>
      <source>The point, its trace and their distance, then each sample's position and value.</source>
      <translation>Точка, её трасса и расстояние между ними, затем положение и значение каждого отсчёта.</translation>
    </message>
    <message>
      <source>Import wells</source>
      <translation>Импорт скважин</translation>
    </message>
    <message>
      <source>las,logs,well heads,curves,inventory,table,excel</source>
      <translation>las,каротаж,гис,устья скважин,кривые,перечень,таблица,excel</translation>
    </message>
    <message>
      <source>Makes a point layer of wells from LAS files or a table of logs, with the curves and depth range of each.</source>
      <translation>Создаёт точечный слой скважин по файлам LAS или таблице каротажа, с перечнем кривых и интервалом глубин каждой скважины.</translation>
    </message>
    <message>
      <source>The position comes from X and Y in the file, or else from its longitude and latitude. A well with neither gets a row with no point, for you to place.</source>
      <translation>Положение определяется по X и Y из файла, а без них — по долготе и широте. Для скважины без координат создаётся запись без геометрии: точку нужно поставить вручную.</translation>
    </message>
    <message>
      <source>CRS of the coordinates</source>
      <translation>СК координат</translation>
    </message>
    <message>
      <source>The CRS of X and Y in the files, and of the layer.</source>
      <translation>СК координат X и Y в файлах и создаваемого слоя.</translation>
    </message>
    <message>
      <source>Name, curves, top and base of the logs, datum elevation and files.</source>
      <translation>Имя, кривые, начало и конец каротажа, альтитуда и файлы.</translation>
    </message>
    <message>
      <source>Import horizon</source>
      <translation>Импорт горизонта</translation>
    </message>
    <message>
      <source>surface,grid,zmap,irap,cps-3,surfer,xyz,picks,petrel,rms,opendtect</source>
      <translation>поверхность,сетка,грид,zmap,irap,cps-3,surfer,xyz,пикировки,petrel,rms,opendtect</translation>
    </message>
    <message>
      <source>Turns a horizon from Petrel, RMS, OpendTect, Surfer and others into a north-up GeoTIFF.</source>
      <translation>Преобразует горизонт из Petrel, RMS, OpendTect, Surfer и других программ в GeoTIFF, ориентированный на север.</translation>
    </message>
    <message>
      <source>It reads ZMAP+, Irap classic (text and binary, rotated too), CPS-3, IESX, any raster that GDAL reads, and picks as X, Y, Z or inline, crossline, Z. The format is recognised from the content.</source>
      <translation>Читает ZMAP+, Irap classic (текстовый и двоичный, в том числе с поворотом), CPS-3, IESX, любой растр, поддерживаемый GDAL, и пикировки в виде X, Y, Z или инлайн, кросслайн, Z. Формат распознаётся по содержимому.</translation>
    </message>
    <message>
      <source>One-way time is doubled. With a cube, elevations, seconds, feet and metres are converted to its vertical axis; without, they stay as they are.</source>
      <translation>Одинарное время удваивается. Если задан куб, абсолютные отметки, секунды, футы и метры приводятся к его вертикальной оси; иначе они не меняются.</translation>
    </message>
    <message>
      <source>Horizon file</source>
      <translation>Файл горизонта</translation>
    </message>
    <message>
      <source>A grid, or dense picks such as an interpreted 3D horizon.</source>
      <translation>Сетка или плотные пикировки, например горизонт, прослеженный в 3D.</translation>
    </message>
    <message>
      <source>That of the file, or of the cube for picks by inline and crossline.</source>
      <translation>СК файла, а для пикировок по инлайнам и кросслайнам — СК куба.</translation>
    </message>
    <message>
      <source>From the header or the values</source>
      <translation>По заголовку или значениям</translation>
    </message>
    <message>
      <source>X, Y, Z</source>
      <translation>X, Y, Z</translation>
    </message>
    <message>
      <source>Inline, crossline, Z</source>
      <translation>Инлайн, кросслайн, Z</translation>
    </message>
    <message>
      <source>X, Y, inline, crossline, Z</source>
      <translation>X, Y, инлайн, кросслайн, Z</translation>
    </message>
    <message>
      <source>Inline, crossline, X, Y, Z</source>
      <translation>Инлайн, кросслайн, X, Y, Z</translation>
    </message>
    <message>
      <source>Columns of picks</source>
      <translation>Столбцы пикировок</translation>
    </message>
    <message>
      <source>What the first columns of numbers hold.</source>
      <translation>Что содержат первые числовые столбцы.</translation>
    </message>
    <message>
      <source>Empty: the spacing of the nodes or picks.</source>
      <translation>Пусто: шаг узлов или пикировок.</translation>
    </message>
    <message>
      <source>Column of Z</source>
      <translation>Столбец Z</translation>
    </message>
    <message>
      <source>Its heading, or its number from 1. Empty: found, and logged.</source>
      <translation>Заголовок или номер, начиная с 1. Пусто: определяется и записывается в журнал.</translation>
    </message>
    <message>
      <source>Two-way time (s)</source>
      <translation>Двойное время (с)</translation>
    </message>
    <message>
      <source>One-way time (ms)</source>
      <translation>Одинарное время (мс)</translation>
    </message>
    <message>
      <source>One-way time (s)</source>
      <translation>Одинарное время (с)</translation>
    </message>
    <message>
      <source>Depth (m)</source>
      <translation>Глубина (м)</translation>
    </message>
    <message>
      <source>Depth (ft)</source>
      <translation>Глубина (футы)</translation>
    </message>
    <message>
      <source>Z in the file</source>
      <translation>Z в файле</translation>
    </message>
    <message>
      <source>Overrules the file's headings and comments.</source>
      <translation>Имеет приоритет над заголовками и комментариями файла.</translation>
    </message>
    <message>
      <source>Horizon</source>
      <translation>Горизонт</translation>
    </message>
    <message>
      <source>Nulls, and gaps between picks, are NoData.</source>
      <translation>Пустые значения и пропуски между пикировками записываются как NoData.</translation>
    </message>
    <message>
      <source>Track horizon</source>
      <translation>Проследить горизонт</translation>
    </message>
    <message>
      <source>autotrack,pick,interpret,horizon,seed,tops,reflector,seismic</source>
      <translation>автокорреляция,пикировка,интерпретация,горизонт,затравка,отбивки,отражение,сейсмика</translation>
    </message>
    <message>
      <source>Follows a reflection through a cube or along a line, from a few seed points or well tops.</source>
      <translation>Прослеживает отражение по кубу или профилю от нескольких исходных точек или отбивок.</translation>
    </message>
    <message>
      <source>It matches the waveform about the horizon, so a seed need not lie on a peak or a trough, and the horizon passes through every seed. Where it cannot follow, as at a large fault or in noise, it stops and leaves NoData. Give each fault block a seed.</source>
      <translation>Сопоставляется форма записи вокруг горизонта, поэтому исходная точка не обязана лежать на экстремуме, а горизонт проходит через каждую из них. Там, где проследить его нельзя, например у крупного разлома или в шуме, остаётся NoData. Задайте точку в каждом блоке.</translation>
    </message>
    <message>
      <source>The CRS of the coordinates in the trace headers. Empty: that of the seeds.</source>
      <translation>СК координат в заголовках трасс. Пусто: как у исходных точек.</translation>
    </message>
    <message>
      <source>Seed points</source>
      <translation>Исходные точки</translation>
    </message>
    <message>
      <source>Points on the horizon, such as well tops, in any CRS.</source>
      <translation>Точки на горизонте, например отбивки, в любой СК.</translation>
    </message>
    <message>
      <source>Field with their time or depth</source>
      <translation>Поле с их временем или глубиной</translation>
    </message>
    <message>
      <source>In the cube's vertical unit. Empty: their Z.</source>
      <translation>В вертикальных единицах куба. Пусто: координата Z точек.</translation>
    </message>
    <message>
      <source>Least confidence (0 to 1)</source>
      <translation>Наименьшая достоверность (от 0 до 1)</translation>
    </message>
    <message>
      <source>Tracking stops below it. Lower goes farther, and is likelier to stray.</source>
      <translation>Ниже неё прослеживание останавливается. Чем меньше, тем дальше оно идёт и тем вероятнее ошибка.</translation>
    </message>
    <message>
      <source>Farthest a seed may be from a trace (map units)</source>
      <translation>Наибольшее расстояние от точки до трассы (единицы карты)</translation>
    </message>
    <message>
      <source>Raise it to project tops onto a 2D line. Empty: about two trace spacings.</source>
      <translation>Увеличьте, чтобы спроецировать отбивки на 2D-профиль. Пусто: около двух шагов трасс.</translation>
    </message>
    <message>
      <source>Its time or depth.</source>
      <translation>Его время или глубина.</translation>
    </message>
    <message>
      <source>Confidence</source>
      <translation>Достоверность</translation>
    </message>
    <message>
      <source>The weakest correlation, 0 to 1, on the way from a seed to each trace.</source>
      <translation>Наименьшая корреляция, от 0 до 1, на пути от исходной точки до каждой трассы.</translation>
    </message>
    <message>
      <source>Export grid</source>
      <translation>Экспорт грида</translation>
    </message>
    <message>
      <source>surface,horizon,map,zmap,irap,cps-3,xyz,petrel,rms,kingdom,openworks,save</source>
      <translation>поверхность,горизонт,карта,zmap,irap,cps-3,xyz,petrel,rms,kingdom,openworks,сохранить</translation>
    </message>
    <message>
      <source>Writes a raster as a ZMAP+, Irap classic, CPS-3 or XYZ text file, for an interpretation package.</source>
      <translation>Записывает растр в текстовый файл ZMAP+, Irap classic, CPS-3 или XYZ для пакета интерпретации.</translation>
    </message>
    <message>
      <source>Each cell's centre becomes a node, in the raster's CRS. NoData becomes the format's null; XYZ leaves those nodes out.</source>
      <translation>Центр каждой ячейки становится узлом в системе координат растра. NoData заменяется пустым значением формата; в XYZ такие узлы не записываются.</translation>
    </message>
    <message>
      <source>Raster</source>
      <translation>Растр</translation>
    </message>
    <message>
      <source>A horizon or any other map.</source>
      <translation>Горизонт или любая другая карта.</translation>
    </message>
    <message>
      <source>ZMAP+</source>
      <translation>ZMAP+</translation>
    </message>
    <message>
      <source>Irap classic</source>
      <translation>Irap classic</translation>
    </message>
    <message>
      <source>CPS-3</source>
      <translation>CPS-3</translation>
    </message>
    <message>
      <source>XYZ</source>
      <translation>XYZ</translation>
    </message>
    <message>
      <source>Format</source>
      <translation>Формат</translation>
    </message>
    <message>
      <source>This decides the format, whatever the file's name.</source>
      <translation>Определяет формат независимо от имени файла.</translation>
    </message>
    <message>
      <source>Band</source>
      <translation>Канал</translation>
    </message>
    <message>
      <source>Empty: the one that the layer shows, or else the first.</source>
      <translation>Пусто: тот, который показан в слое, иначе первый.</translation>
    </message>
    <message>
      <source>Turn the sign</source>
      <translation>Сменить знак</translation>
    </message>
    <message>
      <source>For a package that wants times and depths negative, as Petrel does.</source>
      <translation>Для пакетов, в которых времена и глубины отрицательны, как в Petrel.</translation>
    </message>
    <message>
      <source>Grid file</source>
      <translation>Файл грида</translation>
    </message>
    <message>
      <source>Text, with nine significant digits.</source>
      <translation>Текст, девять значащих цифр.</translation>
    </message>
    <message>
      <source>Mapping</source>
      <translation>Картопостроение</translation>
    </message>
    <message>
      <source>Variogram</source>
      <translation>Вариограмма</translation>
    </message>
    <message>
      <source>semivariogram,covariance,range,sill,nugget,anisotropy,geostatistics</source>
      <translation>полувариограмма,ковариация,радиус корреляции,порог,эффект самородка,анизотропия,геостатистика</translation>
    </message>
    <message>
      <source>Measures how values differ with distance and direction, and fits a covariance model.</source>
      <translation>Оценивает, как различие значений зависит от расстояния и направления, и подбирает модель ковариации.</translation>
    </message>
    <message>
      <source>The model is returned as text, MODEL, which Kriging takes as it is. Ranges are practical ranges.</source>
      <translation>Модель возвращается в виде текста (MODEL), который алгоритм «Кригинг» принимает без изменений. Радиусы корреляции — эффективные.</translation>
    </message>
    <message>
      <source>A point layer in a projected CRS.</source>
      <translation>Точечный слой в спроецированной СК.</translation>
    </message>
    <message>
      <source>Value field</source>
      <translation>Поле значений</translation>
    </message>
    <message>
      <source>A number. Points where it is NULL are skipped. Empty: their Z.</source>
      <translation>Числовое поле. Точки со значением NULL пропускаются. Пусто: их координата Z.</translation>
    </message>
    <message>
      <source>Chosen by cross-validation</source>
      <translation>Выбор по кросс-валидации</translation>
    </message>
    <message>
      <source>Spherical</source>
      <translation>Сферическая</translation>
    </message>
    <message>
      <source>Exponential</source>
      <translation>Экспоненциальная</translation>
    </message>
    <message>
      <source>Gaussian</source>
      <translation>Гауссова</translation>
    </message>
    <message>
      <source>Cubic</source>
      <translation>Кубическая</translation>
    </message>
    <message>
      <source>Rational quadratic</source>
      <translation>Рациональная квадратичная</translation>
    </message>
    <message>
      <source>Kind of model to fit</source>
      <translation>Тип подбираемой модели</translation>
    </message>
    <message>
      <source>Its sill, range, nugget and anisotropy are fitted.</source>
      <translation>Подбираются порог, радиус корреляции, эффект самородка и анизотропия.</translation>
    </message>
    <message>
      <source>Fit a short and a long structure</source>
      <translation>Подбирать две структуры: с малым и большим радиусом</translation>
    </message>
    <message>
      <source>Needed to split the map into trend and residual.</source>
      <translation>Нужно для разделения карты на тренд и остаток.</translation>
    </message>
    <message>
      <source>Longest distance of the variogram (map units)</source>
      <translation>Макс. расстояние вариограммы (ед. карты)</translation>
    </message>
    <message>
      <source>Empty: half the diagonal of the points.</source>
      <translation>Пусто: половина диагонали охвата точек.</translation>
    </message>
    <message>
      <source>Error field</source>
      <translation>Поле погрешности</translation>
    </message>
    <message>
      <source>Each value's standard deviation. Zero or NULL is exact.</source>
      <translation>Стандартное отклонение каждого значения. Ноль или NULL — значение точное.</translation>
    </message>
    <message>
      <source>Variogram table</source>
      <translation>Таблица вариограммы</translation>
    </message>
    <message>
      <source>One row for each distance class; a NULL azimuth is all directions.</source>
      <translation>По одной строке на класс расстояний; азимут NULL означает все направления.</translation>
    </message>
    <message>
      <source>The plots, the models tried, and a cross-validation.</source>
      <translation>Графики, опробованные модели и кросс-валидация.</translation>
    </message>
    <message>
      <source>Fitted model</source>
      <translation>Подобранная модель</translation>
    </message>
    <message>
      <source>Nugget</source>
      <translation>Эффект самородка</translation>
    </message>
    <message>
      <source>Sill</source>
      <translation>Порог</translation>
    </message>
    <message>
      <source>Range</source>
      <translation>Радиус корреляции</translation>
    </message>
    <message>
      <source>Azimuth</source>
      <translation>Азимут</translation>
    </message>
    <message>
      <source>Ratio</source>
      <translation>Отношение радиусов</translation>
    </message>
    <message>
      <source>Kriging</source>
      <translation>Кригинг</translation>
    </message>
    <message>
      <source>interpolation,gridding,ordinary,simple,external drift,geostatistics,mis-tie,dip</source>
      <translation>интерполяция,гридинг,картопостроение,ординарный,обычный,простой,внешний дрейф,геостатистика,невязка,угол падения</translation>
    </message>
    <message>
      <source>Grids points by kriging, with a map of the error. It needs no settings: the model is fitted and cross-validated.</source>
      <translation>Строит по точкам карту методом кригинга, а также карту погрешности. Настройка не нужна: модель подбирается и проверяется кросс-валидацией.</translation>
    </message>
    <message>
      <source>It is ordinary kriging; with a mean, simple kriging; with drift rasters, kriging with external drift. Values may have errors, shifts shared along seismic lines, and dips. Large sets are kriged in overlapping patches.</source>
      <translation>По умолчанию кригинг ординарный; если задано среднее — простой; если заданы растры дрейфа — с внешним дрейфом. Можно учесть погрешности значений, углы падения и сдвиги, общие для всего профиля. Большие наборы точек обрабатываются перекрывающимися участками.</translation>
    </message>
    <message>
      <source>Extent</source>
      <translation>Охват</translation>
    </message>
    <message>
      <source>Met exactly if it is a whole number of cells; otherwise it grows east and south. Empty: that of the data.</source>
      <translation>Соблюдается точно, если вмещает целое число ячеек; иначе расширяется на восток и юг. Пусто: охват данных.</translation>
    </message>
    <message>
      <source>Empty: about 300 cells along the longer side.</source>
      <translation>Пусто: около 300 ячеек по длинной стороне.</translation>
    </message>
    <message>
      <source>Drift rasters</source>
      <translation>Растры дрейфа</translation>
    </message>
    <message>
      <source>Maps that the value follows linearly, such as a seismic attribute.</source>
      <translation>Карты, с которыми значение связано линейно, например сейсмический атрибут.</translation>
    </message>
    <message>
      <source>Mask</source>
      <translation>Маска</translation>
    </message>
    <message>
      <source>Cells outside these polygons are NoData.</source>
      <translation>Ячейки вне этих полигонов получают NoData.</translation>
    </message>
    <message>
      <source>Covariance model</source>
      <translation>Модель ковариации</translation>
    </message>
    <message>
      <source>As "nugget 0.05 + spherical 0.6 900 45 0.5": kind, sill and practical range, then an azimuth and a ratio if it is anisotropic. Variogram returns this text. Empty: fitted, and chosen by cross-validation.</source>
      <translation>В виде "nugget 0.05 + spherical 0.6 900 45 0.5": тип, порог и эффективный радиус корреляции, а при анизотропии ещё азимут и отношение радиусов. Такой текст возвращает алгоритм «Вариограмма». Пусто: подбор с выбором по кросс-валидации.</translation>
    </message>
    <message>
      <source>Known mean</source>
      <translation>Известное среднее</translation>
    </message>
    <message>
      <source>For simple kriging. Empty: estimated.</source>
      <translation>Для простого кригинга. Пусто: оценивается по данным.</translation>
    </message>
    <message>
      <source>Line field</source>
      <translation>Поле профиля</translation>
    </message>
    <message>
      <source>Points on one line share an unknown shift. NULL is none.</source>
      <translation>Точки с одинаковым значением этого поля имеют общий неизвестный сдвиг. NULL — сдвига нет.</translation>
    </message>
    <message>
      <source>Shift of a line</source>
      <translation>Сдвиг профиля</translation>
    </message>
    <message>
      <source>Its standard deviation, in the value's unit or in decades.</source>
      <translation>Его стандартное отклонение, в единицах величины или в порядках.</translation>
    </message>
    <message>
      <source>Dip field (degrees)</source>
      <translation>Поле угла падения (градусы)</translation>
    </message>
    <message>
      <source>The mapped values must be in the map's length unit.</source>
      <translation>Значения поверхности должны быть в единицах длины карты.</translation>
    </message>
    <message>
      <source>Dip azimuth field (degrees)</source>
      <translation>Поле азимута падения (градусы)</translation>
    </message>
    <message>
      <source>The direction down dip, clockwise from north.</source>
      <translation>Направление падения, по часовой стрелке от севера.</translation>
    </message>
    <message>
      <source>Values are depths</source>
      <translation>Значения — глубины</translation>
    </message>
    <message>
      <source>For dips. Untick it for elevations.</source>
      <translation>Для учёта углов падения. Для абсолютных отметок снимите флажок.</translation>
    </message>
    <message>
      <source>Azimuth map (degrees)</source>
      <translation>Карта азимутов (градусы)</translation>
    </message>
    <message>
      <source>For folds and channels that bend: the direction of the range, clockwise from north.</source>
      <translation>Для изгибающихся складок и русел: направление радиуса корреляции, по часовой стрелке от севера.</translation>
    </message>
    <message>
      <source>Range map (map units)</source>
      <translation>Карта радиуса корреляции (единицы карты)</translation>
    </message>
    <message>
      <source>The range along the azimuth. Empty: the model's, everywhere.</source>
      <translation>Радиус вдоль азимута. Пусто: везде как в модели.</translation>
    </message>
    <message>
      <source>Ratio map</source>
      <translation>Карта отношения радиусов</translation>
    </message>
    <message>
      <source>The range across the azimuth, as a share of that along it. Empty: the model's, everywhere.</source>
      <translation>Радиус поперёк азимута в долях радиуса вдоль него. Пусто: везде как в модели.</translation>
    </message>
    <message>
      <source>Estimate</source>
      <translation>Оценка</translation>
    </message>
    <message>
      <source>The kriged map.</source>
      <translation>Карта, построенная кригингом.</translation>
    </message>
    <message>
      <source>The kriging standard deviation, in the value's unit.</source>
      <translation>Стандартное отклонение кригинга, в единицах значений.</translation>
    </message>
    <message>
      <source>Trend</source>
      <translation>Тренд</translation>
    </message>
    <message>
      <source>The mean or drift, plus the part of the longest structure.</source>
      <translation>Среднее или дрейф плюс вклад структуры с наибольшим радиусом корреляции.</translation>
    </message>
    <message>
      <source>Residual</source>
      <translation>Остаток</translation>
    </message>
    <message>
      <source>The estimate less the trend.</source>
      <translation>Оценка за вычетом тренда.</translation>
    </message>
    <message>
      <source>Cross-validation</source>
      <translation>Кросс-валидация</translation>
    </message>
    <message>
      <source>Each point as estimated from the others.</source>
      <translation>Оценка каждой точки по остальным.</translation>
    </message>
    <message>
      <source>The maps, the model and its cross-validation.</source>
      <translation>Карты, модель и её кросс-валидация.</translation>
    </message>
    <message>
      <source>Model used</source>
      <translation>Использованная модель</translation>
    </message>
    <message>
      <source>Tie horizon to wells</source>
      <translation>Привязка горизонта к скважинам</translation>
    </message>
    <message>
      <source>well tops,markers,mis-tie,depth conversion,flex,residual,kriging</source>
      <translation>отбивки,маркеры,невязка,глубинное преобразование,увязка,посадка на скважины,остаток,кригинг</translation>
    </message>
    <message>
      <source>Bends a seismic horizon to pass through well tops, and maps the error that remains between them.</source>
      <translation>Деформирует сейсмический горизонт так, чтобы он прошёл через отбивки, и строит карту погрешности, остающейся между ними.</translation>
    </message>
    <message>
      <source>A gain on the relief is fitted first, so the horizon may be in time and the tops in depth. The mis-ties are then kriged. The output has the horizon's grid and the tops' unit.</source>
      <translation>Сначала подбирается множитель рельефа, поэтому горизонт может быть во временах, а отбивки — в глубинах. Затем невязки интерполируются кригингом. Результат строится на сетке горизонта, в единицах отбивок.</translation>
    </message>
    <message>
      <source>In a projected CRS.</source>
      <translation>В спроецированной СК.</translation>
    </message>
    <message>
      <source>Well tops</source>
      <translation>Отбивки</translation>
    </message>
    <message>
      <source>Gain on the relief</source>
      <translation>Множитель рельефа</translation>
    </message>
    <message>
      <source>1 keeps the relief as it is. Empty: fitted, with five wells or more.</source>
      <translation>1 оставляет рельеф без изменений. Пусто: подбирается, если скважин не меньше пяти.</translation>
    </message>
    <message>
      <source>Largest sideways shift (map units)</source>
      <translation>Макс. сдвиг в плане (ед. карты)</translation>
    </message>
    <message>
      <source>A shift is made only if cross-validation supports it. Empty: none.</source>
      <translation>Сдвиг вводится, только если его подтверждает кросс-валидация. Пусто: без сдвига.</translation>
    </message>
    <message>
      <source>Tied horizon</source>
      <translation>Привязанный горизонт</translation>
    </message>
    <message>
      <source>It passes through the tops, unless they have errors or the model a nugget.</source>
      <translation>Проходит через отбивки, если у них нет погрешностей, а в модели — эффекта самородка.</translation>
    </message>
    <message>
      <source>A standard deviation, in the tops' unit.</source>
      <translation>Стандартное отклонение, в единицах отбивок.</translation>
    </message>
    <message>
      <source>The maps, the gain, and a cross-validation of the tops.</source>
      <translation>Карты, множитель рельефа и кросс-валидация отбивок.</translation>
    </message>
    <message>
      <source>Gain</source>
      <translation>Множитель</translation>
    </message>
    <message>
      <source>Shift east</source>
      <translation>Сдвиг на восток</translation>
    </message>
    <message>
      <source>Shift north</source>
      <translation>Сдвиг на север</translation>
    </message>
    <message>
      <source>Convert horizons to depth</source>
      <translation>Перевести горизонты в глубину</translation>
    </message>
    <message>
      <source>depth conversion,velocity model,layer cake,time to depth,well tops,v0,compaction,uncertainty</source>
      <translation>глубинное преобразование,скоростная модель,слоистая модель,время — глубина,отбивки,v0,уплотнение,неопределённость</translation>
    </message>
    <message>
      <source>Converts time horizons to depth, layer by layer and through the well tops, with an error for the risk tools.</source>
      <translation>Послойно переводит временные горизонты в глубину с привязкой к отбивкам скважин и даёт ошибку для инструментов оценки риска.</translation>
    </message>
    <message>
      <source>Each interval gets the velocity law that best predicts held-out wells. The velocity that ties each well is then kriged. The maps are depths below sea level in the tops' unit, on the grid of the first horizon.</source>
      <translation>Каждый интервал получает скоростной закон, который лучше всего предсказывает исключённые скважины. Затем скорость, увязывающая каждую скважину, интерполируется кригингом. Карты — глубины от уровня моря в единицах отбивок, на сетке первого горизонта.</translation>
    </message>
    <message>
      <source>The report ranks the laws, and says which interval is to blame for the error.</source>
      <translation>Отчёт ранжирует законы и показывает, какой интервал даёт ошибку.</translation>
    </message>
    <message>
      <source>Time horizons</source>
      <translation>Временные горизонты</translation>
    </message>
    <message>
      <source>In two-way ms, in a projected CRS.</source>
      <translation>В мс двойного времени, в прямоугольной системе координат.</translation>
    </message>
    <message>
      <source>Points where the wells meet the horizons, in any CRS.</source>
      <translation>Точки пересечения скважин с горизонтами, в любой системе координат.</translation>
    </message>
    <message>
      <source>Fields with the tops</source>
      <translation>Поля с отбивками</translation>
    </message>
    <message>
      <source>One for each horizon, in the same order: vertical depth below sea level, or NULL.</source>
      <translation>По одному на горизонт, в том же порядке: вертикальная глубина от уровня моря или NULL.</translation>
    </message>
    <message>
      <source>The height of time zero above sea level. Empty: sea level.</source>
      <translation>Высота нуля времени над уровнем моря. Пусто: уровень моря.</translation>
    </message>
    <message>
      <source>Best at held-out wells</source>
      <translation>Лучший по исключённым скважинам</translation>
    </message>
    <message>
      <source>Constant, or the scaled velocity raster</source>
      <translation>Постоянная или масштабированный растр скорости</translation>
    </message>
    <message>
      <source>V0 + a t</source>
      <translation>V0 + a t (по времени)</translation>
    </message>
    <message>
      <source>V0 + k z</source>
      <translation>V0 + k z (по глубине)</translation>
    </message>
    <message>
      <source>Velocity law</source>
      <translation>Скоростной закон</translation>
    </message>
    <message>
      <source>t is one-way time, and z is depth below the seismic datum.</source>
      <translation>t — одинарное время, z — глубина от уровня приведения.</translation>
    </message>
    <message>
      <source>Interval velocity rasters</source>
      <translation>Растры интервальных скоростей</translation>
    </message>
    <message>
      <source>One for each horizon, in the same order, for the interval above it. They are scaled to the wells.</source>
      <translation>По одному на горизонт, в том же порядке, для интервала над ним. Они масштабируются по скважинам.</translation>
    </message>
    <message>
      <source>Errors of the interval velocities</source>
      <translation>Ошибки интервальных скоростей</translation>
    </message>
    <message>
      <source>One for each horizon, with commas: its V0's standard deviation far from wells. Empty: measured on them.</source>
      <translation>По одной на горизонт, через запятую: стандартное отклонение его V0 вдали от скважин. Пусто: оценивается по ним.</translation>
    </message>
    <message>
      <source>Tops are depths</source>
      <translation>Отбивки заданы глубинами</translation>
    </message>
    <message>
      <source>Untick it for elevations. The maps are still depths.</source>
      <translation>Снимите флажок для абсолютных отметок. Карты всё равно будут в глубинах.</translation>
    </message>
    <message>
      <source>Depth</source>
      <translation>Глубина</translation>
    </message>
    <message>
      <source>A band for each horizon, in the order given.</source>
      <translation>По каналу на каждый горизонт, в заданном порядке.</translation>
    </message>
    <message>
      <source>A standard deviation, in the tops' unit, for each band.</source>
      <translation>Стандартное отклонение в единицах отбивок, для каждого канала.</translation>
    </message>
    <message>
      <source>The maps, the laws, the intervals' mis-ties, and each well when held out.</source>
      <translation>Карты, законы, невязки по интервалам и прогноз каждой исключённой скважины.</translation>
    </message>
    <message>
      <source>RMSE of held-out tops</source>
      <translation>СКО по исключённым отбивкам</translation>
    </message>
    <message>
      <source>Priority gridding with faults</source>
      <translation>Интерполяция с приоритетами и разломами</translation>
    </message>
    <message>
      <source>interpolation,minimum curvature,spline,tension,contours,faults,surface</source>
      <translation>интерполяция,гридинг,минимальная кривизна,сплайн,натяжение,изолинии,изогипсы,разломы,нарушения,поверхность</translation>
    </message>
    <message>
      <source>Builds a smooth surface from points, contours and a trend, in that order of trust, broken at faults.</source>
      <translation>Строит гладкую поверхность с разрывами на разломах по точкам, изолиниям и тренду (в порядке убывания надёжности).</translation>
    </message>
    <message>
      <source>A cell with points takes their mean, unless more trusted data has fixed it. The trend lends its shape but not its level. The rest is the least bent surface. A block that faults cut off from all data is NoData.</source>
      <translation>Ячейка с точками получает их среднее, если её значение не задано более надёжными данными. От тренда берётся форма, но не уровень. В остальном строится поверхность минимальной кривизны. Блок, отрезанный разломами от всех данных, получает NoData.</translation>
    </message>
    <message>
      <source>Most trusted points</source>
      <translation>Самые надёжные точки</translation>
    </message>
    <message>
      <source>Less trusted points</source>
      <translation>Менее надёжные точки</translation>
    </message>
    <message>
      <source>Such as seismic picks.</source>
      <translation>Например, сейсмические пикировки.</translation>
    </message>
    <message>
      <source>Value field of the less trusted points</source>
      <translation>Поле значений менее надёжных точек</translation>
    </message>
    <message>
      <source>Empty: the same name as above, or else Z.</source>
      <translation>Пусто: то же имя, что и выше, иначе координата Z.</translation>
    </message>
    <message>
      <source>Contours</source>
      <translation>Изолинии</translation>
    </message>
    <message>
      <source>Or any lines with a value. They may stand in for the points.</source>
      <translation>Или любые линии со значениями. Они могут заменить точки.</translation>
    </message>
    <message>
      <source>Value field of the contours</source>
      <translation>Поле значений изолиний</translation>
    </message>
    <message>
      <source>Trend surface</source>
      <translation>Поверхность тренда</translation>
    </message>
    <message>
      <source>Such as a seismic map, in the values' unit.</source>
      <translation>Например, сейсмическая карта, в единицах значений.</translation>
    </message>
    <message>
      <source>Faults</source>
      <translation>Разломы</translation>
    </message>
    <message>
      <source>Lines or polygons. Nothing is smoothed across them.</source>
      <translation>Линии или полигоны. Сглаживание через них не выполняется.</translation>
    </message>
    <message>
      <source>Tension (0 to 1)</source>
      <translation>Натяжение (от 0 до 1)</translation>
    </message>
    <message>
      <source>0 bends like a plate, and may overshoot; 1 is a stretched membrane.</source>
      <translation>0 — упругая пластина, возможен выход за диапазон данных; 1 — натянутая мембрана.</translation>
    </message>
    <message>
      <source>Surface</source>
      <translation>Поверхность</translation>
    </message>
    <message>
      <source>The gridded surface.</source>
      <translation>Поверхность на регулярной сетке.</translation>
    </message>
    <message>
      <source>Wavelet coarsening and denoising</source>
      <translation>Вейвлет-огрубление и шумоподавление</translation>
    </message>
    <message>
      <source>haar,noise,filter,level of detail,generalise,regional,residual</source>
      <translation>хаар,шум,фильтр,детальность,генерализация,региональный фон,остаток</translation>
    </message>
    <message>
      <source>Takes the fine detail out of a map with the Haar wavelet: all of it, or only what looks like noise.</source>
      <translation>Удаляет с карты мелкие детали с помощью вейвлета Хаара: все или только похожие на шум.</translation>
    </message>
    <message>
      <source>The output keeps the input's grid and its NoData. The output and the detail add up to the input.</source>
      <translation>Результат сохраняет сетку и NoData исходного растра. Сумма результата и деталей равна исходному растру.</translation>
    </message>
    <message>
      <source>Of several bands, the one that the layer shows.</source>
      <translation>Из нескольких каналов берётся тот, который показан в слое.</translation>
    </message>
    <message>
      <source>Levels</source>
      <translation>Число уровней</translation>
    </message>
    <message>
      <source>Each level doubles the size of the detail that is affected.</source>
      <translation>Каждый уровень удваивает размер затрагиваемых деталей.</translation>
    </message>
    <message>
      <source>Coarsen</source>
      <translation>Огрубление</translation>
    </message>
    <message>
      <source>Denoise</source>
      <translation>Шумоподавление</translation>
    </message>
    <message>
      <source>Mode</source>
      <translation>Режим</translation>
    </message>
    <message>
      <source>Coarsen gives each block of cells its mean. Denoise keeps detail that stands above the noise.</source>
      <translation>«Огрубление» заменяет каждый блок ячеек его средним. «Шумоподавление» сохраняет детали, превышающие уровень шума.</translation>
    </message>
    <message>
      <source>Noise level</source>
      <translation>Уровень шума</translation>
    </message>
    <message>
      <source>A standard deviation, for denoising. Empty: estimated from the finest detail.</source>
      <translation>Стандартное отклонение, для шумоподавления. Пусто: оценивается по самым мелким деталям.</translation>
    </message>
    <message>
      <source>Result</source>
      <translation>Результат</translation>
    </message>
    <message>
      <source>The map without the detail.</source>
      <translation>Карта без деталей.</translation>
    </message>
    <message>
      <source>Detail</source>
      <translation>Детали</translation>
    </message>
    <message>
      <source>What was taken out.</source>
      <translation>Удалённая составляющая.</translation>
    </message>
    <message>
      <source>Smooth map, keeping wells</source>
      <translation>Сглаживание карты с сохранением значений в скважинах</translation>
    </message>
    <message>
      <source>filter,moving average,majority,facies,hamming,honour wells</source>
      <translation>фильтр,скользящее среднее,осреднение,мажоритарный,фации,хэмминг,учёт скважин</translation>
    </message>
    <message>
      <source>Smooths a raster with a moving window, while every cell with a well keeps its value.</source>
      <translation>Сглаживает растр скользящим окном, сохраняя значение в каждой ячейке со скважиной.</translation>
    </message>
    <message>
      <source>Near a well the map bends smoothly to it. Away from wells it is the plain window average, or for classes the majority. Every band is smoothed.</source>
      <translation>Вблизи скважины карта плавно приближается к её значению. Вдали от скважин берётся обычное среднее в окне, а для классов — преобладающий класс. Сглаживаются все каналы.</translation>
    </message>
    <message>
      <source>Continuous values, or classes.</source>
      <translation>Непрерывные значения или классы.</translation>
    </message>
    <message>
      <source>Points, in any CRS.</source>
      <translation>Точки, в любой СК.</translation>
    </message>
    <message>
      <source>The value that each well's cell takes. Empty: the cell keeps its own.</source>
      <translation>Значение, которое получает ячейка со скважиной. Пусто: ячейка сохраняет своё.</translation>
    </message>
    <message>
      <source>Radius east to west (cells)</source>
      <translation>Радиус восток–запад (ячейки)</translation>
    </message>
    <message>
      <source>The window reaches this far each way.</source>
      <translation>На это расстояние окно простирается в каждую сторону.</translation>
    </message>
    <message>
      <source>Radius north to south (cells)</source>
      <translation>Радиус север–юг (ячейки)</translation>
    </message>
    <message>
      <source>Box</source>
      <translation>Прямоугольная</translation>
    </message>
    <message>
      <source>Hamming</source>
      <translation>Хэмминга</translation>
    </message>
    <message>
      <source>Window</source>
      <translation>Оконная функция</translation>
    </message>
    <message>
      <source>How the weights fall off towards its edge.</source>
      <translation>Как убывают веса к краю окна.</translation>
    </message>
    <message>
      <source>The values are classes</source>
      <translation>Значения — классы</translation>
    </message>
    <message>
      <source>Such as facies. Each cell takes the class with the most weight.</source>
      <translation>Например, фации. Каждая ячейка получает класс с наибольшим весом.</translation>
    </message>
    <message>
      <source>Smoothed</source>
      <translation>Сглаженный растр</translation>
    </message>
    <message>
      <source>On the input's grid, made north-up, with its NoData.</source>
      <translation>На исходной сетке, ориентированной на север, с сохранением NoData.</translation>
    </message>
    <message>
      <source>Smooth cube, keeping wells</source>
      <translation>Сглаживание куба с сохранением значений в скважинах</translation>
    </message>
    <message>
      <source>filter,segy,3d,moving average,majority,facies,honour wells</source>
      <translation>фильтр,segy,3д,скользящее среднее,осреднение,мажоритарный,фации,учёт скважин</translation>
    </message>
    <message>
      <source>Smooths a SEG-Y cube with a moving window, while the trace at each well keeps its values.</source>
      <translation>Сглаживает куб SEG-Y скользящим окном, сохраняя значения трассы в каждой скважине.</translation>
    </message>
    <message>
      <source>The window is level, so keep it narrow where layers dip. To keep a deviated well, give points along its path.</source>
      <translation>Окно горизонтальное, поэтому при наклонном залегании задавайте его узким. Чтобы сохранить значения в наклонной скважине, задайте точки вдоль её траектории.</translation>
    </message>
    <message>
      <source>Radius along an inline (traces)</source>
      <translation>Радиус вдоль инлайнов (трассы)</translation>
    </message>
    <message>
      <source>Radius across inlines (traces)</source>
      <translation>Радиус поперёк инлайнов (трассы)</translation>
    </message>
    <message>
      <source>Vertical radius (samples)</source>
      <translation>Радиус по вертикали (отсчёты)</translation>
    </message>
    <message>
      <source>Smoothed cube</source>
      <translation>Сглаженный куб</translation>
    </message>
    <message>
      <source>With the input's traces and headers.</source>
      <translation>С теми же трассами и заголовками, что и исходный.</translation>
    </message>
    <message>
      <source>Structural risk</source>
      <translation>Структурный риск</translation>
    </message>
    <message>
      <source>Find closures</source>
      <translation>Поиск замкнутых структур</translation>
    </message>
    <message>
      <source>trap,spill point,crest,anticline,four-way dip,fault seal,gross rock volume,prospect</source>
      <translation>ловушка,точка перелива,свод,антиклиналь,замкнутая структура,тектонический экран,объём пород,объект</translation>
    </message>
    <message>
      <source>Outlines every structural closure of a horizon, with its crest, spill point, amplitude, area and volume.</source>
      <translation>Оконтуривает все замкнутые структуры горизонта и определяет их свод, точку перелива, амплитуду, площадь и объём.</translation>
    </message>
    <message>
      <source>A closure spills through any of a cell's eight neighbours, and off the map at its edge and at NoData. It does not spill across a sealing fault, and the field on_fault says if it depends on one. Areas and volumes are in the map's units.</source>
      <translation>Перелив идёт через любую из восьми соседних ячеек, а за пределы карты — на её краю и в ячейках без данных. Через экранирующий разлом перелива нет; поле on_fault показывает, зависит ли от него структура. Площади и объёмы даны в единицах карты.</translation>
    </message>
    <message>
      <source>A depth or time map in a projected CRS. NoData is open edge.</source>
      <translation>Карта глубин или времён в спроецированной СК. NoData считается открытым краем.</translation>
    </message>
    <message>
      <source>Values grow downwards</source>
      <translation>Значения растут вниз</translation>
    </message>
    <message>
      <source>Tick it for depths and times, untick it for elevations.</source>
      <translation>Установите флажок для глубин и времён, снимите для абсолютных отметок.</translation>
    </message>
    <message>
      <source>Sealing faults</source>
      <translation>Экранирующие разломы</translation>
    </message>
    <message>
      <source>Lines or polygons. Nothing spills across one, but it may round its end.</source>
      <translation>Линии или полигоны. Перелива через разлом нет, но он возможен в обход его конца.</translation>
    </message>
    <message>
      <source>Least amplitude (vertical units)</source>
      <translation>Мин. амплитуда (верт. ед.)</translation>
    </message>
    <message>
      <source>A closure with less counts as open.</source>
      <translation>Структура меньшей амплитуды считается незамкнутой.</translation>
    </message>
    <message>
      <source>Least area (square map units)</source>
      <translation>Мин. площадь (кв. ед. карты)</translation>
    </message>
    <message>
      <source>A smaller closure counts as open. 1 km² is 1000000 m².</source>
      <translation>Структура меньшей площади считается незамкнутой. 1 км² = 1000000 м².</translation>
    </message>
    <message>
      <source>Widest gap that still seals (map units)</source>
      <translation>Наибольший зазор, сохраняющий экран (единицы карты)</translation>
    </message>
    <message>
      <source>Between the end of a fault and another, or between a fault and the horizon's values. Empty: one cell.</source>
      <translation>Между концом разлома и другим разломом или между разломом и значениями горизонта. Пусто: одна ячейка.</translation>
    </message>
    <message>
      <source>Gain of the relief</source>
      <translation>Коэффициент передачи рельефа</translation>
    </message>
    <message>
      <source>Drilled relief over mapped relief, from areas that were drilled. Empty: 1.</source>
      <translation>Отношение рельефа по бурению к рельефу по карте на разбуренных площадях. Пусто: 1.</translation>
    </message>
    <message>
      <source>Regional trend</source>
      <translation>Региональный тренд</translation>
    </message>
    <message>
      <source>The gain scales the relief about it. Empty: the horizon's mean.</source>
      <translation>Коэффициент масштабирует рельеф относительно него. Пусто: среднее значение горизонта.</translation>
    </message>
    <message>
      <source>Closures</source>
      <translation>Замкнутые структуры</translation>
    </message>
    <message>
      <source>One polygon for each, the largest first.</source>
      <translation>По одному полигону на структуру, начиная с самой крупной.</translation>
    </message>
    <message>
      <source>Crests</source>
      <translation>Своды</translation>
    </message>
    <message>
      <source>The highest point of each closure.</source>
      <translation>Наивысшая точка каждой замкнутой структуры.</translation>
    </message>
    <message>
      <source>Spill points</source>
      <translation>Точки перелива</translation>
    </message>
    <message>
      <source>Where each closure would overflow.</source>
      <translation>Место, через которое флюид уходит из заполненной структуры.</translation>
    </message>
    <message>
      <source>Closures found</source>
      <translation>Найдено замкнутых структур</translation>
    </message>
    <message>
      <source>Closure probability</source>
      <translation>Вероятность замкнутой структуры</translation>
    </message>
    <message>
      <source>monte carlo,prospect,ranking,chance of success,trap,uncertainty,p90,p50,p10,volumetrics,simulation</source>
      <translation>монте-карло,перспективный объект,ранжирование,вероятность успеха,ловушка,неопределённость,p90,p50,p10,подсчёт объёмов,моделирование</translation>
    </message>
    <message>
      <source>Maps the chance that a trap is really there, given a horizon and its error, and ranks the prospects.</source>
      <translation>Строит карту вероятности существования ловушки по горизонту и его погрешности и ранжирует перспективные объекты.</translation>
    </message>
    <message>
      <source>It adds many random errors to the horizon and finds the closures each time. Closures under the cut-offs count as open in every output. The likeliest crest is the place for the first well.</source>
      <translation>К горизонту многократно добавляется случайная погрешность, и каждый раз выделяются замкнутые структуры. Структуры меньше минимальной амплитуды или площади во всех результатах считаются незамкнутыми. Наиболее вероятный свод — место для первой скважины.</translation>
    </message>
    <message>
      <source>The chance is that of a structural closure alone. Sizes are those of the closures that occur; P90 is the low case.</source>
      <translation>Вероятность относится только к наличию замкнутой структуры. Размеры даются при условии, что она существует; P90 — пессимистическая оценка.</translation>
    </message>
    <message>
      <source>Error of the horizon (vertical units)</source>
      <translation>Погрешность горизонта (верт. ед.)</translation>
    </message>
    <message>
      <source>One standard deviation. Or give an error map.</source>
      <translation>Одно стандартное отклонение. Вместо него можно задать карту погрешности.</translation>
    </message>
    <message>
      <source>Error map, instead of one number</source>
      <translation>Карта погрешности вместо одного числа</translation>
    </message>
    <message>
      <source>Standard deviations, such as the Error of Tie horizon or Kriging.</source>
      <translation>Стандартные отклонения, например результат «Погрешность» алгоритма «Привязка горизонта к скважинам» или «Кригинг».</translation>
    </message>
    <message>
      <source>Range of the error (map units)</source>
      <translation>Радиус корреляции погрешности (ед. карты)</translation>
    </message>
    <message>
      <source>The distance at which errors are no longer alike, often 500 to 4500 m. 0 makes every cell independent.</source>
      <translation>Расстояние, на котором погрешности перестают коррелировать, обычно от 500 до 4500 м. При 0 все ячейки независимы.</translation>
    </message>
    <message>
      <source>Every realisation passes through them.</source>
      <translation>Через них проходит каждая реализация.</translation>
    </message>
    <message>
      <source>Depth field of the tops</source>
      <translation>Поле глубины отбивок</translation>
    </message>
    <message>
      <source>In the horizon's unit and sign. Empty: the horizon is already tied.</source>
      <translation>В тех же единицах и с тем же знаком, что и горизонт. Пусто: горизонт уже привязан.</translation>
    </message>
    <message>
      <source>Chance that a trap is empty (0 to 1)</source>
      <translation>Вероятность пустой ловушки (от 0 до 1)</translation>
    </message>
    <message>
      <source>For want of charge, reservoir or seal. Take it from the basin's record.</source>
      <translation>Из-за отсутствия миграции УВ, коллектора или покрышки. Задайте по статистике бассейна.</translation>
    </message>
    <message>
      <source>Realisations</source>
      <translation>Число реализаций</translation>
    </message>
    <message>
      <source>Four times as many halve the Monte Carlo error.</source>
      <translation>Вчетверо большее число вдвое снижает погрешность метода Монте-Карло.</translation>
    </message>
    <message>
      <source>Dry wells</source>
      <translation>Сухие скважины</translation>
    </message>
    <message>
      <source>Realisations in which one finds a pool are dropped.</source>
      <translation>Реализации, в которых такая скважина вскрывает залежь, отбрасываются.</translation>
    </message>
    <message>
      <source>Discoveries</source>
      <translation>Продуктивные скважины</translation>
    </message>
    <message>
      <source>Realisations in which one finds no pool are dropped.</source>
      <translation>Реализации, в которых такая скважина не вскрывает залежь, отбрасываются.</translation>
    </message>
    <message>
      <source>Fluid contact field</source>
      <translation>Поле контакта флюидов</translation>
    </message>
    <message>
      <source>In the horizon's unit and sign. NULL: not seen.</source>
      <translation>В тех же единицах и с тем же знаком, что и горизонт. NULL: контакт не вскрыт.</translation>
    </message>
    <message>
      <source>Oil-down-to field</source>
      <translation>Поле нижней отметки нефти</translation>
    </message>
    <message>
      <source>The deepest oil in a well that saw no water, in the horizon's unit and sign. The contact lies below it.</source>
      <translation>Самая глубокая отметка нефти в скважине, не вскрывшей воду, в единицах и со знаком горизонта. Контакт лежит ниже.</translation>
    </message>
    <message>
      <source>Yes</source>
      <translation>Да</translation>
    </message>
    <message>
      <source>No</source>
      <translation>Нет</translation>
    </message>
    <message>
      <source>The error map already holds the well tops</source>
      <translation>Карта погрешности уже учитывает отбивки</translation>
    </message>
    <message>
      <source>If it does, they do not lower it again. Automatic says yes for Tie horizon, Kriging, depth conversion, and any map with minima at the wells.</source>
      <translation>Если учитывает, скважины не снижают её повторно. Автоматически ответ «да» даётся для увязки горизонта, кригинга, глубинного преобразования и любой карты с минимумами в скважинах.</translation>
    </message>
    <message>
      <source>Error of the tops (vertical units)</source>
      <translation>Погрешность отбивок (верт. ед.)</translation>
    </message>
    <message>
      <source>One standard deviation. 0 is exact.</source>
      <translation>Одно стандартное отклонение. 0 — отбивки точные.</translation>
    </message>
    <message>
      <source>Bias (vertical units)</source>
      <translation>Систематический сдвиг (верт. ед.)</translation>
    </message>
    <message>
      <source>A known shift, added to the horizon's values.</source>
      <translation>Известный сдвиг, прибавляемый к значениям горизонта.</translation>
    </message>
    <message>
      <source>Least fill (0 to 1)</source>
      <translation>Мин. заполнение (от 0 до 1)</translation>
    </message>
    <message>
      <source>The share of a trap's height that is filled, if it is not empty.</source>
      <translation>Заполненная доля высоты ловушки, если она не пустая.</translation>
    </message>
    <message>
      <source>Likeliest fill (0 to 1)</source>
      <translation>Наиболее вероятное заполнение (от 0 до 1)</translation>
    </message>
    <message>
      <source>The peak of a triangular distribution. Empty: uniform.</source>
      <translation>Мода треугольного распределения. Пусто: распределение равномерное.</translation>
    </message>
    <message>
      <source>Greatest fill (0 to 1)</source>
      <translation>Макс. заполнение (от 0 до 1)</translation>
    </message>
    <message>
      <source>1 is full to the spill level.</source>
      <translation>1 — ловушка заполнена до точки перелива.</translation>
    </message>
    <message>
      <source>Reservoir thickness (vertical units)</source>
      <translation>Толщина коллектора (верт. ед.)</translation>
    </message>
    <message>
      <source>It limits the pool's volume. Empty: no limit.</source>
      <translation>Ограничивает объём залежи. Пусто: без ограничения.</translation>
    </message>
    <message>
      <source>Kind of correlation</source>
      <translation>Тип корреляционной функции</translation>
    </message>
    <message>
      <source>Gaussian is the smoothest, and exponential the roughest.</source>
      <translation>Гауссова даёт самую гладкую поверхность, экспоненциальная — самую изрезанную.</translation>
    </message>
    <message>
      <source>Azimuth of the range (degrees)</source>
      <translation>Азимут радиуса корреляции (градусы)</translation>
    </message>
    <message>
      <source>Clockwise from north.</source>
      <translation>По часовой стрелке от севера.</translation>
    </message>
    <message>
      <source>Range across, as a share of the range along</source>
      <translation>Отношение поперечного радиуса к продольному</translation>
    </message>
    <message>
      <source>1 is the same in all directions.</source>
      <translation>1 — радиус корреляции одинаков во всех направлениях.</translation>
    </message>
    <message>
      <source>Covariance model, instead of range and kind</source>
      <translation>Модель ковариации вместо радиуса и типа</translation>
    </message>
    <message>
      <source>As Variogram, Kriging and Tie horizon return it, such as "gaussian 60 3000 + cubic 20 800". Its sill counts only where no standard deviation is given.</source>
      <translation>В том виде, в каком её возвращают алгоритмы «Вариограмма», «Кригинг» и «Привязка горизонта к скважинам», например "gaussian 60 3000 + cubic 20 800". Её порог учитывается, только если не задано стандартное отклонение.</translation>
    </message>
    <message>
      <source>Rival maps of the horizon</source>
      <translation>Альтернативные карты горизонта</translation>
    </message>
    <message>
      <source>From other velocity models or picks. Each realisation draws the horizon or one of these.</source>
      <translation>По другим скоростным моделям или вариантам корреляции. Каждая реализация берёт сам горизонт или одну из них.</translation>
    </message>
    <message>
      <source>Weights of the scenarios</source>
      <translation>Веса сценариев</translation>
    </message>
    <message>
      <source>The horizon's, then each rival's, separated by commas. Well tops update them. Empty: equal.</source>
      <translation>Вес горизонта, затем каждой альтернативы, через запятую. Отбивки в скважинах уточняют их. Пусто: равные.</translation>
    </message>
    <message>
      <source>Deeper horizons</source>
      <translation>Нижележащие горизонты</translation>
    </message>
    <message>
      <source>From the top down. Each inherits the error of the one above.</source>
      <translation>Сверху вниз. Каждый наследует погрешность вышележащего.</translation>
    </message>
    <message>
      <source>Share of the error that is inherited</source>
      <translation>Наследуемая доля погрешности</translation>
    </message>
    <message>
      <source>One number, or one for each deeper horizon, separated by commas. Empty: 1.</source>
      <translation>Одно число или по одному на каждый нижележащий горизонт, через запятую. Пусто: 1.</translation>
    </message>
    <message>
      <source>Own error of the deeper horizons (vertical units)</source>
      <translation>Собственная погрешность нижележащих горизонтов (верт. ед.)</translation>
    </message>
    <message>
      <source>One number, or one for each deeper horizon, separated by commas.</source>
      <translation>Одно число или по одному на каждый нижележащий горизонт, через запятую.</translation>
    </message>
    <message>
      <source>Depth fields of the deeper tops</source>
      <translation>Поля глубин нижележащих отбивок</translation>
    </message>
    <message>
      <source>One field of the well tops for each deeper horizon, separated by commas.</source>
      <translation>По одному полю слоя отбивок на каждый нижележащий горизонт, через запятую.</translation>
    </message>
    <message>
      <source>Realisations kept</source>
      <translation>Принято реализаций</translation>
    </message>
    <message>
      <source>Weights of the scenarios, given the tops</source>
      <translation>Веса сценариев с учётом отбивок</translation>
    </message>
    <message>
      <source>Prospect outlines</source>
      <translation>Контуры перспективных объектов</translation>
    </message>
    <message>
      <source>Empty: the closures of the horizon as it is mapped.</source>
      <translation>Пусто: замкнутые структуры на исходной карте горизонта.</translation>
    </message>
    <message>
      <source>Prospect name field</source>
      <translation>Поле имени перспективного объекта</translation>
    </message>
    <message>
      <source>Empty: a field called name, if there is one.</source>
      <translation>Пусто: поле с именем name, если оно есть.</translation>
    </message>
    <message>
      <source>Crestal zone (0 to 1)</source>
      <translation>Сводовая зона (от 0 до 1)</translation>
    </message>
    <message>
      <source>The top share of a closure's height that counts as its crest.</source>
      <translation>Верхняя доля высоты замкнутой структуры, которая считается её сводом.</translation>
    </message>
    <message>
      <source>Drill above this chance (0 to 1)</source>
      <translation>Бурить при вероятности выше (от 0 до 1)</translation>
    </message>
    <message>
      <source>Between the two limits, the verdict is to shoot more seismic.</source>
      <translation>Между двумя границами даётся заключение о доизучении сейсморазведкой.</translation>
    </message>
    <message>
      <source>Drop below this chance (0 to 1)</source>
      <translation>Отклонять при вероятности ниже (от 0 до 1)</translation>
    </message>
    <message>
      <source>The defaults come from 134 drilled Volga-Urals prospects.</source>
      <translation>Значения по умолчанию получены по 134 разбуренным перспективным объектам Волго-Уральской провинции.</translation>
    </message>
    <message>
      <source>With deeper horizons: a band for each horizon, one for all, and one for any.</source>
      <translation>С нижележащими горизонтами: по каналу для каждого, для всех сразу и хотя бы для одного.</translation>
    </message>
    <message>
      <source>Crest probability</source>
      <translation>Вероятность свода</translation>
    </message>
    <message>
      <source>The chance of being in a closure's crestal zone.</source>
      <translation>Вероятность оказаться в сводовой зоне замкнутой структуры.</translation>
    </message>
    <message>
      <source>Pool probability</source>
      <translation>Вероятность залежи</translation>
    </message>
    <message>
      <source>The chance that a well is a discovery.</source>
      <translation>Вероятность того, что скважина вскроет залежь.</translation>
    </message>
    <message>
      <source>Contact probability</source>
      <translation>Вероятность вскрытия контакта</translation>
    </message>
    <message>
      <source>The chance that an appraisal well meets the fluid contact. It needs the reservoir thickness.</source>
      <translation>Вероятность того, что разведочная скважина вскроет флюидный контакт. Нужна толщина коллектора.</translation>
    </message>
    <message>
      <source>Ranked prospects</source>
      <translation>Рейтинг перспективных объектов</translation>
    </message>
    <message>
      <source>Chance, sizes, the best well location and a verdict.</source>
      <translation>Вероятность, размеры, лучшая точка бурения и заключение.</translation>
    </message>
    <message>
      <source>Best well locations</source>
      <translation>Лучшие точки бурения</translation>
    </message>
    <message>
      <source>The likeliest crest of each prospect.</source>
      <translation>Наиболее вероятный свод каждого перспективного объекта.</translation>
    </message>
    <message>
      <source>The ranking, the maps and exceedance curves, with the Monte Carlo error.</source>
      <translation>Рейтинг, карты и кривые вероятности превышения, с погрешностью метода Монте-Карло.</translation>
    </message>
    <message>
      <source>Mean number of closures</source>
      <translation>Среднее число структур</translation>
    </message>
    <message>
      <source>Well outcome</source>
      <translation>Исход бурения</translation>
    </message>
    <message>
      <source>dry hole,discovery,wildcat,chance of success,drilling,monte carlo,pool volume</source>
      <translation>сухая скважина,открытие,поисковая скважина,вероятность успеха,бурение,монте-карло,объём залежи</translation>
    </message>
    <message>
      <source>Gives the chances that a planned well is a discovery, misses the pool, meets an empty trap, or meets no trap.</source>
      <translation>Оценивает вероятности того, что проектная скважина вскроет залежь, окажется за её контуром, попадёт в пустую ловушку или не встретит ловушки.</translation>
    </message>
    <message>
      <source>It uses the realisations of Closure probability, and fills each trap at random. Pool volumes are gross rock volumes, given a discovery; P90 is the low case. Add dry wells and discoveries to see what they change.</source>
      <translation>Использует реализации алгоритма «Вероятность замкнутой структуры» и заполняет каждую ловушку случайным образом. Объём залежи — это общий объём пород при условии открытия; P90 — пессимистическая оценка. Добавьте сухие и продуктивные скважины, чтобы оценить их влияние.</translation>
    </message>
    <message>
      <source>Planned wells</source>
      <translation>Проектные скважины</translation>
    </message>
    <message>
      <source>Well outcomes</source>
      <translation>Исходы бурения</translation>
    </message>
    <message>
      <source>One point for each well and horizon.</source>
      <translation>По одной точке на каждую скважину и горизонт.</translation>
    </message>
    <message>
      <source>Chance that at least one well is a discovery</source>
      <translation>Вероятность открытия хотя бы одной скважиной</translation>
    </message>
    <message>
      <source>Next wells</source>
      <translation>Следующие скважины</translation>
    </message>
    <message>
      <source>drilling order,appraisal,wildcat,value of information,chance of success,monte carlo,well placement</source>
      <translation>очерёдность бурения,разведка,поисковая скважина,ценность информации,вероятность успеха,монте-карло,размещение скважин</translation>
    </message>
    <message>
      <source>Places wells in the order that finds a new pool soonest, and maps where a well tells most about the volume.</source>
      <translation>Размещает скважины в том порядке, который быстрее всего откроет новую залежь, и показывает, где скважина больше всего скажет об объёме.</translation>
    </message>
    <message>
      <source>The first well is the likeliest discovery. Each further one is the likeliest if all before it are dry. The order judges chance, not size: set the cut-offs to what is worth a well.</source>
      <translation>Первая скважина даёт открытие с наибольшей вероятностью. Каждая следующая — наилучшая, если все предыдущие сухие. Порядок учитывает вероятность, а не размер: задайте отсечки так, чтобы объект оправдывал скважину.</translation>
    </message>
    <message>
      <source>Wells to place</source>
      <translation>Число скважин</translation>
    </message>
    <message>
      <source>Fewer are placed if more add nothing.</source>
      <translation>Скважин будет меньше, если следующие ничего не добавляют.</translation>
    </message>
    <message>
      <source>Drilling order</source>
      <translation>Очерёдность бурения</translation>
    </message>
    <message>
      <source>With the chance of a discovery by each well.</source>
      <translation>С вероятностью открытия каждой скважиной.</translation>
    </message>
    <message>
      <source>Information of a well</source>
      <translation>Информативность скважины</translation>
    </message>
    <message>
      <source>The share of the variance of the pool volume that a well removes, by being in a pool or not.</source>
      <translation>Доля дисперсии объёма залежей, которую снимает скважина, попав или не попав в залежь.</translation>
    </message>
    <message>
      <source>Error of a planned survey</source>
      <translation>Погрешность проектируемой съёмки</translation>
    </message>
    <message>
      <source>survey design,2d lines,line spacing,kriging variance,acquisition,infill</source>
      <translation>проектирование съёмки,профили 2д,шаг профилей,дисперсия кригинга,сейсморазведка,сгущение сети</translation>
    </message>
    <message>
      <source>Maps the error that a depth map would have, before its seismic lines are shot.</source>
      <translation>Строит карту ожидаемой погрешности карты глубин ещё до отработки сейсмических профилей.</translation>
    </message>
    <message>
      <source>The error is the kriging standard deviation, which needs the places of the picks but not their values. Wells are exact. Closure probability takes the map as it is.</source>
      <translation>Погрешность — это стандартное отклонение кригинга, для которого нужны только положения пикировок, но не их значения. Скважины считаются точными. Алгоритм «Вероятность замкнутой структуры» принимает эту карту без изменений.</translation>
    </message>
    <message>
      <source>Seismic lines</source>
      <translation>Сейсмические профили</translation>
    </message>
    <message>
      <source>Planned and existing, in a projected CRS.</source>
      <translation>Проектные и отработанные, в спроецированной СК.</translation>
    </message>
    <message>
      <source>Relief (vertical units)</source>
      <translation>Рельеф (верт. ед.)</translation>
    </message>
    <message>
      <source>The standard deviation of the horizon about its regional trend. Empty: from the covariance model.</source>
      <translation>Стандартное отклонение горизонта от регионального тренда. Пусто: из модели ковариации.</translation>
    </message>
    <message>
      <source>Range of the relief (map units)</source>
      <translation>Радиус корреляции рельефа (ед. карты)</translation>
    </message>
    <message>
      <source>About the distance from a high to the next low.</source>
      <translation>Примерно равен расстоянию от поднятия до соседнего прогиба.</translation>
    </message>
    <message>
      <source>Error of a pick (vertical units)</source>
      <translation>Погрешность пикировки (верт. ед.)</translation>
    </message>
    <message>
      <source>One standard deviation.</source>
      <translation>Одно стандартное отклонение.</translation>
    </message>
    <message>
      <source>Shift of a line (vertical units)</source>
      <translation>Сдвиг профиля (верт. ед.)</translation>
    </message>
    <message>
      <source>The standard deviation of an error that a whole line shares.</source>
      <translation>Стандартное отклонение погрешности, общей для всего профиля.</translation>
    </message>
    <message>
      <source>Distance between independent picks (map units)</source>
      <translation>Шаг независимых пикировок (ед. карты)</translation>
    </message>
    <message>
      <source>Closer picks share their error. Empty: a tenth of the range.</source>
      <translation>У более близких пикировок погрешность общая. Пусто: десятая часть радиуса корреляции.</translation>
    </message>
    <message>
      <source>Survey error</source>
      <translation>Погрешность съёмки</translation>
    </message>
    <message>
      <source>A standard deviation, in the relief's unit.</source>
      <translation>Стандартное отклонение, в единицах рельефа.</translation>
    </message>
    <message>
      <source>Mean error</source>
      <translation>Средняя погрешность</translation>
    </message>
    <message>
      <source>Greatest error</source>
      <translation>Макс. погрешность</translation>
    </message>
    <message>
      <source>Line density (km per km²)</source>
      <translation>Плотность профилей (км/км²)</translation>
    </message>
    <message>
      <source>Detection by line spacing</source>
      <translation>Выявляемость структур и шаг профилей</translation>
    </message>
    <message>
      <source>survey design,line spacing,false structure,missed structure,cost,reconnaissance,monte carlo</source>
      <translation>проектирование съёмки,шаг профилей,плотность сети,ложная структура,пропуск структуры,стоимость,поисковая сейсморазведка,монте-карло</translation>
    </message>
    <message>
      <source>Finds the line spacing at which a discovery costs least, by shooting simulated surveys over simulated relief.</source>
      <translation>Находит шаг профилей, при котором открытие обходится дешевле всего, моделируя съёмки на случайном рельефе.</translation>
    </message>
    <message>
      <source>A true closure is found if it holds the crest of a mapped one. A mapped closure is false if its crest is in no true one. The found and false shares are given by size. Lines form a square mesh, and map units are metres.</source>
      <translation>Истинная замкнутая структура считается выявленной, если в неё попадает свод закартированной. Закартированная считается ложной, если её свод не попадает ни в одну истинную. Доли тех и других даются по классам размеров. Профили образуют квадратную сеть, единицы карты — метры.</translation>
    </message>
    <message>
      <source>Line spacings (m), separated by commas</source>
      <translation>Шаги профилей (м) через запятую</translation>
    </message>
    <message>
      <source>Each is simulated on the same reliefs.</source>
      <translation>Каждый шаг моделируется на одних и тех же реализациях рельефа.</translation>
    </message>
    <message>
      <source>A closure with less is of no interest. Empty: half the relief.</source>
      <translation>Структура меньшей амплитуды не представляет интереса. Пусто: половина величины рельефа.</translation>
    </message>
    <message>
      <source>Cost of a kilometre of line</source>
      <translation>Стоимость километра профиля</translation>
    </message>
    <message>
      <source>For the reconnaissance survey.</source>
      <translation>Для поисковой сейсморазведки.</translation>
    </message>
    <message>
      <source>Cost of detailed seismic on a structure</source>
      <translation>Стоимость детальной сейсморазведки на структуре</translation>
    </message>
    <message>
      <source>Paid for false structures too. Use one currency throughout.</source>
      <translation>Затраты приходятся и на ложные структуры. Везде используйте одну валюту.</translation>
    </message>
    <message>
      <source>Chance that the wildcats find a pool (0 to 1)</source>
      <translation>Вероятность открытия залежи поисковыми скважинами (от 0 до 1)</translation>
    </message>
    <message>
      <source>On a real structure.</source>
      <translation>На истинной структуре.</translation>
    </message>
    <message>
      <source>Regional dip (vertical units per km)</source>
      <translation>Региональный наклон (верт. ед. на км)</translation>
    </message>
    <message>
      <source>It opens the closures of least amplitude.</source>
      <translation>Раскрывает самые малоамплитудные структуры.</translation>
    </message>
    <message>
      <source>Krige the picks</source>
      <translation>Кригинг пикировок</translation>
    </message>
    <message>
      <source>Add an independent error to the truth</source>
      <translation>Истинная поверхность плюс независимая погрешность</translation>
    </message>
    <message>
      <source>How the map is made</source>
      <translation>Способ построения карты</translation>
    </message>
    <message>
      <source>An independent error is the published method. It overrates wide spacings, since its map keeps structures that no line has crossed.</source>
      <translation>Независимая погрешность — опубликованный метод. Он переоценивает редкую сеть, поскольку на карте остаются структуры, не пересечённые ни одним профилем.</translation>
    </message>
    <message>
      <source>Cost of an exploration well</source>
      <translation>Стоимость поисково-разведочной скважины</translation>
    </message>
    <message>
      <source>A wildcat or an appraisal well.</source>
      <translation>Поисковой или разведочной.</translation>
    </message>
    <message>
      <source>Cost of a production well</source>
      <translation>Стоимость добывающей скважины</translation>
    </message>
    <message>
      <source>Saved by each exploration well that can produce.</source>
      <translation>Экономится на каждой поисково-разведочной скважине, пригодной для добычи.</translation>
    </message>
    <message>
      <source>Wildcats on a structure</source>
      <translation>Число поисковых скважин на структуре</translation>
    </message>
    <message>
      <source>Drilled to find the pool.</source>
      <translation>Бурятся для открытия залежи.</translation>
    </message>
    <message>
      <source>Appraisal wells in the contact zone</source>
      <translation>Число разведочных скважин в приконтурной зоне</translation>
    </message>
    <message>
      <source>Needed to outline the pool.</source>
      <translation>Нужны для оконтуривания залежи.</translation>
    </message>
    <message>
      <source>Chance that an appraisal well hits the contact zone (0 to 1)</source>
      <translation>Вероятность попадания разведочной скважины в приконтурную зону (от 0 до 1)</translation>
    </message>
    <message>
      <source>A miss is drilled again.</source>
      <translation>При промахе бурится новая скважина.</translation>
    </message>
    <message>
      <source>Chance that an appraisal well can produce (0 to 1)</source>
      <translation>Вероятность пригодности разведочной скважины для добычи (от 0 до 1)</translation>
    </message>
    <message>
      <source>It then saves a production well.</source>
      <translation>Тогда она заменяет добывающую скважину.</translation>
    </message>
    <message>
      <source>Detection table</source>
      <translation>Таблица выявляемости</translation>
    </message>
    <message>
      <source>For each spacing: all closures, then classes of amplitude and of area.</source>
      <translation>Для каждого шага: все замкнутые структуры, затем классы по амплитуде и по площади.</translation>
    </message>
    <message>
      <source>The rates and the costs, plotted against the spacing.</source>
      <translation>Графики долей выявленных и ложных структур и затрат в зависимости от шага.</translation>
    </message>
    <message>
      <source>Cheapest spacing</source>
      <translation>Самый выгодный шаг</translation>
    </message>
    <message>
      <source>Its cost for one discovery</source>
      <translation>Стоимость открытия при этом шаге</translation>
    </message>
    <message>
      <source>Cost of a discovery</source>
      <translation>Стоимость открытия</translation>
    </message>
    <message>
      <source>economics,budget,value of information,seismic,wildcat,appraisal</source>
      <translation>экономика,бюджет,затраты,ценность информации,сейсморазведка,поисковая скважина,разведочная скважина</translation>
    </message>
    <message>
      <source>Adds up the seismic and the drilling that one discovery costs, failures included.</source>
      <translation>Суммирует затраты на сейсморазведку и бурение в расчёте на одно открытие, с учётом неудач.</translation>
    </message>
    <message>
      <source>Run it for two exploration methods to compare them. The defaults are a worked example: replace them all, in one currency.</source>
      <translation>Чтобы сравнить две методики поисков, выполните расчёт для каждой. Значения по умолчанию — лишь пример: замените их все, используя одну валюту.</translation>
    </message>
    <message>
      <source>Cost of reconnaissance for a structure</source>
      <translation>Стоимость поисковой сейсморазведки на одну структуру</translation>
    </message>
    <message>
      <source>Paid whether or not one is found.</source>
      <translation>Затраты не зависят от того, выявлена ли структура.</translation>
    </message>
    <message>
      <source>Chance that a structure exists and is detected (0 to 1)</source>
      <translation>Вероятность наличия и выявления структуры (от 0 до 1)</translation>
    </message>
    <message>
      <source>By the reconnaissance.</source>
      <translation>По результатам поисковой сейсморазведки.</translation>
    </message>
    <message>
      <source>Chance that a false structure is mapped (0 to 1)</source>
      <translation>Вероятность выявления ложной структуры (от 0 до 1)</translation>
    </message>
    <message>
      <source>Chance that a structure holds a pool (0 to 1)</source>
      <translation>Вероятность наличия залежи в структуре (от 0 до 1)</translation>
    </message>
    <message>
      <source>With the next, it replaces the chance of finding one.</source>
      <translation>Вместе со следующим параметром заменяет вероятность открытия залежи поисковыми скважинами.</translation>
    </message>
    <message>
      <source>Chance that each wildcat hits the pool (0 to 1)</source>
      <translation>Вероятность попадания каждой поисковой скважины в залежь (от 0 до 1)</translation>
    </message>
    <message>
      <source>If it is there. One number, or one for each, separated by commas.</source>
      <translation>Если залежь есть. Одно число или по одному на каждую скважину, через запятую.</translation>
    </message>
    <message>
      <source>The costs, and how much each input moves them.</source>
      <translation>Затраты и их чувствительность к каждому параметру.</translation>
    </message>
    <message>
      <source>Cost of seismic</source>
      <translation>Стоимость сейсморазведки</translation>
    </message>
    <message>
      <source>Cost of drilling</source>
      <translation>Стоимость бурения</translation>
    </message>
    <message>
      <source>Total cost</source>
      <translation>Общая стоимость</translation>
    </message>
    <message>
      <source>Chance that the wildcats find a pool</source>
      <translation>Вероятность открытия залежи поисковыми скважинами</translation>
    </message>
    <message>
      <source>Combine probability maps</source>
      <translation>Объединение карт вероятности</translation>
    </message>
    <message>
      <source>bayes,fusion,evidence,logit,odds,prior</source>
      <translation>байес,комплексирование,признаки,логит,шансы,априорная вероятность</translation>
    </message>
    <message>
      <source>Combines the probabilities that independent methods, such as seismic and gravity, give for one event.</source>
      <translation>Объединяет вероятности одного события, полученные независимыми методами, например сейсморазведкой и гравиразведкой.</translation>
    </message>
    <message>
      <source>Each map moves the odds away from the prior. Maps that share data are not independent, and their result is too sure. A cell is NoData where a map is, or where one has 0 and another 1.</source>
      <translation>Каждая карта смещает шансы относительно априорных. Карты, построенные по общим данным, не независимы, и уверенность результата будет завышена. Ячейка получает NoData, если на какой-либо карте в ней NoData либо на одной карте 0, а на другой 1.</translation>
    </message>
    <message>
      <source>Probability maps</source>
      <translation>Карты вероятности</translation>
    </message>
    <message>
      <source>Values from 0 to 1, in any CRS.</source>
      <translation>Значения от 0 до 1, в любой СК.</translation>
    </message>
    <message>
      <source>Prior probability (0 to 1)</source>
      <translation>Априорная вероятность (от 0 до 1)</translation>
    </message>
    <message>
      <source>The chance before any of the methods was used.</source>
      <translation>Вероятность до применения любого из методов.</translation>
    </message>
    <message>
      <source>Combined probability</source>
      <translation>Объединённая вероятность</translation>
    </message>
    <message>
      <source>On the first map's grid.</source>
      <translation>На сетке первой карты.</translation>
    </message>
    <message>
      <source>Look back on drilled prospects</source>
      <translation>Анализ разбуренных объектов</translation>
    </message>
    <message>
      <source>calibration,post-drill,chance of success,Brier,reliability,track record,bias</source>
      <translation>калибровка,итоги бурения,вероятность успеха,Брайер,надёжность,подтверждаемость,смещение</translation>
    </message>
    <message>
      <source>Tells whether the chances given to prospects before drilling were honest.</source>
      <translation>Показывает, оправдались ли вероятности, данные объектам до бурения.</translation>
    </message>
    <message>
      <source>It compares them with the outcomes, overall and by band, and suggests the chances above which to drill and below which to drop. Include every drilled prospect, and above all the failures.</source>
      <translation>Сравнивает их с результатами, в целом и по интервалам, и предлагает пороги вероятности для бурения и для отказа. Включите все разбуренные объекты, и прежде всего неудачные.</translation>
    </message>
    <message>
      <source>Drilled prospects</source>
      <translation>Разбуренные объекты</translation>
    </message>
    <message>
      <source>A table or a layer, with a row for each.</source>
      <translation>Таблица или слой, по строке на объект.</translation>
    </message>
    <message>
      <source>Chance field</source>
      <translation>Поле вероятности</translation>
    </message>
    <message>
      <source>As given before drilling, in fractions or percent.</source>
      <translation>Оценка до бурения, в долях или процентах.</translation>
    </message>
    <message>
      <source>Outcome field</source>
      <translation>Поле результата</translation>
    </message>
    <message>
      <source>1 or 0, true or false, or words such as discovery and dry. Rows where it is NULL are skipped.</source>
      <translation>1 или 0, true или false либо слова, например discovery и dry. Строки со значением NULL пропускаются.</translation>
    </message>
    <message>
      <source>Predicted size field</source>
      <translation>Поле прогнозного размера</translation>
    </message>
    <message>
      <source>The mean size in the case of success.</source>
      <translation>Средний размер в случае успеха.</translation>
    </message>
    <message>
      <source>Found size field</source>
      <translation>Поле фактического размера</translation>
    </message>
    <message>
      <source>In the unit of the predicted size.</source>
      <translation>В единицах прогнозного размера.</translation>
    </message>
    <message>
      <source>Outcomes that mean success</source>
      <translation>Результаты, означающие успех</translation>
    </message>
    <message>
      <source>Separated by commas. All others are then failures. Empty: the usual words.</source>
      <translation>Через запятую. Все остальные тогда считаются неудачами. Пусто: обычные слова.</translation>
    </message>
    <message>
      <source>Fractions</source>
      <translation>Доли</translation>
    </message>
    <message>
      <source>Percent</source>
      <translation>Проценты</translation>
    </message>
    <message>
      <source>Unit of the chances</source>
      <translation>Единица вероятностей</translation>
    </message>
    <message>
      <source>Automatic takes them as percent if any is above 1.</source>
      <translation>Автоматически они считаются процентами, если хотя бы одна больше 1.</translation>
    </message>
    <message>
      <source>Success by band</source>
      <translation>Успешность по интервалам</translation>
    </message>
    <message>
      <source>A row for each fifth of the scale in use.</source>
      <translation>По строке на каждую занятую пятую часть шкалы.</translation>
    </message>
    <message>
      <source>The verdict, success by band, the limits and the sizes.</source>
      <translation>Вывод, успешность по интервалам, пороги и размеры.</translation>
    </message>
    <message>
      <source>Brier score</source>
      <translation>Оценка Брайера</translation>
    </message>
    <message>
      <source>Skill</source>
      <translation>Качество прогноза</translation>
    </message>
    <message>
      <source>Area under the ROC curve</source>
      <translation>Площадь под ROC-кривой</translation>
    </message>
    <message>
      <source>Prospects scored</source>
      <translation>Оценено объектов</translation>
    </message>
    <message>
      <source>Successes</source>
      <translation>Число успехов</translation>
    </message>
    <message>
      <source>Expected successes</source>
      <translation>Ожидаемое число успехов</translation>
    </message>
    <message>
      <source>Standard deviation of the expected successes</source>
      <translation>Стандартное отклонение ожидаемого числа успехов</translation>
    </message>
    <message>
      <source>Suggested chance to drill above</source>
      <translation>Предлагаемый порог для бурения</translation>
    </message>
    <message>
      <source>Suggested chance to drop below</source>
      <translation>Предлагаемый порог для отказа</translation>
    </message>
    <message>
      <source>Predicted over found size</source>
      <translation>Отношение прогнозного размера к фактическому</translation>
    </message>
    <message>
      <source>Calibrate map error on drilled areas</source>
      <translation>Калибровка ошибки карт по разбуренным площадям</translation>
    </message>
    <message>
      <source>calibration,post-drill,prognosis,mis-tie,gain,sigma,depth uncertainty,analogue</source>
      <translation>калибровка,итоги бурения,прогноз,невязка,коэффициент передачи,сигма,неопределённость глубин,аналог</translation>
    </message>
    <message>
      <source>Finds how much of the mapped relief proved real in drilled areas, and how large the error was.</source>
      <translation>Определяет, какая часть рельефа карт подтвердилась на разбуренных площадях и насколько велика была ошибка.</translation>
    </message>
    <message>
      <source>Its gain and its model let the risk tools judge a prospect that has no wells. The maps must predate their wells, and the failures must be among the areas.</source>
      <translation>По её коэффициенту и модели инструменты риска оценивают объект без скважин. Карты должны быть построены до бурения, а среди площадей должны быть и неудачные.</translation>
    </message>
    <message>
      <source>A point layer in a projected CRS, with two or more in an area.</source>
      <translation>Точечный слой в спроецированной системе координат, не меньше двух скважин на площадь.</translation>
    </message>
    <message>
      <source>Area field</source>
      <translation>Поле площади</translation>
    </message>
    <message>
      <source>The structure or the survey that each well was drilled on.</source>
      <translation>Структура или съёмка, на которой пробурена скважина.</translation>
    </message>
    <message>
      <source>Mapped depth field</source>
      <translation>Поле глубины по карте</translation>
    </message>
    <message>
      <source>From the map that was made before drilling.</source>
      <translation>По карте, построенной до бурения.</translation>
    </message>
    <message>
      <source>Drilled depth field</source>
      <translation>Поле глубины по бурению</translation>
    </message>
    <message>
      <source>In the unit and the sign of the mapped depth.</source>
      <translation>В единицах и со знаком глубины по карте.</translation>
    </message>
    <message>
      <source>Zone field</source>
      <translation>Поле зоны</translation>
    </message>
    <message>
      <source>Each zone also gets results of its own.</source>
      <translation>Для каждой зоны даются и отдельные результаты.</translation>
    </message>
    <message>
      <source>A smooth surface to take off both depths. Give the risk tools the same.</source>
      <translation>Гладкая поверхность, вычитаемая из обеих глубин. Задайте её же инструментам риска.</translation>
    </message>
    <message>
      <source>Results by zone</source>
      <translation>Результаты по зонам</translation>
    </message>
    <message>
      <source>A row for all wells, and one for each zone.</source>
      <translation>Строка для всех скважин и по строке на зону.</translation>
    </message>
    <message>
      <source>Each well's relief, and its residual with its area left out.</source>
      <translation>Рельеф в каждой скважине и её остаток при исключении её площади.</translation>
    </message>
    <message>
      <source>The fit, the variogram, and the scores from leaving out areas.</source>
      <translation>Подбор, вариограмма и оценки при исключении площадей.</translation>
    </message>
    <message>
      <source>Standard error of the gain</source>
      <translation>Стандартная ошибка коэффициента</translation>
    </message>
    <message>
      <source>Error within an area</source>
      <translation>Ошибка в пределах площади</translation>
    </message>
    <message>
      <source>Held-out RMSE</source>
      <translation>СКО на исключённых данных</translation>
    </message>
    <message>
      <source>RMSE of the maps as they are</source>
      <translation>СКО карт без поправки</translation>
    </message>
    <message>
      <source>Held-out share within P10 to P90</source>
      <translation>Доля исключённых данных между P10 и P90</translation>
    </message>
    <message>
      <source>Preparing SeisKrig for its first run</source>
      <translation>Подготовка SeisKrig к первому запуску</translation>
    </message>
    <message>
      <source>Add example models</source>
      <translation>Добавить примеры моделей</translation>
    </message>
    <message>
      <source>Install Python packages</source>
      <translation>Установить пакеты Python</translation>
    </message>
    <message>
      <source>The examples are in the Processing Toolbox, under Models &gt; SeisKrig examples.</source>
      <translation>Примеры находятся на панели инструментов анализа, в разделе Модели &gt; SeisKrig examples.</translation>
    </message>
    <message>
      <source>Seismic viewer</source>
      <translation>Просмотр сейсмики</translation>
    </message>
    <message>
      <source>Installing Python packages</source>
      <translation>Установка пакетов Python</translation>
    </message>
    <message>
      <source>Python packages are missing or broken: {}.</source>
      <translation>Пакеты Python отсутствуют или повреждены: {}.</translation>
    </message>
    <message>
      <source>Install into my profile</source>
      <translation>Установить в мой профиль</translation>
    </message>
    <message>
      <source>Ready. Start with Plugins &gt; SeisKrig &gt; Create demo field.</source>
      <translation>Готово. Для начала выберите Модули &gt; SeisKrig &gt; Создать демонстрационное месторождение.</translation>
    </message>
    <message>
      <source>Try again</source>
      <translation>Повторить</translation>
    </message>
    <message>
      <source>macOS does not let this QGIS load packages from pip. Use a QGIS from conda-forge or MacPorts.</source>
      <translation>macOS не позволяет этой сборке QGIS загружать пакеты из pip. Используйте QGIS из conda-forge или MacPorts.</translation>
    </message>
    <message>
      <source>Downloading {}. This can take a few minutes.</source>
      <translation>Загрузка: {}. Это может занять несколько минут.</translation>
    </message>
    <message>
      <source>The installation was cancelled.</source>
      <translation>Установка отменена.</translation>
    </message>
    <message>
      <source>The packages are installed. Restart QGIS to use them.</source>
      <translation>Пакеты установлены. Чтобы использовать их, перезапустите QGIS.</translation>
    </message>
    <message>
      <source>Open a study or a SEG-Y file</source>
      <translation>Открыть исследование или файл SEG-Y</translation>
    </message>
    <message>
      <source>Read all files again</source>
      <translation>Перечитать все файлы</translation>
    </message>
    <message>
      <source>CRS, vertical axis and header overrides of the SEG-Y file</source>
      <translation>Система координат, вертикальная ось и замена заголовков файла SEG-Y</translation>
    </message>
    <message>
      <source>Kind of section</source>
      <translation>Вид разреза</translation>
    </message>
    <message>
      <source>Step through the lines, or press ← and →</source>
      <translation>Листайте линии или нажимайте ← и →</translation>
    </message>
    <message>
      <source>The line's number. A drawn line is moved left by so many traces</source>
      <translation>Номер линии. Произвольная линия сдвигается влево на столько трасс</translation>
    </message>
    <message>
      <source>Show the line through a well</source>
      <translation>Показать линию через скважину</translation>
    </message>
    <message>
      <source>Click on the map; right-click to end</source>
      <translation>Щёлкайте по карте; правая кнопка завершает линию</translation>
    </message>
    <message>
      <source>Draw line</source>
      <translation>Провести линию</translation>
    </message>
    <message>
      <source>Show the line selected on the map</source>
      <translation>Показать линию, выбранную на карте</translation>
    </message>
    <message>
      <source>Selected line</source>
      <translation>Выбранная линия</translation>
    </message>
    <message>
      <source>Show the whole section (Home). The wheel zooms</source>
      <translation>Показать весь разрез (Home). Колесо меняет масштаб</translation>
    </message>
    <message>
      <source>Click to add a seed; right-click to remove one</source>
      <translation>Щелчок добавляет исходную точку; правая кнопка удаляет</translation>
    </message>
    <message>
      <source>Pick seeds</source>
      <translation>Ставить точки</translation>
    </message>
    <message>
      <source>Save the view as a picture</source>
      <translation>Сохранить вид как изображение</translation>
    </message>
    <message>
      <source>Warnings about the data</source>
      <translation>Предупреждения о данных</translation>
    </message>
    <message>
      <source>Colours</source>
      <translation>Палитры</translation>
    </message>
    <message>
      <source>Amplitude gain</source>
      <translation>Усиление</translation>
    </message>
    <message>
      <source>The cube over the seismic</source>
      <translation>Куб поверх сейсмики</translation>
    </message>
    <message>
      <source>Lay a property or error cube over the seismic</source>
      <translation>Наложить на сейсмику куб свойства или ошибки</translation>
    </message>
    <message>
      <source>Opacity</source>
      <translation>Непрозрачность</translation>
    </message>
    <message>
      <source>Display</source>
      <translation>Вид</translation>
    </message>
    <message>
      <source>Horizons</source>
      <translation>Горизонты</translation>
    </message>
    <message>
      <source>How far from the line a well is shown</source>
      <translation>На каком удалении от линии показывать скважины</translation>
    </message>
    <message>
      <source>Look from the other side</source>
      <translation>Посмотреть с другой стороны</translation>
    </message>
    <message>
      <source>New layer of seeds</source>
      <translation>Новый слой исходных точек</translation>
    </message>
    <message>
      <source>Colours of the seismic</source>
      <translation>Палитра сейсмики</translation>
    </message>
    <message>
      <source>Colours of the overlay</source>
      <translation>Палитра наложения</translation>
    </message>
    <message>
      <source>An end of the overlay's scale. Empty: automatic</source>
      <translation>Граница шкалы наложения. Пусто: автоматически</translation>
    </message>
    <message>
      <source>Interpolate between samples</source>
      <translation>Интерполировать между отсчётами</translation>
    </message>
    <message>
      <source>Logarithmic scale for the overlay</source>
      <translation>Логарифмическая шкала наложения</translation>
    </message>
    <message>
      <source>The overlay is of the logs' curve</source>
      <translation>В наложении то же свойство, что в каротаже</translation>
    </message>
    <message>
      <source>Wells within</source>
      <translation>Скважины до</translation>
    </message>
    <message>
      <source>No overlay</source>
      <translation>Без наложения</translation>
    </message>
    <message>
      <source>Go to well</source>
      <translation>К скважине</translation>
    </message>
    <message>
      <source>Raster layers as horizons</source>
      <translation>Растровые слои как горизонты</translation>
    </message>
    <message>
      <source>Opening…</source>
      <translation>Открытие…</translation>
    </message>
    <message>
      <source>Studies and SEG-Y</source>
      <translation>Исследования и SEG-Y</translation>
    </message>
    <message>
      <source>A line needs two points or more, within the area of the seismic's CRS.</source>
      <translation>Для линии нужны хотя бы две точки в области действия системы координат сейсмики.</translation>
    </message>
    <message>
      <source>{} was not saved. End its name in .png or .jpg, and check its folder.</source>
      <translation>Файл {} не сохранён. Дайте ему расширение .png или .jpg и проверьте папку.</translation>
    </message>
    <message>
      <source>All files</source>
      <translation>Все файлы</translation>
    </message>
    <message>
      <source>Inline</source>
      <translation>Инлайн</translation>
    </message>
    <message>
      <source>Crossline</source>
      <translation>Кросслайн</translation>
    </message>
    <message>
      <source>2D line</source>
      <translation>Профиль 2D</translation>
    </message>
    <message>
      <source>Drawn line</source>
      <translation>Произвольная линия</translation>
    </message>
    <message>
      <source>Auto colours</source>
      <translation>Автопалитра</translation>
    </message>
    <message>
      <source>White to black</source>
      <translation>Бело-чёрная</translation>
    </message>
    <message>
      <source>Blue, white, red</source>
      <translation>Сине-бело-красная</translation>
    </message>
    <message>
      <source>Purple to yellow</source>
      <translation>Фиолетово-жёлтая</translation>
    </message>
    <message>
      <source>Spectral</source>
      <translation>Спектральная</translation>
    </message>
    <message>
      <source>White to red</source>
      <translation>Бело-красная</translation>
    </message>
    <message>
      <source>White to blue</source>
      <translation>Бело-синяя</translation>
    </message>
    <message>
      <source>map units</source>
      <translation>ед. карты</translation>
    </message>
    <message>
      <source>Trace</source>
      <translation>Трасса</translation>
    </message>
    <message>
      <source>no data</source>
      <translation>нет данных</translation>
    </message>
    <message>
      <source>moved {} to its left</source>
      <translation>сдвинута на {} влево</translation>
    </message>
    <message>
      <source>moved {} to its right</source>
      <translation>сдвинута на {} вправо</translation>
    </message>
    <message>
      <source>N,NE,E,SE,S,SW,W,NW</source>
      <translation>С,СВ,В,ЮВ,Ю,ЮЗ,З,СЗ</translation>
    </message>
    <message>
      <source>ms</source>
      <translation>мс</translation>
    </message>
    <message>
      <source>m</source>
      <translation>м</translation>
    </message>
    <message>
      <source>ft</source>
      <translation>фут</translation>
    </message>
    <message>
      <source>Distance</source>
      <translation>Расстояние</translation>
    </message>
    <message>
      <source>Two-way time</source>
      <translation>Двойное время</translation>
    </message>
    <message>
      <source>{} in view</source>
      <translation>{} в окне</translation>
    </message>
    <message>
      <source>{} off the line</source>
      <translation>{} от линии</translation>
    </message>
    <message>
      <source>The run had its own {}. The wells and horizons that you see are the study's.</source>
      <translation>В расчёте были заданы свои {}. Показаны скважины и горизонты из исследования.</translation>
    </message>
    <message>
      <source>Open in the viewer</source>
      <translation>Открыть в просмотре</translation>
    </message>
    <message>
      <source>{} is ready.</source>
      <translation>Файл {} готов.</translation>
    </message>
    <message>
      <source>Choose a line layer in the Layers panel, and select one unbroken line in it.</source>
      <translation>Укажите линейный слой на панели слоёв и выберите в нём одну непрерывную линию.</translation>
    </message>
    <message>
      <source>Logs</source>
      <translation>Каротаж</translation>
    </message>
    <message>
      <source>and logs</source>
      <translation>и каротаж</translation>
    </message>
    <message>
      <source>Pick a seed first.</source>
      <translation>Сначала поставьте исходную точку.</translation>
    </message>
    <message>
      <source>There is no seismic at that point. Click on a live trace.</source>
      <translation>В этой точке нет сейсмики. Щёлкните по живой трассе.</translation>
    </message>
    <message>
      <source>Seeds</source>
      <translation>Исходные точки</translation>
    </message>
    <message>
      <source>The layer {} cannot be changed. Start a new layer of seeds.</source>
      <translation>Слой {} нельзя изменить. Создайте новый слой исходных точек.</translation>
    </message>
    <message>
      <source>Header overrides</source>
      <translation>Замена заголовков</translation>
    </message>
    <message>
      <source>under Advanced Parameters</source>
      <translation>в разделе «Дополнительные параметры»</translation>
    </message>
  </context>
</TS>
