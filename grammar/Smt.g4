// SMT-LIB 2.6, and the dialects of Z3 and TIP. All of it is S-expressions, so the grammar takes any, and the reader says
// what is wrong with one in the terms of its command.
grammar Smt;

script : list* EOF ;
query : item EOF ;

list : '(' item* CLOSE ;
item : atom = (NUMERAL | DECIMAL | BITS | STRING | KEYWORD | SYMBOL | QUOTED) | list ;

CLOSE : ')' ;
NUMERAL : [0-9]+ ;
DECIMAL : [0-9]+ '.' [0-9]+ ;
BITS : '#x' [0-9A-Fa-f]+ | '#b' [01]+ ;
STRING : ('"' ~["]* '"')+ ;
KEYWORD : ':' PART* ;
QUOTED : '|' ~[|]* '|' ;
SYMBOL : PART+ ;
fragment PART : ~[()|";\p{White_Space}\uFEFF] ;

COMMENT : ';' ~[\n]* -> skip ;
SPACE : [\p{White_Space}\uFEFF]+ -> skip ;
STRAY : . ;
