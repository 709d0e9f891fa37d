"""The workbench's saved work: each fund's files, its study and the documents made of them."""

import time
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any, Self

import sqlalchemy as sa

from valuation.errors import refusal
from valuation.files.source import File
from valuation.messages import tr
from valuation.store.schema import workspace_files as files
from valuation.store.schema import workspaces
from valuation.store.tenant import Tenant, not_found

OUTPUT = "output:"  # starts each kind of file that is made from the others


@dataclass(frozen=True)
class Workspace:
    """One fund's files, by kind and name. `updated` changes whenever one of its inputs does."""

    tenant: Tenant
    id: str
    name: str
    updated: float

    @classmethod
    def create(cls, tenant: Tenant, name: str) -> Self:
        return cls._of(tenant, tenant.add(workspaces, name=name, updated=time.time()))

    @classmethod
    def open(cls, tenant: Tenant, id: str) -> Self:
        return cls._of(tenant, tenant.get(workspaces, id))

    @classmethod
    def all(cls, tenant: Tenant) -> list[Self]:
        """A tenant's workspaces, the latest changed first."""
        query = workspaces.select().where(tenant.owns(workspaces))
        rows = tenant.database.rows(query.order_by(workspaces.c.updated.desc()))
        return [cls._of(tenant, row) for row in rows]

    @classmethod
    def _of(cls, tenant: Tenant, row: Any) -> Self:
        return cls(tenant, row.id, row.name, row.updated)

    def sizes(self, kind: str) -> dict[str, int]:
        """The bytes in each file of a kind, by name."""
        query = sa.select(files.c.name, sa.func.length(files.c.content)).where(self._holds(kind))
        return dict(sorted(self.tenant.database.rows(query)))

    def read(self, kind: str, name: str | None = None) -> list[File]:
        """The files of a kind in the order of their names, or just the one that is named."""
        query = sa.select(files.c.name, files.c.content).where(self._holds(kind))
        rows = self.tenant.database.rows(query.where(files.c.name == name) if name else query)
        return [File(row.name, bytes(row.content)) for row in sorted(rows, key=lambda r: r.name)]

    def change(self, kind: str, added: Sequence[File] = (), removed: Iterable[str] = ()) -> None:
        """Add, replace and remove inputs, all or none. Every output goes, as it is out of date."""
        for name in (n for n, count in Counter(file.name for file in added).items() if count > 1):
            message, remedy = tr("two files have this name"), tr("Rename one, and send them again.")
            raise refusal(message, remedy, file=name, code="namesake-files")
        names = [*removed, *(file.name for file in added)]
        gone = (self._holds(kind) & files.c.name.in_(names)) | self._holds_outputs("")
        now, before = time.time(), workspaces.c.updated
        self._write(kind, added, gone, sa.case((before < now, now), else_=before + 0.001))

    def keep_outputs(self, document: str, version: str, made: Sequence[File]) -> None:
        """Replace a document's files. They are read as the kind that `output_kind` gives."""
        gone = self._holds_outputs(f"{document}:")
        self._write(output_kind(document, version), made, gone, workspaces.c.updated)

    def rename(self, name: str) -> None:
        self.tenant.database.change(self._update().values(name=name))

    def delete(self) -> None:
        self.tenant.delete(workspaces, self.id)

    def _write(self, kind: str, added: Sequence[File], gone: Any, updated: Any) -> None:
        contents = {file.name: file.content for file in added}
        with self.tenant.database.transaction() as connection:
            if not connection.execute(self._update().values(updated=updated)).rowcount:
                raise not_found(workspaces)
            connection.execute(files.delete().where(gone))
            for name, content in contents.items():
                row = {"owner": self.id, "kind": kind, "name": name, "content": content}
                connection.execute(files.insert().values(row))
            if contents:
                self.tenant.require_room(connection)

    def _update(self) -> sa.Update:
        return workspaces.update().where(self.tenant.owns(workspaces, id=self.id))

    def _holds(self, kind: str) -> sa.ColumnElement[bool]:
        return (files.c.owner == self.id) & (files.c.kind == kind)

    def _holds_outputs(self, prefix: str) -> sa.ColumnElement[bool]:
        return (files.c.owner == self.id) & files.c.kind.startswith(OUTPUT + prefix)


def output_kind(document: str, version: str) -> str:
    """The kind of a document's files, when made from this version of the inputs and tables."""
    return f"{OUTPUT}{document}:{version}"
