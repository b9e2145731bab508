package jzfirrtl.pass.internal;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import jzfirrtl.diagnostic.DiagnosticException;
import jzfirrtl.pass.Option;
import jzfirrtl.pass.Pass;
import jzfirrtl.pass.internal.StandardPasses.Entry;

/** The passes that a compilation can name: the built-in ones, and its plug-ins. */
public final class PassCatalog {
  private final List<Entry> standard;
  private final List<Pass> plugIns;
  private final Map<String, Pass> byName = new LinkedHashMap<>();

  /** Throws a {@link DiagnosticException} if a plug-in's name is taken or cannot be written. */
  public PassCatalog(List<Pass> plugIns) {
    this(StandardPasses.entries(), plugIns);
  }

  PassCatalog(List<Entry> standard, List<Pass> plugIns) {
    this.standard = standard;
    this.plugIns = List.copyOf(plugIns);
    for (Entry entry : standard) {
      byName.put(entry.pass().name(), entry.pass());
    }
    for (Pass pass : plugIns) {
      String name = pass.name();
      String owner = pass.getClass().getName();
      if (name == null || !PassList.isName(name)) {
        throw PipelineRule.PASS_NAME.fault(owner, name, "use letters, digits and inner dashes");
      }
      if (name.equals(PassList.DEFAULT) || byName.put(name, pass) != null) {
        throw PipelineRule.PASS_NAME.fault(owner, name, "that name is taken");
      }
    }
  }

  /** Returns every pass: the built-in ones in their order, and then the plug-ins. */
  public List<Pass> all() {
    return List.copyOf(byName.values());
  }

  /** Returns the passes that are not built in. */
  public List<Pass> plugIns() {
    return plugIns;
  }

  /** Returns the pass of this name, or throws a {@link DiagnosticException} with a suggestion. */
  public Pass named(String name) {
    Pass pass = byName.get(name);
    if (pass == null) {
      List<String> known = new ArrayList<>(byName.keySet());
      known.add(PassList.DEFAULT);
      throw PipelineRule.UNKNOWN_PASS.fault(
          name, Spelling.suggest(name, known, "; --passes alone lists them"));
    }
    return pass;
  }

  /** Returns the JSON classes of the annotations that the plug-ins declare. */
  public Set<String> annotationClasses() {
    Set<String> names = new LinkedHashSet<>();
    for (Pass pass : plugIns) {
      for (Class<? extends Record> type : pass.annotations()) {
        names.add(AnnotationRecords.className(type));
      }
    }
    return names;
  }

  List<Entry> standard() {
    return standard;
  }

  boolean isPlugIn(Pass pass) {
    return plugIns.contains(pass);
  }

  /** Throws a {@link DiagnosticException} unless the pass takes this value for this option. */
  static void checkOption(Pass pass, String name, String value) {
    List<String> known = new ArrayList<>();
    for (Option<?> option : pass.options()) {
      if (option.name().equals(name)) {
        if (option.parse(value).isEmpty()) {
          String hint = Spelling.suggest(value, List.of(option.accepted().split("\\|", -1)), "");
          throw PipelineRule.PASS_OPTION_VALUE.fault(
              name, pass.name(), option.accepted(), value, hint);
        }
        return;
      }
      known.add(option.name());
    }
    String others = known.isEmpty() ? "; it has none" : "; it has " + String.join(", ", known);
    throw PipelineRule.UNKNOWN_PASS_OPTION.fault(
        pass.name(), name, Spelling.suggest(name, known, others));
  }
}
