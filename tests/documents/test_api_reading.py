import pytest

import simplexgui
from simplexgui.documents.document import Document, Workspace
from simplexgui.documents.writing import to_bytes
from simplexgui.formats import read_text

# A bound in lp_solve's format, which lets x be negative, and a row in typed text, where it does not.
TEXT = "min: x + y;\nc1: x + y >= -9;\n2x >= -4;\n"


def saved(path, workspace):
    path.write_bytes(to_bytes(Document(workspace)))
    return path


@pytest.mark.parametrize(("format", "optimum"), [("lp_solve", -2), ("text", 0)])
def test_a_document_is_read_in_the_format_it_was_saved_with(tmp_path, format, optimum):
    path = saved(tmp_path / "a.simplex", Workspace.of(read_text(TEXT, format=format)))
    assert simplexgui.solve(simplexgui.read(path)).objective == optimum


def test_a_document_whose_text_has_an_error_is_refused(tmp_path):
    good = Workspace.of(read_text("max x\nx <= 4"))
    path = saved(tmp_path / "a.simplex", Workspace("max x\nx <=", good.reading, good.node))
    with pytest.raises(simplexgui.InputError, match="Line 2"):
        simplexgui.read(path)
