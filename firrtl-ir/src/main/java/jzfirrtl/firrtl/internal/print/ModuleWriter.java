package jzfirrtl.firrtl.internal.print;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import jzfirrtl.diagnostic.Location;
import jzfirrtl.firrtl.internal.Construct;
import jzfirrtl.ir.Attach;
import jzfirrtl.ir.ChirrtlMemory;
import jzfirrtl.ir.ChirrtlPort;
import jzfirrtl.ir.Circuit;
import jzfirrtl.ir.Connect;
import jzfirrtl.ir.Contract;
import jzfirrtl.ir.Decl;
import jzfirrtl.ir.Declaration;
import jzfirrtl.ir.Define;
import jzfirrtl.ir.Effect;
import jzfirrtl.ir.EnumType;
import jzfirrtl.ir.Expr;
import jzfirrtl.ir.Instance;
import jzfirrtl.ir.Invalidate;
import jzfirrtl.ir.LayerBlock;
import jzfirrtl.ir.Literal;
import jzfirrtl.ir.Match;
import jzfirrtl.ir.Memory;
import jzfirrtl.ir.ModuleDef;
import jzfirrtl.ir.ModuleHeader;
import jzfirrtl.ir.Node;
import jzfirrtl.ir.Parameter;
import jzfirrtl.ir.PropertyAssert;
import jzfirrtl.ir.PropertyAssign;
import jzfirrtl.ir.Register;
import jzfirrtl.ir.Stmt;
import jzfirrtl.ir.When;

/** Writes one module or class. */
final class ModuleWriter {
  private final Circuit circuit;
  private final ModuleDef module;
  private final Dialect dialect;
  private final StringBuilder out = new StringBuilder();
  private final Names names;
  private final TypeWriter types;
  private final ExprWriter exprs;
  private final EffectWriter effects;
  private int depth = 1;

  ModuleWriter(Circuit circuit, ModuleDef module, Dialect dialect) {
    this.circuit = circuit;
    this.module = module;
    this.dialect = dialect;
    this.names = new Names(module, dialect);
    this.types = new TypeWriter(dialect);
    this.exprs = new ExprWriter(out, names, types, dialect);
    this.effects = new EffectWriter(out, names, exprs, dialect);
  }

  String write() {
    ModuleHeader header = module.header();
    writeFirstLine(header);
    depth++;
    for (Decl port : module.ports()) {
      declare(port.kind() == Decl.Kind.INPUT ? "input " : "output ", port);
      out.append(" : ").append(types.of(port));
      end(port.location());
    }
    if (header.kind() == ModuleHeader.Kind.MODULE || header.kind() == ModuleHeader.Kind.CLASS) {
      out.append(module.ports().isEmpty() ? "" : "\n");
      writeStatements(module.body());
    } else {
      writeExternalLines(header);
    }
    return out.toString();
  }

  private void writeFirstLine(ModuleHeader header) {
    boolean isImplied = module.name().equals(circuit.name()) && dialect.has(Construct.PRIVATE_MAIN);
    boolean saysPublic = header.isPublic() && !isImplied && dialect.has(Construct.PUBLIC_MODULE);
    line(
        switch (header.kind()) {
          case MODULE -> saysPublic || needsPublic() ? "public module " : "module ";
          case EXTERNAL -> "extmodule ";
          case INTRINSIC -> "intmodule ";
          case CLASS -> "class ";
          case EXTERNAL_CLASS -> "extclass ";
        });
    out.append(Spelling.name(header.name()));
    for (String layer : header.enabledLayers()) {
      out.append(" enablelayer ").append(Spelling.layer(layer));
    }
    String separator = " knownlayer ";
    for (String layer : header.knownLayers()) {
      out.append(separator).append(Spelling.layer(layer));
      separator = ", ";
    }
    open(header.location());
  }

  private boolean needsPublic() {
    return module.name().equals(circuit.name()) && !dialect.has(Construct.PRIVATE_MAIN);
  }

  private void writeExternalLines(ModuleHeader header) {
    if (!header.externalName().isEmpty()) {
      line(header.kind() == ModuleHeader.Kind.INTRINSIC ? "intrinsic = " : "defname = ");
      out.append(Spelling.name(header.externalName())).append('\n');
    }
    for (Parameter parameter : header.parameters()) {
      line("parameter ").append(Spelling.parameter(parameter)).append('\n');
    }
    for (Map.Entry<String, String> path : header.probePaths().entrySet()) {
      line("ref ").append(path.getKey()).append(" is ");
      out.append(Spelling.string(path.getValue())).append('\n');
    }
  }

