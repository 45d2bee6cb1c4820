// JPQL 3.2 and the extensions in docs/queries.md.
//
// The lexer gives every word as a NAME. Keywords.java then decides from a word's neighbours whether it is a keyword,
// which is how "select order from Order order" parses. That leaves every decision here LL(1): the grammar is
// unambiguous, and the parser has no prediction to warm up. Operator precedence is the tree builder's job.
grammar Jpql;

tokens {
    ALL, AND, ANY, AS, ASC, BETWEEN, BY, CASE, CLOCK, CROSS, DELETE, DESC, DISTINCT, ELSE, EMPTY, END, ESCAPE, EXCEPT,
    EXISTS, FALSE, FETCH, FILTER, FOR, FROM, FULL, GROUP, HAVING, ILIKE, IN, INNER, INTERSECT, IS, JOIN, LEFT, LIKE,
    LIMIT, MEMBER, NEW, NOT, NULL, NULLS, OF, OFFSET, ON, OPEN_LIST, OR, ORDER, OUTER, REGEXP, RIGHT, SELECT, SET, THEN,
    TRIM_SIDE, TRUE, UNION, UNIT, UPDATE, VERSIONED, WHEN, WHERE, WITH, WITHIN
}

statement   : ((WITH commonTable (COMMA commonTable)*)? query | update | delete) EOF ;
commonTable : NAME AS OPEN query CLOSE ;
update      : UPDATE VERSIONED? dottedName alias? SET assignment (COMMA assignment)* where? ;
assignment  : dottedName EQUAL expression ;
delete      : DELETE FROM? dottedName alias? where? ;

query       : queryTerm queryTail ;
queryTerm   : select | OPEN query CLOSE ;
queryTail   : combination* (ORDER BY sortKey (COMMA sortKey)*)? limit? offset? fetchFirst? ;
combination : operator=(UNION | INTERSECT | EXCEPT) (ALL | DISTINCT)? queryTerm ;
sortKey     : expression (ASC | DESC)? (NULLS NAME)? ;
limit       : LIMIT atom ;
offset      : OFFSET atom NAME? ;
fetchFirst  : FETCH NAME atom NAME NAME ;

select      : (SELECT DISTINCT? item (COMMA item)* from? | from) where? groupBy? having? ;
item        : expression alias? ;
alias       : AS? NAME ;
from        : FROM declaration (COMMA declaration)* ;
declaration : IN? path alias? join* ;
join        : (kind=(INNER | CROSS) | kind=(LEFT | RIGHT | FULL) OUTER?)? JOIN FETCH? path alias? (ON expression)? ;
where       : WHERE expression ;
groupBy     : GROUP BY expression (COMMA expression)* ;
having      : HAVING expression ;

expression  : predicate (operators+=(AND | OR) predicate)* ;
predicate   : NOT* (EXISTS primary | value test?) ;
test        : comparison=(EQUAL | NOT_EQUAL | LESS | LESS_OR_EQUAL | GREATER | GREATER_OR_EQUAL)
              (quantifier=(ALL | ANY) primary | value)
            | IS NOT? (kind=(NULL | EMPTY | TRUE | FALSE) | kind=DISTINCT FROM value)
            | NOT? ( kind=BETWEEN value AND value
                   | kind=(LIKE | ILIKE) REGEXP? value (ESCAPE value)?
                   | kind=IN (OPEN_LIST atom (COMMA atom)* CLOSE | value)
                   | kind=MEMBER OF? value ) ;
value       : operand (operators+=(PLUS | MINUS | STAR | SLASH | PERCENT | CONCAT) operand)* ;
operand     : signs+=(PLUS | MINUS)* path (unit=UNIT | BY inUnit=UNIT)? ;
path        : primary step* ;
step        : DOT NAME | OPEN_BRACKET expression CLOSE_BRACKET ;
primary     : atom
            | NAME (call | STRING)?
            | CLOCK NAME
            | OPEN_BRACE NAME? STRING CLOSE_BRACE
            | group
            | choice
            | constructor ;
atom        : NUMBER | STRING | JAVA_STRING | BINARY | NULL | TRUE | FALSE | NAMED_PARAMETER | NUMBERED_PARAMETER ;

// A subquery, a list, or an expression in parentheses. "((select ...) union ...)" starts as the last of these.
group       : OPEN (select queryTail | expression ((COMMA expression)+ | queryTail))? CLOSE ;
call        : OPEN (STAR | DISTINCT? TRIM_SIDE? arguments)? CLOSE within? (FILTER OPEN where CLOSE)? ;
within      : WITHIN GROUP OPEN ORDER BY sortKey (COMMA sortKey)* CLOSE ;
arguments   : FROM value
            | expression ((COMMA expression)+ | (OF NAME)? FROM value (FOR value)? | AS (STRING | type (COMMA expression)*))? ;
type        : dottedName (OPEN NUMBER (COMMA NUMBER)? CLOSE)? ;
choice      : CASE subject=expression? branch+ (ELSE otherwise=expression)? END ;
branch      : WHEN expression THEN expression ;
constructor : NEW dottedName OPEN item (COMMA item)* CLOSE ;
dottedName  : NAME (DOT NAME)* ;

OPEN : '(' ;
CLOSE : ')' ;
OPEN_BRACE : '{' ;
CLOSE_BRACE : '}' ;
OPEN_BRACKET : '[' ;
CLOSE_BRACKET : ']' ;
COMMA : ',' ;
DOT : '.' ;
EQUAL : '=' ;
NOT_EQUAL : '<>' | '!=' | '^=' ;
LESS : '<' ;
LESS_OR_EQUAL : '<=' ;
GREATER : '>' ;
GREATER_OR_EQUAL : '>=' ;
PLUS : '+' ;
MINUS : '-' ;
STAR : '*' ;
SLASH : '/' ;
PERCENT : '%' ;
CONCAT : '||' ;

// Letters that follow a number belong to it, so that "1x" is a bad number and not a number with an alias.
NUMBER : ([0-9] [0-9_]* ('.' [0-9_]*)? | '.' [0-9] [0-9_]*) ([eE] [+-] [0-9])? LETTER_OR_DIGIT* ;
BINARY : [xX] '\'' [0-9a-fA-F]* '\'' ;
STRING : '\'' (~'\'' | '\'\'')* '\'' ;
JAVA_STRING : '"' (~["\\] | '\\' .)* '"' ;
NAMED_PARAMETER : ':' LETTER LETTER_OR_DIGIT* ;
NUMBERED_PARAMETER : '?' [0-9]* ;
NAME : LETTER LETTER_OR_DIGIT* | '`' ~'`'+ '`' ;
SPACE : ([ \t\r\n\f\u00A0\uFEFF]+ | '/*' .*? '*/') -> skip ;
STRAY : '/*' | . ;

fragment LETTER : [a-zA-Z_$\u00A1-\uFEFE\uFF00-\uFFFD] ;
fragment LETTER_OR_DIGIT : LETTER | [0-9] ;
