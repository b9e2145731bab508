/*
 * FIRRTL's syntax, in every version. The builders that the actions call know which version has what.
 *
 * Keep the grammar LL(1): a decision that needs more makes ANTLR predict adaptively, which the
 * token source cannot serve (a test checks this). Lexer does its part:
 *  - Any keyword may be a name, so a word is a keyword only where it can be one (see Words).
 *  - OPEN is the colon that starts a block, CLOSE the end of its indentation, END that of a statement.
 *  - Commas are white space before 4.0.0, so they are no tokens: comma() stands where one belongs.
 *  - Nor is a locator a token. It is known once END or OPEN is the next token, so a statement's
 *    action comes just before that.
 *  - A type or a literal whose text has been parsed before is one token, KNOWN_TYPE or KNOWN_LITERAL.
 *  - BAD is text that makes no token; it carries its own message.
 */
parser grammar FirrtlParser;

options { superClass = ParserBase; TokenLabelType = Lexeme; }

tokens {
  ID, FIELD, INT, RADIX_INT, REAL, STRING, RAW_STRING, ANNOTATIONS, KNOWN_TYPE, KNOWN_LITERAL,
  OPEN, CLOSE, END, BAD,
  LPAREN, RPAREN, LBRACKET, RBRACKET, LBRACE, RBRACE, LENUM, RENUM, LANGLE, RANGLE,
  COLON, EQUALS, ARROW, LEFT_ARROW, PARTIAL_ARROW,
  OPERATION, READ, PROBE, INTRINSIC, PROPERTY_OPERATION, PATH,
  INTEGER_TYPE, ANALOG, FIXED, PLAIN_TYPE, PROBE_TYPE, PROPERTY_TYPE, LIST, INST_TYPE, CONST, FLIP,
  NODE, WIRE, REG, REGRESET, INST, INSTCHOICE, OBJECT, MEM, CHIRRTL_MEM, DIRECTION,
  CONNECT, INVALIDATE, ATTACH, DEFINE, PROPASSIGN, PROPASSERT, WHEN, ELSE, MATCH, LAYERBLOCK,
  CONTRACT, SKIP_STATEMENT, PRINTF, FPRINTF, FFLUSH, STOP, CHECK,
  FORCE, FORCE_INITIAL, RELEASE, RELEASE_INITIAL, PORT,
  DATA_TYPE, MEMORY_NUMBER, READ_UNDER_WRITE, MEMORY_PORT,
  CIRCUIT, PUBLIC, MODULE, EXTMODULE, LAYER, OPTION, TYPE, UNIT_TEST,
  DEFNAME, PARAMETER, REF, ENABLELAYER, KNOWNLAYER, OF, MPORT, WITH, RESET, IS, INVALID
}

@header {
import java.util.Map;
import jzfirrtl.ir.Expr;
import jzfirrtl.ir.Format;
import jzfirrtl.ir.Parameter;
}

// ---- The circuit. Outline finds its declarations, and each is parsed by itself. ----

circuit returns [String name, Lexeme json, int end]
  : CIRCUIT id=ID COLON (annotations=ANNOTATIONS {$json = $annotations;})?
    {$name = $id.name(); $end = offset();} END
  ;

item
  : (layer[""] | option | alias | unitTest) EOF
  ;

layer[String outer] locals [String path]
  : {begin();} keyword=LAYER name=ID {comma();} convention=ID ({comma();} directory=STRING)?
    {$path = items.layer($keyword, $outer, $name, $convention, $directory);}
    OPEN layer[$path]* CLOSE
  ;

option locals [List<Lexeme> cases = new ArrayList<>()]
  : OPTION name=ID OPEN (next=ID {$cases.add($next);} END)* {items.option($name, $cases);} CLOSE
  ;

alias
  : TYPE name=ID EQUALS type {items.alias($name, $type.value);} END
  ;

unitTest locals [Map<String, String> parameters = ItemBuilder.newParameters()]
  : keyword=UNIT_TEST name=ID OF module=ID
    ( {comma();} key=ID EQUALS bound=INT {items.bound($parameters, $key, $bound);} END
    | OPEN (testParameter[$parameters] END)* CLOSE
    )
    {items.unitTest($keyword, $name, $module, $parameters);}
  ;

