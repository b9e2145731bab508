package jzfirrtl.ir;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A module: immutable, and compared by identity. {@link Rewriter} makes one from another. */
public final class ModuleDef {
  private final ModuleHeader header;
  private final List<Decl> ports;
  private final List<Stmt> body;
  private final int slotCount;
  private final List<Annotation> annotations;
  private volatile @Nullable BundleType instanceType;
  private volatile @Nullable BodySummary summary;

  /** Makes a module; {@code slotCount} is the count of the {@link Slots} that made its parts. */
  public ModuleDef(
      ModuleHeader header,
      List<Decl> ports,
      List<Stmt> body,
      int slotCount,
      List<Annotation> annotations) {
    this.header = header;
    this.ports = List.copyOf(ports);
    this.body = List.copyOf(body);
    this.slotCount = slotCount;
    this.annotations = List.copyOf(annotations);
  }

  /** Returns the name, kind and the like. */
  public ModuleHeader header() {
    return header;
  }

  /** Returns the name. */
  public String name() {
    return header.name();
  }

  /** Returns whether this is an ordinary module, with hardware in it. */
  public boolean hasBody() {
    return header.kind() == ModuleHeader.Kind.MODULE;
  }

  /** Returns the ports, in order. */
  public List<Decl> ports() {
    return ports;
  }

  /** Returns the statements, in order. */
  public List<Stmt> body() {
    return body;
  }

  /** Returns a bound on every {@link Ref#slot()} in this module. */
  public int slotCount() {
    return slotCount;
  }

  /** Returns the annotations on this module and on its parts. */
  public List<Annotation> annotations() {
    return annotations;
  }

  /** Returns the type of an instance: a field for each port, flipped for an input. */
  public BundleType instanceType() {
    BundleType type = instanceType;
    if (type == null) {
      List<BundleType.Field> fields = new ArrayList<>(ports.size());
      for (Decl port : ports) {
        fields.add(new BundleType.Field(port.name(), port.kind() == Decl.Kind.INPUT, port.type()));
      }
      type = new BundleType(fields);
      instanceType = type;
    }
    return type;
  }

  /**
   * Returns, for each leaf of {@link #instanceType()}, the slot of that leaf inside this module.
   */
  public int[] portSlots() {
    int[] slots = new int[instanceType().leafCount()];
    int next = 0;
    for (Decl port : ports) {
      for (int leaf = 0; leaf < port.type().leafCount(); leaf++) {
        slots[next++] = port.slot() + leaf;
      }
    }
    return slots;
  }

  /** Returns whether the feature occurs in a port or a statement. */
  public boolean has(Feature feature) {
    return summary().has(feature);
  }

  /** Returns the instances in the body, at any depth of nesting, in order. */
  public List<Instance> instances() {
    return summary().instances();
  }

  /** Visits every statement in order, each before those nested in it. */
  public void forEachStatement(Consumer<Stmt> action) {
    visit(body, action);
  }

  /** Visits the ports, and then everything that the body declares. */
  public void forEachDecl(Consumer<Decl> action) {
    ports.forEach(action);
    forEachStatement(
        stmt -> {
          if (stmt instanceof Declaration declaration) {
            action.accept(declaration.decl());
          } else if (stmt instanceof Match match) {
            match.arms().stream().map(Match.Arm::binder).filter(Objects::nonNull).forEach(action);
          }
        });
  }

  /** Returns this module with another header. */
  public ModuleDef withHeader(ModuleHeader other) {
    return withSameBody(other, annotations);
  }

  /** Returns this module with other annotations. */
  public ModuleDef withAnnotations(List<Annotation> others) {
    return withSameBody(header, others);
  }

  /** Returns this module with another body. */
  public ModuleDef withBody(List<Stmt> other, int otherSlotCount) {
    ModuleDef changed = new ModuleDef(header, ports, other, otherSlotCount, annotations);
    changed.instanceType = instanceType;
    return changed;
  }

  private ModuleDef withSameBody(ModuleHeader otherHeader, List<Annotation> otherAnnotations) {
    ModuleDef changed = new ModuleDef(otherHeader, ports, body, slotCount, otherAnnotations);
    changed.instanceType = instanceType;
    changed.summary = summary;
    return changed;
  }

  private BodySummary summary() {
    BodySummary known = summary;
    if (known == null) {
      known = new BodySummary(ports, body);
      summary = known;
    }
    return known;
  }

  private static void visit(List<Stmt> block, Consumer<Stmt> action) {
    for (int i = 0; i < block.size(); i++) {
      Stmt stmt = block.get(i);
      action.accept(stmt);
      if (!(stmt instanceof Node || stmt instanceof Connect)) {
        for (List<Stmt> nested : stmt.blocks()) {
          visit(nested, action);
        }
      }
    }
  }

  @Override
  public String toString() {
    return name();
  }
}
