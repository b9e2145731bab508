package jzfirrtl.lab.internal.equiv;

import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import jzfirrtl.lab.internal.sim.Action;
import jzfirrtl.lab.internal.sim.Machine;
import jzfirrtl.lab.internal.sim.Messages;

/** What one machine has printed, stopped and checked since it was last compared. */
final class Events implements Machine.Listener {
  private record Event(Action.Kind kind, String text) {}

  private final boolean hidesSome;
  private final Map<Event, Integer> counts = new LinkedHashMap<>();

  /** The kinds of which there may have been more than were counted. */
  private final Set<Action.Kind> doubtful = EnumSet.noneOf(Action.Kind.class);

  Events(boolean hidesSome) {
    this.hidesSome = hidesSome;
  }

  @Override
  public void happened(Machine machine, Action action, boolean certain) {
    if (certain && Messages.isKnown(machine, action)) {
      counts.merge(
          new Event(action.kind(), Messages.format(machine, action, "", "")), 1, Integer::sum);
    } else {
      doubtful.add(action.kind());
    }
  }

  /** Describes something that surely happened here, and surely not as often in the other. */
  Optional<String> missingFrom(Events other) {
    for (Map.Entry<Event, Integer> entry : counts.entrySet()) {
      Event event = entry.getKey();
      boolean excused = other.hidesSome || other.doubtful.contains(event.kind);
      if (!excused && other.counts.getOrDefault(event, 0) < entry.getValue()) {
        return Optional.of(describe(event));
      }
    }
    return Optional.empty();
  }

  void clear() {
    counts.clear();
    doubtful.clear();
  }

  private static String describe(Event event) {
    String quoted = '"' + event.text.replace("\n", "\\n").replaceAll("\\p{Cntrl}", "?") + '"';
    return switch (event.kind) {
      case PRINT -> "the print of " + quoted;
      case FINISH -> "a stop";
      case FAIL -> "a stop with an error";
      case VIOLATION -> "the failure of the assertion " + quoted;
      case COVER -> "a cover point";
    };
  }
}
