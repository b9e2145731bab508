package jzfirrtl.compiler.internal.cli;

import java.util.List;
import jzfirrtl.compiler.internal.Settings;
import jzfirrtl.compiler.internal.lab.LabFlags;

/** Lets tests choose settings with the words of the command line. */
public final class OptionWords {
  private OptionWords() {}

  /** Returns the settings that some options stand for. */
  public static Settings settings(List<String> words) {
    Arguments arguments = new Arguments(new CompileCommand().flags(), words);
    Settings settings = CompileCommand.settings(arguments);
    LabFlags.apply(arguments, settings);
    return settings;
  }
}
