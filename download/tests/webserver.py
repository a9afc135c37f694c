"""A web server on loopback that fails on request, for the tests of those who download."""

import email.utils
import http.server
import threading
import zlib


def tag(file):
    return f'"{zlib.crc32(file.read_bytes())}"'


def modified(file):
    return email.utils.formatdate(file.stat().st_mtime, usegmt=True)


class Handler(http.server.BaseHTTPRequestHandler):
    def do_GET(self):
        server = self.server
        server.requests.append((self.path, dict(self.headers)))
        path = self.path.removeprefix("http://origin.invalid")
        file = server.folder / path.removeprefix("/moved").lstrip("/")
        fault = next((faults.pop() for name, faults in server.faults.items() if path.endswith(name) and faults), None)
        if fault == "silence":
            server.closing.wait()
        elif callable(fault):
            fault(self)
        elif path.startswith("/moved"):
            self.answer(302, b"", {"Location": server.elsewhere + path.removeprefix("/moved")})
        elif isinstance(fault, int) or not file.is_file():
            self.answer(fault or 404, b"")
        elif self.is_current(file):
            self.answer(304, b"")
        else:
            start = int(self.headers.get("Range", "bytes=0-")[6:-1])
            headers = {"ETag": tag(file), "Last-Modified": modified(file)}
            self.answer(206 if start else 200, file.read_bytes()[start:], headers, is_cut=fault == "cut")

    def is_current(self, file):
        known = self.headers.get("If-None-Match") or self.headers.get("If-Modified-Since")
        return known in (tag(file), modified(file))

    def answer(self, status, body, headers=None, is_cut=False):
        self.send_response(status)
        for name, value in ((headers or {}) | {"Content-Length": len(body)}).items():
            self.send_header(name, value)
        self.end_headers()
        self.wfile.write(body[: len(body) // 2] if is_cut else body)

    def log_message(self, *_):
        pass


class Server(http.server.ThreadingHTTPServer):
    """Serves a folder, also as a proxy for origin.invalid. `faults` has what goes wrong for a name, once each."""

    def __init__(self, folder, tls=None):
        super().__init__(("127.0.0.1", 0), Handler)
        if tls:
            self.socket = tls.wrap_socket(self.socket, server_side=True)
        self.folder, self.faults, self.requests, self.elsewhere = folder, {}, [], ""
        self.url = f"{'https' if tls else 'http'}://127.0.0.1:{self.server_port}"
        self.closing = threading.Event()
        threading.Thread(target=self.serve_forever, args=[0.01], daemon=True).start()

    def __exit__(self, *exception):
        self.closing.set()
        self.shutdown()
        super().__exit__(*exception)
