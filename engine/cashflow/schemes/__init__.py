"""The support schemes. A new one is a module with a Scheme, listed here."""

from engine.cashflow.schemes.eeg_2009 import EEG_2009
from engine.cashflow.schemes.flat import FIXED_TARIFF, NO_SCHEME, PREMIUM
from engine.cashflow.schemes.france_2001 import FRANCE_2001
from engine.cashflow.schemes.sliding_premium import SLIDING_PREMIUM
from engine.model.inputs import Choice

SCHEMES = {
    scheme.name: scheme
    for scheme in (PREMIUM, FIXED_TARIFF, SLIDING_PREMIUM, EEG_2009, FRANCE_2001, NO_SCHEME)
}
# Every workbook of one case can switch between these, and back to its own.
LIVE = [scheme.name for scheme in (NO_SCHEME, PREMIUM, FIXED_TARIFF, SLIDING_PREMIUM)]

support_scheme = Choice(
    "support_scheme",
    "Support scheme",
    list(SCHEMES),
    "How the feed-in tariff is paid.",
    synonyms={synonym: name for name, scheme in SCHEMES.items() for synonym in scheme.synonyms},
    rerun=True,
)