testParameter[Map<String, String> parameters]
  : name=ID EQUALS testValue {items.parameter($parameters, $name, $testValue.value);}
  ;

testValue returns [String value]
    locals [List<String> elements = new ArrayList<>(), Map<String, String> members = ItemBuilder.newParameters()]
  : (scalar=INT | scalar=STRING | scalar=RAW_STRING) {$value = $scalar.spelling();}
  | LBRACKET ({commaUnless($elements.isEmpty());} element=testValue {$elements.add($element.value);})*
    RBRACKET {$value = ItemBuilder.array($elements);}
  | LBRACE ({commaUnless($members.isEmpty());} testParameter[$members])*
    RBRACE {$value = ItemBuilder.dictionary($members);}
  ;

// ---- Modules and classes. All headers are parsed before any body. ----

header
  : (PUBLIC {headers.markPublic();})? MODULE ID layerModifier* {headers.open();} OPEN port*
  | EXTMODULE ID layerModifier* {headers.open();} OPEN port* externalLine* CLOSE EOF
  ;

layerModifier
  : ENABLELAYER layerPath {headers.enable($layerPath.value);}
    ({comma();} layerPath {headers.enable($layerPath.value);})*
  | KNOWNLAYER layerPath {headers.know($layerPath.value);}
    ({comma();} layerPath {headers.know($layerPath.value);})*
  ;

layerPath returns [String value]
  : first=ID {$value = $first.name();} (next=FIELD {$value += "." + $next.name();})*
  ;

port locals [int from]
  @init {$from = begin();}
  : direction=PORT name=ID {scopes.announce($name);} COLON type
    {headers.port($direction, $name, $type.value);} END
  | {refuse();} BAD
  ;
  catch [RuntimeException failure] {recoverPort(failure, _localctx.from);}

externalLine
  @init {begin();}
  : (keyword=DEFNAME | keyword=INTRINSIC) EQUALS name=ID {headers.externalName($keyword, $name);} END
  | PARAMETER parameter {headers.parameter($parameter.value);} END
  | REF expr IS path=STRING {headers.probePath($expr.value, $path);} END
  ;

parameter returns [Parameter value]
  : name=ID EQUALS (literal=INT | literal=REAL | literal=STRING | literal=RAW_STRING) {$value = Literals.parameter($name, $literal);}
  ;

body
  : statement* CLOSE EOF
  ;

// ---- Types ----

type returns [WrittenType value]
  : constant=CONST? elementType {$value = $elementType.value;}
    (LBRACKET size=integer {$value = types.vector($value, $size.value);} RBRACKET)*
    {$value = $constant == null ? $value : types.constant($value);}
  ;

elementType returns [WrittenType value]
  : word=KNOWN_TYPE {$value = $word.knownType();}
  | (word=INTEGER_TYPE | word=ANALOG) optionalWidth {$value = types.sized($word, $optionalWidth.value);}
  | (word=PLAIN_TYPE | word=PROPERTY_TYPE) {$value = types.plain($word);}
  | FIXED (LANGLE (width=INT RANGLE (LANGLE binary=point)? | binary=point))?
    {$value = types.fixed($width, $ctx.binary == null ? null : $binary.value);}
  | bundleType {$value = $bundleType.value;}
  | enumType {$value = $enumType.value;}
  | word=PROBE_TYPE LANGLE type ({comma();} colour=layerPath)? RANGLE
    {$value = types.probe($word, $type.value, $ctx.colour == null ? "" : $colour.value);}
  | listType {$value = $listType.value;}
  | INST_TYPE LANGLE name=ID RANGLE {$value = types.instanceOf($name);}
  | name=ID {$value = types.alias($name);}
  ;

optionalWidth returns [Lexeme value]
  : (LANGLE integer RANGLE {$value = $integer.value;})?
  ;

integer returns [Lexeme value]
  : number=INT {$value = $number;}
  | encodedInteger {$value = $encodedInteger.value;}
  ;

