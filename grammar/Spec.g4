// The specification language. docs/language.md says what it means.
//
// The parser reads one statement at a time, and every choice in it needs one token of lookahead.
// Between lexer and parser, src/syntax/spec/tokens.cpp settles what depends on layout and position:
//  - A statement's keyword is a NAME unless it is the first word of a line and no '(' touches it.
//  - In a term, an OPERATOR where an operand must start is a PREFIX before a name, and otherwise a NAME.
//  - The words from PARAMETER to DOT are names or operators, except where their form can stand and the file
//    does not declare them.
//  - The '=' of a `let` is BE, a '|' between two cases is ALTERNATIVE, and END_CASE is put after the last.
// Operators are read as a flat sequence, since declarations decide how tightly each one binds.
// The build turns the lexer's rules into a table (tabulate_lexer.cpp). STRAY must stay the last of them.
grammar Spec;

options { superClass = ParserBase; }

tokens { PREFIX, BE, ALTERNATIVE, END_CASE }

@parser::postinclude {
#include "syntax/spec/parser_base.hpp"
namespace tacit_grammar { using tacit::syntax::spec::Labels; using tacit::syntax::spec::ParserBase; }
}

statement
    : ( IMPORT path=STRING (WITH names+=symbol AS terms+=term (COMMA names+=symbol AS terms+=term)*)?
      | DATA sorts+=sort EQUAL constructors+=constructor (BAR constructors+=constructor)*
      | SORT sorts+=sort (COMMA sorts+=sort)*
      | PARTIAL? OP operations=profile
      | PARAMETER (SORT sorts+=sort (COMMA sorts+=sort)* | OP operations=profile)
      | VAR names+=symbol (COMMA names+=symbol)* COLON sorts+=sort
      | RULE terms+=term ARROW terms+=term (WHEN terms+=term)? otherwise=OTHERWISE?
      | (EQUATION | EVAL) terms+=term
      | (ASSUME | IDENTITY | REDUCIBLE | REQUIRE) label=NAME COLON terms+=term
      | (LEMMA | CONJECTURE) label=NAME COLON terms+=term
            (BY INDUCTION ON induction=term)? (USING lemmas+=reference (COMMA lemmas+=reference)*)?
      | ORDER label=NAME (items+=orderItem (COMMA items+=orderItem)*)?
      ) EOF
    ;

// A term given on the command line.
loneTerm : value=term EOF ;

profile
    : names+=symbol (COMMA names+=symbol)*
      COLON sorts+=sort (COMMA sorts+=sort)* (ARROW result=sort)? attributes+=NAME*
    ;

constructor : name=(NAME | OPERATOR) (OPEN fields+=field (COMMA fields+=field)* CLOSE)? attributes+=NAME* ;

// A sort, or a name and then a sort.
field : first=sort (COLON second=sort)? ;

sort
    : name=NAME (OPEN arguments+=sort (COMMA arguments+=sort)* CLOSE)?
    | name=OPEN arguments+=sort (COMMA arguments+=sort)* (ARROW result=sort)? CLOSE
    ;

symbol : name=(NAME | OPERATOR | BAR) ;

// A goal's name, perhaps after that of its file.
reference : words+=NAME (DOT words+=NAME)? ;

// `f(x, y) = x * y + 1`, or else a row of words: `f > g > h`, `status f multiset`, `weight f 2`.
orderItem
    : words+=symbol
      ( (OPEN words+=symbol (COMMA words+=symbol)* CLOSE)? EQUAL polynomial=term
      | words+=symbol*
      )
    ;

term
    : operands+=operand
      (operators+=(OPERATOR | NAME | BAR | EQUAL | UNEQUAL | AND | OR | IMPLIES | IFF) operands+=operand)*
    ;

// A pattern is written as a term.
operand
    : openers+=opener*
      ( name=NAME calls+=call*
      | name=PREFIX argument=operand
      | name=ABSTRACT
      | name=OPEN parts+=term (COMMA parts+=term)* (COLON annotation=sort)? CLOSE calls+=call*
      | name=OPEN_LIST (parts+=term (COMMA parts+=term)*)? CLOSE_LIST
      | name=CASE parts+=term OF ALTERNATIVE? parts+=term ARROW parts+=term
            (ALTERNATIVE parts+=term ARROW parts+=term)* END_CASE
      )
    ;