  private void writeStatements(List<Stmt> block) {
    if (block.isEmpty()) {
      line("skip\n");
    }
    for (int i = 0; i < block.size(); i++) {
      Stmt stmt = block.get(i);
      if (stmt instanceof Declaration declaration) {
        writeDeclaration(declaration);
      } else if (stmt instanceof Effect effect) {
        writeEffect(effect);
      } else if (stmt instanceof When when) {
        writeWhen(when);
      } else if (stmt instanceof Match match) {
        writeMatch(match);
      } else if (stmt instanceof LayerBlock layer) {
        String name = layer.layer().substring(layer.layer().lastIndexOf('.') + 1);
        line(dialect.has(Construct.LAYER) ? "layerblock " : "group ").append(Spelling.name(name));
        writeBlock(layer.location(), layer.body());
      } else if (stmt instanceof Contract contract) {
        writeContract(contract);
      } else {
        line("");
        writeLink(stmt);
        end(stmt.location());
      }
    }
  }

  private void writeLink(Stmt stmt) {
    boolean isOld = dialect.has(Construct.ARROW_CONNECT);
    if (stmt instanceof Connect connect) {
      exprs.write(isOld ? "" : "connect ", connect.sink());
      exprs.write(isOld ? " <= " : ", ", connect.source());
    } else if (stmt instanceof Invalidate invalidate) {
      exprs.write(isOld ? "" : "invalidate ", invalidate.target());
      out.append(isOld ? " is invalid" : "");
    } else if (stmt instanceof Attach attach) {
      for (int i = 0; i < attach.nets().size(); i++) {
        exprs.write(i == 0 ? "attach(" : ", ", attach.nets().get(i));
      }
      out.append(')');
    } else if (stmt instanceof Define define) {
      exprs.write("define ", define.sink()).write(" = ", define.source());
    } else if (stmt instanceof PropertyAssign assign) {
      exprs.write("propassign ", assign.sink()).write(", ", assign.source());
    } else {
      PropertyAssert check = (PropertyAssert) stmt;
      exprs.write("propassert ", check.condition());
      out.append(", ").append(Spelling.string(check.message()));
    }
  }

  private void writeDeclaration(Declaration stmt) {
    if (stmt instanceof Memory memory) {
      writeMemory(memory);
      return;
    }
    if (stmt instanceof Instance instance) {
      writeInstance(instance);
      return;
    }
    Decl decl = stmt.decl();
    if (stmt instanceof Node node) {
      declare("node ", decl);
      exprs.write(" = ", node.value());
    } else if (stmt instanceof Register register) {
      writeRegister(register);
    } else if (stmt instanceof ChirrtlMemory memory) {
      declare(memory.synchronous() ? "smem " : "cmem ", decl);
      out.append(" : ").append(types.of(memory.dataType()));
      out.append('[').append(memory.depth()).append(']');
      if (memory.readUnderWrite() != Memory.ReadUnderWrite.UNDEFINED) {
        out.append(", ").append(lowerCase(memory.readUnderWrite()));
      }
    } else if (stmt instanceof ChirrtlPort port) {
      boolean isBoth = port.direction() == ChirrtlPort.Direction.READ_WRITE;
      declare((isBoth ? "rdwr" : lowerCase(port.direction())) + " mport ", decl);
      exprs.write(" = ", port.memory()).write("[", port.address()).write("], ", port.clock());
    } else {
      declare("wire ", decl).append(" : ").append(types.of(decl));
    }
    end(decl.location());
  }

  private void writeRegister(Register register) {
    Expr reset = register.reset();
    Expr value = register.resetValue();
    boolean isOld = dialect.has(Construct.REG_WITH);
    declare(reset == null || isOld ? "reg " : "regreset ", register.decl());
    out.append(" : ").append(types.of(register.decl()));
    exprs.write(", ", register.clock());
    if (reset != null && value != null) {
      exprs.write(isOld ? " with : (reset => (" : ", ", reset).write(", ", value);
      out.append(isOld ? "))" : "");
    }
  }