/** What may stand for most decimal integers before 3.0.0; the value is its decimal spelling. */
encodedInteger returns [Lexeme value]
  : (number=RADIX_INT | number=STRING) {$value = decimal($number);}
  ;

point returns [Lexeme value]
  : LANGLE position=INT RANGLE RANGLE {$value = $position;}
  ;

bundleType returns [WrittenType value] locals [Members fields = new Members()]
  : open=LBRACE ({commaUnless($fields.isEmpty());} field[$fields])* RBRACE
    {$value = types.bundle($open, $fields);}
  ;

field[Members fields]
  : flip=FLIP? (name=ID | name=INT | name=RADIX_INT) COLON type {$fields.add($name, $flip != null, $type.value);}
  ;

enumType returns [WrittenType value] locals [Members variants = new Members()]
  : LENUM
    ( {commaUnless($variants.isEmpty());} name=ID
      (COLON type {$variants.add($name, false, $type.value);} | {$variants.add($name, false, WrittenType.NO_PAYLOAD);})
    )*
    RENUM {$value = types.enumeration($variants);}
  ;

listType returns [WrittenType value]
  : LIST LANGLE type RANGLE {$value = types.list($type.value);}
  ;

// ---- Statements ----

statement locals [int from, int level, Scope scope]
  @init {$from = begin(); $level = level(); $scope = scopes.current();}
  : NODE name=ID {scopes.announce($name);} EQUALS value=expr {components.node($name, $value.value);} END
  | CONNECT sink=expr {comma();} value=expr {connects.keywordConnect($sink.value, $value.value);} END
  | legacyConnect END
  | INVALIDATE sink=expr {connects.keywordInvalidate($sink.value);} END
  | WIRE name=ID {scopes.announce($name);} COLON type {components.wire($name, $type.value);} END
  | SKIP_STATEMENT END
  | (register | instance | chirrtl | link | command) END
  | conditional | match | layerBlock | contract | memory | instanceChoice
  | {refuse();} (PORT | BAD)
  ;
  catch [RuntimeException failure] {recover(failure, _localctx.from, _localctx.level, _localctx.scope);}

block
  : OPEN statement* CLOSE
  ;

legacyConnect
  : name=ID sink=selectors[exprs.reference($name)]
    ( LEFT_ARROW value=expr {connects.legacyConnect($sink.value, $value.value);}
    | PARTIAL_ARROW value=expr {connects.partialConnect($sink.value, $value.value);}
    | IS INVALID {connects.legacyInvalidate($sink.value);}
    )
  ;

register
  : REG name=ID {scopes.announce($name);} COLON type {comma();} clock=expr
    ( WITH {components.expectLegacyReset($name, $type.value);} COLON
      (LPAREN legacyReset RPAREN | legacyReset)
      {components.legacyRegister($name, $type.value, $clock.value, $legacyReset.signal, $legacyReset.value);}
    | {components.register($name, $type.value, $clock.value);}
    )
  | REGRESET name=ID {scopes.announce($name);} COLON type {comma();} clock=expr
    {comma();} signal=expr {comma();} value=expr
    {components.resetRegister($name, $type.value, $clock.value, $signal.value, $value.value);}
  ;

legacyReset returns [Expr signal, Expr value]
  : RESET ARROW LPAREN first=expr {comma();} second=expr RPAREN {$signal = $first.value; $value = $second.value;}
  ;

instance
  : INST name=ID {scopes.announce($name);} OF module=ID {instances.instance($name, $module);}
  | OBJECT name=ID {scopes.announce($name);} OF module=ID {instances.object($name, $module);}
  ;

instanceChoice
  : INSTCHOICE name=ID {scopes.announce($name);} OF module=ID {comma();} selector=ID
    {instances.beginChoice($module, $selector);}
    OPEN (optionCase=ID ARROW choice=ID {instances.addCase($optionCase, $choice);} END)*
    {instances.endChoice($name, $module, $selector);} CLOSE
  ;

memory locals [MemoryFields fields]
  : MEM name=ID {scopes.announce($name); $fields = memories.begin();}
    OPEN (memoryField[$fields] END)* {memories.memory($name, $fields);} CLOSE
  ;

