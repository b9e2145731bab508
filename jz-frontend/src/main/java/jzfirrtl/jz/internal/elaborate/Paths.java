package jzfirrtl.jz.internal.elaborate;

import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import jzfirrtl.diagnostic.Location;
import jzfirrtl.diagnostic.Rule;
import jzfirrtl.ir.Expr;
import jzfirrtl.ir.Literal;
import jzfirrtl.ir.Op;
import jzfirrtl.jz.internal.netlist.Bits;
import jzfirrtl.jz.internal.netlist.Ram;
import jzfirrtl.jz.internal.rule.MemoryRule;
import jzfirrtl.jz.internal.rule.ModuleRule;
import jzfirrtl.jz.internal.rule.Refusal;
import jzfirrtl.jz.internal.rule.SyntaxRule;
import jzfirrtl.jz.internal.rule.ValueRule;
import jzfirrtl.jz.internal.syntax.Expression;
import jzfirrtl.jz.internal.syntax.Item;
import org.jspecify.annotations.Nullable;

/** Resolves names and what follows them: members, indices and slices. */
final class Paths {
  private static final Set<String> MEMORY_FIELDS = Set.of("addr", "data", "wdata");

  private final Scope scope;
  private Rule outOfRange = ValueRule.SLICE_INDEX_OUT_OF_RANGE;

  Paths(Scope scope) {
    this.scope = scope;
  }

  /** Does work during which a slice that is out of range breaks another rule. */
  void withRangeRule(Rule rule, Runnable work) {
    outOfRange = rule;
    try {
      work.run();
    } finally {
      outOfRange = ValueRule.SLICE_INDEX_OUT_OF_RANGE;
    }
  }

  /** Returns what a path starts with, or the expression itself if it is no path. */
  static Expression root(Expression path) {
    Expression base = base(path);
    return base == null ? path : root(base);
  }

  static @Nullable Expression base(Expression path) {
    if (path instanceof Expression.Member member) {
      return member.base();
    }
    if (path instanceof Expression.Index index) {
      return index.base();
    }
    if (path instanceof Expression.Range range) {
      return range.base();
    }
    return path instanceof Expression.Wildcard wildcard ? wildcard.base() : null;
  }

  Symbol resolve(Expression path) {
    if (path instanceof Expression.Name name) {
      return name(name);
    }
    if (path instanceof Expression.Member member) {
      return member(member);
    }
    Expression base = base(path);
    if (base == null) {
      return new Symbol.Value(scope.values.of(path));
    }
    if (base instanceof Expression.Name name && Values.isSupply(name)) {
      throw scope.refuse(ValueRule.SPECIAL_DRIVER_SLICED, path.at(), name.text());
    }
    if (path instanceof Expression.Index) {
      reportUnknownMemory(base);
    }
    Symbol whole = resolve(base);
    if (path instanceof Expression.Index index) {
      return element(whole, index);
    }
    if (path instanceof Expression.Range range) {
      return slice(bits(whole, base), range.high(), range.low());
    }
    if (!(whole instanceof Symbol.Bus bus) || !bus.isArray()) {
      throw scope.refuse(ModuleRule.BUS_PORT_INDEX_NOT_ARRAY, path.at(), nameOf(base));
    }
    return new Symbol.BusChoice(bus, null);
  }

  /** Returns the bits that a symbol stands for, or says why it stands for none. */
  Expr bits(Symbol symbol, Expression path) {
    if (symbol instanceof Symbol.Value value) {
      return value.bits();
    }
    if (symbol instanceof Symbol.Constant constant) {
      if (constant.width() > 0) {
        return Bits.literal(constant.width(), (BigInteger) constant.value());
      }
      throw path instanceof Expression.Member member
          ? scope.refuse(ValueRule.CONFIG_USED_WHERE_FORBIDDEN, path.at(), member.name())
          : scope.refuse(ValueRule.CONST_USED_WHERE_FORBIDDEN, path.at(), nameOf(path));
    }
    if (symbol instanceof Symbol.StoragePort) {
      throw scope.refuse(MemoryRule.MEM_PORT_USED_AS_SIGNAL, path.at());
    }
    String what =
        symbol instanceof Symbol.Mux
            ? "a MUX"
            : symbol instanceof Symbol.Storage
                ? "a memory"
                : symbol instanceof Symbol.Instances ? "an instance" : "a BUS port";
    throw scope.refuse(ValueRule.NOT_A_VALUE, path.at(), what);
  }

  /** Reports {@code name.port} that is used like a memory's port, if the name is not declared. */
  private void reportUnknownMemory(Expression path) {
    if (path instanceof Expression.Member port
        && port.base() instanceof Expression.Name name
        && isUnknown(name)) {
      scope.reporter.report(MemoryRule.MEM_UNDEFINED_NAME, path.at(), name.text());
    }
  }

  private boolean isUnknown(Expression.Name name) {
    return scope.find(name.text()) == null
        && !name.isName("CONFIG")
        && !scope.design.definitions.globals.containsKey(name.text());
  }

