"""A message about a coefficient uses the letter of the chosen book."""

import pytest

from simplexviz.errors import InputError
from simplexviz.settings.model import read_settings


@pytest.mark.parametrize("given", [{"rho": "1.5"}, {"rho": "0.4", "adaptive": "true"}])
@pytest.mark.parametrize(("letters", "symbol"), [("rao", "β"), ("lagarias", "γ")])
def test_a_refused_coefficient_has_its_letter_and_not_our_key(given, letters, symbol):
    with pytest.raises(InputError, match=rf"{symbol} \(contraction\)") as refused:
        read_settings({**given, "letters": letters})
    assert "rho" not in str(refused.value)
