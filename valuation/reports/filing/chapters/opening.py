"""The cover, the executive summary and the closing opinion."""

import re
from collections.abc import Iterator

from valuation.reports.board.contents import cautions, headline, results
from valuation.reports.board.legal import tally
from valuation.reports.document.formats import CURRENCY, Cell, figure, joined
from valuation.reports.document.model import NOT_GIVEN, Block, Heading, Signature, Table, row, total
from valuation.reports.filing.checklist import gap
from valuation.reports.filing.dossier import Dossier
from valuation.reports.labels import FUND, titled


def cover(dossier: Dossier) -> Iterator[Block]:
    study, given = dossier.facts.study, dossier.details
    lines: dict[str, Cell] = {
        "RPPS": study.name,
        "Ente federativo": given.entity,
        "UF": given.state,
        "CNPJ do ente": given.cnpj,
        "Data focal": study.valuation_date,
        "Data da base cadastral": given.data_date,
        "Nota técnica atuarial": given.technical_note,
        "Atuário responsável": given.actuary,
        "Registro profissional": given.registration,
    }
    yield Table("", (), tuple(row(label, value or NOT_GIVEN) for label, value in lines.items()))
    known = {
        "entity": study.name and given.entity and given.state and given.cnpj,
        "data-date": given.data_date,
        "technical-note": given.technical_note,
        "actuary": given.actuary and given.registration,
        "scheme": study.legal.scheme == "rpps" and study.currency in (None, "R$"),
    }
    yield from (gap(code) for code, value in known.items() if not value)


def summary(dossier: Dossier) -> Iterator[Block]:
    facts = dossier.facts
    yield (
        "Este relatório apresenta a avaliação atuarial do regime próprio de previdência social "
        f"(art. 66 da Portaria MTP 1.467/2022). Os valores estão em {CURRENCY}, a preços da data "
        "focal, e as taxas são reais. Cada valor é arredondado ao centavo, de modo que um total "
        "pode diferir em centavos da soma das parcelas."
    )
    yield headline(facts)
    if facts.summary.method == "aggregate":
        yield (
            "As provisões da tabela são as do método agregado, com a alíquota que ele calcula. O "
            "resultado com o plano vigente é o das alíquotas vigentes."
        )
    yield _key_figures(dossier, "Principais resultados")
    yield from results(facts)
    yield from cautions(facts)
    if facts.summary.quality.doubts:
        yield gap("doubts")
    if "military-with-civil" in facts.summary.note_codes:
        yield gap("military")
    yield Heading("Receitas e despesas")
    for fund in facts.scheme.parts:
        books = fund.financial
        rows = (
            row(figure(year, "plain"), *map(figure, (received, paid, received - paid)))
            for year, received, paid in zip(
                fund.position.years[:3], books.receipts, books.payments, strict=False
            )
        )
        title = titled("Receitas e despesas projetadas, sem a rentabilidade", fund.position.fund)
        yield Table(title, ("Ano", "Receitas", "Despesas", "Diferença"), tuple(rows))
    yield from _actual_years(dossier)


def _actual_years(dossier: Dossier) -> Iterator[Block]:
    given = {each.year: each for each in dossier.details.years}
    first = dossier.facts.scheme.position.years[0]
    rows = []
    for year in range(first - 3, first):
        actual = given.get(year)
        received, paid = (actual.receipts, actual.payments) if actual else (None, None)
        left = None if received is None or paid is None else received - paid
        rows.append(
            row(figure(year, "plain"), *(figure(x) or NOT_GIVEN for x in (received, paid, left)))
        )
    title = "Receitas e despesas realizadas, sem a rentabilidade"
    yield Table(title, ("Ano", "Receitas", "Despesas", "Diferença"), tuple(rows))
    if any(NOT_GIVEN in each.cells for each in rows):
        yield gap("years")


def _key_figures(dossier: Dossier, title: str) -> Table:
    summary = dossier.facts.summary
    funds = (*summary.funds, summary)
    rows = [
        row(
            "Segurados e beneficiários",
            *(figure(b.granted.lives + b.to_grant.lives, "whole") for b in funds),
        ),
        row(
            "Provisão de benefícios concedidos (PMBC)", *(figure(b.granted.reserve) for b in funds)
        ),
        row(
            "Provisão de benefícios a conceder (PMBaC)",
            *(figure(b.to_grant.reserve) for b in funds),
        ),
        row("Provisões matemáticas", *(figure(b.reserve) for b in funds)),
        row("Ativos garantidores", *(figure(b.assets) for b in funds)),
        total("Resultado atuarial (déficit, se negativo)", *(figure(b.balance) for b in funds)),
    ]
    if summary.method != "plan-rates":
        at_rates = (figure(b.balance_at_plan_rates) for b in funds)
        rows.append(row("Resultado com as alíquotas vigentes", *at_rates))
    rows += [
        row(
            "Resultado com o plano vigente e os parcelamentos",
            *(figure(b.balance_with_plan) for b in funds),
        ),
        row("Custo normal, sobre a folha", *(figure(b.normal_cost_rate, "percent") for b in funds)),
        row("Duração do passivo (anos)", *(figure(b.duration, "hundredths") for b in funds)),
    ]
    head = ("", *(FUND[b.fund] for b in summary.funds if b.fund), "Total" if summary.funds else "")
    return Table(title, head, tuple(each for each in rows if any(each.cells[1:])))


def opinion(dossier: Dossier) -> Iterator[Block]:
    """The facts that an opinion rests on. The opinion itself is only ever the actuary's."""
    yield Heading("Fatos apurados")
    yield _key_figures(dossier, "Resultados em que o parecer se apoia")
    yield tally(dossier.facts.summary.legal)
    yield Heading("Parecer do atuário")
    yield from signed(dossier, dossier.details.opinion, "opinion")


def signed(dossier: Dossier, words: str, lacking: str) -> Iterator[Block]:
    """The actuary's own paragraphs, or the gap with this code, and the place to sign."""
    paragraphs = [" ".join(text.split()) for text in re.split(r"\n\s*\n", words)]
    yield from filter(None, paragraphs)
    if not any(paragraphs):
        yield gap(lacking)
    yield signature(dossier)


def signature(dossier: Dossier) -> Signature:
    given = dossier.details
    return Signature(joined(", ", (given.actuary, given.registration)) or NOT_GIVEN)
