package jzfirrtl.jz.internal.board;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.UnaryOperator;
import jzfirrtl.diagnostic.Location;
import jzfirrtl.diagnostic.internal.Source;
import jzfirrtl.jz.internal.elaborate.Design;
import jzfirrtl.jz.internal.rule.ProjectRule;
import jzfirrtl.jz.internal.rule.Reporter;
import jzfirrtl.jz.internal.syntax.Direction;
import jzfirrtl.jz.internal.syntax.Expression;
import jzfirrtl.jz.internal.syntax.Item;
import jzfirrtl.jz.internal.syntax.ModuleSyntax;
import jzfirrtl.jz.internal.syntax.ProjectSyntax;
import jzfirrtl.jz.internal.syntax.Setting;
import jzfirrtl.jz.internal.syntax.Statement;

/** Turns each unit of CLOCK_GEN into an instance of a module of its own, with stand-in Verilog. */
final class Generators {
  private final Design design;
  private final Reporter reporter;
  private final Map<String, String> standIns = new HashMap<>();

  Generators(Design design, Reporter reporter) {
    this.design = design;
    this.reporter = reporter;
  }

  Map<String, String> standIns() {
    return standIns;
  }

  Item.New instance(ProjectSyntax.Generator generator, UnaryOperator<Expression> pinExpressions) {
    Location at = generator.at();
    String name = "jz_" + generator.type().toLowerCase(Locale.ROOT) + "_" + standIns.size();
    while (design.find(name) != null) {
      name += "_";
    }
    List<Item> ports = new ArrayList<>();
    List<Item.Binding> bindings = new ArrayList<>();
    for (ProjectSyntax.GeneratorPort port : generator.ports()) {
      Item.PortKind kind =
          new Item.PortKind(
              port.keyword().equals("IN") ? Direction.IN : Direction.OUT,
              null,
              "",
              new Expression.Bare(BigInteger.ONE, at));
      ports.add(new Item.PortEntry(port.selector(), kind, port.at()));
      bindings.add(
          new Item.Binding(
              port.selector(),
              kind,
              Statement.Extension.NONE,
              pinExpressions.apply(port.signal()),
              port.at()));
    }
    List<Setting> parameters = new ArrayList<>();
    for (Setting setting : generator.parameters()) {
      Expression value =
          setting.value() instanceof Expression.Name word
              ? new Expression.Text(word.text(), word.at())
              : setting.value();
      parameters.add(new Setting(setting.name(), value, setting.at()));
    }
    design.define(new ModuleSyntax(name, true, ports, Source.of("", ""), at));
    standIns.put(name, verilog(name, generator));
    reporter.report(ProjectRule.CLOCK_GEN_NO_CHIP_DATA, at, name);
    return new Item.New(name + "_unit", name, null, parameters, bindings, false, at);
  }

  private static String verilog(String name, ProjectSyntax.Generator generator) {
    StringJoiner parameters = new StringJoiner(",\n", "#(\n", "\n) ").setEmptyValue("");
    generator
        .parameters()
        .forEach(setting -> parameters.add("  parameter " + setting.name() + " = 0"));
    ProjectSyntax.GeneratorPort reference = ProjectClocks.referenceOf(generator);
    StringJoiner ports = new StringJoiner(",\n", "(\n", "\n);\n");
    StringBuilder body = new StringBuilder();
    for (ProjectSyntax.GeneratorPort port : generator.ports()) {
      boolean isInput = port.keyword().equals("IN");
      ports.add((isInput ? "  input  wire " : "  output wire ") + port.selector());
      if (!isInput) {
        String value =
            port.keyword().equals("WIRE")
                ? "1'b1"
                : reference == null ? "1'b0" : reference.selector();
        body.append("  assign ").append(port.selector()).append(" = ").append(value).append(";\n");
      }
    }
    return "// A stand-in: it does not change the frequency. Replace it with your vendor's "
        + generator.type()
        + ".\nmodule "
        + name
        + " "
        + parameters
        + ports
        + body
        + "endmodule\n";
  }
}
