package jzfirrtl.firrtl.internal.parse;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToLongFunction;
import jzfirrtl.diagnostic.Diagnostic;
import jzfirrtl.diagnostic.DiagnosticException;
import jzfirrtl.diagnostic.Diagnostics;
import jzfirrtl.diagnostic.Location;
import jzfirrtl.diagnostic.internal.Source;
import jzfirrtl.firrtl.internal.FirrtlRule;
import jzfirrtl.firrtl.internal.Parsed;
import jzfirrtl.firrtl.internal.Version;
import jzfirrtl.ir.Circuit;
import jzfirrtl.ir.ModuleDef;
import jzfirrtl.ir.internal.Workers;

/**
 * Reads a file in steps: the circuit's line, the outline, the layers and the like, every module's
 * header, and then every body. Headers and bodies are parsed in parallel.
 */
public final class CircuitReader {
  private final Source source;
  private final Workers workers;
  private final Diagnostics diagnostics;

  /** The tables that no thread is using. One serves many modules, which repeat most spellings. */
  private final Deque<Lexemes> idleTables = new ArrayDeque<>();

  private CircuitReader(Source source, Workers workers, Diagnostics diagnostics) {
    this.source = source;
    this.workers = workers;
    this.diagnostics = diagnostics;
  }

  /** Returns the circuit, or nothing if an error was reported. */
  public static Optional<Parsed> read(Source source, Workers workers, Diagnostics diagnostics) {
    try {
      return Workers.onLargeStack(new CircuitReader(source, workers, diagnostics)::read);
    } catch (DiagnosticException fault) {
      diagnostics.report(fault.diagnostic());
      return Optional.empty();
    }
  }

  private Optional<Parsed> read() {
    Preamble preamble = Preamble.of(source);
    Version version = preamble.version();
    int start = preamble.circuitStart();
    Header whole = new Header(new Outline.Entry(start, source.bytes().length, 0, "circuit", ""));
    Unit first = open(new CircuitScope(source, version, "", diagnostics), whole, start);
    FirrtlParser.CircuitContext line = parserOf(first).circuit();
    Location location = first.location();
    release(first);

    CircuitScope circuit = new CircuitScope(source, version, line.name, diagnostics);
    List<Header> modules = declare(circuit, Outline.of(source, line.end, workers));
    ToLongFunction<Header> size = header -> header.entry.end() - header.entry.start();
    workers.map(modules, size, header -> readHeader(circuit, header));
    List<ModuleDef> definitions = workers.map(modules, size, header -> readBody(circuit, header));
    new CircuitChecks(circuit, modules).run(location);
    if (circuit.hasFailed()) {
      return Optional.empty();
    }
    String versionText = version.isLegacy() ? "" : version.toString();
    Circuit result =
        new Circuit(line.name, location, versionText, definitions, circuit.items, List.of());
    Lexeme json = line.json;
    return Optional.of(
        json == null
            ? new Parsed(result, 0, 0)
            : new Parsed(result, json.start, json.start + json.length));
  }

  /** Declares every name, parses what is no module or class, and returns the others. */
  private List<Header> declare(CircuitScope circuit, List<Outline.Entry> entries) {
    List<Header> modules = new ArrayList<>();
    List<Header> items = new ArrayList<>();
    List<Header> aliases = new ArrayList<>();
    Map<String, Outline.Entry> names = new HashMap<>();
    for (Outline.Entry entry : entries) {
      Header header = new Header(entry);
      if (entry.keyword().equals("type")) {
        aliases.add(header);
        continue;
      }
      Outline.Entry earlier =
          entry.name().isEmpty() ? null : names.putIfAbsent(entry.name(), entry);
      if (earlier != null) {
        Location place = source.at(entry.start());
        circuit.report(
            Diagnostic.of(FirrtlRule.DUPLICATE_NAME, place, "a declaration", entry.name())
                .withNote(source.at(earlier.start()), "the first one is here"));
      }
      if (entry.isModuleOrClass()) {
        circuit.modules.putIfAbsent(entry.name(), header);
        modules.add(header);
      } else {
        items.add(header);
      }
    }
    // An alias may name a layer that is declared after it.
    items.addAll(aliases);
    for (Header item : items) {
      readItem(circuit, item);
    }
    return modules;
  }

  private void readItem(CircuitScope circuit, Header header) {
    Unit unit = open(circuit, header, header.entry.start());
    FirrtlParser parser = parserOf(unit);
    try {
      parser.item();
    } catch (RuntimeException failure) {
      parser.report(failure);
      circuit.faultyNames.add(header.name());
    }
    release(unit);
  }

  private Header readHeader(CircuitScope circuit, Header header) {
    Unit unit = open(circuit, header, header.entry.start());
    FirrtlParser parser = parserOf(unit);
    try {
      parser.header();
      parser.headers.close();
    } catch (RuntimeException failure) {
      parser.report(failure);
      header.isFaulty = true;
    }
    parser.scopes.closeAll();
    release(unit);
    return header;
  }

  private ModuleDef readBody(CircuitScope circuit, Header header) {
    if (header.bodyStart >= 0) {
      Unit unit = open(circuit, header, header.bodyStart);
      unit.lexer.layout().open(FirrtlParser.MODULE, header.bodyIndent);
      FirrtlParser parser = parserOf(unit);
      parser.scopes.enterBody();
      try {
        parser.body();
      } catch (RuntimeException failure) {
        parser.report(failure);
      }
      header.body = parser.scopes.closeAll();
      release(unit);
    }
    ModuleDef module = header.toModule();
    // This makes its summary, while the statements are in this processor's cache.
    module.instances();
    return module;
  }

  private static FirrtlParser parserOf(Unit unit) {
    unit.lexer.advance();
    return new FirrtlParser(new TokenFeed(unit));
  }

  private synchronized Unit open(CircuitScope circuit, Header header, int offset) {
    Lexemes table = idleTables.isEmpty() ? new Lexemes() : idleTables.pop();
    return new Unit(circuit, header, offset, table);
  }

  private synchronized void release(Unit unit) {
    if (unit.lexer.misaligned >= 0) {
      unit.report(unit.faultAt(unit.lexer.misaligned, FirrtlRule.UNEVEN_INDENTATION));
    }
    idleTables.push(unit.lexemes);
  }
}
