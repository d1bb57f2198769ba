"""What each sample holds, and where each figure comes from."""

from sample_inputs import advice, aid_and_lenders, index, netherlands, plants, projects, schemes

BY_METHOD = {
    "cash flow": {
        name: filling
        for subject in (netherlands, schemes, plants, projects, aid_and_lenders, advice)
        for name, filling in subject.SAMPLES.items()
    },
    "profitability index": index.SAMPLES,
}
