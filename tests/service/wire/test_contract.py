"""The contract against the Python types that it mirrors, and as a stranger meets it."""

import dataclasses
import inspect
import itertools
import json
import pkgutil
import typing

import grpc
import pandas as pd
import pytest
from google.protobuf import descriptor_pool, json_format
from google.protobuf.message_factory import GetMessageClass
from google.rpc import status_pb2
from google.rpc.error_details_pb2 import BadRequest
from grpc_health.v1 import health_pb2, health_pb2_grpc
from grpc_reflection.v1alpha.proto_reflection_descriptor_database import (
    ProtoReflectionDescriptorDatabase,
)
from grpc_status import rpc_status
from pydantic import BaseModel

import valuation
from valuation.census.columns import COLUMNS
from valuation.errors import Problem
from valuation.scenarios.variants import Scenario
from valuation.service.client.results import KINDS
from valuation.service.wire import codec, scalars
from valuation.service.wire.failures import Code, failure_with
from valuation.service.wire.methods import FUNCTIONS, METHODS, SERVICES, argument_of, sole_field
from valuation.service.wire.statuses import SMALL_STATUS, status_of
from valuation.study.study import Study
from valuation.tables.description import TableInfo
from valuation.v1 import census_pb2, scenarios_pb2, study_pb2, tables_pb2
from valuation.v1.common_pb2 import Failure

STUDY = {
    "valuation_date": "2025-12-31",
    "basis": {"interest": {"rate": 0.05}, "tables": {"mortality": {"name": "at-83"}}},
    "plan": {"payments_per_year": 1},
}
PERSON = {"status": "STATUS_RETIRED", "sex": "SEX_MALE", "birth_date": "1957-12-31", "amount": 1}


def leaves(hint):
    inner = () if typing.get_origin(hint) is typing.Literal else typing.get_args(hint)
    return [leaf for each in inner for leaf in leaves(each)] if inner else [hint]


def gaps(kind, message, seen):
    """The fields and words of a Python type that its message cannot carry."""
    if "kind" in message.oneofs_by_name:
        choices = {each.name: each for field in message.fields if (each := field.message_type)}
        message = choices.get(kind.__name__) or next(iter(choices.values()))
    if (kind, message) in seen:
        return
    seen.add((kind, message))
    if dataclasses.is_dataclass(kind):
        hints = codec.hints(kind)
    else:
        hints = {
            n: hint for n, hint in typing.get_type_hints(kind).items() if n in kind.model_fields
        }
    for name, hint in hints.items():
        field = message.fields_by_name.get(name)
        if field is None and name[0] != "_":
            yield f"{message.name}.{name}"
        for leaf in leaves(hint) if field else ():
            if dataclasses.is_dataclass(leaf) or (
                inspect.isclass(leaf) and issubclass(leaf, BaseModel)
            ):
                yield from gaps(leaf, field.message_type, seen)
            elif typing.get_origin(leaf) is typing.Literal and field.enum_type:
                yield from set(typing.get_args(leaf)) - set(scalars.numbers(field.enum_type))
            elif leaf is type(None) and not (field.has_presence or field.enum_type):
                yield f"{message.name}.{name} needs presence"


def test_every_python_field_has_a_proto_field():
    pairs = [(Study, study_pb2.Study.DESCRIPTOR), (Scenario, scenarios_pb2.Scenario.DESCRIPTOR)]
    for function, path in KINDS.items():
        response = METHODS[function].output_type
        name = sole_field(response)
        message = response.fields_by_name[name].message_type if name else response
        pairs += [(pkgutil.resolve_name(path), message)] if message else []
    assert [gap for pair in pairs for gap in gaps(*pair, set())] == []
    other_forms = {"prior_service_months", "prior_service_days", "benefit_type"}
    other_forms |= {"marital_status", "teacher", "pension_term"}
    assert set(census_pb2.Participant.DESCRIPTOR.fields_by_name) == set(COLUMNS) - other_forms


def test_a_missing_field_would_be_noticed():
    grown = dataclasses.make_dataclass("Grown", [("male", float), ("other", float)])
    assert list(gaps(grown, study_pb2.BySex.DESCRIPTOR, set())) == ["BySex.other"]


@pytest.mark.parametrize("function", [*sorted(FUNCTIONS), "factor"])
def test_every_argument_has_a_field(function):
    request = METHODS.get(function, METHODS["compute_factors"]).input_type
    request = request.fields[0].message_type if function == "factor" else request
    fields = {argument_of(field.name).removeprefix("exact_") for field in request.fields}
    parameters = set(inspect.signature(getattr(valuation, function)).parameters)
    ours = {"page_size", "page_token"}
    assert fields - ours == parameters - {"catalogue", "progress", "executor"}


def test_the_manual_names_every_method(cases):
    page = (cases.parents[1] / "docs" / "service.md").read_text("utf-8")
    assert [method.name for method in METHODS.values() if f"`{method.name}`" not in page] == []


