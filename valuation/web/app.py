"""The application: its addresses, and what every request goes through on the way to its page."""

import asyncio
import os
import secrets
import sys
import traceback
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from pathlib import Path

from starlette.applications import Starlette
from starlette.concurrency import run_in_threadpool
from starlette.datastructures import ImmutableMultiDict, UploadFile
from starlette.exceptions import HTTPException
from starlette.requests import ClientDisconnect, Request
from starlette.responses import HTMLResponse, RedirectResponse, Response
from starlette.routing import Mount, Route
from starlette.staticfiles import StaticFiles

from valuation.errors import InputError, trouble
from valuation.files.source import File, encodable
from valuation.messages import LANGUAGES, accepted_language, tr, using_language
from valuation.service.server.access import authenticate
from valuation.service.server.config import Config
from valuation.service.wire.failures import CallError
from valuation.store.database import Database
from valuation.store.tenant import NotFoundError, Tenant
from valuation.store.workspaces import Workspace
from valuation.web.pages import documents, home, reading, results, study, tables, waiting
from valuation.web.rendering import render
from valuation.web.tasks import Tasks
from valuation.web.visit import StillWorkingError, Visit

Page = Callable[[Visit], Response]

_UPLOADS_AT_ONCE = 4
_MOST_FIELDS = 20_000  # a study with a hundred routes has about 4,000
_MOST_SESSIONS = 1000
_YEAR = 365 * 86_400


def application(config: Config, database: Database, tasks: Tasks) -> Starlette:
    routes = [
        Route(path, partial(_respond, page), methods=[method])
        for step in (home, reading, study, results, tables, documents, waiting)
        for method, path, page in step.ROUTES
    ]
    app = Starlette(
        routes=[
            *routes,
            Route("/sign-in", _sign_in, methods=["POST"]),
            Route("/sign-out", _sign_out, methods=["POST"]),
            Mount("/static", StaticFiles(directory=Path(__file__).with_name("static"))),
        ],
        exception_handlers=dict.fromkeys(
            (HTTPException, ClientDisconnect, OSError, InputError), _outside_a_page
        ),
    )
    app.state.config, app.state.database, app.state.tasks = config, database, tasks
    app.state.uploading = asyncio.Semaphore(_UPLOADS_AT_ONCE)
    app.state.sessions = {}  # each cookie's token: cookies reach other ports, so never hold one
    return app


async def _respond(page: Page, request: Request) -> Response:
    with using_language(language := _language(request)):
        token = request.app.state.sessions.get(request.cookies.get("valuation-session"))
        header = request.headers.get("authorization") or (token and f"Bearer {token}")
        if tenant := await _tenant(request, header):
            response = await _answer(page, request, tenant)
        else:
            response = HTMLResponse(render("sign_in", refused=False), 401)
    if language and "language" in request.query_params:
        response.set_cookie("valuation-language", language, _YEAR, httponly=True, samesite="strict")
    return response


def _language(request: Request) -> str | None:
    """The visitor's choice, or VALUATION_LANGUAGE, or the browser's, or else the system's."""
    chosen = request.query_params.get("language") or request.cookies.get("valuation-language")
    if chosen in LANGUAGES:
        return chosen
    liked = accepted_language(request.headers.get("accept-language", ""))
    return None if os.environ.get("VALUATION_LANGUAGE") else liked


async def _tenant(request: Request, header: str | None) -> Tenant | None:
    state = request.app.state
    try:
        needed = state.config.needs_tokens
        tenant = await run_in_threadpool(authenticate, state.database, header, needed)
    except CallError:
        return None
    return replace(tenant, quota_mib=state.config.max_stored_mib)


async def _answer(page: Page, request: Request, tenant: Tenant) -> Response:
    """The body is read only now, once it is known who sends it."""
    if request.method != "POST":
        return await run_in_threadpool(
            _show, page, Visit(request, tenant, request.query_params, {})
        )
    texts, uploads = [], dict[str, list[File]]()
    async with request.app.state.uploading, request.form(max_fields=_MOST_FIELDS) as form:
        for name, value in form.multi_items():
            if not isinstance(value, UploadFile):
                texts.append((name, encodable(value).replace("\0", "")))
            elif value.filename:
                file = File(_file_name(value.filename), await value.read())
                uploads.setdefault(name, []).append(file)
        visit = Visit(request, tenant, ImmutableMultiDict(texts), uploads)
        return await run_in_threadpool(_show, page, visit)


def _file_name(given: str) -> str:
    name = given.replace("\\", "/").rpartition("/")[2]
    return "".join(filter(str.isprintable, name))[-200:] or "file"


def _show(page: Page, visit: Visit) -> Response:
    try:
        if id := visit.request.path_params.get("fund"):
            visit.workspace = Workspace.open(visit.tenant, id)
        return page(visit)
    except HTTPException:
        raise
    except StillWorkingError as waiting:
        return visit.page("waiting", 202, task=waiting.task)
    except InputError as error:
        status = 404 if isinstance(error, NotFoundError) else 422
        problems = study.in_the_forms_words(visit, error.problems)
        return visit.page("refused", status, problems=problems)
    except (OSError, MemoryError) as error:
        return visit.page("failed", 503, reason=trouble(error))
    except Exception as error:
        # Only where it happened: an exception's own words may quote a person's data.
        frames = [*traceback.format_tb(error.__traceback__), *getattr(error, "__notes__", ())]
        print(*frames, type(error).__name__, sep="", file=sys.stderr)
        reason = tr(
            "This is a fault in the program. Its details are in the window that started it."
        )
        return visit.page("failed", 500, reason=reason)


def _outside_a_page(request: Request, error: Exception) -> Response:
    status, reason = 400, str(tr("The request could not be read."))
    with using_language(_language(request)):
        if isinstance(error, HTTPException):
            status = error.status_code
            reason = error.detail if status in (408, 413) else tr("The request could not be read.")
            reason = tr("There is no page at this address.") if status in (404, 405) else reason
        elif isinstance(error, OSError):
            status, reason = 503, trouble(error)
        return HTMLResponse(render("failed", reason=reason), status)


async def _sign_in(request: Request) -> Response:
    if not request.headers.get("content-type", "").startswith("application/x-www-form-urlencoded"):
        raise HTTPException(400)
    async with request.form(max_fields=2, max_part_size=1024) as form:
        token = str(form.get("token", "")).strip()
    if not await _tenant(request, f"Bearer {token}"):
        with using_language(_language(request)):
            return HTMLResponse(render("sign_in", refused=True), 401)
    sessions, session = request.app.state.sessions, secrets.token_urlsafe(32)
    for old in [key for key, each in sessions.items() if each == token][:-_MOST_SESSIONS]:
        del sessions[old]
    sessions[session] = token
    response = RedirectResponse("/", 303)
    secure = request.headers.get("origin", request.url.scheme).startswith("https")
    response.set_cookie("valuation-session", session, secure=secure, httponly=True, samesite="lax")
    return response


async def _sign_out(request: Request) -> Response:
    request.app.state.sessions.pop(request.cookies.get("valuation-session"), None)
    response = RedirectResponse("/", 303)
    response.delete_cookie("valuation-session")
    return response
