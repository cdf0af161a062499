"""Values that have broken programs before, and strategies that mix them with good ones."""

import json

from hypothesis import strategies as st
from msgspec import inspect

NUMBERS = [0, -1, 2**31, 2**63, -(2**63) - 1, 10**30, 10**400, 0.5, 5e-324, 1e-9, 1e308]
TEXTS = [
    *(
        "",
        " ",
        "\0",
        "a\0b",
        "\ud800",
        "a\udfff",
        "\n",
        "\u2028",
        "\u202e",
        "\uffff",
        "²",
        "٣",
        "İ",
        "ß" * 60,
        "🚂",
    ),
    *("%", "%s", "%(x)s", "{", "{0}", "{x}", "\\", '"', "'", "*", "a:b", "NEAR(", "../..", "//", "http://["),
    *(".", ">", ":", "-", "a>", "a>a", "a.", "guard.", ".master", "24:00", "99:99", "nan", "inf", "1e999"),
    *("x" * 100, "x" * 5000, "9" * 5000),
    *map(str, NUMBERS),
]
texts = st.sampled_from(TEXTS) | st.text(st.characters(), max_size=12)


def _nested(depth):
    return json.loads("[" * depth + "]" * depth)


json_values = st.recursive(
    st.sampled_from([None, True, *NUMBERS, _nested(12), _nested(200)]) | texts,
    lambda inner: st.lists(inner, max_size=3) | st.dictionaries(texts, inner, max_size=3),
    max_leaves=4,
)


def edges_of(kind, names):
    """What lies at and around the bounds of a msgspec type. `names` are things that exist."""
    match kind:
        case inspect.Metadata():
            return edges_of(kind.type, names)
        case inspect.UnionType():
            return [value for member in kind.types for value in edges_of(member, names)]
        case inspect.EnumType():
            return [member.value for member in kind.cls]
        case inspect.LiteralType():
            return list(kind.values)
        case inspect.StrType():
            return [*names, *TEXTS]
        case inspect.IntType() | inspect.FloatType():
            return [bound for bound in (kind.ge, kind.le) if bound is not None] + NUMBERS
        case inspect.BoolType():
            return [True, False]
        case inspect.NoneType():
            return [None]
        case inspect.CollectionType():
            items = edges_of(kind.item_type, names)
            return [[], items[:3], *([item] * times for item in items for times in (1, 2))]
        case inspect.StructType():
            fields = {field.encode_name: edges_of(field.type, names) for field in kind.fields}
            plain = {name: values[0] for name, values in fields.items()}
            return [plain | {name: value} for name, values in fields.items() for value in values]
    raise NotImplementedError(kind)