  private static String nameOf(Expression path) {
    return path instanceof Expression.Member member
        ? member.name()
        : root(path) instanceof Expression.Name name ? name.text() : "this";
  }

  private Symbol name(Expression.Name name) {
    Symbol symbol = scope.find(name.text());
    if (symbol != null) {
      return symbol;
    }
    if (Values.isSupply(name)) {
      throw scope.refuse(ValueRule.SPECIAL_DRIVER_IN_EXPRESSION, name.at(), name.text());
    }
    if (name.isName("IDX") || name.isName("_")) {
      throw scope.refuse(
          name.isName("_")
              ? SyntaxRule.ID_SINGLE_UNDERSCORE
              : ModuleRule.INSTANCE_ARRAY_IDX_INVALID_CONTEXT,
          name.at());
    }
    for (Item.Named item : scope.items()) {
      if (item instanceof Item.New instance
          && !instance.isTop()
          && instance.bindings().stream().anyMatch(binding -> name.isName(binding.port()))) {
        scope.reporter.report(
            ValueRule.AMBIGUOUS_REFERENCE, name.at(), name.text(), instance.name(), name.text());
        break;
      }
    }
    throw scope.refuse(ValueRule.UNDECLARED_IDENTIFIER, name.at(), name.text());
  }

  private Symbol member(Expression.Member member) {
    Symbol.Constant config = scope.constants.named(member);
    if (config != null) {
      return config;
    }
    Map<String, Optional<Expression>> global = globalOf(member);
    if (global != null) {
      Optional<Expression> value = global.get(member.name());
      if (value == null) {
        throw scope.refuse(
            ValueRule.GLOBAL_CONST_USE_UNDECLARED,
            member.at(),
            nameOf(member.base()),
            member.name());
      }
      return new Symbol.Value(scope.values.of(value.orElseThrow(Refusal::new)));
    }
    if (MEMORY_FIELDS.contains(member.name())) {
      reportUnknownMemory(member.base());
    }
    Symbol base = resolve(member.base());
    if (base instanceof Symbol.Storage storage) {
      for (Ram.Access port : storage.ram().ports()) {
        if (port.name().equals(member.name())) {
          return new Symbol.StoragePort(storage.ram(), port);
        }
      }
      throw scope.refuse(
          MemoryRule.MEM_PORT_UNDEFINED, member.at(), storage.ram().name(), member.name());
    }
    if (base instanceof Symbol.StoragePort port) {
      return new Symbol.Value(new MemoryAccess(scope, port, member.at()).field(member.name()));
    }
    return base instanceof Symbol.Instances instances
        ? instancePort(instances, member)
        : busSignal(base, member);
  }

  /** Returns the {@code @global} block that a member is taken from, if it is. */
  @Nullable Map<String, Optional<Expression>> globalOf(Expression path) {
    return path instanceof Expression.Member member
            && member.base() instanceof Expression.Name name
            && scope.item(name.text()) == null
        ? scope.design.definitions.globals.get(name.text())
        : null;
  }

  private Symbol instancePort(Symbol.Instances instances, Expression.Member member) {
    if (instances.isArray()) {
      throw scope.refuse(ModuleRule.INSTANCE_ARRAY_INDEX_INVALID, member.at(), "there is no index");
    }
    Symbol port = instances.elements().get(0).get(member.name());
    if (port == null
        && instances.module().netlist().syntax().items().stream()
            .noneMatch(
                item ->
                    item.unguarded() instanceof Item.Named named
                        && !(named instanceof Item.MemoryEntry)
                        && named.name().equals(member.name()))) {
      throw scope.refuse(
          ValueRule.UNDECLARED_IDENTIFIER,
          member.at(),
          instances.item().name() + "." + member.name());
    }
    if (port == null) {
      throw instances.module().declared().containsKey(member.name())
          ? new Refusal()
          : scope.refuse(
              ModuleRule.INSTANCE_INTERNAL_ACCESS,
              member.at(),
              member.name(),
              instances.item().module());
    }
    return port;
  }

  private Symbol busSignal(Symbol base, Expression.Member member) {
    if (base instanceof Symbol.Bus bus) {
      if (bus.isArray()) {
        throw scope.refuse(ModuleRule.BUS_PORT_INDEX_REQUIRED, member.at(), bus.name());
      }
      return new Symbol.Value(lineOf(bus, member).get(0));
    }
    if (!(base instanceof Symbol.BusChoice choice)) {
      throw scope.refuse(ModuleRule.BUS_PORT_NOT_BUS, member.at(), member.name());
    }
    List<Expr> signals = lineOf(choice.bus(), member);
    Expr index = choice.index();
    return new Symbol.Value(
        index == null
            ? scope.values.concat(signals, member.at())
            : select(index, signals, member.at()));
  }