def test_a_stranger_can_value_a_fund_by_reflection_alone(server, cases):
    """The worked case, with its people as typed messages, one to a message."""
    expected = json.loads((cases / "ean.expected.json").read_text())
    people = pd.read_csv(cases / "participants.csv", dtype=str).to_dict("records")
    enums = {"status": "STATUS", "sex": "SEX", "spouse_sex": "SEX", "education": "EDUCATION"}

    def typed(name, cell):
        return (
            f"{enums[name]}_{cell.upper()}"
            if name in enums
            else {"yes": True, "no": False}.get(cell, cell)
        )

    with grpc.insecure_channel(server.address) as channel:
        database = ProtoReflectionDescriptorDatabase(channel)
        assert {service.full_name for service in SERVICES} < set(database.get_services())
        pool = descriptor_pool.DescriptorPool(database)
        method = pool.FindServiceByName("valuation.v1.ValuationService").methods_by_name["Value"]
        request, response = map(GetMessageClass, (method.input_type, method.output_type))
        sent = [request(study_file={"content": (cases / "ean.toml").read_bytes()})]
        for person in people:
            fields = {name: typed(name, cell) for name, cell in person.items() if pd.notna(cell)}
            sent.append(json_format.ParseDict({"participants": [fields]}, request()))
        path = "/valuation.v1.ValuationService/Value"
        call = channel.stream_stream(path, request.SerializeToString, response.FromString)
        first, *rest = call(iter(sent))
        check = health_pb2.HealthCheckRequest(service="valuation.v1.ValuationService")
        assert health_pb2_grpc.HealthStub(channel).Check(check).status == 1
    assert first.summary.reserve == pytest.approx(expected["summary"]["reserve"], rel=1e-9)
    assert [p.id for piece in rest for p in piece.participants] == list(expected["participants"])


def test_a_typed_study_values_a_known_annuity(server):
    """The first row of factors.csv: a man of 68, on AT-83 at 5.75%, paid yearly in advance."""
    basis = STUDY["basis"] | {"interest": {"rate": 0.0575}, "timing": "TIMING_ANNUAL_ADVANCE"}
    request = {"study": STUDY | {"basis": basis}, "participants": [PERSON | {"married": False}]}
    [response] = server.call("value", request | {"summary_only": True})
    assert response.summary.reserve == pytest.approx(10.4204388268748, rel=1e-9)


def test_the_first_python_client_is_sent_no_term_that_it_would_refuse(server, cases):
    people = [{"content": valuation.sample(3000).to_csv(index=False).encode()}]
    study = {"content": (cases.parents[1] / "examples" / "study.toml").read_bytes()}
    request = {"participants_file": people, "study_file": study}
    its_headers = [("x-all-problems", "yes"), ("x-message-count", "1")]

    def terms(metadata):
        first, *rest = server.call("value", request, metadata=metadata)
        years = [year for piece in rest for year in piece.amortisation]
        return [plan.term for plan in (*first.summary.amortisation, *years)]

    usual = terms([])
    assert terms(its_headers) == [0 if term == 6 else term for term in usual] != usual
    assert terms([*its_headers, ("accept-language", "en")]) == usual


def test_an_enum_value_from_a_later_server_is_read_as_its_number():
    listed = tables_pb2.ListTablesResponse(tables=[{"kind": 99}, {"kind": 1}])
    assert list(codec.read_field(listed, "tables", object).kind) == ["99", "mortality"]
    assert codec.read(tables_pb2.TableInfo(kind=99), TableInfo).kind == "99"


def test_a_limit_of_zero_is_a_limit(server):
    study = STUDY | {"legal": {"limits": [{"key": "comprev", "value": 0}]}}
    [response] = server.call(
        "value", {"study": study, "participants": [PERSON], "summary_only": True}
    )
    assert [check.limit for check in response.summary.legal if check.rule == "comprev"] == [0]


def test_a_table_to_save_must_say_its_kind(server):
    request = {"id": "kindless", "table_data": {"rates": [{"age": 60, "rate": 1}]}}
    assert violations(server.error("save_table", request)) == ["table_data.info.kind"]


def test_a_fund_larger_than_a_message_streams_both_ways(server):
    people = valuation.sample(80_000)
    content = people.to_csv(index=False).encode()
    chunks = [content[start : start + 999_999] for start in range(0, len(content), 999_999)]
    requests = [{"participants_file": [{"name": "f.csv", "content": chunk}]} for chunk in chunks]
    responses = server.call("value", {"study": STUDY}, *requests)
    assert min(len(content), sum(each.ByteSize() for each in responses)) > 4 << 20
    assert [p.id for each in responses for p in each.participants] == list(people["id"])
    order = [fields[0][0].name for each in responses if (fields := each.ListFields())]
    assert [name for name, _ in itertools.groupby(order)][:5] == [
        *("summary", "cash_flows", "financial_balance", "amortisation", "participants")
    ]


