"""The words for sexes, educations and causes, in English and Portuguese."""

from collections.abc import Mapping

from valuation.files.words import key

SPELLINGS: Mapping[str, str] = {
    "male": "m males man men masc masculino masculina homem homens",
    "female": "f females woman women fem feminino feminina mulher mulheres",
    "both": "unisex unissex ambos ambos_os_sexos both_sexes",
    "middle": "medio nivel_medio",
    "higher": "superior nivel_superior",
    "all": "todos",
    "death": "deaths morte mortes obito obitos mortalidade mortality",
    "invalidity": "invalidez disability disabilities",
    "exoneration": "exoneracao exoneracoes rotatividade turnover withdrawal withdrawals",
    "retirement": "retirements aposentadoria aposentadorias",
}
_ENGLISH = {spelling: word for word, others in SPELLINGS.items() for spelling in others.split()}


def english(text: str) -> str:
    """The word that the product uses for one that a user typed: "Masculino" is male."""
    word = key(text)
    return _ENGLISH.get(word, word.replace("_", "-")) or text
