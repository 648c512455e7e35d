"""Spells labels as names that an LP file can hold. Reports and messages show them, and groups are named after them."""

import re
from collections import Counter
from collections.abc import Hashable, Iterable

_MAX_LENGTH = 200
_INNERMOST_BRACKETS = re.compile(r"\([^][()]*\)|\[[^][()]*\]")

# The words that mean something in an LP file, and the variables that writers add to it.
_KEYWORD = re.compile(
    r"(?i:(min|max)(imi[sz]e|imum)?|subject(to)?|such|s\.?t\.?|bounds?|bin(ary|aries)?|gen(erals?|cons(trs)?)?"
    r"|int(egers?)?|semis?|sos[12]?|lazy|user|pwl(obj)?|scenario|end|free|inf(inity)?|nan)|Constant|S[12]|__dummy"
)


def variable_names(labels: Iterable[Hashable]) -> list[str]:
    names = (_spelled(label).replace("-", "_") for label in labels)
    names = (name if re.match(r"[^\W\d]", name) else "x" + name for name in names)
    return _unique(name + "_" if _KEYWORD.fullmatch(name) else name for name in names)


def row_names(labels: Iterable[Hashable]) -> list[str]:
    return _unique(_spelled(label) or "_" for label in labels)


def _unique(names: Iterable[str]) -> list[str]:
    """Numbers the repeats of a name, as cap, cap#2. No label is spelled with #, and a group's name ends before it."""
    seen: Counter[str] = Counter()
    numbered = []
    for name in names:
        seen[name] += 1
        numbered.append(name if seen[name] == 1 else f"{name}#{seen[name]}")
    return numbered


def _spelled(label: Hashable) -> str:
    name = re.sub(r"[^\w.,()\[\]-]+", "_", _text(label))[:_MAX_LENGTH]
    # A bracket that stays open would take in the names that follow.
    return name if _is_balanced(name) else re.sub(r"[][()]", "_", name)


def _text(label: Hashable) -> str:
    """A tuple becomes its first word with the rest as an index: ("cap", 3) and (3, "cap") are cap(3)."""
    if not isinstance(label, tuple):
        return str(label)
    parts = [_text(part) for part in label]
    word = next((parts.pop(at) for at, part in enumerate(label) if isinstance(part, str)), "")
    return f"{word}({','.join(parts)})" if parts else word


def _is_balanced(name: str) -> bool:
    removed = 1
    while removed:
        name, removed = _INNERMOST_BRACKETS.subn("", name)
    return not re.search(r"[][()]", name)
