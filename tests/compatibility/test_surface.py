from tests.compatibility.surface import pinned, surface


def test_nothing_offered_is_taken_back_or_offered_by_accident():
    now, promised = surface(), pinned()
    assert sorted(promised - now) == [], "these were released, and must keep working"
    assert sorted(now - promised) == [], "pin these with python -m tests.compatibility.surface"
