"""The same problem with other names and in another order, to show that no result depends on either."""
import itertools
import random
import re
import string
from typing import TypeAlias

Tree: TypeAlias = "str | list[Tree]"

SMTLIB_TOKEN = re.compile(r';[^\n]*|(\|[^|]*\||"[^"]*"|[()]|[^\s();|"]+)')
TPTP_TOKEN = re.compile(r"%[^\n]*|/\*.*?\*/|('(?:[^'\\]|\\.)*'|\"(?:[^\"\\]|\\.)*\"|[\w$]+|\s+|.)", re.DOTALL)
# The words of the language itself. A problem that declares one of them keeps that name.
SMTLIB_WORDS = frozenset(
    "! _ @ as is let match case default forall exists lambda par true false not and or xor => = distinct ite "
    "Bool Int Real + - * / div mod abs divisible < <= > >=".split())

SPEC_TOKEN = re.compile(r"--[^\n]*|([\w']+|`[^`]*`|\"[^\"]*\"|[(),]|[^\w\s(),`\"]+)")
SPEC_STATEMENT = re.compile(
    r"^[ \t]*(?=(?:import|data|sort|partial|op|var|rule|equation|order|lemma|conjecture|assume|identity|reducible"
    r"|eval)\s)", re.MULTILINE)
# Numerals are written with `0` and `s`.
SPEC_WORDS = frozenset(
    "if then else when not and or true false Bool = != ==> -> : | ( ) , assoc comm infix infixl infixr s".split())
# How an operator binds goes with its name, so it has to be declared for the new one.
SPEC_FIXITIES = {"++": "infixr 5", "^": "infixr 8", "*": "infixl 7", "+": "infixl 6", "-": "infixl 6",
                 **dict.fromkeys(["<", "<=", ">", ">="], "infix 4")}


class Names:
    """Gives each name a random one of its own."""

    def __init__(self, generator: random.Random) -> None:
        self._generator = generator
        self._given: dict[str, str] = {}

    def __getitem__(self, name: str) -> str:
        if name not in self._given:
            self._given[name] = "".join(self._generator.choices(string.ascii_lowercase, k=4)) + str(len(self._given))
        return self._given[name]


def tokens_of(text: str, pattern: re.Pattern[str]) -> list[str]:
    """A comment matches the pattern without its group."""
    return [found[1] for found in pattern.finditer(text) if found[1]]


def parse(text: str) -> list[Tree]:
    open_lists: list[list[Tree]] = [[]]
    for token in tokens_of(text, SMTLIB_TOKEN):
        if token == "(":
            open_lists.append([])
        elif token == ")":
            closed = open_lists.pop()
            open_lists[-1].append(closed)
        else:
            open_lists[-1].append(token)
    return open_lists[0]


def atoms(tree: Tree) -> list[str]:
    return [tree.strip("|")] if isinstance(tree, str) else [atom for part in tree for atom in atoms(part)]


def declared_names(command: Tree) -> set[str]:
    """All that a command may declare, and for a data type perhaps more."""
    if command[0] == "define-funs-rec":
        return {atoms(head[2] if head[0] == "par" else head)[0] for head in command[1]}
    if command[0] in ("declare-datatype", "declare-datatypes"):
        return set(atoms(list(command[1:]))) - SMTLIB_WORDS
    return {atoms(command[1][2] if command[1][:1] == ["par"] else command[1])[0]}


def shuffled(declarations: list[Tree], generator: random.Random) -> list[Tree]:
    """In a random order in which each still follows those that it mentions."""
    owners: dict[str, int] = {}
    needs: list[set[int]] = []
    for index, command in enumerate(declarations):
        mentioned = {name for atom in atoms(command) for name in (atom, atom.removeprefix("is-"))}
        needs.append({owners[name] for name in mentioned if name in owners})
        owners.update(dict.fromkeys(declared_names(command), index))
    order: list[int] = []
    while len(order) < len(declarations):
        done = set(order)
        order.append(generator.choice([i for i, own in enumerate(needs) if i not in done and own <= done]))
    return [declarations[index] for index in order]


