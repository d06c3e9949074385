"""The work of the Check page. Nothing here is cached, so a log is gone once it is answered."""

from simplexviz.checking.check import check_log, decode_log
from simplexviz.checking.thorough_start import thorough_start
from simplexviz.computing.workers import SLOW
from simplexviz.player.check_payload import check_payload
from simplexviz.player.payload import to_json
from simplexviz.settings.model import Fields


def check_json(content: bytes, given: Fields) -> str:
    return SLOW.do(_checked, content, given)


def _checked(content: bytes, given: Fields) -> str:
    text = decode_log(content)
    return to_json(check_payload(check_log(text, given), text))


def start_json(given: Fields) -> str:
    return to_json(SLOW.do(thorough_start, given)._asdict())
