package jzfirrtl.pass.internal.infer;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import jzfirrtl.diagnostic.Location;
import jzfirrtl.ir.Attach;
import jzfirrtl.ir.BundleType;
import jzfirrtl.ir.ChirrtlMemory;
import jzfirrtl.ir.ChirrtlPort;
import jzfirrtl.ir.Circuit;
import jzfirrtl.ir.Connect;
import jzfirrtl.ir.Decl;
import jzfirrtl.ir.Declaration;
import jzfirrtl.ir.Define;
import jzfirrtl.ir.EnumType;
import jzfirrtl.ir.EnumValue;
import jzfirrtl.ir.Expr;
import jzfirrtl.ir.Feature;
import jzfirrtl.ir.GroundType;
import jzfirrtl.ir.Instance;
import jzfirrtl.ir.Intrinsic;
import jzfirrtl.ir.Match;
import jzfirrtl.ir.Memory;
import jzfirrtl.ir.ModuleDef;
import jzfirrtl.ir.Node;
import jzfirrtl.ir.Prim;
import jzfirrtl.ir.ProbeOf;
import jzfirrtl.ir.ProbeRead;
import jzfirrtl.ir.Ref;
import jzfirrtl.ir.Register;
import jzfirrtl.ir.Stmt;
import jzfirrtl.ir.SubField;
import jzfirrtl.ir.Type;
import jzfirrtl.ir.Types;
import jzfirrtl.ir.When;
import jzfirrtl.ir.Wire;
import jzfirrtl.pass.PassContext;

/**
 * What the statements of one module say about the unknowns of one {@link Feature}. This class
 * follows values through aggregates, instances, memories and probes; a subclass says what each
 * meeting of two ground values means. Whatever lacks the feature is not looked into.
 */
public abstract class Constraints<T extends Unknown> {
  /** How two values meet. */
  protected enum Link {
    CONNECT,
    DEFINE,
    ATTACH
  }

  /** A statement that has the feature in it, and the index of the next that is not nested in it. */
  static final class Involved {
    final Stmt stmt;
    int end;

    Involved(Stmt stmt) {
      this.stmt = stmt;
    }
  }

  private final List<Involved> involved = new ArrayList<>();
  private final ModuleDef module;
  private final Feature feature;
  private final IdentityHashMap<Expr, Shape<T>> shapes = new IdentityHashMap<>();
  private final IdentityHashMap<Decl, Shape<T>> memoryWords = new IdentityHashMap<>(2);
  private Shape<T> ports = Shape.closed(BundleType.EMPTY);
  private Location location;

  protected Constraints(ModuleDef module, Feature feature) {
    this.module = module;
    this.feature = feature;
    this.location = module.header().location();
  }

  /** Makes the unknown of a declared ground type. */
  protected abstract T declared(String name, GroundType type);

  /** Makes an unknown that is settled from the start, for a ground type without the feature. */
  protected abstract T known(GroundType type);

  /** Makes the unknown of an operation other than a multiplexer. */
  protected abstract T computed(Prim operation);

  /** Makes the unknown of a multiplexer between two values. */
  protected abstract T either(T high, T low);

  /** Records that a sink is given the value of a source. */
  protected abstract void drive(T sink, T source, Link link);

  /** Hook: sees each unknown in the variants that an enumeration's value does not have. */
  protected void unused(T unknown) {}

  /** Hook: returns the unknown of a value that is read through a probe. */
  protected T read(T probed) {
    return probed;
  }

  /**
   * Hook: sees each expression of a statement that has the feature anywhere in it. By default it
   * finds the types that are spelt out inside, which need unknowns even if they drive nothing.
   */
  protected void inspect(Expr expr) {
    if (expr.has(feature) && (expr.has(Feature.ENUM) || expr.has(Feature.INTRINSIC))) {
      if (expr instanceof EnumValue || expr instanceof Intrinsic) {
        shapeOf(expr);
      }
      for (int i = 0; i < expr.operandCount(); i++) {
        inspect(expr.operand(i));
      }
    }
  }

