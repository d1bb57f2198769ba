"""Many cases as a pandas table, in and out."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from engine.cases.case import Case
from engine.cases.result import evaluate_all

if TYPE_CHECKING:
    import pandas as pd

CHUNK = 2000  # cases that are evaluated together


def evaluate_table(cases: pd.DataFrame, currency: str = "€") -> pd.DataFrame:
    """One case per row and one input key per column, to one row of results each.

    A missing value takes the default. A column "name", or else the index, names the cases.
    """
    import pandas as pd

    parts = []
    for start in range(0, len(cases), CHUNK):
        chunk = cases.iloc[start : start + CHUNK]
        rows = zip(chunk.index, chunk.to_dict("records"), chunk.isna().to_numpy(), strict=True)
        built = []
        for label, row, missing in rows:
            inputs: dict[str, Any] = {
                str(key): value
                for (key, value), blank in zip(row.items(), missing, strict=True)
                if not blank
            }
            name = str(inputs.pop("name", label))
            built.append(Case(inputs, name=name, currency=currency))
        results = [
            {"name": each.name, **each.results, "warnings": each.warnings}
            for each in evaluate_all(built)
        ]
        parts.append(pd.DataFrame(results, index=chunk.index))
    return pd.concat(parts).infer_objects() if parts else pd.DataFrame()