def smtlib(text: str, generator: random.Random) -> str:
    names = Names(generator)
    commands = [command for command in parse(text) if not str(command[0]).startswith("set-")]
    is_declaration = [str(command[0]).startswith(("declare-", "define-")) for command in commands]
    declared = {name for command, own in zip(commands, is_declaration) if own for name in declared_names(command)}
    if {"pop", "reset", "reset-assertions", ":named"}.isdisjoint(atoms(commands)):
        rest = [command for command, own in zip(commands, is_declaration) if not own]
        commands = shuffled([command for command, own in zip(commands, is_declaration) if own], generator) + rest

    def written(tree: Tree, previous: Tree = "") -> str:
        if not isinstance(tree, str):
            return "(" + " ".join(map(written, tree, ["", *tree])) + ")"
        name = tree.strip("|")
        if name in SMTLIB_WORDS or re.match(r'[\d:"#]', tree) or previous == ":named":
            return tree
        is_tester = name not in declared and name.startswith("is-") and name[3:] in declared
        return "is-" + names[name[3:]] if is_tester else names[name]

    return "".join(f"({' '.join([str(command[0]), *map(written, command[1:], command)])})\n" for command in commands)


def tptp(text: str, generator: random.Random) -> str:
    """A problem that includes other files keeps its names, which those share."""
    names = Names(generator)
    statements: list[list[str]] = [[]]
    for token in tokens_of(text, TPTP_TOKEN):
        if token == ".":
            statements.append([])
        elif not token.isspace():
            statements[-1].append(token)
    statements.pop()
    if any(tokens[0] == "include" for tokens in statements):
        return text

    def written(token: str) -> str:
        if token[0].isupper():
            return names[token].upper()
        return names[token.strip("'")] if token[0].islower() or token[0] == "'" else token

    generator.shuffle(statements)
    before_formula = len(["cnf", "(", "name", ",", "role", ","])
    return "".join("".join([*tokens[:before_formula], *map(written, tokens[before_formula:])]) + ".\n"
                   for tokens in statements)


def one_op_each(statement: list[str]) -> list[list[str]]:
    if statement[0] not in ("op", "partial"):
        return [statement]
    first, colon = statement.index("op") + 1, statement.index(":")
    profile = statement[colon:]
    has_fixity = any(word.startswith("infix") for word in profile)
    return [[*statement[:first], name, *profile, *([] if has_fixity else SPEC_FIXITIES.get(name, "").split())]
            for name in statement[first:colon:2]]


def spec(text: str, generator: random.Random) -> str:
    """Goals keep their names and their order. A file that imports another or gives an ordering stays as it is."""
    names = Names(generator)
    statements = [tokens for part in SPEC_STATEMENT.split(text) if (tokens := tokens_of(part, SPEC_TOKEN))]
    if any(tokens[0] in ("import", "order") for tokens in statements):
        return text
    statements = [own for tokens in statements for own in one_op_each(tokens)]
    operators = [tokens[tokens.index("op") + 1] for tokens in statements if tokens[0] in ("op", "partial")]
    signs = {name: "%" + "".join(generator.choices("&#~?$", k=3)) + "%" * index
             for index, name in enumerate(operators) if not re.match(r"[\w`]", name)}

    def written(token: str) -> str:
        if token in SPEC_WORDS or token.isdigit():
            return token
        if not re.match(r"[\w`]", token):
            return signs.get(token, token)
        return names[token].capitalize() if token[0].isupper() else names[token]

    def line(tokens: list[str]) -> str:
        is_goal = tokens[0] in ("lemma", "conjecture", "assume", "identity", "reducible")
        kept = 2 if is_goal or tokens[0] == "partial" else 1
        return " ".join([*tokens[:kept], *map(written, tokens[kept:])]) + "\n"

    lines: list[str] = []
    for keyword, run in itertools.groupby(statements, key=lambda tokens: tokens[0]):
        own = [line(tokens) for tokens in run]
        lines += generator.sample(own, len(own)) if keyword in ("op", "rule", "equation") else own
    return "".join(lines)
