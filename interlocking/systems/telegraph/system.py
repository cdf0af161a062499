"""Working by telegram, as shared code sees it."""

from interlocking.systems.hand_worked import HandWorked
from interlocking.vocabulary import traits
from interlocking.vocabulary.terms import System


class Telegraph(HandWorked):
    name = System.TELEGRAPH
    has = (traits.WITH_SIGNALS, traits.BY_HAND, traits.BY_TELEGRAM, traits.TELEGRAMS_ALONE)
