package jzfirrtl.jz.internal.netlist;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import jzfirrtl.diagnostic.Location;
import jzfirrtl.ir.Expr;
import org.jspecify.annotations.Nullable;

/** Slices that aliases have made one, and that each assignment drives whole or not at all. */
public final class Net {
  /**
   * What one outermost statement or one binding gives to a net.
   *
   * @param isPartial whether some path through the statement assigns nothing
   */
  public record Driver(Expr value, boolean isPartial, Step.Block block, Location at) {}

  private final List<Slice> members = new ArrayList<>(1);
  private final List<Driver> drivers = new ArrayList<>(1);
  private List<Drive> drives = List.of();
  private @Nullable Drive drive;
  private @Nullable Expr value;
  private @Nullable Slice outside;
  private boolean isOnCycle;

  /** Returns the slices, in the order of their declarations. */
  public List<Slice> members() {
    return members;
  }

  public Slice first() {
    return members.get(0);
  }

  public int width() {
    return first().width();
  }

  /** Returns the first member of a kind. */
  public @Nullable Slice member(Signal.Kind kind) {
    for (Slice member : members) {
      if (member.signal().is(kind)) {
        return member;
      }
    }
    return null;
  }

  public List<Driver> drivers() {
    return drivers;
  }

  /** Returns what each driver does, once the net is resolved. */
  public List<Drive> drives() {
    return drives;
  }

  /** Returns what the drivers of this module do together. */
  public Drive drive() {
    return Objects.requireNonNull(drive);
  }

  /** Returns the value that the drivers of this module give, with the idle value elsewhere. */
  public Expr value() {
    return Objects.requireNonNull(value);
  }

  /** Returns the bidirectional port through which others drive this net too, and it is read. */
  public @Nullable Slice outside() {
    return outside;
  }

  public boolean isOnCycle() {
    return isOnCycle;
  }

  boolean isResolved() {
    return drive != null;
  }

  void resolve(List<Drive> each, Drive together, Expr result) {
    drives = each;
    drive = together;
    value = result;
  }

  void expose(Slice port) {
    outside = port;
  }

  void markOnCycle() {
    isOnCycle = true;
  }
}
