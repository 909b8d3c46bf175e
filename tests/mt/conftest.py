import numpy as np
import pytest

from dialmt_core.lm.arrays import save_arrays
from dialmt_core.lm.estimate import estimate_ngrams
from dialmt_core.lm.mixture import Mixture, pack_mixture
from dialmt_core.mt.bitext import Bitext, Side
from dialmt_core.mt.build import TableSettings, build_table
from dialmt_core.mt.decoder import Decoder
from dialmt_core.mt.joint import JointModel
from dialmt_core.mt.joint_training import train_joint
from dialmt_core.mt.table import PhraseTable

NOUNS = {"gato": "cat", "perro": "dog", "libro": "book", "coche": "car"}
ADJECTIVES = {"negro": "black", "rojo": "red", "viejo": "old"}


def aligned(rows):
    """A Bitext and its links, from rows of (source, target, the source place of each target word, origin)."""
    sides = [Side.encode(row[side].split() for row in rows) for side in (0, 1)]
    links = [
        (sides[0].starts[number] + source, sides[1].starts[number] + target)
        for number, row in enumerate(rows)
        for target, source in enumerate(row[2])
        if source is not None
    ]
    return Bitext(*sides, np.ones(len(rows)), np.array([row[3] for row in rows])), np.array(links)


@pytest.fixture(scope="session")
def align_by_hand():
    return aligned


@pytest.fixture(scope="session")
def decoder(tmp_path_factory):
    """A toy language whose adjectives follow the noun. It has never seen "coche viejo"; "banco" varies by origin."""
    rows = [
        (f"veo el {noun} {adjective}", f"i see the {ADJECTIVES[adjective]} {NOUNS[noun]}", [0, 0, 1, 3, 2], 0)
        for noun in NOUNS
        for adjective in ADJECTIVES
        if (noun, adjective) != ("coche", "viejo")
    ] * 3
    rows += [("banco", "bank", [0], 0)] * 9 + [("banco", "bench", [0], 1)] * 2
    bitext, links = aligned(rows)
    folder = tmp_path_factory.mktemp("toy")
    language = estimate_ngrams(row[1].split() for row in rows)
    save_arrays(folder / "table.npz", build_table(bitext, links, TableSettings(("news", "talk"), 1000)))
    save_arrays(folder / "lm.npz", pack_mixture(language, language))
    save_arrays(folder / "joint.npz", train_joint(bitext, links, 1, lambda _: None))
    table, joint = PhraseTable.load(folder / "table.npz"), JointModel.load(folder / "joint.npz")
    return Decoder(table, Mixture.load(folder / "lm.npz"), joint, ["path"])