  /** Collects the constraints of every module, in parallel. */
  public static <T extends Unknown, C extends Constraints<T>> List<C> collect(
      Circuit circuit, PassContext context, Function<ModuleDef, C> factory) {
    List<C> all = new ArrayList<>();
    for (ModuleDef module : circuit.modules()) {
      C constraints = factory.apply(module);
      ((Constraints<T>) constraints).declarePorts();
      all.add(constraints);
    }
    return context.mapModules(
        circuit,
        module -> {
          C constraints = all.get(circuit.indexOf(module.name()));
          Constraints<T> own = constraints;
          if (module.has(own.feature)) {
            own.new Body(circuit, all).add(module.body());
          }
          return constraints;
        });
  }

  /** Returns the module. */
  public final ModuleDef module() {
    return module;
  }

  /** Returns the place of the port or statement at hand. */
  protected final Location location() {
    return location;
  }

  /** Returns the unknown of a ground expression. */
  protected final T unknownOf(Expr expr) {
    return unknownOf(shapeOf(expr));
  }

  /** Returns the type of an expression with the solution filled in. */
  public final Type solvedType(Expr expr) {
    return shapeOf(expr).resolve(expr.type());
  }

  /** Returns the data type of a memory with the solution filled in. */
  public final Type solvedDataType(Decl memory, Type dataType) {
    return wordsOf(memory).resolve(dataType);
  }

  /** Returns the statements that the solution changes, each before those nested in it. */
  final List<Involved> involved() {
    return involved;
  }

  final Feature feature() {
    return feature;
  }

  /** Returns the shape of the words of a memory whose data type has the feature. */
  private Shape<T> wordsOf(Decl memory) {
    return Objects.requireNonNull(memoryWords.get(memory));
  }

  final Shape<T> shapeOf(Expr expr) {
    if (!expr.type().has(feature)) {
      return Shape.closed(expr.type());
    }
    if (expr instanceof Decl) {
      return Objects.requireNonNull(shapes.get(expr), "a use before the declaration");
    }
    if (expr instanceof SubField field) {
      return shapeOf(field.base()).part(field.index());
    }
    if (expr instanceof Ref) {
      return shapeOf(expr.operand(0)).part(0);
    }
    if (expr instanceof Prim prim) {
      return switch (prim.op()) {
        case MUX -> merged(prim.type(), shapeOf(prim.second()), shapeOf(prim.third()));
        case VALID_IF -> shapeOf(prim.second());
        default -> Shape.ground(prim.type(), computed(prim));
      };
    }
    if (expr instanceof ProbeOf probe) {
      return shapeOf(probe.target());
    }
    if (expr instanceof ProbeRead read) {
      return readThrough(shapeOf(read.probe()));
    }
    return shapeOfTyped(expr);
  }

  /** An enumeration's value or an intrinsic spells out its type, much as a declaration does. */
  private Shape<T> shapeOfTyped(Expr expr) {
    Shape<T> shape = shapes.get(expr);
    if (shape == null) {
      shape = declare(expr, expr.toString());
      if (expr instanceof Intrinsic cell && cell.name().startsWith("circt_mux")) {
        // The operands after the select are the choices, which the result must hold.
        for (int i = 1; i < cell.operandCount(); i++) {
          if (Types.areEquivalent(cell.type(), cell.operand(i).type())) {
            link(shape, shapeOf(cell.operand(i)), Link.CONNECT);
          }
        }
      }
      if (expr instanceof EnumValue value) {
        link(shape.part(value.variant()), shapeOf(value.payload()), Link.CONNECT);
        for (int i = 0; i < Shape.partCount(value.type()); i++) {
          if (i != value.variant()) {
            markUnused(shape.part(i));
          }
        }
      }
    }
    return shape;
  }

  private void markUnused(Shape<T> shape) {
    T unknown = shape.unknown();
    if (unknown != null) {
      unused(unknown);
    }
    for (int i = 0; shape.isOpen() && i < Shape.partCount(shape.type()); i++) {
      markUnused(shape.part(i));
    }
  }

  private T unknownOf(Shape<T> shape) {
    T unknown = shape.unknown();
    return unknown == null ? known((GroundType) shape.type()) : unknown;
  }

