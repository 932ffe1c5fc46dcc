import math

import pandas
import polars
import pyarrow
import pytest
import sfumato

SCORES = {"id": ["tom", "rex", "fern"], "Cat": [0.9, 0.0, None], "Dog": [0.2, 0.7, 0.5], "age": [3, 4, 5]}


@pytest.fixture
def pets():
    reasoner = sfumato.Reasoner()
    reasoner.add("(disjoint Cat Dog) (range age *integer* 0 30)")
    return reasoner


@pytest.mark.parametrize("make", [dict, pandas.DataFrame, polars.DataFrame, pyarrow.table])
def test_a_frame_comes_back_with_its_other_columns(pets, make):
    repair = pets.repair(make(SCORES))
    frame = repair.to_pandas()
    assert list(frame.columns) == [*SCORES, "change"]
    assert (list(frame.Dog), list(frame.change), list(frame.age)) == ([0, 0.7, 0.5], [0.2, 0, 0], [3, 4, 5])
    assert math.isnan(frame.Cat[2])
    assert repair.to_polars()["change"].to_list() == [0.2, 0, 0]
    assert (repair.status, repair.change) == ("exact", 0.2)
    assert pets.is_consistent()
    pets.add_table(frame.drop(columns="change"))
    assert pets.is_consistent()


def test_conflicts_have_their_axioms_and_follow_the_weights(pets, tmp_path):
    pandas.DataFrame(SCORES).to_csv(tmp_path / "pets.csv", index=False)
    pets.add_table(tmp_path / "pets.csv")
    repair = pets.repair(weights={"Dog": 5}, conflicts=True)
    assert repair.conflicts[0][:4] == ("tom", 0.9, "exact", ["(disjoint Cat Dog)"])
    assert [broken.rows for broken in repair.axioms] == [1]
    assert repair.table.text.splitlines()[1] == "tom,0,0.2,3,0.9"
    with pytest.raises(sfumato.InputError, match="did you mean 'Dog'"):
        pets.repair(weights={"Dogs": 5})


def test_a_row_that_cannot_be_mended_is_named(pets):
    pets.add("(instance rex (and Cat Dog))")
    with pytest.warns(sfumato.OntologyWarning, match="rex"):
        repair = pets.repair(pandas.DataFrame(SCORES))
    assert repair.status == "inconsistent"
    assert repair.to_pandas().change.fillna(-1).tolist() == [0.2, -1, 0]


def test_a_change_works(hotels):
    found = hotels.what_if("puccini", "GoodHotel", at_least=0.8)
    for change in found:
        hotels.set_value("puccini", change.name, change.new)
    assert float(hotels.ask("(min-instance? puccini GoodHotel)")) == found.after == 0.8
    assert not hotels.what_if("puccini", "GoodHotel").reached
    with pytest.raises(sfumato.InputError, match="prize"):
        hotels.what_if("puccini", "GoodHotel", vary="prize")


def test_the_name_of_a_file_stays_unless_a_statement_has_the_other(pets, tmp_path):
    (tmp_path / "pets.csv").write_text("Cat\n0.5\n")
    before = pets.fork()
    before.add_table(tmp_path / "pets.csv")
    pets.add_table(tmp_path / "pets.csv", name="other")
    assert list(pets.instances("Cat")) == list(before.instances("Cat")) != []


def test_floats_keep_a_covering_of_closed_names():
    reasoner = sfumato.Reasoner()
    reasoner.add("(implies *top* (or A B)) (closed A B)")
    with pytest.warns(sfumato.OntologyWarning, match="a smaller change may do"):
        frame = reasoner.repair({"A": [0.5], "B": [0.036797106114757214]}, weights={"B": 2}).to_pandas()
    assert frame.change[0] == pytest.approx(0.463202893885)
    reasoner.add_table(frame)
    assert reasoner.is_consistent()
