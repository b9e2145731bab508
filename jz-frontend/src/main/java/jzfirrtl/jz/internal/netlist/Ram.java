package jzfirrtl.jz.internal.netlist;

import java.math.BigInteger;
import java.util.List;
import jzfirrtl.diagnostic.Location;
import jzfirrtl.ir.Expr;

/**
 * A MEM.
 *
 * @param style the style of {@code lower-memories}, or "" to leave the choice to synthesis
 * @param words the contents from address 0; the one word of a literal stands for all
 */
public record Ram(
    String name,
    int width,
    long depth,
    String style,
    List<BigInteger> words,
    boolean isFilled,
    List<Access> ports,
    Location at) {
  /** What a port can do. */
  public enum Kind {
    ASYNC_READ,
    SYNC_READ,
    WRITE,
    READ_WRITE
  }

  /** What a clocked read of a word gives while a port writes that word. */
  public enum WriteMode {
    WRITE_FIRST,
    READ_FIRST,
    NO_CHANGE
  }

  /** One place that reads an ASYNC port. */
  public record Lookup(Expr address, Signal word) {}

  /** A port. It has all three signals, of which its kind uses some. */
  public record Access(
      String name,
      Kind kind,
      WriteMode mode,
      Signal address,
      Signal written,
      Signal read,
      List<Lookup> lookups,
      Location at) {}

  /** Returns the bits that an address needs, which is at least one. */
  public int addressWidth() {
    return Bits.indexWidth(depth);
  }
}
