"""A link as its author wrote it, without what mail, social sites and learning platforms did to it on the way."""

import re
from collections.abc import Iterable

from simplexviz.settings.model import Fields

# Named one by one, because any other unknown name may be a misspelling of ours.
_ADVERTS = r"utm_\w+|\w*clk?id|[gw]braid|gad_\w+|gclsrc|srsltid|_ga|_gl|(?:mtm|pk|piwik|matomo|hsa)_\w+"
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
_FOREIGN = re.compile("|".join((_ADVERTS, _MAIL, _SOCIAL, _PLATFORMS, _STREAMLITS_OWN)), re.IGNORECASE)
# Some add theirs after a second question mark, which makes it the end of our last value.
_TACKED_ON = re.compile(rf"\?(?:{_ADVERTS}|{_MAIL})=.*", re.IGNORECASE)
# What is left of a separator that was written as &amp; once too often.
_ESCAPED = re.compile(r"^(?:amp;)+", re.IGNORECASE)


def as_written(parameters: Iterable[tuple[str, str]]) -> Fields:
    """Of a repeated name the last counts, except that stop tests add up."""
    written: Fields = {}
    for given, value in parameters:
        name, text = _ESCAPED.sub("", given), _TACKED_ON.sub("", value)
        if (name or text) and not _FOREIGN.fullmatch(name):
            written[name] = f"{written[name]};{text}" if name == "stop" and name in written else text
    return written
