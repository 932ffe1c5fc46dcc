import math
import os
import pickle
import signal
import subprocess
import threading
import xml.etree.ElementTree as xml
from concurrent.futures import ThreadPoolExecutor

import pytest
import sfumato

VERDI = "(min-instance? verdi GoodHotel)"


def pigeons(holes):
    """Inconsistent, which clause learning takes exponentially long to find."""
    places = [[f"P{pigeon}H{hole}" for hole in range(holes)] for pigeon in range(holes + 1)]
    lines = [f"(instance a (or {' '.join(own)}))" for own in places]
    lines += [
        f"(implies (and {p[hole]} {q[hole]}) *bottom*)"
        for hole in range(holes)
        for i, p in enumerate(places)
        for q in places[:i]
    ]
    reasoner = sfumato.Reasoner(logic="classical")
    reasoner.add("\n".join(lines))
    return reasoner


def test_answers_are_numbers_verdicts_or_lists(hotels):
    assert float(hotels.ask(VERDI)) == 0.75
    assert hotels.is_consistent()
    ranking = hotels.ask("(all-instances? GoodHotel)")
    assert [(row.individual, float(row)) for row in ranking][:2] == [("verdi", 0.75), ("puccini", 0.4)]
    assert [answer.query for answer in hotels.run()] == hotels.queries
    for misuse in (lambda: float(ranking), lambda: bool(hotels.ask(VERDI)), lambda: list(hotels.ask(VERDI))):
        with pytest.raises(TypeError):
            misuse()


def test_bounds_and_inconsistency_never_pass_for_a_degree(hotels):
    bounded = hotels.ask(VERDI, timeout=0)
    assert (bounded.status, bounded.reason) == ("bounds", "timeout")
    with pytest.raises(sfumato.UnsettledError):
        float(bounded)
    assert all(math.isnan(row.degree) for row in hotels.instances("GoodHotel", timeout=0))
    hotels.add("(instance verdi (not Hotel))")
    assert not hotels.is_consistent()
    for call in (lambda: float(hotels.ask(VERDI)), lambda: hotels.instances("Hotel"), hotels.classify):
        with pytest.raises(sfumato.InconsistentError):
            call()
    assert "(not Hotel)" in str(hotels.explain().justifications[0].axioms)
    assert hotels.retract("(instance verdi (not Hotel))") == []
    assert float(hotels.ask(VERDI)) == 0.75


def test_errors_have_their_place_and_change_nothing(hotels, tmp_path):
    (tmp_path / "bad.fdl").write_text("(instance verdi GoodHotel)\n  (instance verdi)")
    with pytest.raises(sfumato.InputError) as caught:
        hotels.add_files(tmp_path / "bad.fdl")
    error = pickle.loads(pickle.dumps(caught.value))
    assert (error.file, error.line) == (str(tmp_path / "bad.fdl"), 2)
    assert "^" in str(error)
    with pytest.raises(sfumato.InputError, match="holds numbers"):
        hotels.set_value("verdi", "price", "cheap")
    with pytest.raises(FileNotFoundError):
        sfumato.Reasoner(tmp_path / "none.fdl")
    with pytest.raises(ValueError, match="none of classical"):
        sfumato.Reasoner(logic="fuzzy")
    with pytest.raises(TimeoutError):
        hotels.add("(instance verdi GoodHotel)", timeout=0)
    assert float(hotels.ask(VERDI)) == 0.75


def test_warnings_point_at_the_caller(hotels):
    with pytest.warns(sfumato.OntologyWarning, match="did you mean 'verdi'") as caught:
        hotels.ask("(min-instance? verdy GoodHotel)")
    assert caught[0].filename == __file__
    with pytest.warns(sfumato.OntologyWarning):
        assert hotels.retract("(instance terrace RooftopPool)") == ["(instance terrace RooftopPool)"]


def test_forks_on_threads_do_not_see_one_another(hotels):
    def degree_at(distance):
        fork = hotels.fork()
        fork.forget("rossini")
        fork.set_value("verdi", "distance", distance)
        return float(fork.ask("(min-instance? verdi Central)"))

    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(degree_at, range(400, 1400, 10))) == [(100 - i) / 100 for i in range(100)]
    assert [row.individual for row in hotels.instances("GoodHotel")] == ["verdi", "puccini", "rossini"]


