package jzfirrtl.jz.internal.elaborate;

import java.math.BigInteger;
import java.util.List;
import jzfirrtl.diagnostic.Location;
import jzfirrtl.diagnostic.Rule;
import jzfirrtl.ir.Expr;
import jzfirrtl.ir.Literal;
import jzfirrtl.jz.internal.netlist.Bits;
import jzfirrtl.jz.internal.netlist.Domain;
import jzfirrtl.jz.internal.netlist.Ram;
import jzfirrtl.jz.internal.netlist.Signal;
import jzfirrtl.jz.internal.netlist.Step;
import jzfirrtl.jz.internal.rule.LogicRule;
import jzfirrtl.jz.internal.rule.MemoryRule;
import jzfirrtl.jz.internal.syntax.Expression;
import jzfirrtl.jz.internal.syntax.Statement;
import org.jspecify.annotations.Nullable;

/** Reads and writes through the ports of a memory. */
final class MemoryAccess {
  private final Scope scope;
  private final Ram ram;
  private final Ram.Access port;
  private final Location at;

  MemoryAccess(Scope scope, Symbol.StoragePort symbol, Location at) {
    this.scope = scope;
    this.ram = symbol.ram();
    this.port = symbol.port();
    this.at = at;
  }

  /** Reads {@code memory.port[address]}. */
  Expr lookUp(Expression index) {
    if (port.kind() != Ram.Kind.ASYNC_READ) {
      throw scope.refuse(
          port.kind() == Ram.Kind.WRITE ? MemoryRule.MEM_READ_FROM_WRITE_PORT : notIndexed(), at);
    }
    Expr address = scope.netlist.share(address(index, Statement.Extension.NONE));
    for (Ram.Lookup earlier : port.lookups()) {
      if (scope.connections.areSame(earlier.address(), address)) {
        return earlier.word().value();
      }
    }
    scope.design.charge(port.lookups().size(), at);
    Signal word = scope.declare(Signal.Kind.MEMORY_OUTPUT, port.read().name(), ram.width(), at);
    port.lookups().add(new Ram.Lookup(address, word));
    scope.netlist.addresses().put(word, address);
    return word.value();
  }

  /** Reads {@code memory.port.field}. */
  Expr field(String name) {
    if (port.kind() == Ram.Kind.WRITE) {
      throw scope.refuse(MemoryRule.MEM_IN_PORT_FIELD_ACCESS, at);
    }
    if (name.equals("addr")) {
      throw scope.refuse(MemoryRule.MEM_PORT_ADDR_READ, at);
    }
    if (!name.equals("data")) {
      throw scope.refuse(MemoryRule.MEM_PORT_FIELD_UNDEFINED, at, name, "read");
    }
    if (port.kind() == Ram.Kind.ASYNC_READ) {
      throw scope.refuse(MemoryRule.MEM_ASYNC_PORT_FIELD_DATA, at);
    }
    return port.read().value();
  }

  /** Elaborates an assignment to {@code memory.port[address]} or {@code memory.port.field}. */
  void assign(Statement.Assignment statement, @Nullable Domain domain, List<Step> steps) {
    if (statement.target() instanceof Expression.Index indexed) {
      if (port.kind() != Ram.Kind.WRITE) {
        throw scope.refuse(
            port.kind() == Ram.Kind.READ_WRITE ? notIndexed() : MemoryRule.MEM_WRITE_TO_READ_PORT,
            at);
      }
      requireReceive(
          statement, domain, MemoryRule.MEM_WRITE_IN_ASYNC_BLOCK, LogicRule.SYNC_NO_ALIAS);
      give(port.address(), address(indexed.index(), Statement.Extension.NONE), domain, steps);
      give(port.written(), data(statement), domain, steps);
      return;
    }
    String field = ((Expression.Member) statement.target()).name();
    boolean isShared = port.kind() == Ram.Kind.READ_WRITE;
    if (port.kind() == Ram.Kind.WRITE) {
      throw scope.refuse(MemoryRule.MEM_IN_PORT_FIELD_ACCESS, at);
    } else if (field.equals("addr") && port.kind() == Ram.Kind.ASYNC_READ) {
      throw scope.refuse(MemoryRule.MEM_SYNC_ADDR_INVALID_PORT, at);
    } else if (field.equals("addr")) {
      requireReceive(
          statement,
          domain,
          isShared ? MemoryRule.MEM_INOUT_ADDR_IN_ASYNC : MemoryRule.MEM_SYNC_ADDR_IN_ASYNC_BLOCK,
          MemoryRule.MEM_SYNC_ADDR_WITHOUT_RECEIVE);
      give(port.address(), address(statement.value(), statement.extension()), domain, steps);
    } else if (field.equals("wdata") && isShared) {
      requireReceive(
          statement,
          domain,
          MemoryRule.MEM_INOUT_WDATA_IN_ASYNC,
          MemoryRule.MEM_INOUT_WDATA_WRONG_OP);
      give(port.written(), data(statement), domain, steps);
    } else {
      throw scope.refuse(
          field.equals("data")
              ? MemoryRule.MEM_WRITE_TO_READ_PORT
              : MemoryRule.MEM_PORT_FIELD_UNDEFINED,
          at,
          field,
          "assigned");
    }
  }

  private Rule notIndexed() {
    return port.kind() == Ram.Kind.SYNC_READ
        ? MemoryRule.MEM_SYNC_PORT_INDEXED
        : MemoryRule.MEM_INOUT_INDEXED;
  }

  private void requireReceive(
      Statement.Assignment statement, @Nullable Domain domain, Rule unclocked, Rule aliased) {
    if (domain == null || statement.isAlias()) {
      throw scope.refuse(domain == null ? unclocked : aliased, at);
    }
    if (domain.edge() == Domain.Edge.BOTH) {
      throw scope.refuse(MemoryRule.MEM_EDGE_BOTH, at);
    }
  }

  private void give(Signal sink, Expr value, @Nullable Domain domain, List<Step> steps) {
    scope.connections.drive(
        sink.whole(), scope.connections.stored(sink, value, domain, at), domain, at, steps);
  }

  private Expr data(Statement.Assignment statement) {
    Expr value = scope.values.driving(statement.value(), ram.width());
    return scope.connections.fit(
        value, ram.width(), statement.extension(), LogicRule.ASSIGN_WIDTH_NO_MODIFIER, at);
  }

  private Expr address(Expression written, Statement.Extension extension) {
    int width = ram.addressWidth();
    boolean isUnsized = scope.constants.isUnsized(written);
    Expr address = isUnsized ? scope.values.index(written) : scope.values.driving(written, width);
    if (address instanceof Literal literal
        && literal.value().compareTo(BigInteger.valueOf(ram.depth())) >= 0) {
      throw scope.refuse(MemoryRule.MEM_CONST_ADDR_OUT_OF_RANGE, at, literal.value(), ram.depth());
    }
    if (address.width() > width
        || (address.width() < width && !isUnsized && extension == Statement.Extension.NONE)) {
      throw scope.refuse(
          address.width() > width
              ? MemoryRule.MEM_ADDR_WIDTH_TOO_WIDE
              : MemoryRule.MEM_ADDR_WIDTH_TOO_NARROW,
          at,
          address.width(),
          width);
    }
    return extension == Statement.Extension.SIGN && !isUnsized
        ? Bits.signExtend(address, width)
        : Bits.resize(address, width);
  }
}
