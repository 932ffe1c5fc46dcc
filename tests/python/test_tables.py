import datetime
import decimal
import sys

import numpy
import pandas
import polars
import pyarrow
import pytest
import sfumato

RULES = """
(range price *real* 0 400) (range open *boolean*) (range street *string*) (domain near *top*)
(define-fuzzy-concept Low left-shoulder(0, 400, 0, 100))
(implies (some price Low) Cheap) (implies (= open true) Open)
(implies (= street "A long street with ünïcode") Listed) (implies (some near Cheap) Handy)
"""
COLUMNS = {
    "id": ["a", "b", "c"],
    "Price": [0.1, None, 50],
    "open": [True, None, False],
    "street": ["x", "A long street with ünïcode", None],
    "near": [None, "a", "a|b"],
}
DEGREES = {
    "individual": ["a", "b", "c"],
    "Cheap": [0.999, 0, 0.5],
    "Handy": [0, 0.999, 0.999],
    "Listed": [0, 1, 0],
    "Open": [1, 0, 0],
}


def reasoner_with(table, rules=RULES, **options):
    reasoner = sfumato.Reasoner()
    if rules:
        reasoner.add(rules)
    reasoner.add_table(table, **options)
    return reasoner


def in_chunks():
    padded = pyarrow.table({header: [cells[0], *cells] for header, cells in COLUMNS.items()})
    return pyarrow.concat_tables([padded.slice(1, 1), padded.slice(2)])


TABLES = {
    "dict": lambda: COLUMNS,
    "pandas": lambda: pandas.DataFrame(COLUMNS),
    "pandas, named index": lambda: pandas.DataFrame(COLUMNS).set_index("id"),
    "pandas, index of texts": lambda: pandas.DataFrame(COLUMNS).set_index("id").rename_axis(None),
    "pandas, shuffled": lambda: pandas.DataFrame(COLUMNS, index=[7, 3, 5]),
    "pandas, other types": lambda: pandas.DataFrame(COLUMNS).astype(
        {"Price": "float32", "street": "category", "open": "boolean"}
    ),
    "polars": lambda: polars.DataFrame(COLUMNS, strict=False),
    "polars, other types": lambda: polars.DataFrame(COLUMNS, strict=False).cast(
        {"Price": polars.Decimal(9, 2), "street": polars.Categorical}
    ),
    "pyarrow, sliced chunks": in_chunks,
}


@pytest.mark.parametrize("kind", TABLES)
def test_every_kind_of_table_gives_the_same_degrees(kind):
    assert reasoner_with(TABLES[kind]()).score().to_dict() == DEGREES


@pytest.mark.parametrize("kind", [kind for kind in TABLES if kind.startswith("pandas")])
def test_pandas_needs_no_pyarrow(kind, monkeypatch):
    table = TABLES[kind]()
    monkeypatch.setitem(sys.modules, "pyarrow", None)
    assert reasoner_with(table).score().to_dict() == DEGREES


@pytest.mark.parametrize("make", [dict, pyarrow.table])
def test_cells_keep_their_types(make):
    table = {
        "id": [2**53, 2**53 + 1],
        "zip": ["007", "7"],
        "day": [datetime.date(1969, 12, 31), None],
        "at": [datetime.datetime(1969, 12, 31, 23, 59, 58, 500000), None],
        "sum": [decimal.Decimal("-1.25"), None],
    }
    text = reasoner_with(make(table), rules="").convert()
    for part in [
        "9007199254740992",
        "9007199254740993",
        '"007"',
        '"1969-12-31"',
        '"1969-12-31T23:59:58.5',
        "-1.25",
    ]:
        assert part in text


def test_a_bad_cell_has_its_place_and_nothing_is_loaded():
    reasoner = reasoner_with(COLUMNS)
    with pytest.raises(sfumato.InputError, match="'401' lies outside") as caught:
        reasoner.add_table({"id": ["d", "e"], "price": [1, 401]}, name="more")
    assert (caught.value.file, caught.value.line, caught.value.column) == ("more", 3, 2)
    with pytest.raises(sfumato.InputError, match="has 1 cells"):
        reasoner.add_table({"id": ["d", "e"], "price": [1]})
    with pytest.raises(sfumato.InputError, match="'inf' is no number"):
        reasoner.add_table({"price": [float("inf")]})
    with pytest.raises(ValueError, match="'tags' holds neither"):
        reasoner.add_table(pyarrow.table({"tags": [["x"]]}))
    with pytest.raises(TypeError, match="a table is"):
        reasoner.add_table([1, 2])
    assert reasoner.score().to_dict() == DEGREES


def test_blanks_around_a_header_do_not_count():
    for header in (" P ", "P"):
        reasoner = sfumato.Reasoner()
        reasoner.add("(range price *real* 0 9)")
        reasoner.add_table({"id": ["a"], " P ": [3]}, columns={header: "price"})
        assert float(reasoner.ask("(min-instance? a (= price 3))")) == 1
    with pytest.raises(TypeError, match="add_table"):
        sfumato.Reasoner({"id": ["a"]})


