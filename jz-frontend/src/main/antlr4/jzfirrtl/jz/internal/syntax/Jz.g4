// The syntax of JZ-HDL.
//
// The parser does not read the lexer directly. Tokens drops comments and settles the tokens that
// depend on their neighbours, Repeats expands @repeat, and Placement reports and drops whatever
// stands in the wrong kind of block. The grammar is lenient wherever a named rule of the language
// gives a better message than "syntax error" would.
grammar Jz;

// The z or s that directly follows an assignment operator.
tokens { EXTENSION }

file : fileItem* EOF;
fileItem : module | project | global | template | blackbox | importFile;
importFile : AT_IMPORT STRING ';'?;
global : AT_GLOBAL ID (setting ';')* AT_ENDGLOB;
setting : ID '=' expression;
check : AT_CHECK '(' expression ',' STRING ')' ';'?;

// Modules

module : AT_MODULE ID (moduleItem* AT_ENDMOD | '{' moduleItem* '}' AT_ENDMOD?);
blackbox : AT_BLACKBOX ID '{' moduleItem* '}' ';'?;
moduleItem : guard | declarations | memories | logic | instance | template | check;

// Among declarations a @feature is flat: it applies to whatever follows, up to its end.
guard : AT_FEATURE expression | AT_ELSE | AT_ENDFEAT;

declarations
  : ( CONST '{' (entries += declaration)* '}'
    | WIRE '{' (entries += declaration)* '}'
    | REGISTER '{' (entries += declaration)* '}'
    | LATCH '{' (entries += declaration)* '}'
    | MUX '{' (entries += declaration)* '}'
    | PORT '{' (guard | port)* '}'
    | CDC '{' (guard | crossing)* '}'
    ) ';'?
  ;
declaration : guard | name = ID size* (type = ID | '=' expression (',' expression)*)? ';';
size : '[' expression? ']';
port : portKind ID (',' ID)* ';';
portKind : (IN | OUT | INOUT) size? | BUS bus = ID role = (SOURCE | TARGET | ID) size?;
crossing
  : kind = (ID | BUS) size? (source = ID suffix* | braces) '(' expression ')'
    '=>' view = ID '(' expression ')' ';'
  ;

memories : MEM attributeList? '{' (guard | memory)* '}' ';'?;
memory : ID size size ('=' (AT_FILE '(' path = expression ')' | fill = expression))?
    '{' memoryPort* '}' ';'?;
memoryPort : (IN | OUT | INOUT) name = ID (kinds += ID)* ('{' (setting ';'?)* '}' ';'? | ';');

instance : AT_NEW ID size* ID bindings;
bindings : '{' (overrides | binding)* '}' ';'?;
overrides : OVERRIDE '{' (setting ';')* '}' ';'?;
binding : portKind ID ('=' EXTENSION? expression)? ';'?;

template : AT_TEMPLATE ID '(' (ID (',' ID)*)? ')' statement* AT_ENDTEMPLATE;
logic : (ASYNCHRONOUS | SYNCHRONOUS attributeList?) block ';'?;
attributeList : '(' (setting (',' | ';')?)* ')';

// Projects

project : AT_PROJECT attributeList? ID? projectItem* AT_ENDPROJ;
projectItem
  : importFile | config | clocks | pins | map | generators | busDefinition | blackbox | top | check
  ;
config : CONFIG '{' (setting ';')* '}' ';'?;
clocks : CLOCKS '{' attributed* '}' ';'?;
pins : (IN_PINS | OUT_PINS | INOUT_PINS) '{' attributed* '}' ';'?;
attributed : ID size? ('=' '{' (setting (',' | ';')?)* '}')? ';';
map : MAP '{' mapping* '}' ';'?;
mapping : ID size? '=' (boardPin | '{' (leg ','?)* '}') ';';
leg : ID '=' boardPin;
boardPin : ~(';' | ',' | '{' | '}')*;
generators : CLOCK_GEN attributeList? '{' generator* '}' ';'?;
generator : ID '{' (generatorPort | config)* '}' ';'?;
generatorPort : (IN | OUT | WIRE) ID expression? ';';
busDefinition : BUS ID '{' busSignal* '}' ';'?;
busSignal : (IN | OUT | INOUT | ID | SOURCE | TARGET) size? name = ID ';';
top : AT_TOP ID bindings;

// Statements

