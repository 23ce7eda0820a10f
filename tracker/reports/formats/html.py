"""One HTML file that needs nothing else: no script, no font and no picture from outside."""

from pathlib import Path
from typing import Any

import jinja2

_TEMPLATE = Path(__file__).with_name("report.html")


def html_bytes(page_data: dict[str, Any]) -> bytes:
    environment = jinja2.Environment(
        autoescape=True, trim_blocks=True, lstrip_blocks=True, undefined=jinja2.StrictUndefined
    )
    return environment.from_string(_TEMPLATE.read_text(encoding="utf-8")).render(page_data).encode()
