"""Running the workbench until it is told to stop."""

import mimetypes
import signal
import socket
import sys
import threading
import webbrowser
from collections.abc import Sequence
from contextlib import closing, suppress

import uvicorn

from valuation.messages import tr
from valuation.service.server.access import has_tls, require_safe
from valuation.service.server.config import Config
from valuation.service.wire.addresses import split_address
from valuation.store.database import open_database
from valuation.store.location import database_address
from valuation.web.app import application
from valuation.web.guard import Guard
from valuation.web.tasks import Tasks

_DRAIN_SECONDS = 3


def serve(config: Config, host_names: Sequence[str], open_browser: bool) -> None:
    """Print the address, and answer there until Ctrl-C, Ctrl-Break or SIGTERM."""
    database = open_database(database_address())
    database.empty_log()
    require_safe(config, database)
    scheme = "https" if has_tls(config) else "http"
    host, port = split_address(config.listen, "--listen")
    # Windows takes these from its registry, where scripts are often listed as plain text.
    mimetypes.add_type("text/javascript", ".js")
    mimetypes.add_type("text/css", ".css")
    family = socket.AF_INET6 if ":" in host else socket.AF_INET
    with socket.create_server((host, port), family=family) as listener, closing(Tasks()) as tasks:
        names = [host, *host_names, *([] if config.is_local else [socket.gethostname()])]
        settings = uvicorn.Config(
            Guard(application(config, database, tasks), config, names),
            ssl_certfile=config.certificate,
            ssl_keyfile=config.key,
            access_log=False,  # addresses name people and files
            log_level="error",
            lifespan="off",
            proxy_headers=False,
            server_header=False,
            timeout_graceful_shutdown=_DRAIN_SECONDS,
            ws="none",
        )
        # Uvicorn raises the signal again once it has stopped. These must then end as Ctrl-C does.
        for name in ("SIGTERM", "SIGBREAK"):
            if hasattr(signal, name):
                signal.signal(getattr(signal, name), signal.default_int_handler)
        shown = "localhost" if host in ("0.0.0.0", "::") else f"[{host}]" if ":" in host else host
        address = f"{scheme}://{shown}:{listener.getsockname()[1]}/"
        with suppress(KeyboardInterrupt):
            print(tr("The workbench is at {address}", address=address), flush=True)
            print(tr("Leave this window open while you work. Ctrl-C stops it."), file=sys.stderr)
            if open_browser:
                threading.Thread(target=webbrowser.open, args=[address], daemon=True).start()
            uvicorn.Server(settings).run([listener])
