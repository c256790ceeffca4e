import re

from qgis.core import QgsSettings
from qgis.PyQt.QtCore import QTranslator

import seiskrig
from seiskrig.plugin.plugin import TRANSLATIONS
from seiskrig.processing_algorithms import Closures
from seiskrig.processing_algorithms.framework.parameters import CONTEXT
from seiskrig.tools.translations import read, texts


def test_every_text_is_translated_and_compiled(provider):
    russian, compiled = read(TRANSLATIONS / "seiskrig_ru.ts"), QTranslator()
    assert compiled.load(str(TRANSLATIONS / "seiskrig_ru.qm"))
    assert set(russian) == set(texts()), "run make translations"
    assert sum(not re.search("[а-я]", translation) for translation in russian.values()) < 15  # names such as IBM float
    for source, translation in russian.items():
        assert translation and source.count("{}") == translation.count("{}"), source
        assert compiled.translate(CONTEXT, source.encode()) == translation, "run make translations"


def test_a_russian_qgis_shows_russian_and_still_finds_english_tags(provider):
    settings = {"locale/userLocale": "ru_RU"}
    for key, value in settings.items():
        QgsSettings().setValue(key, value)
    plugin = seiskrig.classFactory(None)
    try:
        algorithm = Closures().create()
        shown = [
            algorithm.displayName(),
            algorithm.group(),
            algorithm.parameterDefinition("MIN_AREA").help(),
            algorithm.tags()[-1],
        ]
        assert all(re.search("[а-я]", text) for text in shown) and "trap" in algorithm.tags()
    finally:
        plugin.unload()
        for key in settings:
            QgsSettings().remove(key)
    assert Closures().displayName() == "Find closures"
