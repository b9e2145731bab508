package jzfirrtl.builder;

import java.util.ArrayList;
import java.util.List;
import jzfirrtl.diagnostic.Location;
import jzfirrtl.ir.Annotation;
import jzfirrtl.ir.Decl;
import jzfirrtl.ir.ModuleDef;
import jzfirrtl.ir.ModuleHeader;
import jzfirrtl.ir.Slots;
import jzfirrtl.ir.Stmt;
import jzfirrtl.ir.Type;

/** The body of a module that is made from nothing. */
final class NewBody extends Body {
  private final Slots slots = new Slots();
  private final List<Stmt> statements = new ArrayList<>();
  private final List<Annotation> annotations = new ArrayList<>();

  @Override
  Decl declare(Decl.Kind kind, String name, Type type, Location location) {
    return slots.declare(kind, name, type, location);
  }

  @Override
  void emit(Stmt stmt) {
    statements.add(stmt);
  }

  @Override
  void annotate(Annotation annotation) {
    annotations.add(annotation);
  }

  ModuleDef toModule(ModuleHeader header, List<Decl> ports) {
    return new ModuleDef(header, ports, statements, slots.count(), annotations);
  }
}
