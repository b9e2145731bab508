package jzfirrtl.firrtl.internal.parse;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import jzfirrtl.diagnostic.Diagnostic;
import jzfirrtl.diagnostic.Location;
import jzfirrtl.firrtl.internal.Construct;
import jzfirrtl.firrtl.internal.FirrtlRule;
import jzfirrtl.ir.Contract;
import jzfirrtl.ir.Decl;
import jzfirrtl.ir.EnumType;
import jzfirrtl.ir.Expr;
import jzfirrtl.ir.LayerBlock;
import jzfirrtl.ir.Match;
import jzfirrtl.ir.Stmt;
import jzfirrtl.ir.Type;
import jzfirrtl.ir.When;
import org.jspecify.annotations.Nullable;

/** Makes the statements that hold blocks: when, match, layer blocks and contracts. */
final class BlockBuilder {
  /** A match whose branches are being parsed. */
  static final class Arms {
    private final Location location;
    private final Expr subject;
    private final EnumType type;
    private final List<Match.Arm> finished = new ArrayList<>();
    private final BitSet seen = new BitSet();
    private int variant;
    private @Nullable Decl binder;

    private Arms(Location location, Expr subject, EnumType type) {
      this.location = location;
      this.subject = subject;
      this.type = type;
    }
  }

  private final Unit unit;
  private final Scopes scopes;
  private final ComponentBuilder components;

  BlockBuilder(Unit unit, Scopes scopes, ComponentBuilder components) {
    this.unit = unit;
    this.scopes = scopes;
    this.components = components;
  }

  void beginWhen(Expr condition) {
    open(unit.location(), Operands.condition(condition));
    requireStatement();
  }

  void beginElse() {
    Scope first = scopes.current();
    List<Stmt> then = scopes.close();
    open(first.location, first.condition).earlierBlock = then;
    requireStatement();
  }

  /** A line that lost its indentation would silently become unconditional. */
  private void requireStatement() {
    boolean isBlock = unit.lexer.type == FirrtlParser.OPEN;
    if (isBlock && unit.lexer.layout().isLeftEmpty() && !unit.circuit.version.isLegacy()) {
      Diagnostic fault = unit.faultAt(unit.lexer.start, FirrtlRule.EMPTY_BRANCH).diagnostic();
      unit.circuit.report(
          fault.withNote(unit.placeOf(unit.lexer.end()), "this line is outside it"));
    }
  }

  void endWhen() {
    Scope last = scopes.current();
    Expr condition = Objects.requireNonNull(last.condition);
    List<Stmt> block = scopes.close();
    List<Stmt> earlier = last.earlierBlock;
    scopes.add(
        earlier == null
            ? new When(last.location, condition, block, List.of())
            : new When(last.location, condition, earlier, block));
  }

  Arms beginMatch(Expr subject) {
    if (!(subject.type() instanceof EnumType type)) {
      throw Operands.wrongType("the subject of a match", "an enumeration", subject);
    }
    return new Arms(unit.location(), subject, type);
  }

  void beginArm(Arms arms, Lexeme variant, @Nullable Lexeme binder) {
    int index = arms.type.indexOf(variant.name());
    if (index < 0) {
      throw FirrtlRule.UNKNOWN_NAME.fault("variant of " + arms.type, variant.name());
    }
    if (arms.seen.get(index)) {
      throw FirrtlRule.DUPLICATE_NAME.fault("a branch", variant.name());
    }
    arms.seen.set(index);
    arms.variant = index;
    arms.binder = null;
    open(unit.location(), arms.subject);
    if (binder != null) {
      scopes.announce(binder);
      Type payload = arms.type.variants().get(index).payload();
      arms.binder = scopes.declare(Decl.Kind.NODE, binder, payload, unit.location());
    }
  }

  void endArm(Arms arms) {
    arms.finished.add(new Match.Arm(arms.variant, arms.binder, scopes.close()));
  }

  void endMatch(Arms arms) {
    int missing = arms.seen.nextClearBit(0);
    if (missing < arms.type.variants().size()) {
      String name = arms.type.variants().get(missing).name();
      unit.report(FirrtlRule.MATCH_NOT_EXHAUSTIVE.fault(name).orAt(arms.location));
    }
    scopes.add(new Match(arms.location, arms.subject, arms.finished));
  }

  void beginLayer(Lexeme keyword, Lexeme name) {
    unit.require(keyword.is("group") ? Construct.GROUP : Construct.LAYER);
    String outer = scopes.current().layer;
    String path = outer.isEmpty() ? name.name() : outer + "." + name.name();
    scopes.open(unit.location(), null, unit.circuit.layer(path));
  }

  void endLayer() {
    Scope scope = scopes.current();
    scopes.add(new LayerBlock(scope.location, scope.layer, scopes.close()));
  }

  void beginContract(List<Lexeme> names, List<Expr> values) {
    unit.require(Construct.CONTRACT);
    if (names.size() != values.size()) {
      throw FirrtlRule.UNEXPECTED_TEXT.fault(names.size() + " value(s)", values.size());
    }
    List<Stmt> results = new ArrayList<>();
    for (int i = 0; i < names.size(); i++) {
      scopes.announce(names.get(i));
      results.add(components.declareNode(names.get(i), values.get(i)));
    }
    open(unit.location(), null).earlierBlock = results;
  }

  void endContract() {
    Scope scope = scopes.current();
    List<Stmt> results = Objects.requireNonNull(scope.earlierBlock);
    scopes.add(new Contract(scope.location, results, scopes.close()));
  }

  private Scope open(Location location, @Nullable Expr condition) {
    return scopes.open(location, condition, scopes.current().layer);
  }
}