  /** Returns the signal that a member names, in each element of a bus. */
  List<Expr> lineOf(Symbol.Bus bus, Expression.Member member) {
    List<Symbol.BusType.Line> lines = bus.type().lines();
    for (int i = 0; i < lines.size(); i++) {
      if (lines.get(i).name().equals(member.name())) {
        int line = i;
        scope.design.charge(bus.elements().size(), member.at());
        return bus.elements().stream().map(element -> element.get(line).value()).toList();
      }
    }
    throw scope.refuse(
        ModuleRule.BUS_SIGNAL_UNDEFINED, member.at(), bus.type().name(), member.name());
  }

  private Symbol element(Symbol whole, Expression.Index path) {
    Location at = path.at();
    if (whole instanceof Symbol.StoragePort port) {
      return new Symbol.Value(new MemoryAccess(scope, port, at).lookUp(path.index()));
    }
    if (whole instanceof Symbol.Mux mux) {
      Expr index = scope.values.index(path.index());
      return new Symbol.Value(
          index instanceof Literal literal
              ? pick(
                  mux.elements(), literal.value(), ModuleRule.MUX_SELECTOR_OUT_OF_RANGE_CONST, at)
              : select(index, mux.elements(), at));
    }
    if (whole instanceof Symbol.Bus bus) {
      if (!bus.isArray()) {
        throw scope.refuse(ModuleRule.BUS_PORT_INDEX_NOT_ARRAY, at, bus.name());
      }
      Expr index = scope.values.index(path.index());
      return index instanceof Literal literal
          ? new Symbol.Bus(
              bus.name(),
              bus.type(),
              bus.isSource(),
              false,
              List.of(
                  pick(
                      bus.elements(), literal.value(), ModuleRule.BUS_PORT_INDEX_OUT_OF_RANGE, at)))
          : new Symbol.BusChoice(bus, index);
    }
    if (whole instanceof Symbol.Instances array && array.isArray()) {
      BigInteger index =
          scope.constants.natural(path.index(), ModuleRule.INSTANCE_ARRAY_INDEX_INVALID);
      if (index.compareTo(BigInteger.valueOf(array.elements().size())) >= 0) {
        throw scope.refuse(
            ModuleRule.INSTANCE_ARRAY_INDEX_INVALID, at, "there is no element " + index);
      }
      return new Symbol.Instances(
          array.item(), array.module(), List.of(array.elements().get(index.intValue())), false);
    }
    return slice(bits(whole, path.base()), path.index(), path.index());
  }

  private <T> T pick(List<T> elements, BigInteger index, Rule rule, Location at) {
    if (index.compareTo(BigInteger.valueOf(elements.size())) >= 0) {
      throw scope.refuse(rule, at, index, elements.size());
    }
    return elements.get(index.intValue());
  }

  /** Returns the element that a value selects, or zero if there is none. */
  private Expr select(Expr written, List<Expr> elements, Location at) {
    scope.design.charge(elements.size(), at);
    Expr index = scope.netlist.share(written);
    int used = Math.min(index.width(), Bits.indexWidth(elements.size()));
    Expr chosen = tree(index, used, 0, elements);
    return used == index.width()
        ? chosen
        : Bits.mux(
            Bits.of(Op.ORR, Bits.slice(index, used, index.width() - used)),
            Bits.zero(chosen.width()),
            chosen);
  }

  private static Expr tree(Expr index, int bits, int first, List<Expr> elements) {
    if (first >= elements.size()) {
      return Bits.zero(elements.get(0).width());
    }
    int bit = bits - 1;
    return bits == 0
        ? elements.get(first)
        : Bits.mux(
            Bits.bit(index, bit),
            tree(index, bit, first + (1 << bit), elements),
            tree(index, bit, first, elements));
  }

  private Symbol slice(Expr value, Expression highIndex, Expression lowIndex) {
    BigInteger high = bound(highIndex);
    BigInteger low = bound(lowIndex);
    if (high.compareTo(low) < 0) {
      throw scope.refuse(ValueRule.SLICE_MSB_LESS_THAN_LSB, highIndex.at(), high, low);
    }
    if (low.signum() < 0 || high.compareTo(BigInteger.valueOf(value.width())) >= 0) {
      throw scope.refuse(outOfRange, highIndex.at(), low.signum() < 0 ? low : high, value.width());
    }
    return new Symbol.Value(
        Bits.slice(value, low.intValue(), high.intValue() - low.intValue() + 1));
  }

  private BigInteger bound(Expression index) {
    if (index instanceof Expression.Sized) {
      throw scope.refuse(ValueRule.SLICE_INDEX_INVALID, index.at(), "this is a sized literal");
    }
    return scope.constants.integer(
        index,
        hasUndeclaredTerm(index)
            ? ValueRule.CONST_UNDEFINED_IN_WIDTH_OR_SLICE
            : ValueRule.SLICE_INDEX_INVALID);
  }

  private boolean hasUndeclaredTerm(Expression index) {
    return index instanceof Expression.Binary binary
        ? hasUndeclaredTerm(binary.left()) || hasUndeclaredTerm(binary.right())
        : index instanceof Expression.Name name && scope.item(name.text()) == null;
  }
}
