package jzfirrtl.ir;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import jzfirrtl.ir.BundleType.Field;

/** A memory. The type of its declaration is {@link #typeOf} its data type, depth and ports. */
public record Memory(
    Decl decl,
    Type dataType,
    long depth,
    List<Port> ports,
    int readLatency,
    int writeLatency,
    ReadUnderWrite readUnderWrite)
    implements Declaration {
  /** What a port can do. */
  public enum PortKind {
    /** Has the fields {@code addr}, {@code en}, {@code clk}, {@code data}. */
    READER,
    /** Has the fields {@code addr}, {@code en}, {@code clk}, {@code data}, {@code mask}. */
    WRITER,
    /**
     * Has {@code addr}, {@code en}, {@code clk}, {@code rdata}, {@code wmode}, {@code wdata},
     * {@code wmask}.
     */
    READWRITER
  }

  /** What a read gives while its word is being written. */
  public enum ReadUnderWrite {
    OLD,
    NEW,
    UNDEFINED
  }

  /** A port; its index among the ports is the index of its field. */
  public record Port(String name, PortKind kind) {}

  /** Copies the ports. */
  public Memory {
    ports = List.copyOf(ports);
  }

  /** Returns the type of a memory's declaration: a flipped bundle for each port. */
  public static BundleType typeOf(Type dataType, long depth, List<Port> ports) {
    Type mask = Types.mapLeaves(dataType, leaf -> GroundType.BOOL);
    List<Field> bundles = new ArrayList<>();
    for (Port port : ports) {
      List<Field> fields = new ArrayList<>();
      fields.add(new Field("addr", false, GroundType.uint(Types.indexWidth(depth))));
      fields.add(new Field("en", false, GroundType.BOOL));
      fields.add(new Field("clk", false, GroundType.CLOCK));
      fields.addAll(
          switch (port.kind) {
            case READER -> List.of(new Field("data", true, dataType));
            case WRITER ->
                List.of(new Field("data", false, dataType), new Field("mask", false, mask));
            case READWRITER ->
                List.of(
                    new Field("rdata", true, dataType),
                    new Field("wmode", false, GroundType.BOOL),
                    new Field("wdata", false, dataType),
                    new Field("wmask", false, mask));
          });
      bundles.add(new Field(port.name, true, new BundleType(fields)));
    }
    return new BundleType(bundles);
  }

  /** Returns this memory with a data type of the same shape, and a declaration to match. */
  public Memory withDataType(Type other) {
    Decl retyped = decl.withType(typeOf(other, depth, ports));
    return new Memory(retyped, other, depth, ports, readLatency, writeLatency, readUnderWrite);
  }

  @Override
  public Memory withDecl(Decl other) {
    return other == decl
        ? this
        : new Memory(other, dataType, depth, ports, readLatency, writeLatency, readUnderWrite);
  }

  @Override
  public Memory map(UnaryOperator<Expr> function) {
    return this;
  }
}
