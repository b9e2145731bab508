package jzfirrtl.pass.internal.verify;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import jzfirrtl.diagnostic.Location;
import jzfirrtl.ir.Connect;
import jzfirrtl.ir.Decl;
import jzfirrtl.ir.Declaration;
import jzfirrtl.ir.Feature;
import jzfirrtl.ir.Flow;
import jzfirrtl.ir.GroundType;
import jzfirrtl.ir.Invalidate;
import jzfirrtl.ir.Memory;
import jzfirrtl.ir.ModuleDef;
import jzfirrtl.ir.ModuleHeader;
import jzfirrtl.ir.Node;
import jzfirrtl.ir.Ref;
import jzfirrtl.ir.Register;
import jzfirrtl.ir.Stmt;
import jzfirrtl.ir.Type;
import jzfirrtl.ir.Wire;
import jzfirrtl.pass.Form;
import org.jspecify.annotations.Nullable;

/** Checks the forms of one module, as far as they show in the IR. */
final class FormChecks {
  private final ModuleDef module;
  private final Set<Form> forms;
  private final Flaws flaws;
  private final BitSet driven = new BitSet();

  FormChecks(ModuleDef module, Set<Form> forms, Flaws flaws) {
    this.module = module;
    this.forms = forms;
    this.flaws = flaws;
  }

  void check() {
    for (Form form : forms) {
      Feature feature = ruledOutBy(form);
      if (feature != null && module.has(feature)) {
        moveToFirstUse(feature);
        fail(form, "there is still " + feature);
      }
    }
    if (forms.contains(Form.PLAIN_INTRINSICS)
        && module.header().kind() == ModuleHeader.Kind.INTRINSIC) {
      fail(Form.PLAIN_INTRINSICS, "this is an intrinsic module");
    }
    module.forEachStatement(this::checkStatement);
    if (forms.contains(Form.WHEN_FREE) && module.hasBody()) {
      module.forEachDecl(this::checkDriven);
    }
  }

  private static @Nullable Feature ruledOutBy(Form form) {
    return switch (form) {
      case NO_CHOICES -> Feature.INSTANCE_CHOICE;
      case NO_PROPERTIES -> Feature.PROPERTY;
      case NO_CONTRACTS -> Feature.CONTRACT;
      case NO_FIXED_POINT -> Feature.FIXED_POINT;
      case NO_CHIRRTL -> Feature.CHIRRTL;
      case SIZED -> Feature.UNKNOWN_WIDTH;
      case RESETS_KNOWN -> Feature.ABSTRACT_RESET;
      case NO_ENUMS -> Feature.ENUM;
      case GROUND -> Feature.DYNAMIC_INDEX;
      case WHEN_FREE -> Feature.CONDITIONAL;
      case NO_LAYERS -> Feature.LAYER;
      default -> null;
    };
  }

  private void moveToFirstUse(Feature feature) {
    List<Location> places = new ArrayList<>();
    module.forEachDecl(
        decl -> {
          if (decl.has(feature)) {
            places.add(decl.location());
          }
        });
    flaws.moveTo(places.isEmpty() ? Location.UNKNOWN : places.get(0));
  }

  private void checkStatement(Stmt stmt) {
    flaws.moveTo(stmt.location());
    if (forms.contains(Form.GROUND)) {
      checkGround(stmt);
    }
    if (forms.contains(Form.WHEN_FREE)) {
      if (stmt instanceof Invalidate invalidate) {
        fail(Form.WHEN_FREE, "'" + invalidate.target() + "' is invalidated");
      } else if (stmt instanceof Connect connect) {
        drive(connect.sink());
      }
    }
    if (forms.contains(Form.PLAIN_MEMORIES) && stmt instanceof Memory memory && !isPlain(memory)) {
      fail(Form.PLAIN_MEMORIES, "'" + memory.decl() + "' has a readwriter or another latency");
    }
  }

  private void checkGround(Stmt stmt) {
    if (stmt instanceof Wire || stmt instanceof Node || stmt instanceof Register) {
      Decl decl = ((Declaration) stmt).decl();
      if (decl.type().isAggregate() && !decl.has(Feature.PROBE)) {
        fail(Form.GROUND, "'" + decl + "' is " + decl.type());
      }
    } else if (stmt instanceof Connect connect) {
      Type sink = connect.sink().type();
      if (sink.isAggregate() || sink.width() != connect.source().width()) {
        fail(
            Form.GROUND,
            "'"
                + connect.sink()
                + "' is "
                + sink
                + ", and is connected to "
                + connect.source().type());
      }
    }
  }

  private void drive(Ref sink) {
    if (sink.type().isAggregate() || !sink.isStatic()) {
      fail(Form.WHEN_FREE, "'" + sink + "' is not connected leaf by leaf");
    } else if (driven.get(sink.slot())) {
      fail(Form.WHEN_FREE, "'" + sink + "' is connected twice");
    }
    driven.set(sink.slot());
  }

  private void checkDriven(Decl decl) {
    if (decl.kind() == Decl.Kind.REGISTER || decl.kind() == Decl.Kind.NODE) {
      return;
    }
    for (int i = 0; i < decl.type().leafCount(); i++) {
      Type.Leaf leaf = decl.type().leaf(i);
      boolean needsDriver =
          decl.flow().flippedIf(leaf.flipped()) != Flow.SOURCE
              && leaf.type() instanceof GroundType
              && !leaf.type().has(Feature.ANALOG)
              && leaf.type().width() != 0;
      if (needsDriver && !driven.get(decl.slot() + i)) {
        flaws.moveTo(decl.location());
        fail(Form.WHEN_FREE, "'" + decl.leaf(i) + "' is not connected");
      }
    }
  }

  private static boolean isPlain(Memory memory) {
    return memory.readLatency() == 0
        && memory.writeLatency() == 1
        && memory.ports().stream().noneMatch(port -> port.kind() == Memory.PortKind.READWRITER);
  }

  private void fail(Form form, String problem) {
    flaws.add("the form " + form + " should hold, but " + problem);
  }
}
