package jzfirrtl.pass.internal;

import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import jzfirrtl.pass.Form;
import jzfirrtl.pass.Option;
import jzfirrtl.pass.Pass;

/** Describes every pass of a catalogue, for {@code --passes} alone. */
public final class PassListing {
  private static final String INDENT = "    ";

  private PassListing() {}

  /** Returns each pass with its help, its forms and its options. */
  public static String of(PassCatalog catalog) {
    StringBuilder text = new StringBuilder();
    for (StandardPasses.Entry entry : catalog.standard()) {
      String remark =
          switch (entry.role()) {
            case OPTIMISATION -> " (left out by -O0)";
            case ON_REQUEST -> " (not in default)";
            default -> "";
          };
      describe(entry.pass(), remark, text);
    }
    for (Pass pass : catalog.plugIns()) {
      describe(pass, " (plug-in)", text);
    }
    return text.toString();
  }

  private static void describe(Pass pass, String remark, StringBuilder text) {
    text.append(pass.name()).append(remark).append(": ").append(pass.help()).append('\n');
    forms("needs", pass.needs(), text);
    forms("gives", pass.gives(), text);
    forms("breaks", pass.breaks(), text);
    for (Option<?> option : pass.options()) {
      Object value = option.defaultValue();
      String written =
          value instanceof Enum<?> choice
              ? choice.name().toLowerCase(Locale.ROOT).replace('_', '-')
              : value.toString();
      text.append(INDENT).append(option.name()).append('=').append(option.accepted());
      text.append(written.isEmpty() ? "" : " (default " + written + ")");
      text.append(": ").append(option.help()).append('\n');
    }
    for (Class<? extends Record> type : pass.annotations()) {
      text.append(INDENT).append("reads ").append(AnnotationRecords.className(type)).append('\n');
    }
  }

  private static void forms(String verb, Set<Form> forms, StringBuilder text) {
    if (!forms.isEmpty()) {
      String names = new TreeSet<>(forms).stream().map(Form::name).collect(Collectors.joining(" "));
      text.append(INDENT).append(verb).append(' ');
      text.append(forms.size() == Form.values().length ? "every form" : names).append('\n');
    }
  }
}