call : OPEN values+=term (COMMA values+=term)* CLOSE ;

// These reach over the operators to their right. None can follow a PREFIX.
opener
    : NOT
    | IF parts+=term THEN parts+=term ELSE
    | LET parts+=term BE parts+=term IN
    | FUN binders+=binder (COMMA binders+=binder)* ARROW
    | (FORALL | EXISTS) binders+=binder (COMMA binders+=binder)* DOT
    ;

// A sort is also that of the binders before it that have none.
binder : pattern=operand (COLON annotation=sort)? ;

IMPORT     : 'import' ;
DATA       : 'data' ;
SORT       : 'sort' ;
PARTIAL    : 'partial' ;
OP         : 'op' ;
VAR        : 'var' ;
RULE       : 'rule' ;
EQUATION   : 'equation' ;
ORDER      : 'order' ;
LEMMA      : 'lemma' ;
CONJECTURE : 'conjecture' ;
ASSUME     : 'assume' ;
IDENTITY   : 'identity' ;
REDUCIBLE  : 'reducible' ;
EVAL       : 'eval' ;

IF      : 'if' ;
THEN    : 'then' ;
ELSE    : 'else' ;
WHEN    : 'when' ;
NOT     : 'not' | '\u00AC' ;
AND     : 'and' | '\u2227' ;
OR      : 'or' | '\u2228' ;
IMPLIES : '==>' | '\u27F9' | '\u21D2' ;
ARROW   : '->' | '\u2192' | '\u27F6' ;
UNEQUAL : '!=' | '\u2260' ;
EQUAL   : '=' ;
COLON   : ':' ;
BAR     : '|' ;
COMMA   : ',' ;
OPEN    : '(' ;
CLOSE   : ')' ;

OPEN_LIST  : '[' ;
CLOSE_LIST : ']' ;

PARAMETER : 'parameter' ;
REQUIRE   : 'require' ;
WITH      : 'with' ;
AS        : 'as' ;
OTHERWISE : 'otherwise' ;
BY        : 'by' ;
INDUCTION : 'induction' ;
ON        : 'on' ;
USING     : 'using' ;
LET       : 'let' ;
IN        : 'in' ;
CASE      : 'case' ;
OF        : 'of' ;
FUN       : 'fun' | '\u03BB' ;
FORALL    : 'forall' | '\u2200' ;
EXISTS    : 'exists' | '\u2203' ;
IFF       : '<=>' | '\u21D4' | '\u27FA' ;
DOT       : '.' ;

SKIPPED  : ([ \t\n]+ | '--' ~'\n'*) -> skip ;
NAME     : LETTER+ | '`' ~[`\n]+ '`' ;
OPERATOR : SIGN+ | [\u2264\u2265] ;
ABSTRACT : '@' [0-9]+ ;
STRING   : ["\u201C\u201D\u201E] ~["\u201C\u201D\n]* ["\u201C\u201D] ;
STRAY    : . ;

// Everything outside ASCII but punctuation and symbols.
fragment LETTER
    : [a-zA-Z0-9_'\u00AA\u00B2\u00B3\u00B5\u00B9\u00BA\u00C0-\u00D6\u00D8-\u00F6\u00F8-\u1FFF]
    | [\u200C\u200D\u2019\u2032-\u2034\u2070-\u218F\u2C00-\u2DFF\u3005-\u3007\u3021-\uD7FF]
    | [\uF900-\uFDFF\uFE70-\uFEFC\uFF10-\uFF19\uFF21-\uFF3A\uFF41-\uFF5A\uFF66-\uFFDC\u{10000}-\u{3FFFF}]
    ;

// Arrows and mathematical symbols count too, but for those above that stand for an ASCII form.
fragment SIGN
    : [\-+*/<>=|&:^!#~.\\%?$\u00B1\u00B7\u00D7\u00F7\u2190\u2191\u2193-\u21D1\u21D3-\u2226\u2229-\u225F]
    | [\u2261-\u2263\u2266-\u27F5\u27F7\u27F8\u27FA-\u2BFF]
    ;
