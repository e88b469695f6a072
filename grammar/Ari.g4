// The ARI format of the Termination Competition. All its variants are S-expressions, so the grammar
// takes them all, and the reader can refuse by name those that are not plain rewrite systems.
grammar Ari;

system : list* EOF ;
query : item EOF ;

list : '(' item* CLOSE ;
item : SYMBOL | QUOTED | STRING | list ;

CLOSE : ')' ;
QUOTED : '|' ~[|]* '|' ;
STRING : ('"' ~["]* '"')+ ;
SYMBOL : ~[()|";\p{White_Space}\uFEFF]+ ;

COMMENT : ';' ~[\n]* -> skip ;
SPACE : [\p{White_Space}\uFEFF]+ -> skip ;
STRAY : . ;
