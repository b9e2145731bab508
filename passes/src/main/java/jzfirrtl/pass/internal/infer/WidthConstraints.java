package jzfirrtl.pass.internal.infer;

import java.util.ArrayList;
import java.util.List;
import jzfirrtl.diagnostic.Location;
import jzfirrtl.ir.Feature;
import jzfirrtl.ir.GroundType;
import jzfirrtl.ir.ModuleDef;
import jzfirrtl.ir.Op;
import jzfirrtl.ir.Prim;

/** The widths of one module, and which must be at least which. */
final class WidthConstraints extends Constraints<Width> {
  private record Drive(Width sink, Width source, Location location) {}

  private final List<Width> widths = new ArrayList<>();
  private final List<Drive> drives = new ArrayList<>();

  WidthConstraints(ModuleDef module) {
    super(module, Feature.UNKNOWN_WIDTH);
  }

  List<Width> widths() {
    return widths;
  }

  /** Gives each sink its inputs. A sink may belong to another module, so this is not parallel. */
  void connectAll() {
    for (Drive drive : drives) {
      drive.sink.connect(drive.source, drive.location);
    }
  }

  @Override
  protected Width declared(String name, GroundType type) {
    return added(Width.widest(name, location()));
  }

  @Override
  protected Width known(GroundType type) {
    return Width.known(type.width());
  }

  @Override
  protected Width computed(Prim operation) {
    Width width = Width.of(operation, location());
    width.inputs.add(unknownOf(operation.first()));
    if (operation.operandCount() > 1 && operation.op() != Op.DIV && operation.op() != Op.DSHR) {
      width.inputs.add(unknownOf(operation.second()));
    }
    return added(width);
  }

  @Override
  protected Width either(Width high, Width low) {
    Width width = Width.widest("", location());
    width.inputs.add(high);
    width.inputs.add(low);
    return added(width);
  }

  @Override
  protected void drive(Width sink, Width source, Link link) {
    if (!sink.name.isEmpty()) {
      drives.add(new Drive(sink, source, location()));
    }
    if (link == Link.ATTACH && !source.name.isEmpty()) {
      drives.add(new Drive(source, sink, location()));
    }
  }

  @Override
  protected void unused(Width width) {
    drive(width, Width.known(0), Link.CONNECT);
  }

  private Width added(Width width) {
    widths.add(width);
    return width;
  }
}
