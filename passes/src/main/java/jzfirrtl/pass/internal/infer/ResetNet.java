package jzfirrtl.pass.internal.infer;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import jzfirrtl.diagnostic.Location;
import jzfirrtl.ir.GroundType;
import org.jspecify.annotations.Nullable;

/** Resets that must be of one kind, as a disjoint set. */
final class ResetNet implements Unknown {
  /** Why a net is of its kind. */
  record Evidence(boolean asynchronous, Location location) {
    String kind() {
      return asynchronous ? "an asynchronous" : "a synchronous";
    }
  }

  /** The name of an abstract reset, or "". */
  final String name;

  /** The nets that see this one through a probe; complete only at a root. */
  final List<ResetNet> watchers = new ArrayList<>(0);

  @Nullable Evidence evidence;

  /** Whether a conflict has been reported, after which more would only repeat it. */
  boolean conflicted;

  private ResetNet parent = this;

  ResetNet(String name, @Nullable Evidence evidence) {
    this.name = name;
    this.evidence = evidence;
  }

  ResetNet root() {
    ResetNet net = this;
    while (net.parent != net) {
      net.parent = net.parent.parent;
      net = net.parent;
    }
    return net;
  }

  /** Makes another root a part of this one. */
  void absorb(ResetNet other) {
    other.parent = this;
    conflicted |= other.conflicted;
    if (evidence == null) {
      evidence = other.evidence;
    }
  }

  boolean isAsynchronous() {
    return Objects.requireNonNull(root().evidence).asynchronous;
  }

  @Override
  public GroundType resolve(GroundType open) {
    return isAsynchronous() ? GroundType.ASYNC_RESET : GroundType.BOOL;
  }
}