def test_columns_can_be_matched_by_hand_and_results_are_frames():
    reasoner = reasoner_with({"code": [10, 11], "EUR": [25, 75]}, id_column="code", columns={"EUR": "price"})
    found = reasoner.instances("Cheap")
    assert list(found) == [("10", 0.75, 0.75, 0.75), ("11", 0.25, 0.25, 0.25)]
    assert found.to_pandas().to_dict("list") == found.to_polars().to_dict(as_series=False) == found.to_dict()
    assert list(reasoner.instances("Open").to_pandas().columns) == ["individual", "degree", "lower", "upper"]


@pytest.mark.parametrize("make", [dict, pandas.DataFrame, polars.DataFrame, pyarrow.table])
@pytest.mark.parametrize(
    "cells",
    [
        [5, 1234567890123456788, 1234567890123456789],
        [decimal.Decimal(f"0.1000000000000000000{last}") for last in "012"],
    ],
)
def test_long_numbers_keep_every_digit(make, cells):
    reasoner = reasoner_with(make({"id": ["a", "b", "c"], "n": cells}), "(range n *real* 0 1e30)")
    found = reasoner.select("SELECT ?n { ?x :n ?n } ORDER BY ?n")
    assert list(found.to_pandas()["n"]) == found.to_dict()["n"] == cells
    reasoner.set_value("a", "n", 10**20 + 1)
    assert reasoner.ask("(defuzzify-mom? (>= n 0) a n)").digits == "100000000000000000001"


@pytest.mark.parametrize("kind", ["float64", "int32"])
def test_masked_cells_are_unknown(kind):
    reasoner = reasoner_with({"id": ["a", "b"], "price": numpy.ma.array([0, 50], kind, mask=[True, False])})
    assert [row.individual for row in reasoner.instances("Cheap")] == ["b"]


def test_options_say_what_a_file_cannot_tell(tmp_path):
    path = tmp_path / "t.csv"
    path.write_bytes("id;price;day\nŁódź;1,250;01/02/2020\n".encode("cp1250"))
    with pytest.warns(sfumato.OntologyWarning, match="day of dates"):
        reasoner = reasoner_with(path, decimal_mark=",", date_order="dmy", encoding="windows-1250")
    row = reasoner.select("SELECT * { ?x :price ?p; :day ?d }")[0]
    assert (row["x"], row["p"], row["d"]) == ("Łódź", 1.25, "2020-02-01")


def test_an_inconsistency_names_its_rows():
    reasoner = reasoner_with({"id": ["a", "b"], "price": [200, 0]}, RULES + "(implies Cheap *bottom*)")
    for ask in (lambda: reasoner.instances("Open"), lambda: float(reasoner.ask("(max-sat? Open)"))):
        with pytest.raises(sfumato.InconsistentError, match=r"row:3: \(instance b \(= price 0\)"):
            ask()


SHOP = """(table buyers Buyer (key id)) (table sales Sale (link buyer buyers)) (closed Late)
(define-feature late (count (inv buyer) Late)) (define-concept Served (<= late 0))
(range price *real* 0 100) (define-concept Cheap (<= price 10))"""


@pytest.mark.parametrize("frame", [pandas.DataFrame, polars.DataFrame, pyarrow.table, dict])
def test_scores_keep_the_columns_of_their_frame(frame):
    shop = sfumato.Reasoner()
    shop.add(SHOP)
    shop.add_table(frame({"buyer": [7, 8], "Late": [True, False], "price": [5.5, None]}), name="sales")
    shop.add_table(frame({"id": [8, 7]}), name="buyers")
    assert shop.score("Served", of="Buyer", keep_columns=True).to_dict() == {
        "individual": ["buyers:8", "buyers:7"],
        "id": [8, 7],
        "Served": [1, 0],
    }
    sales = shop.score("Cheap", of="sales", keep_columns=True, possible=True)
    assert list(sales.to_pandas().columns) == [
        "individual",
        "buyer",
        "Late",
        "price",
        "Cheap",
        "Cheap_possible",
    ]
    assert sales.to_polars().row(1) == ("sales:2", 8, False, None, 0, 1)


def test_a_file_can_go_by_the_name_of_its_statement(tmp_path):
    (tmp_path / "export 3.csv").write_text("id\n4\n")
    shop = sfumato.Reasoner()
    shop.add("(table buyers Buyer (key id))")
    shop.add_table(tmp_path / "export 3.csv", name="buyers")
    assert shop.score("Buyer", keep_columns=True)[0] == {"individual": "buyers:4", "id": "4", "Buyer": 1}


def test_why_names_what_to_close():
    shop = sfumato.Reasoner()
    shop.add("(related a b r) (instance b Good)")
    assert shop.explain("(min-instance? a (all r Good))").names_to_close == ("r",)
