package jzfirrtl.jz.internal.netlist;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import jzfirrtl.ir.Expr;

/** Neighbouring bits of one signal. */
public record Slice(Signal signal, int low, int width) {
  /** The bits of one net that a slice covers: {@code width} of them from {@code low}. */
  public record Piece(Net net, int low, int width) {}

  public int end() {
    return low + width;
  }

  public Expr value() {
    return Bits.slice(signal.value(), low, width);
  }

  public boolean overlaps(Slice other) {
    return signal == other.signal && low < other.end() && other.low < end();
  }

  /** Returns the nets under this slice, the lowest first. */
  public List<Piece> pieces() {
    List<Piece> pieces = new ArrayList<>(1);
    int bit = low;
    while (bit < end()) {
      Map.Entry<Integer, Net> entry = Objects.requireNonNull(signal.netsByBit().floorEntry(bit));
      int count = Math.min(end(), entry.getKey() + entry.getValue().width()) - bit;
      pieces.add(new Piece(entry.getValue(), bit - entry.getKey(), count));
      bit += count;
    }
    return pieces;
  }

  /** Returns the slice as the user would write it, in quotes. */
  public String quoted() {
    String range = width == 1 ? "[" + low + "]" : "[" + (end() - 1) + ":" + low + "]";
    return "'" + signal.name() + (width == signal.width() ? "" : range) + "'";
  }
}
