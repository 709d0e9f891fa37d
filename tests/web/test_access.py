"""Who may use the workbench, how much they may send, and what is still there after a restart."""

import ssl
from contextlib import closing

import pytest
from typer.testing import CliRunner

import valuation
from tests.funds import CASES
from tests.service.certificates import issue_certificates
from tests.web.running import workbench
from valuation.cli import application
from valuation.store import tokens
from valuation.store.database import open_database

PEOPLE = CASES / "participants.csv"


def test_it_listens_on_loopback_unless_told_otherwise():
    assert "default: 127.0.0.1:" in " ".join(
        CliRunner().invoke(application(), "web --help").stdout.split()
    )


def test_beyond_loopback_it_needs_tls_and_tokens():
    with pytest.raises(valuation.InputError) as refused:
        CliRunner().invoke(application(), "web --listen 0.0.0.0:0", catch_exceptions=False)
    assert [problem.code for problem in refused.value.problems] == ["needs-tls", "needs-tokens"]


@pytest.mark.parametrize(
    ("headers", "status"),
    [
        ({"Host": "elsewhere.example"}, 421),
        ({"Host": "localhost.elsewhere.example"}, 421),
        ({"Host": "elsewhere.example@localhost"}, 421),
        ({"Host": "["}, 421),
        ({"Origin": "https://elsewhere.example"}, 403),
        ({"Origin": "null"}, 403),
        ({"Origin": "http://127.0.0.1"}, 403),  # another port is another site
        ({"Sec-Fetch-Site": "cross-site"}, 403),
        ({"Sec-Fetch-Site": "same-site"}, 403),
    ],
)
def test_a_foreign_host_or_origin_is_refused(site, headers, status):
    file = [("files", "foreign.csv", b"id")]
    assert site.ask("/", **headers).status == status
    assert site.ask("/funds", files=file, **headers).status == status
    assert "foreign" not in site.ask("/").text


def test_its_own_pages_and_a_link_to_them_are_answered_under_a_strict_policy(site):
    link = {"Sec-Fetch-Site": "cross-site", "Sec-Fetch-Dest": "document"}
    for headers in ({"Origin": site.address}, {"Host": "localhost:1"}, link):
        reply = site.ask("/", **headers)
        assert (reply.status, reply.headers["Cache-Control"]) == (200, "no-store")
        assert reply.headers["Content-Security-Policy"].startswith("default-src 'none'")
        assert "unsafe" not in reply.headers["Content-Security-Policy"]


@pytest.fixture(scope="module")
def restarted(tmp_path_factory):
    """A workbench with TLS and two tenants, on the store of one that was used and stopped."""
    home = tmp_path_factory.mktemp("restarted")
    with workbench(home) as first:
        fund = first.new_fund(PEOPLE, CASES / "puc.toml")
    database, files = open_database(str(home / "store.sqlite")), issue_certificates(home / "tls")
    secrets = {name: tokens.issue(database, name)[1] for name in ("default", "other", "leaver")}
    options = ("--certificate", files["certificate"], "--key", files["key"], "--max-upload-mib", 1)
    tls = ssl.create_default_context(cafile=files["ca"])
    with workbench(home, *options, "--host-name", "Rpps.example", tls=tls, language="") as second:
        yield second, fund, secrets, database


def signed_in(site, secret):
    cookie = site.ask("/sign-in", {"token": secret}).headers["Set-Cookie"]
    assert all(mark in cookie for mark in ("HttpOnly", "Secure", "SameSite"))
    assert secret not in cookie
    return {"Cookie": cookie.partition(";")[0]}


def test_work_is_found_again_and_only_by_its_tenant(restarted):
    site, fund, secrets, _ = restarted
    owner, other = (signed_in(site, secrets[name]) for name in ("default", "other"))
    assert site.address.startswith("https://")
    assert fund.encode() in site.ask("/", **owner).content
    assert site.ask(f"{fund}/study.toml", **owner).content == (CASES / "puc.toml").read_bytes()
    assert "participants.csv" in site.ask(f"{fund}/", **owner).text
    assert fund.encode() not in site.ask("/", **other).content
    for path, form in ((f"{fund}/study.toml", None), (f"{fund}/delete", {})):
        assert site.ask(path, form, **other).status == 404
        assert site.ask(path, form).status == 401


def test_a_session_ends_with_its_token_or_on_signing_out(restarted):
    site, _, secrets, database = restarted
    assert site.ask("/sign-in", {"token": "val_wrong"}).status == 401
    one, two = (signed_in(site, secrets["leaver"]) for _ in range(2))
    site.ask("/sign-out", {}, **one)
    assert (site.ask("/", **one).status, site.ask("/", **two).status) == (401, 200)
    tokens.revoke(database, secrets["leaver"])
    assert site.ask("/", **two).status == 401


def test_a_name_that_the_operator_gave_is_answered_in_the_browsers_language(restarted):
    site, *_ = restarted
    assert (
        "O seu token" in site.ask("/", Host="rpps.example", Accept_Language="pt-BR,en;q=0.5").text
    )
    assert "Your token" in site.ask("/", Accept_Language="en-GB").text


@pytest.mark.parametrize("declared", [True, False])
def test_an_upload_past_the_limit_is_refused(restarted, declared):
    site, _, secrets, _ = restarted
    body = b'--x\r\nContent-Disposition: form-data; name="files"; filename="huge.csv"\r\n\r\n'
    owner = {"Authorization": f"Bearer {secrets['default']}"}
    headers = owner | {"Content-Type": "multipart/form-data; boundary=x"}
    with closing(site.connection()) as connection:
        if declared:
            connection.request("POST", "/funds", b"", headers | {"Content-Length": str(2 << 20)})
        else:
            connection.request("POST", "/funds", iter([body, bytes(1 << 20)]), headers)
        reply = connection.getresponse()
        assert (reply.status, b"limit of 1 MiB" in reply.read()) == (413, True)
    assert "huge" not in site.ask("/", **owner).text
