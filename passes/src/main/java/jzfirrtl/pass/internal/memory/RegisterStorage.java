package jzfirrtl.pass.internal.memory;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import jzfirrtl.ir.Annotation;
import jzfirrtl.ir.Annotations;
import jzfirrtl.ir.Decl;
import jzfirrtl.ir.Expr;
import jzfirrtl.ir.Exprs;
import jzfirrtl.ir.GroundType;
import jzfirrtl.ir.Literal;
import jzfirrtl.ir.Op;
import jzfirrtl.ir.Prim;
import jzfirrtl.ir.Type;

/** Words in registers, one for each lane of each word. All writers share a clock. */
final class RegisterStorage implements Storage {
  private final Logic logic;

  /** By lane, then by address. */
  private final Decl[][] registers;

  RegisterStorage(MemoryPlan plan, Expr clock, Logic logic) {
    this.logic = logic;
    Lanes lanes = plan.lanes();
    int depth = (int) plan.memory().depth();
    registers = new Decl[lanes.count()][depth];
    for (int address = 0; address < depth; address++) {
      String name = depth == 1 ? plan.name() : plan.name() + "_" + address;
      BigInteger start = plan.contents().word(address);
      int low = 0;
      for (int lane = 0; lane < lanes.count(); lane++) {
        Type type = GroundType.uint(lanes.width(lane));
        Decl register = logic.register(name + lanes.suffix(lane), type, clock);
        registers[lane][address] = register;
        if (start != null) {
          BigInteger bits = Literal.wrapping(type, start.shiftRight(low)).value();
          logic.annotations.add(Annotations.powerUp(register, bits));
        }
        for (Annotation annotation : plan.annotations()) {
          if (!LowerMemories.isOwnOption(annotation)) {
            logic.annotations.add(annotation.withTarget(register));
          }
        }
        low += lanes.width(lane);
      }
    }
  }

  @Override
  public List<Expr> read(String port, Expr clock, Expr enable, Expr address) {
    List<Expr> selects = new ArrayList<>();
    for (int bit = 0; bit < address.width(); bit++) {
      selects.add(logic.shared(Prim.bits(address, bit, bit)));
    }
    List<Expr> word = new ArrayList<>();
    for (Decl[] lane : registers) {
      word.add(select(lane, 0, selects, selects.size() - 1));
    }
    return word;
  }

  /** Picks among the words from {@code first} on by the address bits from {@code bit} down. */
  private Expr select(Decl[] lane, int first, List<Expr> selects, int bit) {
    if (first >= lane.length) {
      // As a two-state simulator reads an array past its end.
      return Exprs.zero(lane[0].type());
    }
    if (bit < 0) {
      return lane[first];
    }
    Expr low = select(lane, first, selects, bit - 1);
    Expr high = select(lane, first + (1 << bit), selects, bit - 1);
    return logic.shared(Prim.mux(selects.get(bit), high, low));
  }

  @Override
  public void write(List<Write> writes) {
    for (int address = 0; !writes.isEmpty() && address < registers[0].length; address++) {
      List<Expr> hits = new ArrayList<>();
      for (Write write : writes) {
        int width = write.address().width();
        Expr here =
            width == 0
                ? Literal.TRUE
                : Prim.of(Op.EQ, write.address(), Literal.uint(width, address));
        hits.add(logic.shared(Exprs.and(write.enable(), here)));
      }
      for (int lane = 0; lane < registers.length; lane++) {
        Expr next = registers[lane][address];
        for (int i = 0; i < writes.size(); i++) {
          Write write = writes.get(i);
          Expr written = Exprs.and(hits.get(i), write.mask().get(lane));
          next = Prim.mux(written, write.data().get(lane), next);
        }
        logic.connect(registers[lane][address], next);
      }
    }
  }
}
