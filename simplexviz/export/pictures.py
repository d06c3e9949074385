"""Pictures that the player drew, put together as an animated GIF or as a ZIP of slides."""

import io
import zipfile
from collections.abc import Iterator
from typing import BinaryIO

from PIL import Image

from simplexviz import limits
from simplexviz.errors import InputError

_PNG = b"\x89PNG\r\n\x1a\n"
# The stage is 800 × 560, and the captions of a race of four runs can be nearly as high again.
_MOST_PIXELS = 800 * 1100
_DAMAGED = "The pictures arrived damaged. Try again."


def split_pictures(stream: BinaryIO) -> list[bytes]:
    """PNG files, each after its length in four bytes."""
    pictures: list[bytes] = []
    while header := stream.read(4):
        if len(pictures) == limits.GIF_FRAMES:
            raise InputError(f"An export can have {limits.GIF_FRAMES} pictures at most.")
        pictures.append(stream.read(length := int.from_bytes(header)))
        if len(pictures[-1]) != length or not pictures[-1].startswith(_PNG):
            raise InputError(_DAMAGED)
    if not pictures:
        raise InputError("There are no pictures to put together.")
    return pictures


def as_zip(pictures: list[bytes]) -> bytes:
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        for number, picture in enumerate(pictures, 1):
            archive.writestr(f"step-{number:03}.png", picture)
    return buffer.getvalue()


def as_gif(pictures: list[bytes], milliseconds: int = 1500) -> bytes:
    buffer = io.BytesIO()
    try:
        frames = _frames(pictures)
        next(frames).save(buffer, "GIF", save_all=True, append_images=frames, duration=milliseconds, loop=0)
    except (OSError, SyntaxError, Image.DecompressionBombError):
        raise InputError(_DAMAGED) from None
    return buffer.getvalue()


def _frames(pictures: list[bytes]) -> Iterator[Image.Image]:
    for picture in pictures:
        # The size is read off the header, before anything is unpacked.
        width, height = int.from_bytes(picture[16:20]), int.from_bytes(picture[20:24])
        if width * height > _MOST_PIXELS or picture[16:24] != pictures[0][16:24]:
            raise InputError(f"A GIF's pictures must be of one size, up to {_MOST_PIXELS:,} pixels.")
        with Image.open(io.BytesIO(picture), formats=["PNG"]) as image:
            yield image.convert("RGB").quantize(255, Image.Quantize.MAXCOVERAGE, dither=Image.Dither.NONE)
