package jzfirrtl.pass.internal.layers;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import jzfirrtl.diagnostic.Location;
import jzfirrtl.ir.Annotation;
import jzfirrtl.ir.Decl;
import jzfirrtl.ir.LayerBlock;
import jzfirrtl.ir.Ref;
import jzfirrtl.ir.Slots;
import jzfirrtl.ir.Stmt;
import jzfirrtl.ir.Type;
import jzfirrtl.ir.internal.Namespace;
import org.jspecify.annotations.Nullable;

/** A module's own design, or all of its blocks of one layer, and what is gathered for it. */
final class LayerScope {
  /** The scope around this one; null for the design. */
  final @Nullable LayerScope parent;

  final String layer;
  final Location location;
  final List<LayerScope> children = new ArrayList<>();
  final List<Decl> ports = new ArrayList<>();
  final List<Stmt> body = new ArrayList<>();

  /** Statements that follow the body, as they hand its values on to other scopes. */
  final List<Stmt> tail = new ArrayList<>();

  final List<Annotation> annotations = new ArrayList<>();

  /** The input port for each value of another scope, by that value's slot. */
  final Map<Integer, Ref> captures = new HashMap<>();

  private final Namespace portNames = new Namespace();
  private final int depth;

  LayerScope(@Nullable LayerScope parent, String layer, Location location) {
    this.parent = parent;
    this.layer = layer;
    this.location = location;
    this.depth = parent == null ? 0 : parent.depth + 1;
  }

  /** Returns the scope for the blocks of a layer in this one. */
  LayerScope child(LayerBlock block) {
    for (int i = 0; i < children.size(); i++) {
      if (children.get(i).layer.equals(block.layer())) {
        return children.get(i);
      }
    }
    LayerScope child = new LayerScope(this, block.layer(), block.location());
    children.add(child);
    return child;
  }

  /** Returns the innermost scope that holds both this and another. */
  LayerScope commonWith(LayerScope other) {
    if (other == this) {
      return this;
    }
    return depth >= other.depth
        ? Objects.requireNonNull(parent).commonWith(other)
        : other.commonWith(this);
  }

  /** Adds a port, and returns its index. */
  int addPort(Slots slots, Decl.Kind kind, String name, Type type) {
    ports.add(slots.declare(kind, portNames.fresh(name), type, location));
    return ports.size() - 1;
  }
}