  private void writeInstance(Instance instance) {
    Instance.Choice choice = instance.choice();
    ModuleHeader.Kind kind = circuit.module(instance.module()).header().kind();
    boolean isObject = kind == ModuleHeader.Kind.CLASS || kind == ModuleHeader.Kind.EXTERNAL_CLASS;
    declare(isObject ? "object " : choice == null ? "inst " : "instchoice ", instance.decl());
    out.append(" of ").append(Spelling.name(instance.module()));
    if (choice == null) {
      end(instance.location());
      return;
    }
    out.append(", ").append(Spelling.name(choice.option()));
    open(instance.location());
    for (Map.Entry<String, String> each : choice.modules().entrySet()) {
      line("  ").append(Spelling.name(each.getKey())).append(" => ");
      out.append(Spelling.name(each.getValue())).append('\n');
    }
  }

  private void writeMemory(Memory memory) {
    declare("mem ", memory.decl());
    open(memory.location());
    line("  data-type => ").append(types.of(memory.dataType())).append('\n');
    line("  depth => ").append(memory.depth()).append('\n');
    line("  read-latency => ").append(memory.readLatency()).append('\n');
    line("  write-latency => ").append(memory.writeLatency()).append('\n');
    line("  read-under-write => ").append(lowerCase(memory.readUnderWrite())).append('\n');
    for (Memory.Port port : memory.ports()) {
      line("  ").append(lowerCase(port.kind())).append(" => ");
      out.append(Spelling.name(port.name())).append('\n');
    }
  }

  private void writeEffect(Effect effect) {
    if (EffectWriter.needsWhen(effect)) {
      List<Stmt> body = List.of(effect.withEnable(Literal.TRUE));
      writeWhen(new When(effect.location(), effect.enable(), body, List.of()));
    } else {
      line("");
      effects.write(effect);
      end(effect.location());
    }
  }

  private void writeWhen(When first) {
    String keyword = "when ";
    When when = first;
    while (true) {
      line("");
      exprs.write(keyword, when.condition());
      writeBlock(when.location(), when.then());
      if (when.otherwise().size() != 1 || !(when.otherwise().get(0) instanceof When next)) {
        break;
      }
      keyword = "else when ";
      when = next;
    }
    if (!when.otherwise().isEmpty()) {
      line("else");
      writeBlock(Location.UNKNOWN, when.otherwise());
    }
  }

  private void writeMatch(Match match) {
    line("");
    exprs.write("match ", match.subject());
    open(match.location());
    depth++;
    List<EnumType.Variant> variants = ((EnumType) match.subject().type()).variants();
    for (Match.Arm arm : match.arms()) {
      Decl binder = arm.binder();
      line(Spelling.name(variants.get(arm.variant()).name()));
      out.append(binder == null ? "" : "(" + names.of(binder) + ")");
      writeBlock(Location.UNKNOWN, arm.body());
    }
    depth--;
  }

  /** Whatever a pass has put among the results goes before the contract. */
  private void writeContract(Contract contract) {
    List<Stmt> results = contract.results();
    int first = results.size();
    while (first > 0 && results.get(first - 1) instanceof Node) {
      first--;
    }
    if (first > 0) {
      writeStatements(results.subList(0, first));
    }
    line("contract");
    for (int i = first; i < results.size(); i++) {
      out.append(i == first ? " " : ", ").append(names.of(((Node) results.get(i)).decl()));
    }
    for (int i = first; i < results.size(); i++) {
      exprs.write(i == first ? " = " : ", ", ((Node) results.get(i)).value());
    }
    writeBlock(contract.location(), contract.body());
  }

  private void writeBlock(Location location, List<Stmt> block) {
    open(location);
    depth++;
    writeStatements(block);
    depth--;
  }

  private StringBuilder declare(String keyword, Decl decl) {
    return line(keyword).append(names.of(decl));
  }

  private StringBuilder line(String start) {
    for (int i = 0; i < depth; i++) {
      out.append("  ");
    }
    return out.append(start);
  }

  private void open(Location location) {
    out.append(" :");
    end(location);
  }

  private void end(Location location) {
    out.append(Spelling.lineEnd(location));
  }

  private static String lowerCase(Enum<?> word) {
    return word.name().toLowerCase(Locale.ROOT);
  }
}
