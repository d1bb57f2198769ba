"""XML in bounded memory and without entities, by local names, whatever the namespace."""

from collections.abc import Collection, Iterable, Iterator
from functools import lru_cache
from xml.etree.ElementTree import Element, TreeBuilder, XMLParser
from xml.parsers import expat

from engine.cases.case import refusal
from engine_io.read import limits

Nested = tuple[tuple[Element, ...], Element]  # an element, after the containers that it is in
_ALTERNATIVES = "{http://schemas.openxmlformats.org/markup-compatibility/2006}AlternateContent"


@lru_cache(maxsize=4096)
def local(name: str) -> str:
    return name.rpartition("}")[2]


def attributes(element: Element) -> dict[str, str]:
    return {local(name): value for name, value in element.items()}


def children(element: Element | None) -> dict[str, Element]:
    return {} if element is None else {local(child.tag): child for child in element}


def elements(chunks: Iterable[bytes], containers: Collection[str], file: str) -> Iterator[Nested]:
    """Each child of the root or of a container, whole, and forgotten once it has been yielded."""
    builder = TreeBuilder()
    # An element of our own around the document shows the tree while it grows.
    document = builder.start("document", {})
    parser, held = XMLParser(target=builder), 0
    for chunk in _without_entities(chunks, file):
        parser.feed(chunk)
        held += len(chunk)
        for root in document:
            for nested in _finished((root,), containers, closed=False):
                held = 0
                yield nested
        if held > limits.PART_BYTES:
            raise limits.refuse(
                file, "a part that cannot be read in pieces", f"{limits.PART_BYTES // limits.MB} MB"
            )
    parser.close()
    yield from _finished((document[0],), containers, closed=True)


def _finished(
    path: tuple[Element, ...], containers: Collection[str], closed: bool
) -> Iterator[Nested]:
    """While an element is open, its last child may still be growing."""
    parent = path[-1]
    complete = len(parent) if closed else len(parent) - 1
    for at, child in enumerate(parent):
        if local(child.tag) in containers:
            yield from _finished((*path, child), containers, at < complete)
        elif at < complete and next(child.iter(_ALTERNATIVES), None) is None:
            yield path, child
        elif at < complete:
            for chosen in _chosen(child):
                if local(chosen.tag) in containers:
                    yield from _finished((*path, chosen), containers, closed=True)
                else:
                    yield path, chosen
    del parent[: max(complete, 0)]


def _chosen(element: Element) -> list[Element]:
    """In place of alternatives (ECMA-376 part 3) their fallback, or else their first choice."""
    if element.tag != _ALTERNATIVES:
        element[:] = [chosen for child in element for chosen in _chosen(child)]
        return [element]
    branches = [branch for branch in element if local(branch.tag) == "Fallback"] or element[:1]
    return [chosen for branch in branches for child in branch for chosen in _chosen(child)]


def _without_entities(chunks: Iterable[bytes], file: str) -> Iterator[bytes]:
    """Entities are declared before the root, so a second parser need only watch up to there."""
    started = False

    def start(*_arguments: object) -> None:
        nonlocal started
        started, watcher.StartElementHandler = True, None

    def refuse(*_arguments: object) -> None:
        raise refusal("file", "found XML that declares entities; expected a plain workbook.", file)

    watcher = expat.ParserCreate()
    watcher.StartElementHandler, watcher.EntityDeclHandler = start, refuse
    for chunk in chunks:
        if not started:
            watcher.Parse(chunk)
        yield chunk