  private void declarePorts() {
    if (!module.instanceType().has(feature)) {
      return;
    }
    List<Shape<T>> parts = new ArrayList<>(module.ports().size());
    for (Decl port : module.ports()) {
      location = port.location();
      parts.add(port.has(feature) ? declare(port, port.name()) : Shape.closed(port.type()));
    }
    ports = Shape.aggregate(module.instanceType(), parts);
  }

  private Shape<T> declare(Expr holder, String name) {
    Shape<T> shape = fresh(holder.type(), name);
    shapes.put(holder, shape);
    return shape;
  }

  private Shape<T> fresh(Type declared, String name) {
    Type type = Shape.shown(declared);
    if (type instanceof GroundType ground) {
      return Shape.ground(type, declared(name, ground));
    }
    List<Shape<T>> parts = new ArrayList<>();
    for (int i = 0; i < Shape.partCount(type); i++) {
      Type part = Shape.partType(type, i);
      parts.add(part.has(feature) ? fresh(part, partName(name, type, i)) : Shape.closed(part));
    }
    return Shape.aggregate(type, parts);
  }

  private static String partName(String name, Type type, int index) {
    if (type instanceof BundleType bundle) {
      return name + "." + bundle.field(index).name();
    }
    if (type instanceof EnumType enumeration) {
      return name + "." + enumeration.variants().get(index).name();
    }
    return name + "[]";
  }

  private Shape<T> merged(Type type, Shape<T> high, Shape<T> low) {
    if (!type.has(feature)) {
      return Shape.closed(type);
    }
    if (type instanceof GroundType) {
      return Shape.ground(type, either(unknownOf(high), unknownOf(low)));
    }
    List<Shape<T>> parts = new ArrayList<>();
    for (int i = 0; i < Shape.partCount(type); i++) {
      parts.add(merged(Shape.partType(type, i), high.part(i), low.part(i)));
    }
    return Shape.aggregate(type, parts);
  }

  private Shape<T> readThrough(Shape<T> probed) {
    if (!probed.isOpen()) {
      return probed;
    }
    if (probed.type() instanceof GroundType) {
      return Shape.ground(probed.type(), read(unknownOf(probed)));
    }
    List<Shape<T>> parts = new ArrayList<>();
    for (int i = 0; i < Shape.partCount(probed.type()); i++) {
      parts.add(readThrough(probed.part(i)));
    }
    return Shape.aggregate(probed.type(), parts);
  }

  private void link(Expr sink, Expr source, Link link) {
    if (sink.type().has(feature) || source.type().has(feature)) {
      link(shapeOf(sink), shapeOf(source), link);
    }
  }

  private void link(Shape<T> sink, Shape<T> source, Link link) {
    if (!sink.isOpen() && !source.isOpen()) {
      return;
    }
    Type type = sink.type();
    if (type instanceof GroundType) {
      drive(unknownOf(sink), unknownOf(source), type.has(Feature.ANALOG) ? Link.ATTACH : link);
      return;
    }
    for (int i = 0; i < Shape.partCount(type); i++) {
      if (link == Link.CONNECT && type instanceof BundleType bundle && bundle.field(i).flipped()) {
        link(source.part(i), sink.part(i), link);
      } else {
        link(sink.part(i), source.part(i), link);
      }
    }
  }

  /** The walk over the statements, once every module's ports have their unknowns. */
  private final class Body implements UnaryOperator<Expr> {
    private final Circuit circuit;
    private final List<? extends Constraints<T>> modules;

    private boolean metFeature;

    Body(Circuit circuit, List<? extends Constraints<T>> modules) {
      this.circuit = circuit;
      this.modules = modules;
    }

    @Override
    public Expr apply(Expr expr) {
      if (expr.has(feature)) {
        metFeature = true;
        inspect(expr);
      }
      return expr;
    }

    void add(List<Stmt> block) {
      for (int i = 0; i < block.size(); i++) {
        Stmt stmt = block.get(i);
        if (!isPlainlyWithout(stmt, feature)) {
          add(stmt);
        }
      }
    }

