"""The default method: self-training on words, then on whole mentions, judged by scorers that know no language.

A run fits classifiers to its own text and seeds (`views`). Small networks (`scorer`), which were fitted once on
labelled text in many languages, weigh those classifiers' outputs and the text's statistics. They never see a word.
"""
