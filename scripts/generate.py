"""Writes every file that is generated from the code: templates, samples, pages, catalogues."""

import sys
from pathlib import Path

import reference_pages
import sample_inputs
from engine_io import write_template
from engine_io.write.template import write_input
from translation import files


def generate(root):
    for folder in ("templates", "samples", "docs/reference"):
        (root / folder).mkdir(parents=True, exist_ok=True)
    write_template(root / "templates" / "cash-flow.xlsx")
    write_template(root / "templates" / "profitability-index.xlsx", "profitability index")
    for method, samples in sample_inputs.BY_METHOD.items():
        for name, filling in samples.items():
            write_input(root / "samples" / f"{name}.xlsx", method, filling)
    for name, text in (
        ("inputs", reference_pages.inputs_page()),
        ("labels", reference_pages.labels_page()),
        ("results", reference_pages.results_page()),
    ):
        (root / "docs/reference" / f"{name}.md").write_text(text, encoding="utf-8", newline="\n")
    files.update(root)


if __name__ == "__main__":
    generate(Path(sys.argv[1]) if sys.argv[1:] else Path(__file__).parents[1])
