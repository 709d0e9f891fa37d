import datetime

from google.protobuf import timestamp_pb2 as _timestamp_pb2
from valuation.v1 import census_pb2 as _census_pb2
from valuation.v1 import common_pb2 as _common_pb2
from google.protobuf.internal import containers as _containers
from google.protobuf import descriptor as _descriptor
from google.protobuf import message as _message
from collections.abc import Iterable as _Iterable, Mapping as _Mapping
from typing import ClassVar as _ClassVar, Optional as _Optional, Union as _Union

DESCRIPTOR: _descriptor.FileDescriptor

class ParticipantSet(_message.Message):
    __slots__ = ("id", "name", "size", "created")
    ID_FIELD_NUMBER: _ClassVar[int]
    NAME_FIELD_NUMBER: _ClassVar[int]
    SIZE_FIELD_NUMBER: _ClassVar[int]
    CREATED_FIELD_NUMBER: _ClassVar[int]
    id: str
    name: str
    size: int
    created: _timestamp_pb2.Timestamp
    def __init__(self, id: _Optional[str] = ..., name: _Optional[str] = ..., size: _Optional[int] = ..., created: _Optional[_Union[datetime.datetime, _timestamp_pb2.Timestamp, _Mapping]] = ...) -> None: ...

class UploadParticipantSetRequest(_message.Message):
    __slots__ = ("name", "participants", "participants_file")
    NAME_FIELD_NUMBER: _ClassVar[int]
    PARTICIPANTS_FIELD_NUMBER: _ClassVar[int]
    PARTICIPANTS_FILE_FIELD_NUMBER: _ClassVar[int]
    name: str
    participants: _containers.RepeatedCompositeFieldContainer[_census_pb2.Participant]
    participants_file: _containers.RepeatedCompositeFieldContainer[_common_pb2.FileChunk]
    def __init__(self, name: _Optional[str] = ..., participants: _Optional[_Iterable[_Union[_census_pb2.Participant, _Mapping]]] = ..., participants_file: _Optional[_Iterable[_Union[_common_pb2.FileChunk, _Mapping]]] = ...) -> None: ...

class UploadParticipantSetResponse(_message.Message):
    __slots__ = ("participant_set",)
    PARTICIPANT_SET_FIELD_NUMBER: _ClassVar[int]
    participant_set: ParticipantSet
    def __init__(self, participant_set: _Optional[_Union[ParticipantSet, _Mapping]] = ...) -> None: ...

class ListParticipantSetsRequest(_message.Message):
    __slots__ = ("page_size", "page_token")
    PAGE_SIZE_FIELD_NUMBER: _ClassVar[int]
    PAGE_TOKEN_FIELD_NUMBER: _ClassVar[int]
    page_size: int
    page_token: str
    def __init__(self, page_size: _Optional[int] = ..., page_token: _Optional[str] = ...) -> None: ...

class ListParticipantSetsResponse(_message.Message):
    __slots__ = ("participant_sets", "next_page_token")
    PARTICIPANT_SETS_FIELD_NUMBER: _ClassVar[int]
    NEXT_PAGE_TOKEN_FIELD_NUMBER: _ClassVar[int]
    participant_sets: _containers.RepeatedCompositeFieldContainer[ParticipantSet]
    next_page_token: str
    def __init__(self, participant_sets: _Optional[_Iterable[_Union[ParticipantSet, _Mapping]]] = ..., next_page_token: _Optional[str] = ...) -> None: ...

class DeleteParticipantSetRequest(_message.Message):
    __slots__ = ("id",)
    ID_FIELD_NUMBER: _ClassVar[int]
    id: str
    def __init__(self, id: _Optional[str] = ...) -> None: ...

class DeleteParticipantSetResponse(_message.Message):
    __slots__ = ()
    def __init__(self) -> None: ...
