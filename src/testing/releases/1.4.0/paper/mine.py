import json
from pathlib import Path

import serial_bounds as sb
from helper import all_at_the_end

depends_on = ["margin.json"]
margin = json.loads((Path(__file__).parent / "margin.json").read_text())["margin"]


def real_fill_rate(system, row):
    misjudged = {**system, "demandRate": system["demandRate"] * (1 + row["error"])}
    return sb.evaluate(misjudged, row["optimal_policy"])["fillRate"]


bounds = {"padded": lambda system: sb.original_bound(system) + margin}
heuristics = {"all_at_the_end": all_at_the_end}
measures = {"real_fill_rate": real_fill_rate, "levels": lambda system, row: row["optimal_policy"]}
