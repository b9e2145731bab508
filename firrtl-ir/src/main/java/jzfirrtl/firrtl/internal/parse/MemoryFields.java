package jzfirrtl.firrtl.internal.parse;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import jzfirrtl.diagnostic.DiagnosticException;
import jzfirrtl.diagnostic.Location;
import jzfirrtl.firrtl.internal.FirrtlRule;
import jzfirrtl.ir.Memory;
import org.jspecify.annotations.Nullable;

/** The lines of a {@code mem}, which may come in any order. */
final class MemoryFields {
  final Location location;
  final List<Memory.Port> ports = new ArrayList<>();
  Memory.ReadUnderWrite readUnderWrite = Memory.ReadUnderWrite.UNDEFINED;

  private final Unit unit;
  private final Set<Lexeme> keys = new HashSet<>();
  private final Set<Lexeme> portNames = new HashSet<>();
  private final Map<String, Long> numbers = new HashMap<>();
  private @Nullable WrittenType dataType;

  MemoryFields(Unit unit) {
    this.unit = unit;
    this.location = unit.location();
  }

  static Memory.ReadUnderWrite collision(Lexeme word) {
    return switch (word.name()) {
      case "old" -> Memory.ReadUnderWrite.OLD;
      case "new" -> Memory.ReadUnderWrite.NEW;
      case "undefined" -> Memory.ReadUnderWrite.UNDEFINED;
      default -> throw FirrtlRule.BAD_WORD.fault("'old', 'new' or 'undefined'", word.name());
    };
  }

  void dataType(Lexeme key, WrittenType type) {
    once(key);
    dataType = type;
  }

  WrittenType dataType() {
    if (dataType == null) {
      throw FirrtlRule.MISSING_LINE.fault("a memory", "data-type => TYPE");
    }
    return dataType;
  }

  void number(Lexeme key, Lexeme token) {
    once(key);
    long value = key.is("depth") ? Literals.number(token) : Literals.integer(token);
    int least = key.is("read-latency") ? 0 : 1;
    if (value < least) {
      throw unit.faultAtToken(
          FirrtlRule.BAD_NUMBER, value, "a " + key.name() + ", which is at least " + least);
    }
    numbers.put(key.name(), value);
  }

  long number(String key) {
    Long value = numbers.get(key);
    if (value == null) {
      throw FirrtlRule.MISSING_LINE.fault("a memory", key + " => NUMBER");
    }
    return value;
  }

  void readUnderWrite(Lexeme key, Lexeme word) {
    once(key);
    try {
      readUnderWrite = collision(word);
    } catch (DiagnosticException fault) {
      throw fault.orAt(unit.placeOf(unit.lexer.previousStart));
    }
  }

  void port(Lexeme key, Lexeme name) {
    if (!portNames.add(name)) {
      throw unit.faultAtToken(FirrtlRule.DUPLICATE_NAME, "a port of this memory", name.name());
    }
    Memory.PortKind kind =
        switch (key.name()) {
          case "reader" -> Memory.PortKind.READER;
          case "writer" -> Memory.PortKind.WRITER;
          default -> Memory.PortKind.READWRITER;
        };
    ports.add(new Memory.Port(name.name(), kind));
  }

  private void once(Lexeme key) {
    if (!keys.add(key)) {
      throw unit.faultAtToken(FirrtlRule.DUPLICATE_NAME, "a line of this memory", key.name());
    }
  }
}
