import io
import json

import pandas as pd
from pytest import approx


def test_import_derive_and_show(run, tmp_path):
    path = tmp_path / "tábua.csv"
    path.write_text("Idade;Masculino;Feminino\n60;0,2;0,1\n61;1;0,5\n62;;1\n")
    assert "Saved mine@" in run("tables", "import", path, "--id", "mine").stdout
    run("tables", "save", '{ table = "mine", load = -0.5 }', "--id", "half")
    shown = run("tables", "show", "half", "--sex", "male", "--format", "csv").stdout
    first = pd.read_csv(io.StringIO(shown)).iloc[0]
    assert first[["age", "qx", "lx", "ex"]].tolist() == approx([60, 0.1, 100_000, 1.4])
    listed = json.loads(run("tables", "list", "--format", "json").stdout)
    assert [table["id"] for table in listed if table["saved"]] == ["mine", "half"]
