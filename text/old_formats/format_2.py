"""The keys, tokens and sentence ends that models of format 2 were trained with. Never change what these give.

Today's rules add to these, and so share their parts.
"""

from functools import partial

from .. import keys, sentences, tokens

key = keys.letter_key
TOKEN = tokens.token_pattern(number_marks="-", signs="")
sentence_ranges = partial(sentences.sentence_ranges, knows_short_forms=False)
