package jzfirrtl.firrtl.internal.parse;

import java.util.ArrayList;
import java.util.List;
import jzfirrtl.ir.Op;
import org.jspecify.annotations.Nullable;

/** A word that is more than a name in some places. */
final class Keyword {
  /** Where a word is a keyword. */
  enum Place {
    /** First on a line of the circuit or of a layer. */
    CIRCUIT,
    /** First in a statement. */
    BODY,
    /** First on a line of an external module. */
    EXTERNAL,
    /** First on a line of a memory. */
    MEMORY,
    /** Before an opening parenthesis. */
    CALL,
    /** Where a type is due, or as the start of a literal. */
    TYPE,
    /** In one place of one statement. */
    INNER
  }

  static final List<Keyword> ALL = all();

  final String spelling;
  final int token;
  final Place place;
  final @Nullable Op op;

  private Keyword(String spelling, int token, Place place, @Nullable Op op) {
    this.spelling = spelling;
    this.token = token;
    this.place = place;
    this.op = op;
  }

  private static List<Keyword> all() {
    List<Keyword> all = new ArrayList<>();
    addDeclarations(all);
    addStatements(all);
    addExpressions(all);
    addTypes(all);
    return List.copyOf(all);
  }

  private static void addDeclarations(List<Keyword> all) {
    add(all, Place.CIRCUIT, FirrtlParser.CIRCUIT, "circuit");
    add(all, Place.CIRCUIT, FirrtlParser.PUBLIC, "public");
    add(all, Place.CIRCUIT, FirrtlParser.MODULE, "module", "class");
    add(all, Place.CIRCUIT, FirrtlParser.EXTMODULE, "extmodule", "intmodule", "extclass");
    add(all, Place.CIRCUIT, FirrtlParser.LAYER, "layer", "declgroup");
    add(all, Place.CIRCUIT, FirrtlParser.OPTION, "option");
    add(all, Place.CIRCUIT, FirrtlParser.TYPE, "type");
    add(all, Place.CIRCUIT, FirrtlParser.UNIT_TEST, "formal", "simulation");
    add(all, Place.EXTERNAL, FirrtlParser.DEFNAME, "defname");
    add(all, Place.EXTERNAL, FirrtlParser.PARAMETER, "parameter");
    add(all, Place.EXTERNAL, FirrtlParser.REF, "ref");
    add(all, Place.INNER, FirrtlParser.ENABLELAYER, "enablelayer");
    add(all, Place.INNER, FirrtlParser.KNOWNLAYER, "knownlayer");
    add(all, Place.MEMORY, FirrtlParser.DATA_TYPE, "data-type");
    add(all, Place.MEMORY, FirrtlParser.MEMORY_NUMBER, "depth", "read-latency", "write-latency");
    add(all, Place.MEMORY, FirrtlParser.READ_UNDER_WRITE, "read-under-write");
    add(all, Place.MEMORY, FirrtlParser.MEMORY_PORT, "reader", "writer", "readwriter");
  }

