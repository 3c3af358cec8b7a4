"""The addresses at which other devices can reach this server. They come from its own interfaces: no host is asked."""

import re
import socket
from contextlib import suppress
from ipaddress import ip_address
from urllib.parse import urljoin, urlsplit

import psutil

from seedlab.errors import SettingsError, quoted

_EVERYWHERE = (None, "", "0.0.0.0", "::")
# Containers, virtual machines and VPNs have addresses that a classroom's Wi-Fi seldom reaches.
_VIRTUAL = re.compile(r"docker|br-|bridge|veth|virbr|vmnet|vmware|vbox|virtualbox|u?tun|tap|wg|tailscale|zt", re.I)
_TYPED = re.compile(r"(https?://)?([a-z0-9][a-z0-9.-]*|\[[0-9a-f:]+\])(:\d{1,5})?(/[\w./~-]*)?", re.I | re.A)


def is_own_machine(host: str | None) -> bool:
    """Whether a phone that opened it would only call itself."""
    with suppress(ValueError):
        return ip_address(host or "").is_loopback or host in _EVERYWHERE
    return not host or f".{host}".lower().rstrip(".").endswith(".localhost")


def is_local(address: str) -> bool:
    return is_own_machine(urlsplit(address).hostname)


def listens_locally(bound: str | None) -> bool:
    return bound not in _EVERYWHERE and is_own_machine(bound)


def _network_hosts() -> list[str]:
    """The likeliest first."""
    try:
        states, interfaces = psutil.net_if_stats(), psutil.net_if_addrs()
    except OSError:
        return []
    found = [
        (bool(_VIRTUAL.match(name)), not address.is_private, str(address))
        for name, entries in interfaces.items()
        if name in states and states[name].isup
        for address in (ip_address(entry.address) for entry in entries if entry.family == socket.AF_INET)
        if not (address.is_loopback or address.is_link_local)
    ]
    return [host for *_, host in sorted(found)]


def server_addresses(page_url: str, bound: str | None, port: int) -> list[str]:
    """The best first, each ending in a slash. There is always one, and it is local only if no other is known.

    `page_url` is what the teacher's browser has open, and `bound` the address that the server listens on.
    """
    page = urlsplit(urljoin(page_url, "."))
    page = page._replace(netloc=page.netloc.rpartition("@")[2])
    hosts = _network_hosts() if bound in _EVERYWHERE else [] if listens_locally(bound) else [str(bound)]
    direct = [page._replace(netloc=f"[{host}]:{port}" if ":" in host else f"{host}:{port}").geturl() for host in hosts]
    if not is_local(page.geturl()):  # it is known to work, and may lead through a proxy
        return list(dict.fromkeys([page.geturl(), *direct]))
    return direct or [page.geturl()]


def typed_address(text: str, port: int) -> str:
    """A bare name or number gets the server's port. With http:// or https:// it is taken as it is."""
    found = _TYPED.fullmatch(text.strip()) if len(text) <= 200 else None
    with suppress(ValueError):
        if found:
            scheme, host, own_port, path = found.groups("")
            whole = f"{scheme or 'http://'}{host}{own_port or ('' if scheme else f':{port}')}{path.rstrip('/')}/"
            if urlsplit(whole).port != 0:
                return whole
    raise SettingsError(
        f"{quoted(text)} is not an address. Write one like 192.168.1.20:{port} or https://seedlab.example.edu."
    )
