"""Ranks the words of a group's text/ and train/ that still come out wrong, to show which entries to write next.

python tools/rank_words.py ../shared/corpora egy --top 300

A word is listed if its best analysis is a guess or a sound change, or if it stays a word that MSA text seldom has.
"""

import argparse
import random
from collections import Counter
from pathlib import Path

from dialmt_core.dialects.groups import MSA
from dialmt_core.elissa.elissa import Elissa
from dialmt_core.elissa.settings import SelectionSettings
from dialmt_core.morphology.adam import load_adam
from dialmt_core.paths import MODELS
from dialmt_core.training.arabic_text import arabic_words
from dialmt_core.training.corpora import Corpora, read_lines

LINES_A_CORPUS = 25_000
RARER_IN_MSA = 60  # how many times
CONTEXT_WORDS = 3


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("corpora", type=Path)
    parser.add_argument("group")
    parser.add_argument("--top", type=int, default=200)
    arguments = parser.parse_args()
    corpora, group = Corpora(arguments.corpora), arguments.group
    sets = [list(read_lines(file)) for file in corpora.texts(group)]
    sets += [[p.source for p in corpora.training_pairs(f) if p.dialect == group] for f in corpora.training_tables()]
    weights: Counter[str] = Counter()
    contexts, total = {}, 0
    for lines in sets:
        counts: Counter[str] = Counter()
        for line in random.Random(1).sample(lines, min(len(lines), LINES_A_CORPUS)):
            words = arabic_words(line)
            counts.update(words)
            for at, word in enumerate(words):
                contexts[word] = words[max(at - CONTEXT_WORDS, 0) : at + CONTEXT_WORDS + 1]
        total += counts.total()
        weights.update(counts)
    elissa, shown = Elissa.load(MODELS, load_adam()), 0
    print("count\tword\tcomes out as\tbest analysis\tcontext")
    for word, count in weights.most_common():
        parse = elissa.kit.adam.rank(word, group)[0][0]
        msa = word if group == MSA else elissa.to_msa(word, group, (), SelectionSettings()).msa
        rarest = min((10 ** elissa.kit.model.unigram(one) for one in msa.split()), default=1.0)
        if parse.guessed or parse.cost or (rarest * RARER_IN_MSA < count / total and not parse.stem.listed):
            analysis = "guess" if parse.guessed else f"{parse.stem.lemma} {parse.stem.gloss[:24]}"
            print(count, word, msa, analysis, " ".join(contexts[word]), sep="\t")
            if (shown := shown + 1) == arguments.top:
                break


if __name__ == "__main__":
    main()
