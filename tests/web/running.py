"""Starting `valuation web`, and asking it for pages as a browser would."""

import html
import http.client
import os
import re
import subprocess
import sys
import tempfile
from contextlib import closing, contextmanager
from dataclasses import dataclass
from pathlib import Path
from urllib.parse import urlencode, urlsplit

import psutil


@dataclass
class Reply:
    status: int
    headers: http.client.HTTPMessage
    content: bytes
    path: str

    @property
    def text(self):
        """What a reader sees: no tags, and single spaces."""
        return " ".join(html.unescape(re.sub(r"<[^>]*>", " ", self.content.decode())).split())


@dataclass
class Site:
    address: str
    process: subprocess.Popen
    log_file: Path
    tls: object = None

    def connection(self):
        host = urlsplit(self.address).netloc
        if self.tls:
            return http.client.HTTPSConnection(host, timeout=120, context=self.tls)
        return http.client.HTTPConnection(host, timeout=120)

    def ask(self, path, form=None, files=(), **headers):
        """One request: a POST if there is a form, or files as (input, name, content)."""
        headers, body = {name.replace("_", "-"): text for name, text in headers.items()}, None
        if files:
            fields = [(f'name="{name}"', text.encode()) for name, text in (form or {}).items()]
            fields += [(f'name="{key}"; filename="{name}"', data) for key, name, data in files]
            head = "--cut-here\r\nContent-Disposition: form-data; {}\r\n\r\n"
            parts = (head.format(about).encode() + data + b"\r\n" for about, data in fields)
            body = b"".join(parts) + b"--cut-here--\r\n"
            headers["Content-Type"] = "multipart/form-data; boundary=cut-here"
        elif form is not None:
            body = urlencode(form, doseq=True).encode()
            headers["Content-Type"] = "application/x-www-form-urlencoded"
        with closing(self.connection()) as connection:
            connection.request("GET" if body is None else "POST", path, body, headers)
            reply = connection.getresponse()
            return Reply(reply.status, reply.headers, reply.read(), path)

    def visit(self, path, form=None, files=(), **headers):
        """The page in which a request ends, after its redirections and its work."""
        reply = self.ask(path, form, files, **headers)
        while reply.status in (202, 303):
            reply = self.ask(reply.headers.get("Location", reply.path).partition("#")[0], **headers)
        return reply

    def new_fund(self, *files, **headers):
        """The address of a new fund's pages. Each file is a path, or a name with its content."""
        named = (f if isinstance(f, tuple) else (f.name, f.read_bytes()) for f in files)
        reply = self.ask("/funds", files=[("files", *file) for file in named], **headers)
        assert reply.status == 303, reply.text
        return reply.headers["Location"].rpartition("/")[0]

    @contextmanager
    def workers_paused(self):
        """So that any work lasts for as long as a test needs."""
        workers = psutil.Process(self.process.pid).children()
        for worker in workers:
            worker.suspend()
        try:
            yield workers
        finally:
            for worker in filter(psutil.Process.is_running, workers):
                worker.resume()

    def log(self):
        return self.log_file.read_text("utf-8").splitlines()


@contextmanager
def workbench(home, *options, listen="127.0.0.1:0", tls=None, language="en"):
    line = [sys.executable, "-m", "valuation", "web", "--listen", listen, *map(str, options)]
    environment = os.environ | {"VALUATION_HOME": str(home), "VALUATION_LANGUAGE": language}
    with tempfile.NamedTemporaryFile(dir=home, suffix=".log", delete=False) as log:
        process = subprocess.Popen(line, env=environment, stdout=subprocess.PIPE, stderr=log)
    with process:
        try:
            address = re.search(r"http\S+(?=/)", process.stdout.readline().decode())
            assert address, Path(log.name).read_text("utf-8")
            yield Site(address[0], process, Path(log.name), tls)
        finally:
            process.terminate()
    assert process.returncode == 0, Path(log.name).read_text("utf-8")