def test_ctrl_c_from_another_thread_stops_a_call():
    reasoner = pigeons(14)
    # The timer needs the GIL, so this also shows that the call has released it.
    threading.Timer(0.2, os.kill, [os.getpid(), signal.SIGINT]).start()
    with pytest.raises(KeyboardInterrupt):
        reasoner.ask("(sat?)")
    reasoner.forget("a")
    assert reasoner.is_consistent()


def test_pictures_are_svg_in_which_names_stay_text(hotels):
    hotels.add('(instance "<b>&" (and Hotel (= price 90))) (implies Hotel "<i>")')
    query = '(min-instance? "<b>&" "<i>")'
    absorption = hotels.absorb()
    pictures = [
        hotels.plots()["price"],
        hotels.forest(query),
        hotels.classify(),
        hotels.realize(),
        absorption,
        absorption.steps[0],
        hotels.explain(query),
    ]
    for picture in pictures:
        tags = {element.tag.split("}")[1] for element in xml.fromstring(picture._repr_svg_()).iter()}
        assert "text" in tags and not tags & {"b", "i"}
    assert "<b>" not in hotels.instances("Hotel")._repr_html_()


def test_what_it_writes_reads_back(hotels, root, tmp_path):
    hotels.set_value("verdi", "price", 60)
    hotels.save(tmp_path / "hotels.fdl")
    assert float(sfumato.Reasoner(tmp_path / "hotels.fdl").ask(VERDI)) == 0.8
    assert "Minimize" in hotels.milp("(min-instance? verdi Central)")
    assert (
        subprocess.run(["z3", "-in"], input=hotels.smtlib(VERDI), capture_output=True, text=True).stdout
        == "unsat\n"
    )
    zadeh = sfumato.Reasoner(logic="zadeh")
    zadeh.add("(instance a A 0.7) (implies A B)")
    assert zadeh.crisp().degrees == (0, 0.3, 0.5, 0.7, 1)
    assert hotels.summary()["individuals"] == 5
    assert hotels.absorb().steps[0].rule in sfumato.absorption_rules()


def test_select_ranks_rows_and_materialize_writes_what_follows(tmp_path):
    reasoner = sfumato.Reasoner()
    reasoner.add(
        "(range n *real* 0 9) (instance a (= n 2.5)) (related a b r 0.8)"
        "(rule (related ?x ?y r) (related ?y ?x s) 0.9)"
    )
    rows = reasoner.select("SELECT ?y ?n { ?y :s ?x . ?x :n ?n }")
    assert list(rows) == [{"y": "b", "n": 2.5, "degree": 0.7, "lower": 0.7, "upper": 0.7}]
    assert rows.to_pandas()["n"].sum() == rows.to_polars()["n"].sum() == 2.5
    with pytest.raises(sfumato.InputError, match="UNION"):
        reasoner.select("SELECT * { { ?x :r ?y } UNION { ?x :s ?y } }")
    reasoner.materialize(tmp_path / "all.ttl", infer="roles", only_inferred=True)
    assert float(sfumato.Reasoner(tmp_path / "all.ttl").ask("(min-related? b a s)")) == 0.7
    reasoner.add("(instance a *bottom*)")
    with pytest.raises(sfumato.InconsistentError):
        reasoner.materialize()


def test_rules_can_be_tried_and_labels_listed():
    reasoner = sfumato.Reasoner(logic="zadeh")
    reasoner.add("(implies (or A B) C)")
    assert ("A ⊑ C", "B ⊑ C") in [trial.results for trial in reasoner.try_rules(0)]
    assert reasoner.annotations() == {}
    reasoner.add('Prefix(:=<x:>) Ontology(Declaration(Class(:D)) AnnotationAssertion(rdfs:label :D "a D"))')
    assert reasoner.annotations() == {"D": sfumato.Annotation("a D", "")}