  private static void addStatements(List<Keyword> all) {
    add(all, Place.BODY, FirrtlParser.PORT, "input", "output");
    add(all, Place.BODY, FirrtlParser.NODE, "node");
    add(all, Place.BODY, FirrtlParser.WIRE, "wire");
    add(all, Place.BODY, FirrtlParser.REG, "reg");
    add(all, Place.BODY, FirrtlParser.REGRESET, "regreset");
    add(all, Place.BODY, FirrtlParser.INST, "inst");
    add(all, Place.BODY, FirrtlParser.INSTCHOICE, "instchoice");
    add(all, Place.BODY, FirrtlParser.OBJECT, "object");
    add(all, Place.BODY, FirrtlParser.MEM, "mem");
    add(all, Place.BODY, FirrtlParser.CHIRRTL_MEM, "cmem", "smem");
    add(all, Place.BODY, FirrtlParser.DIRECTION, "infer", "write", "rdwr");
    add(all, Place.BODY, FirrtlParser.CONNECT, "connect");
    add(all, Place.BODY, FirrtlParser.INVALIDATE, "invalidate");
    add(all, Place.BODY, FirrtlParser.ATTACH, "attach");
    add(all, Place.BODY, FirrtlParser.DEFINE, "define");
    add(all, Place.BODY, FirrtlParser.PROPASSIGN, "propassign");
    add(all, Place.BODY, FirrtlParser.PROPASSERT, "propassert");
    add(all, Place.BODY, FirrtlParser.WHEN, "when");
    add(all, Place.BODY, FirrtlParser.ELSE, "else");
    add(all, Place.BODY, FirrtlParser.MATCH, "match");
    add(all, Place.BODY, FirrtlParser.LAYERBLOCK, "layerblock", "group");
    add(all, Place.BODY, FirrtlParser.CONTRACT, "contract");
    add(all, Place.BODY, FirrtlParser.SKIP_STATEMENT, "skip");
    add(all, Place.BODY, FirrtlParser.PRINTF, "printf");
    add(all, Place.BODY, FirrtlParser.FPRINTF, "fprintf");
    add(all, Place.BODY, FirrtlParser.FFLUSH, "fflush");
    add(all, Place.BODY, FirrtlParser.STOP, "stop");
    add(all, Place.BODY, FirrtlParser.CHECK, "assert", "assume", "cover");
    add(all, Place.BODY, FirrtlParser.FORCE, "force");
    add(all, Place.BODY, FirrtlParser.FORCE_INITIAL, "force_initial");
    add(all, Place.BODY, FirrtlParser.RELEASE, "release");
    add(all, Place.BODY, FirrtlParser.RELEASE_INITIAL, "release_initial");
    add(all, Place.INNER, FirrtlParser.OF, "of");
    add(all, Place.INNER, FirrtlParser.MPORT, "mport");
    add(all, Place.INNER, FirrtlParser.WITH, "with");
    add(all, Place.INNER, FirrtlParser.RESET, "reset");
    add(all, Place.INNER, FirrtlParser.IS, "is");
    add(all, Place.INNER, FirrtlParser.INVALID, "invalid");
  }

  private static void addExpressions(List<Keyword> all) {
    for (Op op : Op.values()) {
      all.add(new Keyword(op.keyword(), FirrtlParser.OPERATION, Place.CALL, op));
    }
    // Chisel 3.0 and 3.1 had other names for the operations on the binary point.
    all.add(new Keyword("bpshl", FirrtlParser.OPERATION, Place.CALL, Op.INCP));
    all.add(new Keyword("bpshr", FirrtlParser.OPERATION, Place.CALL, Op.DECP));
    all.add(new Keyword("bpset", FirrtlParser.OPERATION, Place.CALL, Op.SETP));
    all.add(new Keyword("dshlw", FirrtlParser.OPERATION, Place.CALL, Op.DSHL));
    add(all, Place.CALL, FirrtlParser.READ, "read");
    add(all, Place.CALL, FirrtlParser.PROBE, "probe", "rwprobe");
    add(all, Place.CALL, FirrtlParser.INTRINSIC, "intrinsic");
    add(all, Place.CALL, FirrtlParser.PATH, "path");
    int operation = FirrtlParser.PROPERTY_OPERATION;
    add(all, Place.CALL, operation, "integer_add", "integer_mul", "integer_shl", "integer_shr");
    add(all, Place.CALL, operation, "bool_and", "bool_or", "bool_xor", "prop_eq");
    add(all, Place.CALL, operation, "list_concat", "string_concat");
  }

  private static void addTypes(List<Keyword> all) {
    add(all, Place.TYPE, FirrtlParser.INTEGER_TYPE, "UInt", "SInt");
    add(all, Place.TYPE, FirrtlParser.ANALOG, "Analog");
    add(all, Place.TYPE, FirrtlParser.FIXED, "Fixed");
    add(all, Place.TYPE, FirrtlParser.PLAIN_TYPE, "Clock", "Reset", "AsyncReset");
    add(all, Place.TYPE, FirrtlParser.PROBE_TYPE, "Probe", "RWProbe");
    add(all, Place.TYPE, FirrtlParser.PROPERTY_TYPE, "Integer", "String", "Bool", "Double");
    add(all, Place.TYPE, FirrtlParser.PROPERTY_TYPE, "Path", "AnyRef");
    add(all, Place.TYPE, FirrtlParser.LIST, "List");
    add(all, Place.TYPE, FirrtlParser.INST_TYPE, "Inst");
    add(all, Place.TYPE, FirrtlParser.CONST, "const");
    add(all, Place.INNER, FirrtlParser.FLIP, "flip");
  }

  private static void add(List<Keyword> all, Place place, int token, String... spellings) {
    for (String spelling : spellings) {
      all.add(new Keyword(spelling, token, place, null));
    }
  }
}
