"""Removes what mail programs, social sites and learning platforms add to a link, such as utm_source."""

import re
from collections.abc import Iterable

from simplexviz.settings.model import Fields

# They are listed one by one, because any other unknown name may be a misspelling of ours.
_ADVERTISING = r"utm_\w+|\w*clk?id|[gw]braid|gad_\w+|gclsrc|srsltid|_ga|_gl|(?:mtm|pk|piwik|matomo|hsa)_\w+"
_MAIL = (
    r"mc_[ce]id|mkt_tok|_+hs\w+|hsCtaTracking|_kx|ck_subscriber_id|ml_subscriber\w*|vero_\w+|oly_\w+|elq\w*|_bhlid"
    r"|x?sdata|clickparams|ovuser|wt\.\w+|[ceo]?cid|s_cid"
)
_SOCIAL = r"fb_\w+|mibextid|igsh(?:id)?|li_fat_id|lipi|trk\w*|trackingId|rdt_cid|share_id|si|ref|ref_\w+|referrer"
_PLATFORMS = (
    r"authuser|usp|pli|hl|lang|locale|sesskey|forceview|cmid|ou|isCourseFile|d2l\w*|module_item_id|iss|login_hint"
    r"|(?:course|content|context|user)_?id|(?:lti|lis|oauth|custom|canvas|resource_link|launch_presentation)_\w+"
)
_STREAMLITS_OWN = "embed|embed_options"
_ADDED_BY_OTHERS = re.compile("|".join((_ADVERTISING, _MAIL, _SOCIAL, _PLATFORMS, _STREAMLITS_OWN)), re.IGNORECASE)
# Some add theirs after a second question mark, which makes it the end of our last value.
_APPENDED = re.compile(rf"\?(?:{_ADVERTISING}|{_MAIL})=.*", re.IGNORECASE)
# What is left of a separator that was written as &amp; once too often.
_ESCAPED = re.compile(r"^(?:amp;)+", re.IGNORECASE)


def as_written(parameters: Iterable[tuple[str, str]]) -> Fields:
    """The link's own parameters. If a name is repeated, its last value counts, but all stop tests are kept."""
    written: Fields = {}
    for given, value in parameters:
        name, text = _ESCAPED.sub("", given), _APPENDED.sub("", value)
        if (name or text) and not _ADDED_BY_OTHERS.fullmatch(name):
            written[name] = f"{written[name]};{text}" if name == "stop" and name in written else text
    return written
