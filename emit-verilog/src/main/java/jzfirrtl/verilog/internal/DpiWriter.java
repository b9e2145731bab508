package jzfirrtl.verilog.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import jzfirrtl.diagnostic.Location;
import jzfirrtl.ir.Expr;
import jzfirrtl.ir.Exprs;
import jzfirrtl.ir.GroundType;
import jzfirrtl.ir.Intrinsic;
import jzfirrtl.ir.Literal;
import jzfirrtl.ir.internal.DpiArgument;
import jzfirrtl.ir.internal.Namespace;

/** Imports the C functions that one module calls, and writes the calls. */
final class DpiWriter {
  /** A function's name in this module, and the types of its arguments. */
  private record Import(String name, String signature) {}

  private final Scope scope;
  private final Map<String, Import> imports = new HashMap<>();
  private final List<Intrinsic> read = new ArrayList<>();
  private final Set<Intrinsic> written = Collections.newSetFromMap(new IdentityHashMap<>(2));

  DpiWriter(Scope scope) {
    this.scope = scope;
  }

  /** Notes that the result of a call is read, so that it is made even if no statement makes it. */
  void noteRead(Intrinsic call) {
    read.add(call);
  }

  void writeRemaining() {
    for (int i = 0; i < read.size(); i++) {
      if (!written.contains(read.get(i))) {
        write(read.get(i), Literal.TRUE);
      }
    }
  }

  void write(Intrinsic call, Expr condition) {
    if (scope.design.options().verilog2005()) {
      throw VerilogRule.NEEDS_SYSTEM_VERILOG.fault("a call of a C function");
    }
    written.add(call);
    boolean clocked = !call.parameter("clocked").orElse("0").equals("0");
    int first = clocked ? 2 : 1;
    List<DpiArgument> inputs = arguments(call, "inputs", call.operandCount() - first);
    List<DpiArgument> outputs =
        arguments(call, "output", call.type() instanceof GroundType ? 1 : 0);
    // What is not assigned on every path of an unclocked call would be a latch.
    StringBuilder before = new StringBuilder();
    List<String> actuals = new ArrayList<>();
    for (int i = 0; i < inputs.size(); i++) {
      actuals.add(input(inputs.get(i), call.operand(first + i), before));
    }
    String after = "";

    if (!outputs.isEmpty()) {
      String output = variable(outputs.get(0), call.width());
      String result = scope.simulation.variable(scope.names, "_dpi_value", call.width());
      scope.simulation.drive(IntrinsicWriter.wireOf(scope, call), result);
      actuals.add(output);
      List<String> elements = new ArrayList<>(elements(output, outputs.get(0).sizes()));
      Collections.reverse(elements);
      after =
          "          "
              + result
              + (clocked ? " <= {" : " = {")
              + String.join(", ", elements)
              + "};\n";
      if (!clocked) {
        before.append("        {" + result + ", " + String.join(", ", elements) + "} = 'x;\n");
      }
    }
    String statement =
        "      `ifndef __ICARUS__\n"
            + before
            + "        if ("
            + scope.text(Exprs.and(condition, call.operand(first - 1)))
            + ") begin\n"
            + "          "
            + imported(call, inputs, outputs)
            + "("
            + String.join(", ", actuals)
            + ");\n"
            + after
            + "        end\n"
            + "      `endif\n";
    if (clocked) {
      scope.simulation.on(scope.edge(call.operand(0))).append(statement);
    } else {
      scope
          .simulation
          .items
          .append("    always_comb begin\n")
          .append(statement)
          .append("    end\n");
    }
  }

  private String input(DpiArgument argument, Expr value, StringBuilder body) {
    if (argument.sizes().isEmpty()) {
      return scope.text(value);
    }
    String array = variable(argument, value.width());
    int low = 0;
    for (String element : elements(array, argument.sizes())) {
      scope
          .writer(body.append("        ").append(element).append(" = "))
          .writeNamed(value, low, argument.width());
      body.append(";\n");
      low += argument.width();
    }
    return array;
  }

  private String variable(DpiArgument argument, int bits) {
    String name = scope.names.fresh("_dpi_" + argument.name());
    StringBuilder out = scope.simulation.items.append("    ").append(type(argument)).append(name);
    long described = argument.width();
    for (int size : argument.sizes()) {
      out.append(" [0:").append(size - 1).append(']');
      described = Math.min(described * size, Integer.MAX_VALUE);
    }
    if (described != bits) {
      throw VerilogRule.NO_VERILOG_FORM.fault(
          "the argument '" + argument + "' of " + bits + " bits");
    }
    out.append(";\n");
    return name;
  }

  /** Returns the elements of an array, the lowest first. */
  private static List<String> elements(String array, List<Integer> sizes) {
    if (sizes.isEmpty()) {
      return List.of(array);
    }
    List<String> all = new ArrayList<>();
    for (int i = 0; i < sizes.get(0); i++) {
      all.addAll(elements(array + "[" + i + "]", sizes.subList(1, sizes.size())));
    }
    return all;
  }

  private String imported(Intrinsic call, List<DpiArgument> inputs, List<DpiArgument> outputs) {
    String function = call.parameter("function").orElse("");
    if (!function.matches("[A-Za-z_]\\w*")) {
      throw VerilogRule.NO_VERILOG_FORM.fault("a call of '" + function + "'");
    }
    Namespace names = new Namespace(Syntax.KEYWORDS, inputs.size());
    List<String> formals = new ArrayList<>();
    StringBuilder signature = new StringBuilder();
    for (int i = 0; i < inputs.size() + outputs.size(); i++) {
      DpiArgument argument = i < inputs.size() ? inputs.get(i) : outputs.get(0);
      String type = (i < inputs.size() ? "input " : "output ") + type(argument);
      String dimensions = "[]".repeat(argument.sizes().size());
      formals.add(type + names.fresh(Syntax.legal(argument.name())) + dimensions);
      signature.append(type).append(dimensions);
    }
    Import known = imports.get(function);
    if (known == null) {
      known = new Import(scope.names.fresh(function), signature.toString());
      imports.put(function, known);
      scope.simulation.items.append(
          "    `ifdef __ICARUS__\n      initial $fatal(1, \"this simulator cannot call "
              + function
              + "\");\n    `else\n"
              + "      import \"DPI-C\" context "
              + (known.name.equals(function) ? "" : Syntax.exact(function) + " = ")
              + "function void "
              + known.name
              + "("
              + String.join(", ", formals)
              + ");\n    `endif\n");
    } else if (!known.signature.contentEquals(signature)) {
      throw VerilogRule.DPI_SIGNATURES_DIFFER.fault(function);
    }
    return known.name;
  }

  private static String type(DpiArgument argument) {
    StringBuilder type = new StringBuilder(argument.type()).append(' ');
    return (argument.type().equals("bit") ? Syntax.range(type, argument.width()) : type).toString();
  }

  private static List<DpiArgument> arguments(Intrinsic call, String parameter, int count) {
    return DpiArgument.parseAll(call.parameter(parameter).orElse(""))
        .filter(all -> all.size() == count)
        .orElseThrow(() -> IntrinsicWriter.unsupported(call, Location.UNKNOWN));
  }
}
