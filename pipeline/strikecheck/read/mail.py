"""The parts of an e-mail (.eml)."""

import email
import email.errors
import email.policy
from collections.abc import Iterator
from email.header import decode_header, make_header
from email.message import Message
from typing import Any, cast

import regex

from strikecheck.model.errors import UnreadableError
from strikecheck.read import limits

BODY = "body.txt"
_TEXT_TYPES = ("text/plain", "text/html")
_CUT_OFF = (email.errors.CloseBoundaryNotFoundDefect, email.errors.StartBoundaryNotFoundDefect)
_FIRST_HEADER = regex.compile(rb"(?:\xef\xbb\xbf)?(?:From [^\n]*\n)?[A-Za-z][\w-]{0,60}:")
_MIME_HEADER = regex.compile(rb"^(?:mime-version|content-type):", regex.I | regex.M)


def is_mail(data: bytes) -> bool:
    """A saved message. A header pasted on top of a notice has no MIME lines, and is text."""
    if not _FIRST_HEADER.match(data):
        return False
    headers = regex.split(rb"\r?\n\r?\n", data[:65536], maxsplit=1)[0]
    return _MIME_HEADER.search(headers) is not None


class _Policy(email.policy.Compat32):
    """The older parser: the newer one takes far longer over an odd header."""

    def header_fetch_parse(self, name: str, value: str) -> Any:
        # Parsing a header takes quadratic time. Only those that describe a part are fetched.
        limits.enforce(len(value), limits.MAIL_HEADER_LENGTH, "characters in a mail's header")
        return super().header_fetch_parse(name, value)


def mail_parts(data: bytes) -> Iterator[tuple[str, bytes]]:
    """Each part's name and content. The message's own text is named `BODY`."""
    limits.enforce(data.count(b"\n--"), limits.ARCHIVE_MEMBERS, "members in an archive")
    message = email.message_from_bytes(data.removeprefix(b"\xef\xbb\xbf"), policy=_Policy())
    texts, attachments = [], []
    for number, part in enumerate(_leaves(message), 1):
        name = _file_name(part)
        if part.get_content_type() == "message/rfc822":
            attachments.append((name or f"part-{number}.eml", _inner(part)[0].as_bytes()))
        elif not name and _is_running_text(part):
            texts.append(_content(part))  # some programs cut the text at each attachment
        elif not part.is_multipart():
            name = name or f"part-{number}.{part.get_content_subtype()}"
            attachments.append((name, _content(part)))
    if texts:
        yield BODY, b"\n".join(texts)
    yield from attachments


def _leaves(part: Message) -> Iterator[Message]:
    if part.get_content_maintype() != "multipart":
        yield part
        return
    if any(isinstance(defect, _CUT_OFF) for defect in part.defects):
        raise UnreadableError("the mail is cut off")
    children = _inner(part)
    if part.get_content_subtype() == "alternative":
        children = [max(children, key=_merit)]
    for child in children:
        yield from _leaves(child)


def _inner(part: Message) -> list[Message]:
    return cast("list[Message]", part.get_payload()) if part.is_multipart() else []


def _file_name(part: Message) -> str:
    name = part.get_filename() or ""
    try:
        return str(make_header(decode_header(name)))
    except (LookupError, ValueError, email.errors.MessageError):
        return name


def _is_running_text(part: Message) -> bool:
    return part.get_content_type() in _TEXT_TYPES and part.get_content_disposition() != "attachment"


def _merit(version: Message) -> tuple[bool, bool]:
    """Of the versions of one text, take the one that has the attachments or keeps the tables."""
    rich = any(
        part.get_content_maintype() == "application"
        or (part.get_content_type() == "text/html" and b"<table" in _content(part).lower())
        for part in version.walk()
    )
    return rich, version.get_content_type() == "text/plain"


def _content(part: Message) -> bytes:
    content = part.get_payload(decode=True)
    assert isinstance(content, bytes)
    # The other encodings are detected as in any file, for a mail's word is often wrong.
    if (charset := part.get_content_charset()) in ("iso-8859-15", "macintosh"):
        return content.decode(charset).encode()
    return content
