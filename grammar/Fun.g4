// The language of `.fun` files. docs/language.md gives its meaning.
grammar Fun;

program : declaration* EOF ;
query : expression EOF ;

declaration : dataType | function | lemma ;
dataType : 'data' (UPPER | name) '=' '|'? variant ('|' variant)* ;
variant : UPPER ('(' (fieldName (',' fieldName)*)? ')')? ;
fieldName : (UPPER | name) (':' kind)? ;
function : PRIVATE? 'def' definition ;
lemma : 'lemma' definition ;
// Without brackets, it is a constant.
definition : name (open = '(' (parameter (',' parameter)*)? close = ')' clause*)? '=' expression ;
parameter : pattern (':' kind)? ;
kind : (UPPER | name) ('(' kind ')')? | '(' kind (',' kind)* ')' ;
clause : (REQUIRES | ENSURES | INVARIANT) expression | DECREASES expression (',' expression)* | SHRINKS name ':' expression ;

// Tightest first. Comparisons do not chain; the reader checks that, to give a better message.
expression
  : INTEGER                                                          # IntegerLiteral
  | STRING                                                           # StringLiteral
  | CHARACTER                                                        # CharacterLiteral
  | value = ('true' | 'false')                                       # BooleanLiteral
  | name                                                             # Mention
  | UPPER                                                            # Construction
  | '[' (expression (',' expression)*)? ']'                          # ListLiteral
  | '(' expression (',' expression)* ')'                             # Brackets
  | 'match' expression 'with' '|'? arm ('|' arm)* 'end'              # Match
  | expression arguments                                             # Application
  | expression FIELD                                                 # Selection
  | <assoc = right> expression op = POWER expression                 # Binary
  | MINUS expression                                                 # Negation
  | expression op = (TIMES | DIVIDE | MODULO) expression             # Binary
  | expression op = (PLUS | MINUS) expression                        # Binary
  | <assoc = right> expression op = (CONS | APPEND) expression       # Binary
  | expression IS negated = 'not'? shape                             # Test
  | expression op = (EQUAL | UNEQUAL | LESS | AT_MOST | GREATER | AT_LEAST) expression # Binary
  | 'not' expression                                                 # Not
  | expression op = AND expression                                   # Binary
  | expression op = OR expression                                    # Binary
  | 'if' expression 'then' expression 'else' expression              # Conditional
  | 'let' pattern '=' expression 'in' expression                     # Let
  | LET ('def' definition)+ 'in' expression                          # Local
  | '\\' ('(' ')' | pattern) ARROW expression                        # Lambda
  ;
arguments : '(' (expression ((',' expression)* | FOR name 'in' expression))? ')' ;
// Not a pattern, or the parser would have to look far ahead in every pattern, for what may follow an expression.
shape : UPPER ('(' '_' (',' '_')* ')')? | '(' '_' (',' '_')+ ')' | '_' CONS '_' | '[' ']' | 'true' | 'false' ;
arm : pattern ('when' guard = expression)? ARROW body = expression ;

pattern : sequence ('|' sequence)* ;
sequence : simplePattern (CONS simplePattern)* ('as' name)* ;
simplePattern
  : '_'                                                              # Wildcard
  | name                                                             # Variable
  | MINUS? INTEGER                                                   # IntegerPattern
  | STRING                                                           # StringPattern
  | CHARACTER                                                        # CharacterPattern
  | value = ('true' | 'false')                                       # BooleanPattern
  | UPPER ('(' (pattern (',' pattern)*)? ')')?                       # ConstructorPattern
  | '[' (pattern (',' pattern)*)? ']'                                # ListPattern
  | '(' pattern (',' pattern)* ')'                                   # BracketsPattern
  ;

// These words are not reserved.
name : LOWER | PRIVATE | REQUIRES | ENSURES | DECREASES | SHRINKS | INVARIANT | LEMMA | FOR | IS ;

DATA : 'data' ;
DEF : 'def' ;
LET : 'let' ;
IN : 'in' ;
LEMMA : 'lemma' ;
FOR : 'for' ;
IS : 'is' ;
PRIVATE : 'private' ;
REQUIRES : 'requires' ;
ENSURES : 'ensures' ;
DECREASES : 'decreases' ;
SHRINKS : 'shrinks' ;
INVARIANT : 'invariant' ;
AND : 'and' ;
OR : 'or' ;
CONS : '::' ;
APPEND : '++' ;
POWER : '^' ;
PLUS : '+' ;
DIVIDE : '/' ;
MODULO : '%' ;
EQUAL : '==' ;
LESS : '<' ;
GREATER : '>' ;
// The second spellings are what slides and word processors make of the first.
TIMES : '*' | '\u00D7' ;
MINUS : '-' | '\u2212' | '\u2013' ;
UNEQUAL : '!=' | '\u2260' ;
AT_MOST : '<=' | '\u2264' ;
AT_LEAST : '>=' | '\u2265' ;
ARROW : '->' | '\u2192' ;

INTEGER : [0-9]+ ;
STRING : '"' (~["\\\n] | '\\' ~[\n])* '"' | '\u201C' (~[\u201D\\\n] | '\\' ~[\n])* '\u201D' ;
CHARACTER : ['\u2018] (~['\\\n] | '\\' ~[\n]) ['\u2019] ;
// As in `pair.1` and `tree.Node.2`, which hints may use.
FIELD : '.' (([A-Z] | NON_ASCII) NAME_PART* '.')? [0-9]+ ;
// Unicode's classes of letters would add 15 ms to every start, so a name may have anything from the
// scripts' blocks here. The reader then checks that they are letters, and which are capitals.
UPPER : [A-Z] NAME_PART* ;
LOWER : ([a-z_] | NON_ASCII) NAME_PART* ;
fragment NAME_PART : [A-Za-z0-9_'\u2019\u2032] | NON_ASCII ;
fragment NON_ASCII : [\u00AA-\u00D6\u00D8-\u1FFF\u200C\u200D\u2070-\u218F\u2C00-\u2FFF\u3001-\uFEFE\uFF00-\u{10FFFF}] ;

COMMENT : '#' ~[\n]* -> skip ;
SPACE : [\t\n\u000B\f\r \u00A0\u2000-\u200B\u2028\u2029\u202F\u205F\u3000\uFEFF]+ -> skip ;
// No rule accepts these, so the parser reports them with their position.
MALFORMED_NUMBER : [0-9]+ '.' [0-9]+ ;
STRAY : . ;