memoryField[MemoryFields fields]
  : key=DATA_TYPE ARROW type {$fields.dataType($key, $type.value);}
  | key=MEMORY_NUMBER ARROW number=INT {$fields.number($key, $number);}
  | key=READ_UNDER_WRITE ARROW word=ID {$fields.readUnderWrite($key, $word);}
  | key=MEMORY_PORT ARROW (word=ID {$fields.port($key, $word);})+
  ;

chirrtl locals [List<Lexeme> sizes = new ArrayList<>()]
  : keyword=CHIRRTL_MEM name=ID {scopes.announce($name);} COLON elementType
    (LBRACKET size=INT {$sizes.add($size);} RBRACKET)+ ({optionalComma();} collision=ID)?
    {memories.chirrtlMemory($keyword, $name, $elementType.value, $sizes, $collision);}
  | keyword=DIRECTION MPORT name=ID {scopes.announce($name);} EQUALS
    owner=ID LBRACKET address=expr RBRACKET {comma();} clock=expr
    {memories.chirrtlPort($keyword, $name, $owner, $address.value, $clock.value);}
  ;

link
  : ATTACH LPAREN operands RPAREN {connects.attach($operands.value);}
  | DEFINE sink=expr EQUALS value=expr {probes.define($sink.value, $value.value);}
  | PROPASSIGN sink=expr {comma();} value=expr {properties.assign($sink.value, $value.value);}
  | PROPASSERT value=expr {comma();} message=STRING {properties.check($value.value, $message);}
  ;

conditional
  : {begin();} WHEN expr {blocks.beginWhen($expr.value);} block
    (ELSE {blocks.beginElse();} (conditional | block))? {blocks.endWhen();}
  ;

match locals [BlockBuilder.Arms arms]
  : MATCH expr {$arms = blocks.beginMatch($expr.value);} OPEN arm[$arms]* {blocks.endMatch($arms);} CLOSE
  ;

arm[BlockBuilder.Arms arms]
  : {begin();} variant=ID (LPAREN binder=ID RPAREN)? {blocks.beginArm($arms, $variant, $binder);}
    block {blocks.endArm($arms);}
  ;

layerBlock
  : keyword=LAYERBLOCK name=ID {blocks.beginLayer($keyword, $name);} block {blocks.endLayer();}
  ;

contract locals [List<Lexeme> names = new ArrayList<>()]
  : CONTRACT (name=ID {$names.add($name);} ({comma();} name=ID {$names.add($name);})* EQUALS values=operands)?
    {blocks.beginContract($names, $ctx.values == null ? List.of() : $values.value);}
    block {blocks.endContract();}
  ;

command
  : PRINTF LPAREN trigger {comma();} message=format RPAREN label
    {commands.print($trigger.clock, $trigger.enable, null, $message.value, $label.value);}
  | FPRINTF LPAREN trigger {comma();} file=format {comma();} message=format RPAREN label
    {commands.print($trigger.clock, $trigger.enable, $file.value, $message.value, $label.value);}
  | FFLUSH LPAREN trigger ({comma();} file=format)? RPAREN label
    {commands.flush($trigger.clock, $trigger.enable, $ctx.file == null ? null : $file.value, $label.value);}
  | STOP LPAREN trigger {comma();} code=INT RPAREN label
    {commands.stop($trigger.clock, $trigger.enable, $code, $label.value);}
  | keyword=CHECK LPAREN trigger {comma();} value=expr {comma();} string=STRING arguments RPAREN label
    {commands.check($keyword, $trigger.clock, $trigger.enable, $value.value, $string, $arguments.value, $label.value);}
  | FORCE LPAREN trigger {comma();} target=expr {comma();} value=expr RPAREN
    {probes.force($trigger.clock, $trigger.enable, $target.value, $value.value);}
  | RELEASE LPAREN trigger {comma();} target=expr RPAREN
    {probes.force($trigger.clock, $trigger.enable, $target.value, null);}
  | FORCE_INITIAL LPAREN target=expr {comma();} value=expr RPAREN {probes.forceInitial($target.value, $value.value);}
  | RELEASE_INITIAL LPAREN target=expr RPAREN {probes.forceInitial($target.value, null);}
  | intrinsic[true] {commands.intrinsic($intrinsic.value);}
  ;

