# PyQGIS belongs to the system's Python, which need not be the first on PATH.
SYSTEM_PYTHON ?= /usr/bin/python3
SYSTEM_PACKAGES = qgis python3-qgis qgis-providers python3-venv python3-gdal python3-numpy python3-scipy \
	python3-matplotlib fonts-dejavu-core
LRELEASE ?= /usr/lib/qt5/bin/lrelease
VENV = .venv
PYTHON = $(VENV)/bin/python
# The checkout may have any name. This folder holds a link to it named seiskrig.
LINKS = $(VENV)/plugins
export QT_QPA_PLATFORM ?= offscreen
install = root=$$([ "$$(id -u)" = 0 ] || echo sudo); $$root apt-get update && \
	$$root env DEBIAN_FRONTEND=noninteractive apt-get install -y --no-install-recommends $(1)

.PHONY: setup system demo check test test-limits test-install test-desktop test-debian13 lint package reference \
	translations bench accuracy clean

setup: $(VENV)/installed

system:
	@$(SYSTEM_PYTHON) -c 'import ensurepip, matplotlib, osgeo.gdal, qgis.core, scipy' 2>/dev/null || { \
		command -v apt-get >/dev/null || { echo 'Install QGIS with its Python bindings, scipy and matplotlib.'; exit 1; }; \
		$(call install,$(SYSTEM_PACKAGES)); }

# numpy and scipy are held at the system's versions: QGIS breaks if its numpy is shadowed.
$(VENV)/installed: requirements-dev.txt | system
	$(SYSTEM_PYTHON) -m venv --system-site-packages $(VENV)
	$(SYSTEM_PYTHON) -c 'import numpy, scipy; print(f"numpy=={numpy.__version__}\nscipy=={scipy.__version__}")' > $(VENV)/held.txt
	$(PYTHON) -m pip install --quiet --constraint $(VENV)/held.txt --requirement requirements-dev.txt
	mkdir -p $(LINKS) && ln -sfn '$(CURDIR)' $(LINKS)/seiskrig
	printf '%s\n' '$(CURDIR)/$(LINKS)' /usr/share/qgis/python/plugins \
		> "$$($(PYTHON) -c 'import sysconfig; print(sysconfig.get_path("purelib"))')/seiskrig.pth"
	touch $@

demo: setup
	$(PYTHON) -m seiskrig.tools.demo build/demo

lint: setup
	$(VENV)/bin/ruff check .
	$(VENV)/bin/ruff format --check .
	cd $(LINKS) && ../bin/mypy --config-file seiskrig/pyproject.toml seiskrig

# For everyday work: the readers, the reports, the rules of the layout and the released interface.
check: lint
	$(VENV)/bin/pytest tests/test_layout.py tests/core/data tests/core/prediction/test_against_reference.py \
		tests/formats tests/jobs tests/reports tests/product/test_interface.py tests/product/test_translation.py

test: lint
	$(VENV)/bin/pytest --numprocesses auto --maxprocesses 4 --dist loadfile

# Every number of every algorithm at absurd values, under caps on memory and time.
test-limits: setup
	$(VENV)/bin/pytest -m limits --numprocesses auto --maxprocesses 4

# The main job from the ZIP through qgis_process, and from pip's installs. Each compiles the kernels anew.
test-install: setup
	$(VENV)/bin/pytest -m install

# A new user's first five minutes in the QGIS desktop. It downloads the packages, and leaves screenshots in build/desktop.
test-desktop: package
	@command -v xvfb-run >/dev/null && $(SYSTEM_PYTHON) -m pip --version >/dev/null || { $(call install,xvfb xauth python3-pip); }
	tools/desktop.sh dist/seiskrig-*.zip build/desktop

test-debian13:
	@command -v debootstrap >/dev/null || { $(call install,debootstrap); }
	.ci/debian13 test

package: setup
	rm -rf dist && $(PYTHON) -m seiskrig.tools.package dist

reference: setup
	$(PYTHON) -m seiskrig.tools.reference

translations: setup
	@test -x $(LRELEASE) || { $(call install,qttools5-dev-tools); }
	$(PYTHON) -m seiskrig.tools.translations
	$(LRELEASE) i18n/*.ts

bench: setup
	@command -v gmt >/dev/null || { $(call install,gmt); }
	$(PYTHON) -m seiskrig.benchmarks.cube
	$(PYTHON) -m seiskrig.benchmarks.mapping
	$(PYTHON) -m seiskrig.benchmarks.risk
	$(PYTHON) -m seiskrig.benchmarks.viewer

accuracy: setup
	$(PYTHON) -m seiskrig.benchmarks.accuracy

clean:
	rm -rf build dist
