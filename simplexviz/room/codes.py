"""A room's code. It is derived from a secret in the teacher's browser, so it outlives the server."""

import hashlib

from simplexviz.errors import InputError, quoted

LENGTH = 8
# Crockford's alphabet has no I, L or O, so one that is typed can only mean 1 or 0.
_ALPHABET = "0123456789ABCDEFGHJKMNPQRSTVWXYZ"


def code_of(secret: str) -> str:
    """This takes some 50 ms on purpose. With a quick hash, another secret for the same short code could be found."""
    digest = hashlib.scrypt(secret.encode(), salt=b"simplexviz room", n=2**14, r=8, p=1, dklen=LENGTH)
    return "".join(_ALPHABET[byte % len(_ALPHABET)] for byte in digest)


def read_code(text: str) -> str:
    """The phone has tidied what was typed (host/room-code.js), so that a proxy sees one spelling of each code."""
    if len(text) != LENGTH or set(text) - set(_ALPHABET):
        raise InputError(f"{quoted(text)} is not a room’s code. Type the {LENGTH} letters and digits on the screen.")
    return text
