import threading
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from xml.sax.saxutils import escape, quoteattr

import pytest

NAMESPACES = {"Template": 10, "Category": 14}


@pytest.fixture
def write_dump(tmp_path):
    """Write a dump of these titles and texts, in a language that has no pack. Page ids count from 1."""

    def write(pages, name="dump.xml", language="zxx"):
        xml = [f'<mediawiki version="0.11" xml:lang="{language}">']
        for number, (title, text) in enumerate(pages.items(), 1):
            target = text.removeprefix("#REDIRECT [[").partition("]]")[0].partition("#")[0]
            redirect = f"<redirect title={quoteattr(target)} />" if text.startswith("#REDIRECT") else ""
            namespace = NAMESPACES.get(title.partition(":")[0], 0)
            xml.append(
                f"<page><title>{escape(title)}</title><ns>{namespace}</ns><id>{number}</id>{redirect}"
                f"<revision><id>{number}</id><text>{escape(text)}</text></revision></page>"
            )
        (tmp_path / name).write_text("\n".join([*xml, "</mediawiki>"]), "utf-8")
        return tmp_path / name

    return write


@pytest.fixture
def waits(monkeypatch):
    """The seconds for which requests back off. None is really waited, and no proxy is used."""
    asked = []
    monkeypatch.setenv("no_proxy", "*")
    monkeypatch.delenv("NAAMKOSH_CONTACT", raising=False)
    monkeypatch.setattr("naamkosh.wiki.network.client.sleep", asked.append)
    monkeypatch.setattr("naamkosh.wiki.network.client.SECONDS_BETWEEN_QUERIES", 0)
    return asked


@pytest.fixture
def serve(waits):
    """Start a loopback server whose `answer(request)` gives a status, headers and a body. Returns its URL."""
    servers = []

    def start(answer):
        class Handler(BaseHTTPRequestHandler):
            def respond(self):
                self.body = self.rfile.read(int(self.headers.get("Content-Length", 0)))
                status, headers, body = answer(self)
                self.send_response(status)
                for name, value in ({"Content-Length": len(body)} | headers).items():
                    self.send_header(name, str(value))
                self.end_headers()
                self.wfile.write(body)

            do_GET = do_POST = respond  # noqa: N815

            def log_message(self, *_):
                pass

        servers.append(server := ThreadingHTTPServer(("127.0.0.1", 0), Handler))
        threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
        return f"http://127.0.0.1:{server.server_port}"

    yield start
    for server in servers:
        server.shutdown()
        server.server_close()
