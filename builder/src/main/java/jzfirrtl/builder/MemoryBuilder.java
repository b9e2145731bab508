package jzfirrtl.builder;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;

/**
 * A memory. Add its ports, drive their signals, and make it a {@linkplain ModuleBuilder#submodule
 * submodule}. No reset affects it. What is read at an address beyond its depth is unspecified.
 */
public final class MemoryBuilder extends Fragment {
  /** The signals of a port that reads. */
  public final class ReadPort {
    private final String domain;
    private final List<WritePort> transparentFor;
    private final Signal address;
    private final Signal enable;
    private final Signal data;

    private ReadPort(String domain, List<WritePort> transparentFor) {
      String prefix = "r" + readPorts.size();
      this.domain = domain;
      this.transparentFor = transparentFor;
      address = Signal.of(prefix + "_addr", Range.of(depth));
      enable = Signal.of(prefix + "_en", 1).withInit(1);
      data = Signal.of(prefix + "_data", shape).withoutReset();
      readPorts.add(this);
    }

    /** Returns the address, for the design to drive. */
    public Signal address() {
      return address;
    }

    /** Returns the enable, which is 1 unless it is driven. While it is 0 the data stays. */
    public Signal enable() {
      if (domain.equals(Assignments.COMBINATIONAL)) {
        throw new IllegalStateException("a combinational read port has no enable");
      }
      return enable;
    }

    /** Returns the word that was read. */
    public Signal data() {
      return data;
    }
  }

  /** The signals of a port that writes, all for the design to drive. */
  public final class WritePort {
    private final String domain;
    private final Signal address;
    private final Signal enable;
    private final Signal data;

    private WritePort(String domain, int lanes) {
      String prefix = "w" + writePorts.size();
      this.domain = Names.checked(domain);
      address = Signal.of(prefix + "_addr", Range.of(depth));
      enable = Signal.of(prefix + "_en", lanes);
      data = Signal.of(prefix + "_data", shape);
      writePorts.add(this);
    }

    /** Returns the address. */
    public Signal address() {
      return address;
    }

    /** Returns the enable, with a bit for each part of a word that can be written by itself. */
    public Signal enable() {
      return enable;
    }

    /** Returns the word to write. */
    public Signal data() {
      return data;
    }

    /** Returns whether the lane that starts at a bit is written. */
    private Value writes(int bit) {
      return enable.bit(bit / (shape.width() / enable.width()));
    }
  }

  private final Shape shape;
  private final int depth;
  private final List<BigInteger> contents = new ArrayList<>();
  private final List<ReadPort> readPorts = new ArrayList<>();
  private final List<WritePort> writePorts = new ArrayList<>();

  /**
   * Starts a memory with at least one word of at least one bit.
   *
   * @param init the first words, as {@link Const#cast} takes them; the others start at 0
   */
  public MemoryBuilder(ShapeLike wordShape, int depth, List<?> init) {
    this.shape = wordShape.asShape();
    this.depth = depth;
    if (depth < 1 || shape.width() < 1 || init.size() > depth) {
      throw new IllegalArgumentException(
          "a memory needs a depth and a width of 1 or more, and no more words than its depth");
    }
    for (Object word : init) {
      contents.add(Const.of(Const.cast(word).value(), shape).literal().bits());
    }
  }

  /** Adds a port that shows the addressed word at once. */
  public ReadPort combReadPort() {
    return new ReadPort(Assignments.COMBINATIONAL, List.of());
  }

  /**
   * Adds a port that reads on the clock edge of a domain. It gets the old word when that is written
   * on the same edge, but the new one from the given ports, which must be in the same domain.
   */
  public ReadPort readPort(String domain, WritePort... transparentFor) {
    List<WritePort> ordered = new ArrayList<>(writePorts);
    ordered.removeIf(port -> !port.domain.equals(domain));
    if (!ordered.containsAll(List.of(transparentFor))) {
      throw new IllegalArgumentException(
          "a port can be transparent only for write ports of its own memory and domain");
    }
    ordered.retainAll(List.of(transparentFor));
    return new ReadPort(Names.checked(domain), ordered);
  }

  /** Adds a port that writes whole words on the clock edge of a domain. */
  public WritePort writePort(String domain) {
    return new WritePort(domain, 1);
  }

  /** Adds a port with an enable for each {@code granularity} bits, which must divide the width. */
  public WritePort writePort(String domain, int granularity) {
    if (granularity < 1 || shape.width() % granularity != 0) {
      throw new IllegalArgumentException(
          "a granularity of " + granularity + " does not divide " + shape);
    }
    return new WritePort(domain, shape.width() / granularity);
  }

  @Override
  void addTo(Scope scope, String name) {
    int laneWidth = shape.width();
    for (WritePort port : writePorts) {
      BigInteger granularity = BigInteger.valueOf(shape.width() / port.enable.width());
      laneWidth = granularity.gcd(BigInteger.valueOf(laneWidth)).intValueExact();
    }
    String stem = name.isEmpty() ? "memory" : name;
    List<List<Value>> words = new ArrayList<>();
    readPorts.forEach(port -> words.add(new ArrayList<>()));
    for (int bit = 0; bit < shape.width(); bit += laneWidth) {
      String laneName = laneWidth == shape.width() ? stem : stem + "_" + bit / laneWidth;
      MemoryLane lane = new MemoryLane(scope, laneName, bit, laneWidth, depth, location());
      for (int i = 0; i < readPorts.size(); i++) {
        words.get(i).add(read(readPorts.get(i), lane, bit));
      }
      for (WritePort port : writePorts) {
        Timing timing = scope.timing(port.domain, location());
        lane.write(timing.domain(), timing.enabled(port.writes(bit)), port.address, port.data);
      }
      lane.finish(contents);
    }
    for (int i = 0; i < readPorts.size(); i++) {
      deliver(scope, readPorts.get(i), Arithmetic.fit(Value.cat(words.get(i)), shape));
    }
  }

  private static Value read(ReadPort port, MemoryLane lane, int bit) {
    Value bits = lane.read(port.address);
    for (WritePort writer : port.transparentFor) {
      Value collides = writer.writes(bit).and(writer.address.eq(port.address));
      bits = Value.mux(collides, writer.data.bitSelect(bit, bits.width()), bits);
    }
    return bits;
  }

  private void deliver(Scope scope, ReadPort port, Value word) {
    if (port.domain.equals(Assignments.COMBINATIONAL)) {
      scope.driveWire(port.data, word, location());
    } else {
      Timing timing = scope.timing(port.domain, location());
      scope.driveRegister(port.data, Value.mux(port.enable, word, port.data), timing, location());
    }
  }
}
