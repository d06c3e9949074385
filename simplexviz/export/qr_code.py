"""A link as a QR code."""

import segno

from simplexviz.errors import InputError


def qr_image(link: str) -> str:
    """As a data URI."""
    try:
        code = segno.make_qr(link[:3000].encode(), error="l")
    except segno.DataOverflowError:
        raise InputError("This link is too long for a QR code. Copy it instead.") from None
    return code.svg_data_uri(light="#fff", omitsize=True)
