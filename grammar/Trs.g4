// The older text format of the Termination Problem Database.
grammar Trs;

system : section* EOF ;
query : term EOF ;

section
  : '(' 'VAR' name* ')'                # Variables
  | '(' 'RULES' rewriteRule* ')'       # Rules
  | '(' NAME anything* ')'             # Other
  ;
rewriteRule : left = term arrow = (ARROW | FREE_ARROW) right = term (BAR anything*)? ;
term : name ('(' (term (',' term)*)? ')')? ;
name : NAME | STRING | 'VAR' | 'RULES' ;
anything : '(' anything* ')' | ~('(' | ')') ;

// A name may end in dashes, but must leave an arrow that follows it alone. That takes look-ahead, so the reader shows the
// dash of '->' to the lexer as a zero byte, which no text has.
ARROW : '\u0000>' | '\u2192' ;
FREE_ARROW : ARROW '=' ;
BAR : '|' ;
STRING : '"' ~["]* '"' ;
NAME : ~[\u0000(),\p{White_Space}\uFEFF]+ ;

SPACE : [\p{White_Space}\uFEFF]+ -> skip ;
