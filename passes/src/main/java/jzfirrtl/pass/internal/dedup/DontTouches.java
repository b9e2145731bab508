package jzfirrtl.pass.internal.dedup;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import jzfirrtl.ir.Annotation;
import jzfirrtl.ir.Annotations;
import jzfirrtl.ir.Decl;
import jzfirrtl.ir.Expr;
import jzfirrtl.ir.ModuleDef;
import jzfirrtl.ir.Ref;
import org.jspecify.annotations.Nullable;

/** The {@code DontTouch} annotations of a module, joined by those of the modules it stands for. */
final class DontTouches implements Consumer<Decl>, UnaryOperator<Expr> {
  private final ModuleDef module;
  private final Decl[] declBySlot;
  private final List<Annotation> annotations;
  private final Set<String> pinned = new HashSet<>();

  DontTouches(ModuleDef module) {
    this.module = module;
    this.declBySlot = new Decl[module.slotCount()];
    this.annotations = new ArrayList<>(module.annotations());
    module.forEachDecl(this);
    for (Annotation annotation : annotations) {
      if (annotation.is(Annotations.DONT_TOUCH)) {
        pinned.add(keyOf(annotation.target()));
      }
    }
  }

  /** Takes on the pins of a module of the same structure, unless one would lose its name. */
  boolean adopt(ModuleDef twin) {
    List<Annotation> pins = new ArrayList<>();
    for (Annotation annotation : twin.annotations()) {
      Ref target = annotation.target();
      if (!annotation.is(Annotations.DONT_TOUCH)) {
        continue;
      }
      if (target != null && !target.root().name().equals(declBySlot[target.root().slot()].name())) {
        return false;
      }
      pins.add(target == null ? annotation : annotation.withTarget((Ref) apply(target)));
    }
    for (Annotation pin : pins) {
      if (pinned.add(keyOf(pin.target()))) {
        annotations.add(pin);
      }
    }
    return true;
  }

  ModuleDef module() {
    return module.withAnnotations(annotations);
  }

  @Override
  public void accept(Decl decl) {
    declBySlot[decl.slot()] = decl;
  }

  /** Returns the part of this module that answers to a part of its twin. */
  @Override
  public Expr apply(Expr part) {
    return part instanceof Decl decl ? declBySlot[decl.slot()] : part.map(this);
  }

  private static String keyOf(@Nullable Ref target) {
    return target == null ? "" : target.root().slot() + ":" + target;
  }
}
