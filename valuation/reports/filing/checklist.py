"""The gaps that a filing may have, and the one page that lists them."""

from collections.abc import Sequence
from dataclasses import dataclass

from valuation.reports.document.formats import joined
from valuation.reports.document.model import Document, Gap, Table, row

# By code: what is lacking, and how to give it.
_MISSING = {
    "entity": (
        "Identificação do RPPS e do ente",
        "Informe name e, em [filing], entity, state e cnpj.",
    ),
    "actuary": ("Nome e registro do atuário", "Informe actuary e registration em [filing]."),
    "technical-note": ("Número da nota técnica atuarial", "Informe technical_note em [filing]."),
    "data-date": ("Data de extração da base cadastral", "Informe data_date em [filing]."),
    "laws": ("Legislação do ente", "Liste as leis em laws, em [filing]."),
    "earlier": (
        "Resultados das duas avaliações anteriores",
        "Informe cada uma em [[filing.earlier]].",
    ),
    "years": (
        "Receitas e despesas realizadas",
        "Informe receipts e payments de cada ano em [[filing.years]].",
    ),
    "previous": (
        "Base cadastral e estudo do ano anterior",
        "Use as opções --previous e --previous-study.",
    ),
    "inflation": (
        "Inflação do ano",
        "Use a opção --inflation. Sem ela, os reajustes aparecem como perda.",
    ),
    "previous-interest": (
        "Taxa de juros da avaliação anterior",
        "Informe previous_interest em [funding]: a duração usa essa taxa.",
    ),
    "interest-limit": ("Taxa de juros parâmetro", "Informe interest_limit em [legal]."),
    "first-plan": (
        "Ano do primeiro plano após 2018",
        "Informe first_plan_year em [funding.amortisation].",
    ),
    "lda": (
        "Fator do limite de déficit atuarial",
        "Informe lda_factor em [funding.amortisation], para obter o prazo pela duração.",
    ),
    "budget": (
        "Receita corrente líquida e despesa com pessoal",
        "Informe-as, com seu crescimento, em [filing.budget].",
    ),
    "history": ("Histórico de óbitos, invalidez e exonerações", "Use a opção --history."),
    "evidence": ("Dados para testar as demais hipóteses", "Veja quais faltam em hipoteses.docx."),
    "returns": (
        "Rentabilidade real obtida",
        "Informe real_return de cada ano em [[filing.years]].",
    ),
}
_FOR_THE_ACTUARY = {
    "scheme": (
        "Enquadramento",
        "O estudo não é de um RPPS em reais, e estes documentos seguem o modelo dos RPPS.",
    ),
    "rules": (
        "Regras de benefício",
        "Confira com a lei do ente as regras usadas, em especial as marcadas [M].",
    ),
    "doubts": (
        "Dúvidas sobre a base cadastral",
        "Resolva as que o sumário executivo aponta: podem alterar o resultado.",
    ),
    "military": (
        "Militares e civis no mesmo fluxo",
        "O Ministério recebe os fluxos em arquivos separados: avalie cada massa à parte.",
    ),
    "movement": ("Alertas dos ganhos e perdas", "Resolva ou explique os que o anexo 8 aponta."),
    "limits": ("Limites legais não atendidos", "Altere o estudo ou justifique cada um."),
    "recommended": (
        "Plano de amortização recomendado",
        "Escolha um e informe-o em recommended, em [filing].",
    ),
    "assumptions": (
        "Conclusão sobre as hipóteses",
        "Escreva-a em hipoteses.docx, ou em assumptions_opinion, em [filing].",
    ),
    "opinion": ("Parecer atuarial", "Escreva-o em relatorio.docx, ou em opinion, em [filing]."),
    "signature": (
        "Assinaturas",
        "Date e assine o relatório, a nota técnica e a análise das hipóteses.",
    ),
}
_ALWAYS = ("rules", "signature")  # no input settles them, so they are on the checklist alone


@dataclass(frozen=True)
class ChecklistItem:
    """One line of a filing's checklist, in Portuguese.

    Attributes:
        item: A part of the documents, or something that they lack.
        status: "complete", "missing" (it lacks an input) or "actuary" (it awaits the actuary).
        detail: How to supply what is lacking.
    """

    item: str
    status: str
    detail: str


def gap(code: str) -> Gap:
    """The mark to put where something is lacking. The checklist lists every mark once."""
    item, how = (_MISSING | _FOR_THE_ACTUARY)[code]
    return Gap(code, f"[{'PENDENTE' if code in _MISSING else 'A CARGO DO ATUÁRIO'}] {item}. {how}")


def checklist(report: Document, others: Sequence[Document]) -> tuple[ChecklistItem, ...]:
    """The gaps that the documents mark, then the report's parts that have none."""
    blocks = (block for document in (report, *others) for block in document.blocks)
    marked = {*_ALWAYS} | {block.code for block in blocks if isinstance(block, Gap)}
    lacking = (
        ChecklistItem(item, status, how)
        for status, known in (("missing", _MISSING), ("actuary", _FOR_THE_ACTUARY))
        for code, (item, how) in known.items()
        if code in marked
    )
    whole = (s for s in report.sections if not any(isinstance(b, Gap) for b in s.blocks))
    return (*lacking, *(ChecklistItem(section.title, "complete", "") for section in whole))


def checklist_page(items: Sequence[ChecklistItem], subtitle: str) -> Document:
    def listed(status: str, *head: str) -> Table:
        return Table("", head, tuple(row(i.item, i.detail) for i in items if i.status == status))

    complete = joined("; ", (each.item for each in items if each.status == "complete"))
    blocks = (
        listed("missing", "Falta informar", "Como informar, no estudo ou no comando"),
        listed("actuary", "A cargo do atuário", "O que fazer"),
        Table("", ("Completo no relatório",), (row(f"{complete}."),)),
    )
    return Document("Lista de pendências", subtitle, blocks, ())
