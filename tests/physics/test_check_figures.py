import pytest
from published import CHECK_FIGURES

FIGURES = [figure for topic in CHECK_FIGURES.values() for figure in topic()]


@pytest.mark.parametrize("figure", FIGURES, ids=lambda figure: figure.name)
def test_published_figure(figure):
    assert figure.ours == pytest.approx(figure.theirs, rel=figure.tolerance)
