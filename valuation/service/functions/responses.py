"""A result as response messages: its single fields first, then its tables in pieces."""

from collections.abc import Iterator, Mapping
from typing import Any

from google.protobuf.message import Message

from valuation.api.valuing.valuation import Valuation
from valuation.files.writing import csv_bytes
from valuation.service.wire import codec
from valuation.service.wire.chunks import CHUNK, chunks, file_chunks
from valuation.service.wire.methods import sole_field
from valuation.service.wire.rows import polars_frame

_ROWS = 4096


def responses(kind: Any, result: Any, streamed: bool) -> Iterator[Message]:
    """A result as messages of the class `kind`: only one, unless the method is `streamed`."""
    fields = kind.DESCRIPTOR.fields_by_name
    if isinstance(result, Mapping):
        members = result
    elif name := sole_field(kind.DESCRIPTOR):
        members = {name: csv_bytes(result) if name == "csv" else result}
    elif isinstance(result, Valuation):  # its tables are taken before they are made pandas's
        members = {"summary": result.summary, "flow_files": result.flow_files}
        members |= {n: result._tables[n]() for n in fields if n in result._tables}
    else:
        members = {name: getattr(result, name) for name in fields}
    long = {
        name: value
        for name, value in members.items()
        if streamed
        and fields[name].is_repeated
        and (hasattr(value, "columns") or type(value) is bytes or _holds_files(fields[name]))
    }
    if len(long) < len(members):
        yield _message(kind, {name: members[name] for name in members if name not in long})
    for name, value in long.items():
        if isinstance(value, bytes):
            yield from (kind(**{name: [chunk]}) for chunk in chunks(value))
        elif _holds_files(fields[name]):
            yield from (kind(**{name: [piece]}) for file in value for piece in file_chunks(file))
        else:
            for rows in polars_frame(value).iter_slices(_ROWS):
                yield from _pieces(kind, name, rows)


def _holds_files(field: Any) -> bool:
    return bool(field.message_type) and field.message_type.name == "FileChunk"


def _message(kind: Any, members: Mapping[str, Any]) -> Message:
    message: Message = kind()
    codec.write(message, members)
    return message


def _pieces(kind: Any, name: str, rows: Any) -> Iterator[Message]:
    """The rows in one message, or in several if their texts are long."""
    message = _message(kind, {name: rows})
    if message.ByteSize() <= 2 * CHUNK or len(rows) == 1:
        yield message
    else:
        for half in rows.iter_slices((len(rows) + 1) // 2):
            yield from _pieces(kind, name, half)
