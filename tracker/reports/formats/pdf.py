"""PDF, by Typst. The text reaches the template as data, and only the fonts inside Typst are used."""

import json
from pathlib import Path
from typing import Any

import typst

from tracker.errors import TrackerError

_TEMPLATE = Path(__file__).with_name("report.typ")


def pdf_bytes(page_data: dict[str, Any]) -> bytes:
    try:
        compiler = typst.Compiler(_TEMPLATE, ignore_system_fonts=True, sys_inputs={"report": json.dumps(page_data)})
        content = compiler.compile(format="pdf")
    except typst.TypstError as error:
        raise TrackerError(f"The PDF could not be typeset: {error.message}. HTML may still work.") from error
    assert isinstance(content, bytes)
    return content