block : '{' statement* '}';
statement : assignment | conditional | select | feature | apply | scratch;
// The second form is `condition ? (a <= b) : (a <= c);`.
assignment : operand (transfer | '?' arm ':' arm) ';';
transfer : op = ('=' | '<=' | '=>') EXTENSION? expression (':' expression)?;
arm : '(' operand transfer ')';
conditional : IF expression block (ELIF expression block)* (ELSE block)?;
select : SELECT '(' expression ')' '{' label* '}';
label : (CASE expression | DEFAULT) block?;
feature : AT_FEATURE expression (enabled += statement)* (AT_ELSE (disabled += statement)*)? AT_ENDFEAT;
apply : AT_APPLY size? ID arguments ';';
scratch : AT_SCRATCH ID size ';';

// Expressions. A run of binary operators is flat here; Operator has their precedence.

expression
  : operands += operand
    ( operators += ('*' | '/' | '%' | '<<' | '>>' | '>>>' | '+' | '-' | '<' | '>' | '<=' | '>='
        | '==' | '!=' | '&' | '^' | '|' | '&&' | '||')
      operands += operand
    )*
    ('?' expression ':' expression)?
  ;
operand
  : ('~' | '!' | '-' | '+') operand
  | (ID arguments? | '(' expression ')' | braces | SIZED | INTEGER | REAL | STRING) suffix*
  ;
arguments : '(' (expression (',' expression)*)? ')';
braces : '{' (expression (braces | (',' expression)*))? '}';
suffix : '.' ID | '[' ('*' | expression (':' expression)?) ']';

// Tokens. Tokens relies on the keywords running from CLOCKS to CDC.

CLOCKS : 'CLOCKS';
IN_PINS : 'IN_PINS';
OUT_PINS : 'OUT_PINS';
INOUT_PINS : 'INOUT_PINS';
MAP : 'MAP';
CLOCK_GEN : 'CLOCK_GEN';
BUS : 'BUS';
IF : 'IF';
ELIF : 'ELIF';
ELSE : 'ELSE';
SELECT : 'SELECT';
CASE : 'CASE';
DEFAULT : 'DEFAULT';
MUX : 'MUX';
CONFIG : 'CONFIG';
CONST : 'CONST';
OVERRIDE : 'OVERRIDE';
PORT : 'PORT';
IN : 'IN';
OUT : 'OUT';
INOUT : 'INOUT';
WIRE : 'WIRE';
SOURCE : 'SOURCE';
TARGET : 'TARGET';
REGISTER : 'REGISTER';
LATCH : 'LATCH';
MEM : 'MEM';
ASYNCHRONOUS : 'ASYNCHRONOUS';
SYNCHRONOUS : 'SYNCHRONOUS';
CDC : 'CDC';

AT_PROJECT : '@project';
AT_ENDPROJ : '@endproj';
AT_IMPORT : '@import';
AT_BLACKBOX : '@blackbox';
AT_TOP : '@top';
AT_MODULE : '@module';
AT_ENDMOD : '@endmod';
AT_NEW : '@new';
AT_CHECK : '@check';
AT_FEATURE : '@feature';
AT_ELSE : '@else';
AT_ENDFEAT : '@endfeat';
AT_TEMPLATE : '@template';
AT_ENDTEMPLATE : '@endtemplate';
AT_SCRATCH : '@scratch';
AT_APPLY : '@apply';
AT_FILE : '@file';
AT_GLOBAL : '@global';
AT_ENDGLOB : '@endglob';
AT_REPEAT : '@repeat';
AT_END : '@end';
AT_TESTBENCH : '@testbench';
AT_SIMULATION : '@simulation';
AT_UNKNOWN : '@' NAME;

OPEN_BRACE : '{';
CLOSE_BRACE : '}';
OPEN_PAREN : '(';
CLOSE_PAREN : ')';
OPEN_BRACKET : '[';
CLOSE_BRACKET : ']';
SEMICOLON : ';';
COMMA : ',';
DOT : '.';
ALIAS : '=';
RECEIVE : '<=';
DRIVE : '=>';
TILDE : '~';
BANG : '!';

SIZED : (DIGITS | 'CONFIG.'? NAME)? '\'' [A-Za-z0-9_]*;
REAL : DIGITS '.' DIGITS;
INTEGER : DIGITS;
ID : NAME;
DIGIT_LED_NAME : [0-9] [A-Za-z0-9_]*;
STRING : '"' ~["\r\n]* '"';
BLOCK_COMMENT : '/*' (~'*' | '*'+ ~[*/])* '*'+ '/';
COMMENT_START : '/*';
COMMENT_END : '*/';
LINE_COMMENT : '//' ~[\r\n]* -> skip;
SPACE : [ \t\r\n\f]+ -> skip;
STRAY : .;

fragment NAME : [A-Za-z_] [A-Za-z0-9_]*;
fragment DIGITS : [0-9] [0-9_]*;
