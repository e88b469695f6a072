// The older text format of the Termination Problem Database.
grammar Trs;

system : section* EOF ;
query : term EOF ;

section
  : '(' 'VAR' name* ')'                # Variables
  | '(' 'RULES' rewriteRule* ')'       # Rules
  | '(' NAME anything* ')'             # Other
  ;
rewriteRule : left = term arrow = (ARROW | FREE_ARROW) right = term (BAR condition (',' condition)*)? ;
condition : term (ARROW | '==') term ;
term : name ('(' (term (',' term)*)? ')')? ;
name : NAME | 'VAR' | 'RULES' ;
anything : '(' anything* ')' | ~('(' | ')') ;

ARROW : '->' | '\u2192' ;
FREE_ARROW : '->=' ;
BAR : '|' ;
// A name may have dashes, but must leave an arrow that follows it alone.
NAME : (~[\-(),\p{White_Space}\uFEFF] | '-'+ ~[\->(),\p{White_Space}\uFEFF])+ | '-'+ ;

SPACE : [\p{White_Space}\uFEFF]+ -> skip ;
