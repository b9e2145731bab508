package jzfirrtl.jz.internal.syntax;

import java.util.List;
import jzfirrtl.diagnostic.Location;
import org.jspecify.annotations.Nullable;

/** What a module holds, as it was written. Each entry of a declaration block is one item. */
public sealed interface Item {
  Location at();

  /** Returns the item itself, without the {@code @feature} that it may stand in. */
  default Item unguarded() {
    return this instanceof Guarded guarded ? guarded.item() : this;
  }

  /** An item that puts a name into the module's scope. */
  sealed interface Named extends Item {
    String name();
  }

  /** An item that exists only if a {@code @feature} condition has the given outcome. */
  record Guarded(Expression condition, boolean outcome, Item item, Location at) implements Item {}

  /** An entry of CONST. */
  record Constant(String name, Expression value, Location at) implements Named {}

  /** How a port is declared or bound: a direction and width, or a bus, its role and a count. */
  record PortKind(
      Direction direction, @Nullable String bus, String role, @Nullable Expression size) {}

  /** An entry of PORT. */
  record PortEntry(String name, PortKind kind, Location at) implements Named {}

  /** An entry of WIRE, or a {@code @scratch}. */
  record WireEntry(String name, Expression width, Location at) implements Named {}

  /** An entry of REGISTER. */
  record RegisterEntry(String name, Expression width, @Nullable Expression reset, Location at)
      implements Named {}

  /** An entry of LATCH. */
  record LatchEntry(String name, Expression width, String type, Location at) implements Named {}

  /** An entry of MUX; it slices its one source if it has an element width. */
  record MuxEntry(
      String name, @Nullable Expression elementWidth, List<Expression> sources, Location at)
      implements Named {}

  /** An entry of CDC, named after its destination. */
  record CrossingEntry(
      String name,
      String kind,
      @Nullable Expression stages,
      Expression source,
      Expression sourceClock,
      Expression clock,
      Location at)
      implements Named {}

  /** A port of a memory, with the words that follow its name. */
  record MemoryPortEntry(
      String name,
      Direction direction,
      List<String> words,
      List<Setting> attributes,
      Location at) {}

  /** An entry of MEM, with the attributes of its block. */
  record MemoryEntry(
      String name,
      List<Setting> attributes,
      Expression width,
      Expression depth,
      @Nullable Expression fill,
      @Nullable Expression file,
      List<MemoryPortEntry> ports,
      Location at)
      implements Named {}

  /** One line of {@code @new} or {@code @top}; an unconnected port has no value. */
  record Binding(
      String port,
      PortKind kind,
      Statement.Extension extension,
      @Nullable Expression value,
      Location at) {}

  /** {@code @new}, or with {@code isTop} the project's {@code @top}. */
  record New(
      String name,
      String module,
      @Nullable Expression count,
      List<Setting> overrides,
      List<Binding> bindings,
      boolean isTop,
      Location at)
      implements Named {}

  /** An ASYNCHRONOUS or SYNCHRONOUS block. */
  record Logic(boolean isClocked, List<Setting> header, List<Statement> body, Location at)
      implements Item {}

  /** {@code @template}. */
  record Template(
      String name,
      List<String> parameters,
      List<WireEntry> scratches,
      List<Statement> body,
      Location at)
      implements Item {}

  /** {@code @check}. */
  record Check(Expression condition, String message, Location at) implements Item {}
}
