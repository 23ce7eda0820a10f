"""Sending a digest by email."""

import datetime as dt
import os
import smtplib
import ssl
from contextlib import closing, suppress
from email.message import EmailMessage
from email.utils import format_datetime

from tracker.errors import TrackerError
from tracker.nightly.digest import Digest, one_line
from tracker.settings import MAIL_PASSWORD, Mail

_PATIENCE_SECONDS = 30


def _message(digest: Digest, sender: str, to: str, now: dt.datetime) -> EmailMessage:
    message = EmailMessage()
    message["From"] = sender
    message["To"] = to
    message["Subject"] = digest.subject.replace("=?", "= ?")  # which would begin encoded text
    message["Date"] = format_datetime(now)
    message["Message-ID"] = f"<{digest.id}@{sender.partition('@')[2]}>"
    message["Auto-Submitted"] = "auto-generated"  # No out-of-office replies.
    message.set_content(digest.text, cte="quoted-printable")
    return message


def _connect(mail: Mail) -> smtplib.SMTP:
    if mail.security == "tls":
        return smtplib.SMTP_SSL(mail.server, mail.port, timeout=_PATIENCE_SECONDS, context=ssl.create_default_context())
    return smtplib.SMTP(mail.server, mail.port, timeout=_PATIENCE_SECONDS)


def _answer(code: int, text: bytes | str) -> str:
    return f"{code} {one_line(text.decode(errors='replace') if isinstance(text, bytes) else text)}"


def _explain(error: OSError | UnicodeError) -> str:
    match error:
        case smtplib.SMTPAuthenticationError():  # Its text is left out: it may repeat what was sent.
            return f"refused the login ({error.smtp_code}). Check user under [mail], and {MAIL_PASSWORD}."
        case smtplib.SMTPRecipientsRefused():
            return f"refused the address ({_answer(*next(iter(error.recipients.values())))}). Check its spelling."
        case smtplib.SMTPResponseException():
            return f"refused the message ({_answer(error.smtp_code, error.smtp_error)})."
        case ssl.SSLCertVerificationError():
            return f"has a certificate that is not trusted ({error.verify_message}). Check the server's name."
        case smtplib.SMTPNotSupportedError() | ssl.SSLError():
            return "does not offer the encryption or login asked of it. Check security, port and user under [mail]."
        case UnicodeError():
            return "cannot be given a name or password with letters outside ASCII. Choose another."
        case _:
            return f"cannot be reached ({error.strerror or error}). Check server and port under [mail]."


def send_mail(mail: Mail, to: str, digest: Digest, now: dt.datetime) -> None:
    password = os.environ.get(MAIL_PASSWORD, "")
    if mail.user and not password:
        raise TrackerError(f"The environment variable {MAIL_PASSWORD} is not set. Give it the mail password.")
    try:
        with closing(_connect(mail)) as server:
            if mail.security == "starttls":
                server.starttls(context=ssl.create_default_context())
            if mail.user:
                server.login(mail.user, password)
            server.send_message(_message(digest, mail.sender, to, now), mail.sender, [to])
            with suppress(OSError):  # It has the message. A rough goodbye must not get it sent again.
                server.quit()
    except (OSError, UnicodeError) as error:
        reason = _explain(error).replace(password, "***") if password else _explain(error)
        raise TrackerError(f"The mail server {mail.server}:{mail.port} {reason}") from None
