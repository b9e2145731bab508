package jzfirrtl.builder.usage;

import static org.junit.jupiter.api.Assertions.assertAll;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.logging.Logger;
import jzfirrtl.builder.CircuitBuilder;
import jzfirrtl.builder.Const;
import jzfirrtl.builder.ModuleBuilder;
import jzfirrtl.builder.Range;
import jzfirrtl.builder.Shape;
import jzfirrtl.builder.ShapeLike;
import jzfirrtl.builder.Signal;
import jzfirrtl.builder.Value;
import jzfirrtl.ir.ModuleDef;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;

/**
 * Compares the builder with answers recorded from Amaranth, in the folder {@code amaranth.vectors}.
 */
class AmaranthVectorsTest {
  private static final List<String> FILES = List.of("operators.jsonl", "shapes.jsonl");

  @Test
  void operators() throws IOException {
    check(FILES.get(0), AmaranthVectorsTest::checkOperator);
  }

  @Test
  void shapesAndConstants() throws IOException {
    Logger logger = Logger.getLogger("jzfirrtl.builder");
    List<String> warnings = new ArrayList<>();
    logger.setFilter(record -> !warnings.add(record.getMessage()));
    try {
      check(
          FILES.get(1),
          line -> {
            warnings.clear();
            checkCast(line);
            assertEquals(line.has("warning"), !warnings.isEmpty());
          });
    } finally {
      logger.setFilter(null);
    }
  }

  private static void check(String name, Consumer<Json> check) throws IOException {
    String folder = System.getProperty("amaranth.vectors", "");
    assumeTrue(!folder.isEmpty(), "set -Damaranth.vectors=FOLDER to compare with Amaranth");
    assertTrue(
        FILES.stream().anyMatch(each -> Files.exists(Path.of(folder, each))),
        folder + " holds none of " + FILES);
    assumeTrue(Files.exists(Path.of(folder, name)), folder + " has no " + name);
    List<Executable> checks = new ArrayList<>();
    for (String text : Files.readAllLines(Path.of(folder, name))) {
      Json line = Json.parse(text);
      String place = name + ":" + (checks.size() + 1);
      if (!line.has("error")) {
        checks.add(() -> assertAll(place, () -> check.accept(line)));
      } else if (line.get("error").text().equals("IndexError")) {
        checks.add(
            () -> assertThrows(IndexOutOfBoundsException.class, () -> check.accept(line), place));
      } else {
        checks.add(
            () -> assertThrows(IllegalArgumentException.class, () -> check.accept(line), place));
      }
    }
    assertFalse(checks.isEmpty());
    assertAll(checks);
  }

  private static void checkOperator(Json line) {
    List<Signal> inputs = new ArrayList<>();
    line.get("operands")
        .elements()
        .forEach(each -> inputs.add(Signal.of("in" + inputs.size(), each.shape())));
    String op = line.get("op").text();
    ModuleBuilder module = new ModuleBuilder();
    Value result =
        op.startsWith("assign") ? assigned(op, line, inputs, module) : apply(op, line, inputs);
    assertEquals(line.get("result").shape(), result.shape());
    ModuleDef built = build(module, inputs, result);
    for (List<BigInteger> row : line.get("rows").elements().map(Json::numbers).toList()) {
      BigInteger expected = row.get(inputs.size());
      assertEquals(expected, Evaluator.output(built, row.subList(0, inputs.size())), row::toString);
      if (!op.startsWith("assign")) {
        List<Const> constants = new ArrayList<>();
        inputs.forEach(input -> constants.add(Const.of(row.get(constants.size()), input.shape())));
        assertEquals(expected, Const.cast(apply(op, line, constants)).value(), row::toString);
      }
    }
  }

  private static ModuleDef build(ModuleBuilder module, List<Signal> inputs, Value result) {
    Signal output = Signal.of("out", result.shape());
    module.comb(output.assign(result));
    CircuitBuilder circuit = new CircuitBuilder("Top", module).outputs(output);
    return circuit.inputs(inputs.toArray(new Signal[0])).build().main();
  }

  private static Value assigned(String op, Json line, List<Signal> inputs, ModuleBuilder module) {
    List<Signal> operands = new ArrayList<>();
    for (Signal input : inputs.subList(0, inputs.size() - 1)) {
      Signal copy = Signal.of(input.name() + "_copy", input.shape());
      module.comb(copy.assign(input));
      operands.add(copy);
    }
    Value target =
        op.equals("assign")
            ? operands.get(0)
            : apply(op.substring("assign_".length()), line, operands);
    module.comb(target.assign(inputs.get(inputs.size() - 1)));
    return op.equals("assign_cat") ? target : operands.get(0);
  }

