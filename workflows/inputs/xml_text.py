"""XML from outside, parsed with no entities and nothing fetched."""

import re
from xml.etree.ElementTree import Element, ParseError

from defusedxml import DefusedXmlException
from defusedxml.ElementTree import fromstring


def parse_xml(text: str) -> Element:
    # The declaration goes, since most files that declare Shift_JIS are UTF-8; so do the
    # control characters that XML forbids and old editors leave.
    text = re.sub(r"^\s*<\?xml[^>]*\?>|[\x01-\x08\x0b\x0c\x0e-\x1f]", "", text)
    try:
        return fromstring(text)
    except DefusedXmlException:
        raise ValueError(
            "it declares XML entities, which are never expanded; remove them"
        ) from None
    except ParseError as error:
        raise ValueError(f"it is not well-formed XML ({error})") from None
