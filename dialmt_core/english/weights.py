"""The four systems: the corpora that each one blends, and the file of their feature weights."""

import json
from collections.abc import Mapping
from pathlib import Path

from ..errors import DialmtError
from ..mt.decoder import Model
from ..mt.table import Blend

WEIGHTS = "english-weights.json"
FROM_MSA, FROM_DIALECT, FROM_PIVOT = ORIGINS = ("MSA", "dialect", "synthetic MSA")
LOST_NEGATION = "lost negation"


def dump_models(models: Mapping[str, Model]) -> str:
    """JSON, with a line for each feature."""
    blocks = []
    for system, model in models.items():
        lines = ",\n".join(f"      {json.dumps(name)}: {json.dumps(pair)}" for name, pair in model.weights.items())
        blend = f'"origins": {json.dumps(dict(model.blend.origins))}, "preferred": {json.dumps(model.blend.preferred)}'
        blocks.append(f'  {json.dumps(system)}: {{\n    {blend},\n    "weights": {{\n{lines}\n    }}\n  }}')
    return "{\n" + ",\n".join(blocks) + "\n}\n"


def load_models(path: Path) -> dict[str, Model]:
    try:
        return {
            system: Model(
                Blend({origin: float(scale) for origin, scale in model["origins"].items()}, model["preferred"]),
                {name: (float(formal), float(everyday)) for name, (formal, everyday) in model["weights"].items()},
            )
            for system, model in json.loads(path.read_bytes()).items()
        }
    except OSError as error:
        raise DialmtError(f"the model {path} is missing; reinstall dialmt or run `dialmt train`") from error
    except (ValueError, KeyError, TypeError, AttributeError) as error:
        raise DialmtError(f"the model {path} is damaged; reinstall dialmt or run `dialmt train`") from error
