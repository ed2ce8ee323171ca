"""Running the application under waitress, while the folders are followed and marks passed back."""

import logging
import re
import signal
import socket
import sys
import threading
from typing import Any
from urllib.parse import urlsplit

from waitress.server import create_server

from grader._errors import GraderError
from grader.web._app import create_app
from grader.web._limits import MAX_BODY, MAX_HEADERS
from grader.web.course.course import Course
from grader.web.lti.passback import keep_passing_back
from grader.web.settings import origin
from grader.web.site import log

THREADS = 8
CONNECTIONS = 4000


class _WithoutLinks(logging.Formatter):
    def format(self, record: logging.LogRecord) -> str:
        return re.sub(r"/link/+\w+", "/link/…", super().format(record))


def public_url(url: str) -> str:
    if not origin(url) or not re.fullmatch(r"[\w./~-]*", url[len(origin(url)) :], re.ASCII):
        raise GraderError(f"--url '{url}': write it as https://grader.example.edu/week-1.")
    return url.rstrip("/")


def listen(host: str, port: int) -> socket.socket:
    try:
        family = socket.AF_INET6 if ":" in host else socket.AF_INET
        return socket.create_server((host, port), family=family, backlog=1024)
    except OSError as error:
        cause = str(error.strerror).partition(" (")[0]
        raise GraderError(
            f"cannot listen on {host}, port {port} ({cause}). Choose another --port or --host."
        ) from None


def local_url(listener: socket.socket) -> str:
    host, port = listener.getsockname()[:2]
    host = {"0.0.0.0": "127.0.0.1", "::": "::1"}.get(host, host)
    return f"http://[{host}]:{port}" if ":" in host else f"http://{host}:{port}"


def run(course: Course | None, listener: socket.socket, url: str = "") -> None:
    """Serve until interrupted or terminated."""
    handler = logging.StreamHandler()
    handler.setFormatter(_WithoutLinks("%(asctime)s %(levelname)s %(message)s"))
    logging.basicConfig(handlers=[handler], level=logging.WARNING)
    logging.getLogger("waitress.queue").setLevel(logging.ERROR)  # a queue is normal in a rush
    # The address that a proxy reports is used for nothing but the limits on rate.
    proxy: dict[str, Any] = {"trusted_proxy": "*", "trusted_proxy_headers": "x-forwarded-for"}
    server = create_server(
        create_app(course, url),
        sockets=[listener],
        threads=THREADS,
        connection_limit=_connections(),
        channel_timeout=30,
        cleanup_interval=10,
        asyncore_use_poll=True,
        max_request_body_size=2 * MAX_BODY,
        max_request_header_size=MAX_HEADERS,
        url_prefix=urlsplit(url).path,
        url_scheme=urlsplit(url).scheme or "http",
        ident="grader",
        **(proxy if url else {}),
    )
    stop = threading.Event()
    for job in (_keep_following, keep_passing_back) if course else ():
        threading.Thread(target=job, args=(course, stop), daemon=True).start()
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    try:
        server.run()
    finally:
        stop.set()


def _keep_following(course: Course, stop: threading.Event) -> None:
    """Keep the folders in step also while nobody asks for a page."""
    pause, waiting = 1, {site: site.snapshot.unconfirmed() for site in course.oldest_first}
    while not stop.wait(pause):
        pause = 1
        try:
            course.refresh()
            for site in course.oldest_first:
                if (dates := site.snapshot.unconfirmed()) and dates != waiting.get(site):
                    log.warning("%s", site.past_date_warning())
                waiting[site] = dates
                site.record_keys_seen()
        except Exception as error:  # the database or a disk may be away for a while
            log.warning("The folders cannot be followed: %s", str(error).partition("\n")[0])
            pause = 10


def _connections() -> int:
    """As many as the system allows: each browser in a hall keeps several open."""
    if sys.platform == "win32":
        return 500  # select() on Windows takes at most 512 sockets
    import resource

    wanted, (soft, hard) = CONNECTIONS + 100, resource.getrlimit(resource.RLIMIT_NOFILE)
    if 0 <= soft < wanted:
        wanted = wanted if hard == resource.RLIM_INFINITY else min(wanted, hard)
        resource.setrlimit(resource.RLIMIT_NOFILE, (wanted, hard))
    return wanted - 100
