"""The server settings of `pleth lab`."""

import re
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from traitlets.config import get_config

TAGS = """
    a abbr b blockquote br caption code dd del details div dl dt em figcaption figure h1 h2 h3 h4 h5
    h6 hr i img li ol p pre s small span strong sub summary sup table tbody td tfoot th thead tr ul
"""
ATTRIBUTES = {"alt", "class", "colspan", "height", "href", "id", "rowspan", "src", "title", "width"}
PLAIN_STYLE = re.compile(r"(?:[\w\s:;#.,%-]|rgba?\([\d\s.,]*\))*")
STYLES = """
    background-color border-left caption-side color font-weight padding text-align white-space
"""
# On paper nothing scrolls, so code wraps, and a table shrinks by its number of columns.
PRINT_STYLE = (
    """@media print {
  .jp-InputPrompt, .jp-OutputPrompt { display: none !important; }
  .jp-Cell pre { white-space: pre-wrap !important; overflow-wrap: anywhere; }
  .jp-RenderedHTMLCommon table { table-layout: auto !important; }
  .jp-RenderedHTMLCommon th { overflow-wrap: anywhere; }
"""
    + "".join(
        f"  table:has(th:nth-child({count})) {{ zoom: {9 / count:.2f}; }}\n"
        for count in range(10, 61)
    )
    + "}"
)


def fit_paper(notebook: Any, resources: dict[str, Any]) -> tuple[Any, dict[str, Any]]:
    """Adds to the template's own style sheet, as the list of further ones is made later."""
    include = resources["include_css"]

    def with_print_style(name: str) -> Any:
        sheet = include(name)
        return sheet + type(sheet)(f"<style>{PRINT_STYLE}</style>" * ("index" in name))

    resources["include_css"] = with_print_style
    return notebook, resources


def is_allowed(tag: str, name: str, value: str) -> bool:
    if name == "style":
        return PLAIN_STYLE.fullmatch(value) is not None
    if name == "href" and re.sub(r"[\x00-\x20]", "", value).lower().startswith("data:"):
        return False
    return name in ATTRIBUTES


def clean_html(element: Any) -> str:
    """Sanitises an export. nbconvert's own filter escapes even headings and paragraphs."""
    import bleach  # type: ignore[import-untyped]
    from bleach.css_sanitizer import CSSSanitizer  # type: ignore[import-untyped]

    return str(
        bleach.clean(
            element.decode() if isinstance(element, bytes) else str(element),
            tags=set(TAGS.split()),
            attributes=is_allowed,
            protocols={"data", "http", "https", "mailto"},
            css_sanitizer=CSSSanitizer(allowed_css_properties=STYLES.split()),
        )
    )


c = get_config()
c.ServerApp.ip = "127.0.0.1"
c.MappingKernelManager.default_kernel_name = "pleth"
c.TemplateExporter.filters = {"clean_html": clean_html}
c.HTMLExporter.preprocessors = [fit_paper]
