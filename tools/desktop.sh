#!/usr/bin/env bash
# Runs desktop_tour.py in the QGIS desktop under Xvfb, with a fresh profile and no kernels.
# Usage: [TOUR_LANGUAGE=ru] desktop.sh ZIP FOLDER
set -euo pipefail
tools="$(dirname "$(realpath "$0")")"
export TOUR_ZIP="$(realpath "$1")" TOUR_FOLDER="$(realpath -m "$2")" TOUR_HOME="$(mktemp -dt seiskrig.XXX)"
trap 'rm -rf "$TOUR_HOME"' EXIT
mkdir -p "$TOUR_FOLDER" "$TOUR_HOME/profiles/default/QGIS" && rm -f "$TOUR_FOLDER/passed"
cat > "$TOUR_HOME/profiles/default/QGIS/QGIS3.ini" <<INI
[core]
NewsFeed\\httpsfeedqgisorg\\disabled=true
[app]
news-feed\\items\\httpsfeedqgisorg\\disabled=true
plugin-manager\\automatically-check-for-updates=false
INI
[ -z "${SEISKRIG_FIELD_DATA:-}" ] || SEISKRIG_FIELD_DATA="$(realpath "$SEISKRIG_FIELD_DATA")"
cd "$TOUR_HOME"
# The plugin under test is the ZIP's, so the tools are imported under another name.
ln -s "$tools" tour
echo 'import os, sys; sys.path.append(os.environ["TOUR_HOME"]); import tour.desktop_tour' > start.py
env -u PYTHONPATH -u QT_QPA_PLATFORM PATH=/usr/bin:/bin SEISKRIG_CACHE="$TOUR_HOME/cache" \
    timeout 1200 xvfb-run -a -s '-screen 0 1400x1000x24' \
    qgis --nologo --noversioncheck --lang "${TOUR_LANGUAGE:-en_US}" --profiles-path "$TOUR_HOME" --code "$TOUR_HOME/start.py" || true
test -e "$TOUR_FOLDER/passed"