def test_a_table_larger_than_a_message_streams_and_still_comes_whole(server, client):
    ages = [(entry, entry + year) for entry in range(18, 66) for year in range(40)]
    ages += [(None, age) for age in range(18, 121)]
    grid = itertools.product(("male", "female"), range(2000, 2048), ages)
    rows = [(sex, year, *pair) for sex, year, pair in grid]
    rates = pd.DataFrame(rows, columns=["sex", "year", "entry_age", "age"])
    rates["rate"] = rates.index / len(rates) / 3
    name = client.import_table(rates, "huge", unit="fraction").id
    asked = {"table": {"name": name}}
    for method in ("get_table", "export_table"):
        assert "larger than max" in server.error(method, asked).details()
    streamed = [rate.rate for piece in server.call("stream_table", asked) for rate in piece.rates]
    exported = b"".join(c for piece in server.call("stream_export", asked) for c in piece.content)
    assert set(streamed) >= set(rates.rate)
    with grpc.insecure_channel(server.address, [("grpc.max_receive_message_length", -1)]) as old:
        export = old.unary_unary("/valuation.v1.TableService/ExportTable")
        whole = export(tables_pb2.ExportTableRequest(**asked).SerializeToString())
    assert tables_pb2.ExportTableResponse.FromString(whole).content == exported
    client.delete_table(name)


def violations(error):
    assert error.code() == grpc.StatusCode.INVALID_ARGUMENT
    found = BadRequest()
    assert rpc_status.from_call(error).details[0].Unpack(found)
    return [violation.field for violation in found.field_violations]


@pytest.mark.parametrize(
    ("requests", "field"),
    [
        ([{"participants": [PERSON]}], "study"),
        ([{"study": STUDY}], "participants"),
        ([{"study": STUDY | {"assets": -1}, "participants": [PERSON]}], "assets"),
        ([{"study": STUDY | {"assets": float("nan")}}], "study.assets"),
        ([{"study": STUDY, "participants": [PERSON | {"amount": -1}]}], "amount"),
        ([{"study": STUDY, "participants": [PERSON | {"sex": 9}]}], "sex"),
        ([{"study": STUDY, "participants": [PERSON | {"comprev": float("nan")}]}], "comprev"),
        ([{"study": STUDY, "participants": [PERSON, {}]}], "status"),
        (
            [{"study": STUDY | {"plan": {"cleared": ["pension", "pension.share"]}}}],
            "study.plan.cleared",
        ),
        ([{"study": STUDY, "study_file": {"content": b"#"}}], "study_file"),
        ([{"study": STUDY}, {"study": STUDY | {"assets": 1}}], "study"),
    ],
)
def test_a_refusal_names_its_field(server, requests, field):
    assert violations(server.error("value", *requests)) == [field]


def test_a_study_sent_with_every_message_counts_once(server):
    study = STUDY | {"funding": {"instalments": [105.0]}}
    responses = server.call("value", *[{"study": study, "participants": [PERSON]}] * 2)
    assert responses[0].summary.pv_instalments == pytest.approx(105 / 1.05)
    assert responses[0].summary.granted.lives == 2


def test_a_long_refusal_still_reaches_a_plain_client(server, client):
    plan = {"retirement": [{"name": f"{n} {'ç' * 90}"} for n in range(90)]}
    request = {"study": STUDY | {"plan": plan}, "participants": [PERSON]}
    error = server.error("value", request, metadata=[("accept-language", "pt")])
    assert 1 < len(violations(error)) < 90
    assert sum(len(key) + len(value) + 32 for key, value in error.trailing_metadata()) < 6 << 10
    failure = Failure()
    assert rpc_status.from_call(error).details[1].Unpack(failure)
    *shown, more = failure.problems
    assert all(problem.code for problem in shown)
    assert (more.code, int(more.values[0].value)) == ("more-problems", 90 - len(shown))


def test_a_problem_too_long_for_a_status_keeps_its_code_and_place():
    long = Problem("ç" * 9000, "ã" * 9000, "f.csv", line=7, code="long", values={"a": "x" * 9000})
    status = status_of(failure_with(Code.INVALID_ARGUMENT, [long]), SMALL_STATUS)
    [(_, packed)] = status.trailing_metadata
    failure = Failure()
    assert len(packed) < 6 << 10 and status_pb2.Status.FromString(packed).details[1].Unpack(failure)
    assert [(p.code, p.file, p.line) for p in failure.problems] == [("long", "f.csv", 7)]


def test_a_name_is_never_taken_as_a_path(server, fund):
    request = {"study": STUDY, "participants_file": [{"name": str(fund[0])}]}
    assert server.error("value", request).code() == grpc.StatusCode.INVALID_ARGUMENT
    error = server.error("get_table", {"table": {"name": str(fund[0])}})
    assert "unknown table" in error.details()


def test_the_catalogue_comes_in_pages(server):
    [whole], found, token = server.call("list_tables"), [], ""
    while token or not found:
        [page] = server.call("list_tables", {"page_size": 30, "page_token": token})
        assert len(page.tables) <= 30
        found, token = [*found, *page.tables], page.next_page_token
    assert found == list(whole.tables)
