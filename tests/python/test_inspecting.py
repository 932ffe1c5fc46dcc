import pytest
import sfumato


@pytest.fixture
def menu(root):
    return sfumato.Reasoner(root / "examples/inspecting/menu.ofn", notation="manchester")


def test_a_query_gives_a_frame(menu):
    frame = menu.query("Dish and 'is made with' some Fish", direct=True).to_pandas()
    assert list(frame.columns) == ["relation", "name", "degree", "lower", "upper"]
    assert list(frame.name) == ["FishDish", "Dish", "Nicoise", "Puttanesca"]
    assert float(menu.ask("lunch Type FishDish")) == 1
    with pytest.raises(sfumato.InputError, match="did you mean 'Dish'"):
        menu.query("Dsh and Fish")


def test_a_check_has_roots_and_can_ignore_them(menu):
    report = menu.diagnose(fixes=1)
    (problem,) = report.problems
    assert (problem.subject, problem.inheritors, len(problem.fixes)) == (
        "Worcester",
        ("Caesar", "ChickenCaesar"),
        1,
    )
    assert "Fish DisjointWith Plant" in str(report)
    assert menu.diagnose(ignore="unsatisfiable").problems == ()
    with pytest.raises(ValueError, match="unsatisfiable"):
        menu.diagnose(ignore="classes")


def test_a_difference_names_the_rows_that_a_rule_moves(hotels):
    newer = hotels.fork()
    newer.add("(implies Bargain GoodHotel) (implies (and Hotel Central) GoodHotel 0.95)")
    difference = newer.diff(hotels)
    assert (len(difference.added), difference.removed) == (2, ())
    moved = difference.to_pandas().query("subject == 'verdi' and concept == 'GoodHotel'").iloc[0]
    assert (moved.old, moved.new, moved.causes) == (
        0.75,
        0.85,
        ["(implies (and Hotel Central) GoodHotel 0.95)"],
    )
    assert str(hotels.diff(hotels)) == "In all: no difference."