  private static Value apply(String op, Json line, List<? extends Value> operands) {
    if (op.equals("cat")) {
      return Value.cat(operands);
    }
    Value a = operands.get(0);
    Value b = operands.get(Math.min(1, operands.size() - 1));
    IntFunction<Integer> parameter = index -> line.get("params").get(index).integer();
    return switch (op) {
      case "add" -> a.add(b);
      case "sub" -> a.sub(b);
      case "mul" -> a.mul(b);
      case "floordiv" -> a.floorDiv(b);
      case "mod" -> a.mod(b);
      case "and" -> a.and(b);
      case "or" -> a.or(b);
      case "xor" -> a.xor(b);
      case "eq" -> a.eq(b);
      case "ne" -> a.ne(b);
      case "lt" -> a.lt(b);
      case "le" -> a.le(b);
      case "gt" -> a.gt(b);
      case "ge" -> a.ge(b);
      case "shl" -> a.shiftLeft(b);
      case "shr" -> a.shiftRight(b);
      case "pos" -> a.plus();
      case "neg" -> a.negate();
      case "abs" -> a.abs();
      case "invert" -> a.not();
      case "all" -> a.all();
      case "any" -> a.any();
      case "xor_reduce" -> a.xor();
      case "bool" -> a.bool();
      case "as_signed" -> a.asSigned();
      case "as_unsigned" -> a.asUnsigned();
      case "shift_left" -> a.shiftLeft(parameter.apply(0));
      case "shift_right" -> a.shiftRight(parameter.apply(0));
      case "rotate_left" -> a.rotateLeft(parameter.apply(0));
      case "rotate_right" -> a.rotateRight(parameter.apply(0));
      case "replicate" -> a.replicate(parameter.apply(0));
      case "index" -> a.bit(parameter.apply(0));
      case "slice" -> slice(a, line.get("params"));
      case "bit_select" -> a.bitSelect(b, parameter.apply(0));
      case "word_select" -> a.wordSelect(b, parameter.apply(0));
      case "bit_select_const" -> a.bitSelect(parameter.apply(0), parameter.apply(1));
      case "word_select_const" -> a.wordSelect(parameter.apply(0), parameter.apply(1));
      case "matches" ->
          a.matches(
              line.get("patterns")
                  .elements()
                  .map(each -> each.has("int") ? each.get("int").number() : each.get("bits").text())
                  .toArray());
      case "mux" -> Value.mux(a, b, operands.get(2));
      default -> throw new AssertionError("unknown operation " + op);
    };
  }

  private static Value slice(Value value, Json bounds) {
    int step = Objects.requireNonNullElse(bounds.get(2).integer(), 1);
    return value.slice(bounds.get(0).integer(), bounds.get(1).integer(), step);
  }

  private static void checkCast(Json line) {
    String op = line.get("op").text();
    if (op.startsWith("shape")) {
      Shape shape = Shape.cast(shapeLike(line));
      assertEquals(line.get("result").shape(), shape);
      return;
    }
    Const constant = op.equals("const_cast") ? Const.cast(compound(line)) : constant(line);
    assertEquals(line.get("result").shape(), constant.shape());
    ModuleDef built = build(new ModuleBuilder(), List.of(), constant);
    assertEquals(line.get("value").number(), Evaluator.output(built, List.of()));
  }

  private static Object shapeLike(Json line) {
    if (line.has("range")) {
      List<BigInteger> bounds = line.get("range").numbers();
      return new Range(bounds.get(0), bounds.get(1), bounds.get(2));
    }
    if (line.has("enum")) {
      return Shape.ofMembers(line.get("enum").numbers());
    }
    return line.has("shape") ? line.get("shape").shape() : line.get("width").integer();
  }

  private static Const constant(Json line) {
    if (line.has("bool")) {
      return Const.cast(Value.cast(Boolean.valueOf(line.get("bool").text())));
    }
    BigInteger value = line.get("int").number();
    if (line.has("width")) {
      return Const.of(value, line.get("width").integer());
    }
    if (line.has("range") || line.has("enum") || line.has("shape")) {
      return Const.of(value, (ShapeLike) shapeLike(line));
    }
    return Const.cast(Value.cast(value));
  }

  private static Value compound(Json line) {
    Function<Json, Const> constant = each -> Const.of(each.get(2).number(), each.shape());
    return line.has("cat")
        ? Value.cat(line.get("cat").elements().map(constant).toList())
        : slice(constant.apply(line.get("of")), line.get("slice"));
  }
}
