"""Real mail and web servers on the loopback interface."""

import email
import email.policy
import json
import socket
from contextlib import contextmanager
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from threading import Thread

from aiosmtpd.controller import Controller

from tests.nightly.support import toml

HOST = "127.0.0.1"


class Mailbox:
    def __init__(self):
        with socket.create_server((HOST, 0)) as probe:
            self.port = probe.getsockname()[1]
        self.received = []
        self.refused = set()

    async def handle_RCPT(self, server, session, envelope, address, options):
        if address in self.refused:
            return "450 Mailbox busy"
        envelope.rcpt_tos.append(address)
        return "250 OK"

    async def handle_DATA(self, server, session, envelope):
        message = email.message_from_bytes(envelope.content, policy=email.policy.default)
        message.delivered_to = envelope.rcpt_tos
        self.received.append(message)
        return "250 OK"

    def take(self):
        """The messages since the last call."""
        messages, self.received = self.received, []
        return messages

    def lines(self):
        """The alerts since the last call."""
        texts = (message.get_content() for message in self.take())
        return [line[2:] for text in texts for line in text.splitlines() if line.startswith("- ")]

    def settings(self, *recipients, **mail):
        mail = {"server": HOST, "port": self.port, "security": "none", "sender": "tracker@example.com", **mail}
        blocks = "".join(f"[[recipients]]\n{toml({'email': 'manager@example.com', **each})}" for each in recipients)
        return f"[mail]\n{toml(mail)}{blocks}"

    @contextmanager
    def serving(self, **options):
        controller = Controller(self, hostname=HOST, port=self.port, server_hostname="mail.test", **options)
        controller.start()
        try:
            yield self
        finally:
            controller.stop()


class _Handler(BaseHTTPRequestHandler):
    def do_POST(self):
        body = self.rfile.read(int(self.headers.get("Content-Length", 0)))
        self.server.calls.append((self.command, self.path, json.loads(body) if body else None))
        self.send_response(self.server.status)
        self.send_header("Location", "/elsewhere")
        self.end_headers()

    do_GET = do_POST

    def log_message(self, *_):
        pass


@contextmanager
def web_server():
    with ThreadingHTTPServer((HOST, 0), _Handler) as server:
        server.calls, server.status, server.address = [], 200, f"{HOST}:{server.server_port}"
        Thread(target=server.serve_forever, args=[0.01], daemon=True).start()
        try:
            yield server
        finally:
            server.shutdown()