    private void add(Stmt stmt) {
      int index = involved.size();
      involved.add(new Involved(stmt));
      boolean isInvolved = addOwn(stmt);
      if (stmt instanceof When when) {
        add(when.then());
        add(when.otherwise());
      } else if (!(stmt instanceof Connect || stmt instanceof Node)) {
        for (List<Stmt> nested : stmt.blocks()) {
          add(nested);
        }
      }
      if (isInvolved || involved.size() > index + 1) {
        involved.get(index).end = involved.size();
      } else {
        involved.remove(index);
      }
    }

    /** Adds a statement apart from its blocks, and returns whether that much has the feature. */
    private boolean addOwn(Stmt stmt) {
      location = stmt.location();
      metFeature = false;
      if (stmt instanceof Connect connect) {
        link(connect.sink(), connect.source(), Link.CONNECT);
      } else if (stmt instanceof Declaration declaration) {
        addDeclaration(declaration);
      } else if (stmt instanceof Define define) {
        link(define.sink(), define.source(), Link.DEFINE);
      } else if (stmt instanceof Attach attach) {
        for (int i = 1; i < attach.nets().size(); i++) {
          link(attach.nets().get(i - 1), attach.nets().get(i), Link.ATTACH);
        }
      } else if (stmt instanceof Match match) {
        addBinders(match);
      }
      stmt.map(this);
      return metFeature;
    }

    private void addDeclaration(Declaration stmt) {
      Decl decl = stmt.decl();
      if (stmt instanceof Memory memory && memory.dataType().has(feature)) {
        shapes.put(decl, around(decl.type(), declareWords(decl, memory.dataType())));
      } else if (stmt instanceof ChirrtlMemory memory && memory.dataType().has(feature)) {
        declareWords(decl, memory.dataType());
      } else if (decl.has(feature)) {
        shapes.put(decl, shapeOfDeclared(stmt));
      }
      metFeature = decl.has(feature) || memoryWords.containsKey(decl);
      if (stmt instanceof Register register && register.resetValue() != null) {
        link(decl, register.resetValue(), Link.CONNECT);
      }
    }

    private Shape<T> shapeOfDeclared(Declaration stmt) {
      if (stmt instanceof Node node) {
        return shapeOf(node.value());
      }
      if (stmt instanceof Instance instance) {
        Constraints<T> child = modules.get(circuit.indexOf(instance.module()));
        return child.ports;
      }
      if (stmt instanceof ChirrtlPort port) {
        return wordsOf(port.memory().root());
      }
      return fresh(stmt.decl().type(), stmt.decl().toString());
    }

    private void addBinders(Match match) {
      Shape<T> subject = shapeOf(match.subject());
      for (Match.Arm arm : match.arms()) {
        if (arm.binder() != null) {
          shapes.put(arm.binder(), subject.part(arm.variant()));
        }
      }
    }

    private Shape<T> declareWords(Decl memory, Type dataType) {
      Shape<T> words = fresh(dataType, memory.toString());
      memoryWords.put(memory, words);
      return words;
    }

    /** Returns the shape of a memory's ports. Only their data fields can have the feature. */
    private Shape<T> around(Type ports, Shape<T> words) {
      List<Shape<T>> bundles = new ArrayList<>();
      for (BundleType.Field port : ((BundleType) ports).fields()) {
        List<Shape<T>> fields = new ArrayList<>();
        for (BundleType.Field field : ((BundleType) port.type()).fields()) {
          fields.add(field.type().has(feature) ? words : Shape.closed(field.type()));
        }
        bundles.add(Shape.aggregate(port.type(), fields));
      }
      return Shape.aggregate(ports, bundles);
    }
  }

  /** Returns whether this is one of the commonest statements, and lacks the feature. */
  private static boolean isPlainlyWithout(Stmt stmt, Feature feature) {
    if (stmt instanceof Node node) {
      return !node.value().has(feature);
    }
    if (stmt instanceof Connect connect) {
      return !connect.sink().has(feature) && !connect.source().has(feature);
    }
    return stmt instanceof Wire wire && !wire.decl().has(feature);
  }
}