trigger returns [Expr clock, Expr enable]
  : first=expr {comma();} second=expr {$clock = Operands.clock($first.value); $enable = Operands.condition($second.value);}
  ;

format returns [Format value]
  : string=STRING arguments {$value = commands.format($string, $arguments.value);}
  ;

label returns [String value = ""]
  : (COLON name=ID {$value = scopes.label($name);})?
  ;

// ---- Expressions ----

expr returns [Expr value] locals [int mark]
  : name=ID {$value = exprs.reference($name);} (selected=someSelectors[$value] {$value = $selected.value;})?
  | word=KNOWN_LITERAL {$value = $word.knownLiteral();}
  | word=OPERATION {$mark = exprs.mark();} LPAREN
    ( operand=expr {exprs.push($operand.value);}
      ({comma();} operand=expr {exprs.push($operand.value);})*
      ({comma();} (number=INT {exprs.pushInteger($number);} | encodedParameter))*
    )?
    RPAREN {$value = exprs.operation($word, $mark);} (selected=someSelectors[$value] {$value = $selected.value;})?
  | rareExpr {$value = $rareExpr.value;}
  ;

encodedParameter
  : encodedInteger {exprs.pushInteger($encodedInteger.value);}
  ;

rareExpr returns [Expr value]
  : word=INTEGER_TYPE optionalWidth LPAREN (number=INT | number=RADIX_INT | number=STRING) RPAREN
    {$value = exprs.literal($word, $optionalWidth.value, $number);}
  | READ LPAREN expr RPAREN selectors[probes.read($expr.value)] {$value = $selectors.value;}
  | word=PROBE LPAREN expr RPAREN selectors[probes.probe($word, $expr.value)] {$value = $selectors.value;}
  | intrinsic[false] selectors[$intrinsic.value] {$value = $selectors.value;}
  | enumType LPAREN name=ID ({comma();} payload=expr)? RPAREN
    {$value = exprs.variant($enumType.value, $name, $ctx.payload == null ? null : $payload.value);}
  | (word=PROPERTY_TYPE | word=PATH) LPAREN (number=INT | number=RADIX_INT | number=REAL | number=STRING | number=ID) RPAREN
    {$value = properties.literal($word, $number);}
  | word=PROPERTY_OPERATION LPAREN operands RPAREN {$value = properties.operation($word, $operands.value);}
  | listType LPAREN operands RPAREN {$value = properties.list($listType.value, $operands.value);}
  ;

selectors[Expr base] returns [Expr value]
  : someSelectors[$base] {$value = $someSelectors.value;}
  | {$value = $base;}
  ;

someSelectors[Expr base] returns [Expr value]
  @init {$value = $base;}
  : ( name=FIELD {$value = exprs.field($value, $name);}
    | LBRACKET
      ( number=INT {$value = exprs.element($value, $number);}
      | encodedInteger {$value = exprs.element($value, $encodedInteger.value);}
      | expr {$value = exprs.element($value, $expr.value);}
      )
      RBRACKET
    )+
  ;

intrinsic[boolean isStatement] returns [Expr value] locals [List<Parameter> parameters = new ArrayList<>()]
  : INTRINSIC LPAREN name=ID
    (LANGLE ({commaUnless($parameters.isEmpty());} parameter {$parameters.add($parameter.value);})* RANGLE)?
    (COLON result=type)? arguments RPAREN
    {$value = exprs.intrinsic($name, $parameters, $ctx.result == null ? null : $result.value, $arguments.value, $isStatement);}
  ;

/** Expressions with commas between them. */
operands returns [List<Expr> value = new ArrayList<>()]
  : ({commaUnless($value.isEmpty());} expr {$value.add($expr.value);})*
  ;

/** Expressions with a comma before each. */
arguments returns [List<Expr> value = new ArrayList<>()]
  : ({comma();} expr {$value.add($expr.value);})*
  ;
