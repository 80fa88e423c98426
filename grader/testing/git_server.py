"""Usage: git_server.py FOLDER TOKEN. Serves repositories on loopback, and prints its port.

A request under /silent is never answered.
"""

import base64
import os
import subprocess
import sys
import threading
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer


class Handler(BaseHTTPRequestHandler):
    protocol_version = "HTTP/1.1"

    def read_body(self) -> bytes:
        if self.headers["Transfer-Encoding"] != "chunked":
            return self.rfile.read(int(self.headers["Content-Length"] or 0))
        body = b""
        while size := int(self.rfile.readline(), 16):
            body += self.rfile.read(size + 2)[:-2]
        self.rfile.readline()
        return body

    def answer(self, status: int, header: tuple[str, str], body: bytes) -> None:
        self.send_response(status)
        self.send_header(*header)
        self.send_header("Content-Length", str(len(body)))
        self.end_headers()
        self.wfile.write(body)

    def do_GET(self) -> None:
        request = self.read_body()
        if self.path.startswith("/silent"):
            threading.Event().wait()
        credentials = base64.b64decode((self.headers["Authorization"] or "").removeprefix("Basic "))
        if credentials.partition(b":")[2].decode() != sys.argv[2]:
            self.answer(401, ("WWW-Authenticate", 'Basic realm="samples"'), b"")
            return
        path, _, query = self.path.partition("?")
        variables = {
            "GIT_PROJECT_ROOT": os.path.abspath(sys.argv[1]),
            "GIT_HTTP_EXPORT_ALL": "1",
            "PATH_INFO": path,
            "QUERY_STRING": query,
            "REQUEST_METHOD": self.command,
            "CONTENT_TYPE": self.headers["Content-Type"] or "",
        }
        output = subprocess.run(["git", "http-backend"], input=request, env=os.environ | variables, stdout=subprocess.PIPE)
        kind = "result" if self.command == "POST" else "advertisement"
        self.answer(200, ("Content-Type", f"application/x-git-upload-pack-{kind}"), output.stdout.partition(b"\r\n\r\n")[2])

    do_POST = do_GET


server = ThreadingHTTPServer(("127.0.0.1", 0), Handler)
print(server.server_port, flush=True)
server.serve_forever()
