// Size-change graphs and monotonicity constraints. docs/formats.md gives their meaning.
grammar Scg;

problem : (function | call)* EOF ;

function : 'function' name '(' (name (',' name)*)? ')' ;
call : 'call' label = name ':' caller = name ARROW callee = name '{' (relation (',' relation)* ','?)? CLOSE ;
relation : left = node op = (GREATER | AT_LEAST | EQUAL | AT_MOST | LESS) right = node ;
node : name PRIME? ;
name : PLAIN | QUOTED | 'function' | 'call' ;

CLOSE : '}' ;
GREATER : '>' ;
EQUAL : '=' ;
LESS : '<' ;
// The other spellings are what slides and word processors make of the first.
AT_LEAST : '>=' | '\u2265' ;
AT_MOST : '<=' | '\u2264' ;
ARROW : '->' | '\u2192' ;
PRIME : ['\u2019\u2032] ;

// Anything from the blocks of Unicode's scripts counts as a letter.
PLAIN : [A-Za-z0-9_\u00AA-\u00D6\u00D8-\u1FFF\u200C\u200D\u2070-\u218F\u2C00-\u2FFF\u3001-\uFEFE\uFF00-\u{10FFFF}]+ ;
QUOTED : '"' (~["\\\n] | '\\' ~[\n])* '"' ;

COMMENT : '#' ~[\n]* -> skip ;
SPACE : [\t\n\u000B\f\r \u00A0\u2000-\u200B\u2028\u2029\u202F\u205F\u3000\uFEFF]+ -> skip ;
STRAY : . ;
