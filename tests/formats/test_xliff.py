import pytest

from dialmt_core.formats.opening import load_document
from dialmt_core.formats.segments import State, Target


def version_1(units):
    head = '<xliff xmlns="urn:oasis:names:tc:xliff:document:1.2" version="1.2"><file source-language="ar">'
    return load_document(f"{head}<body>{units}</body></file></xliff>".encode(), "a.xlf")


def version_2(units):
    head = '<xliff xmlns="urn:oasis:names:tc:xliff:document:2.0" version="2.0" srcLang="ar"><file id="f">'
    return load_document(f"{head}{units}</file></xliff>".encode(), "a.xliff")


def unit_1(content, attributes=""):
    return f'<trans-unit id="1"{attributes}>{content}</trans-unit>'


def unit_2(content):
    return f'<unit id="1"><segment>{content}</segment></unit>'


@pytest.mark.parametrize(
    ("build", "unit", "pair", "alone"),
    [
        (version_1, unit_1, '<g id="1">{}</g>', '<x id="2"/>'),
        (version_1, unit_1, '<bpt id="1">&lt;b&gt;</bpt>{}<ept id="1">&lt;/b&gt;</ept>', '<ph id="2">%s</ph>'),
        (version_2, unit_2, '<pc id="1" dataRefStart="d">{}</pc>', '<ph id="2"/>'),
        (version_2, unit_2, '<sc id="1"/>{}<ec startRef="1"/>', '<mrk id="m" translate="no">سر</mrk>'),
    ],
)
def test_inline_codes_go_into_the_target(build, unit, pair, alone):
    source = f"<source> {alone} بدو {pair.format('مي')}</source>"
    document = build(unit(source))
    assert document.segments[0].tagged == "<1/> بدو <2>مي</2>"
    data = document.export([Target("<2>Water</2> for <1/>\x02")])
    assert source in data.decode()
    assert f"> {pair.format('Water')} for {alone}</target>" in data.decode()
    assert load_document(data, "a.xlf").segments[0].target == "<2>Water</2> for <1/>"


@pytest.mark.parametrize("state", list(State)[1:])
@pytest.mark.parametrize(
    ("build", "unit", "language"), [(version_1, unit_1, b'target-language="en"'), (version_2, unit_2, b'trgLang="en"')]
)
def test_states_come_back(build, unit, language, state):
    data = build(unit("<source>شو</source>")).export([Target("what", state)])
    assert load_document(data, "a.xlf").segments[0].state is state
    assert language in data


def test_what_is_not_edited_is_kept():
    done = unit_1('<source>شو</source><target state="final">what</target><note>ok</note>', ' approved="yes"')
    locked = f'<group translate="no">{unit_1("<source>سر</source>")}</group>'
    other = "<alt-trans><target>whither</target></alt-trans>"
    document = version_1(done + locked + unit_1(f"<source>وين</source><target>وين</target>{other}"))
    found = [(segment.target, segment.state, segment.note) for segment in document.segments]
    assert found == [("what", State.CONFIRMED, "ok"), ("وين", State.NEW, "")]
    text = document.export([Target("what", State.CONFIRMED), Target("where")]).decode()
    assert done + locked in text
    assert f">where</target>{other}" in text
    assert 'approved="no"' in document.export([Target("how"), None]).decode()


def test_a_segmented_unit_is_as_finished_as_its_least_finished_segment():
    marks = '<mrk mid="0" mtype="seg">{}</mrk> <mrk mid="1" mtype="seg">{}</mrk>'
    document = version_1(unit_1(f"<source>شو. وين.</source><seg-source>{marks.format('شو.', 'وين.')}</seg-source>"))
    text = document.export([Target("What.", State.CONFIRMED), Target("Where.", State.NEEDS_WORK)]).decode()
    assert f'</seg-source><target state="needs-adaptation">{marks.format("What.", "Where.")}</target>' in text


def test_codes_that_may_not_be_reordered_are_not():
    first, second = '<ph id="1" canReorder="firstNo"/>', '<ph id="2" canReorder="no"/>'
    data = version_2(unit_2(f"<source>من {first} إلى {second}</source>")).export([Target("<2/> to <1/>")])
    assert f"<target>{first} to {second}</target>" in data.decode()
