"""Builds a whole forest with Lark's Earley parser.

usage: earley.py GRAMMAR INPUT

Prints the seconds that the parse took, and the number of trees in its forest.
"""

import math
import sys
import time
from pathlib import Path

from lark import Lark
from lark.parsers.earley_forest import SymbolNode


def count_trees(forest: object) -> int:
    counts: dict[int, int] = {}

    def count(node: object) -> int:
        if not isinstance(node, SymbolNode):
            return 1
        if id(node) not in counts:
            counts[id(node)] = sum(
                math.prod(map(count, way.children)) for way in node.children
            )
        return counts[id(node)]

    return count(forest)


def main(grammar: Path, text: Path) -> None:
    sys.setrecursionlimit(10_000)
    parser = Lark(
        grammar.read_text(), parser="earley", lexer="basic", ambiguity="forest"
    )
    words = text.read_text()
    start = time.perf_counter()
    forest = parser.parse(words)
    print(time.perf_counter() - start, count_trees(forest))


if __name__ == "__main__":
    main(Path(sys.argv[1]), Path(sys.argv[2]))
