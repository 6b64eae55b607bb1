"""A picture or a page, which a notebook shows inline."""

import html
from dataclasses import dataclass

from . import _core
from ._bridge import File


@dataclass(frozen=True, repr=False)
class Document:
    """The text of an SVG or HTML file."""

    text: str

    def save(self, file: File) -> None:
        _core.write_file(file, self.text)

    @property
    def _is_page(self) -> bool:
        return self.text.startswith("<!doctype html>")

    def _repr_svg_(self) -> str | None:
        return None if self._is_page else self.text

    def _repr_html_(self) -> str | None:
        """A frame keeps the page's styles and scripts apart from the notebook's."""
        style = "width: 100%; height: 900px; border: 0"
        frame = f'<iframe title="hubfront report" style="{style}" srcdoc="{html.escape(self.text)}"></iframe>'
        return frame if self._is_page else None

    def __repr__(self) -> str:
        return f"<Document: {'HTML' if self._is_page else 'SVG'}, {len(self.text):,} characters>"
