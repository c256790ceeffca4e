"""QGIS's proxy setting, for the programs that the plugin starts."""

from __future__ import annotations

from urllib.parse import quote, urlsplit

from qgis.core import QgsApplication, QgsAuthMethodConfig, QgsSettings


def proxy_variables() -> dict[str, str]:
    """Environment variables, which unlike a command line keep a password from other users. Empty if QGIS has no
    proxy of its own: pip then finds the system's."""
    settings = QgsSettings()
    settings.beginGroup("proxy")
    kind, host, port, user, password, stored = (
        str(settings.value(key) or "")
        for key in ("proxyType", "proxyHost", "proxyPort", "proxyUser", "proxyPassword", "authcfg")
    )
    if not (settings.value("proxyEnabled", False, bool) and host) or kind == "DefaultProxy":
        return {}
    config = QgsAuthMethodConfig()
    if stored and QgsApplication.authManager().loadAuthenticationConfig(stored, config, True):
        user, password = config.config("username"), config.config("password")
    login = f"{quote(user, safe='')}:{quote(password, safe='')}@" if user else ""
    scheme = "socks5h" if kind == "Socks5Proxy" else "http"
    url = f"{scheme}://{login}{host.rpartition('://')[2]}" + f":{port}" * bool(port)
    direct = [urlsplit(one).hostname or one for one in settings.value("noProxyUrls", [], list) if one]
    return {"http_proxy": url, "https_proxy": url, "no_proxy": ",".join(direct)}
