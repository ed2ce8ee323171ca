"""A formula as text that reads back as itself."""

from collections.abc import Callable

from grader.formulas.tree import Node

_SUM, _NEGATIVE, _PRODUCT, _POWER, _ATOM = range(5)
_TIGHTNESS = {"+": _SUM, "-": _SUM, "neg": _NEGATIVE, "*": _PRODUCT, "/": _PRODUCT, "**": _POWER}


def written(tree: Node, symbol: Callable[[str], str], *, pi: str = "pi") -> str:
    def text(node: Node, least: int = _SUM) -> str:
        inner = bare(node)
        return inner if _TIGHTNESS.get(node.op, _ATOM) >= least else f"({inner})"

    def bare(node: Node) -> str:
        match node.op, node.args:
            case "name", _:
                return symbol(node.value)
            case "pi", _:
                return pi
            case "number" | "quantity", _:
                number = getattr(node.value, "si", node.value)
                return f"{number:.15g}" if number >= 0 else f"({number:.15g})"
            case "neg", (inner,):
                return f"-{text(inner, _PRODUCT)}"
            case "+" | "-", (left, right):
                return f"{text(left)} {node.op} {text(right, _PRODUCT)}"
            case "*", (left, right):
                return f"{text(left, _NEGATIVE)}*{text(right, _PRODUCT)}"
            case "/", (left, right):
                return f"{text(left, _NEGATIVE)}/{text(right, _POWER)}"
            case "**", (left, right):
                return f"{text(left, _ATOM)}^{text(right, _ATOM)}"
        return f"{node.op}({', '.join(map(text, node.args))})"

    return text(tree)
