"""Calling a URL from the environment. The URL is the secret, so no error or log line may hold any part of it."""

import json
import logging
import os
import ssl
from http.client import HTTPException
from urllib.error import HTTPError, URLError
from urllib.request import HTTPRedirectHandler, Request, build_opener

from tracker.errors import TrackerError
from tracker.nightly.digest import Digest

_PATIENCE_SECONDS = 30


class _NoRedirects(HTTPRedirectHandler):
    """Following one would turn the POST into a GET, and the alerts would be lost with a status of 200."""

    def redirect_request(self, *_: object) -> None:
        return None


def _url_in(variable: str) -> str:
    # The `set` of Windows keeps the quotes that were typed.
    if url := os.environ.get(variable, "").strip(" \t\r\n\"'"):
        return url
    raise TrackerError(f"The environment variable {variable} is not set. Give it the URL.")


def _explain(error: Exception) -> str:
    cause = error.reason if isinstance(error, URLError) else error
    if isinstance(error, HTTPError):
        error.close()
        return f"answered with status {error.code}. Check that it is still the right one."
    if isinstance(cause, ssl.SSLError):
        return "has no certificate that this computer trusts."
    if isinstance(cause, OSError):
        return f"cannot be reached ({cause.strerror or 'no answer'})."
    return "cannot be used. Check it for typing errors."


def _request(variable: str, body: bytes | None) -> None:
    url = _url_in(variable)
    if not url.lower().startswith(("http://", "https://")):
        raise TrackerError(f"The URL in {variable} is of no kind that the tracker knows. Begin it with https://.")
    headers = {"User-Agent": "air-permit-tracker"} | ({"Content-Type": "application/json"} if body else {})
    try:
        build_opener(_NoRedirects).open(Request(url, body, headers), timeout=_PATIENCE_SECONDS).close()
    except (OSError, ValueError, HTTPException) as error:
        raise TrackerError(f"The URL in {variable} {_explain(error)}") from None


def send_heartbeat(variable: str) -> None:
    _request(variable, None)


def send_webhook(variable: str, digest: Digest) -> None:
    """In the form that the service expects, if Apprise knows it (Teams, Slack and so on). Otherwise as plain JSON."""
    from apprise import Apprise, NotifyFormat

    logging.getLogger("apprise").disabled = True  # It logs parts of URLs.
    service = Apprise.instantiate(_url_in(variable))
    if service is None:
        _request(variable, json.dumps(digest.to_json()).encode())
    elif not Apprise(service).notify(digest.text, digest.subject, body_format=NotifyFormat.TEXT):
        raise TrackerError(f"The service in {variable} did not take the message. Check the URL and the network.")
