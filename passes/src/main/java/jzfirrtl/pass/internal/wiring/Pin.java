package jzfirrtl.pass.internal.wiring;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import jzfirrtl.annotation.internal.AnnotationClasses;
import jzfirrtl.diagnostic.Location;
import jzfirrtl.ir.Annotation;
import jzfirrtl.ir.Feature;
import jzfirrtl.ir.Flow;
import jzfirrtl.ir.GroundType;
import jzfirrtl.ir.Instance;
import jzfirrtl.ir.ModuleDef;
import jzfirrtl.ir.Ref;
import jzfirrtl.ir.Type;
import jzfirrtl.ir.Types;
import org.jspecify.annotations.Nullable;

/** The source and the sinks of one name, and the way between them. */
final class Pin {
  private record End(ModuleDef module, @Nullable Ref signal) {
    Location location() {
      return signal == null ? module.header().location() : signal.root().location();
    }
  }

  /** The way from a module down to the nearest source; {@code step} is null at the source. */
  private record Way(int length, @Nullable Instance step, boolean ambiguous) {
    Way shorter(Way other) {
      if (length == other.length) {
        return new Way(length, step, true);
      }
      return length < other.length ? this : other;
    }
  }

  private final String name;
  private final List<End> sources = new ArrayList<>();
  private final List<End> sinks = new ArrayList<>();
  private final Map<String, Way> ways = new HashMap<>();
  private final Map<String, Net> nets = new HashMap<>();

  Pin(String name) {
    this.name = name;
  }

  void add(ModuleDef module, Annotation annotation) {
    List<End> ends = annotation.is(AnnotationClasses.WIRING_SOURCE) ? sources : sinks;
    ends.add(new End(module, annotation.target()));
  }

  /** Returns the net of each module on the way. */
  Map<String, Net> route(Ancestry ancestry) {
    if (sinks.isEmpty()) {
      return nets;
    }
    Ref source = checkedSource();
    for (End sink : sinks) {
      Net net = netOf(sink.module.name(), source);
      if (sink.signal != null) {
        checkSink(sink, sink.signal, source.type());
        net.sinks.add(sink.signal);
      }
    }
    findWays(ancestry);
    NavigableSet<ModuleDef> wanting = ancestry.bottomUpSet();
    sinks.forEach(sink -> wanting.add(sink.module));
    while (!wanting.isEmpty()) {
      ModuleDef module = Objects.requireNonNull(wanting.pollFirst());
      netOf(module.name(), source);
      if (ways.containsKey(module.name())) {
        fetch(module.name(), source, module.header().location());
      } else if (ancestry.isRoot(module)) {
        throw WiringRule.WIRING_SOURCE.at(
            sinks.get(0).location(), name, "has no source inside '" + module.name() + "'");
      } else {
        ancestry.usesOf(module).forEach(use -> wanting.add(use.parent()));
      }
    }
    return nets;
  }

  private Ref checkedSource() {
    if (sources.isEmpty()) {
      throw WiringRule.WIRING_SOURCE.at(sinks.get(0).location(), name, "has a sink but no source");
    }
    End first = sources.get(0);
    for (End other : sources) {
      if (other.module != first.module
          || !String.valueOf(other.signal).equals(String.valueOf(first.signal))) {
        throw WiringRule.WIRING_SOURCE.at(other.location(), name, "has more than one source");
      }
    }
    Ref source = Objects.requireNonNull(first.signal);
    if (!isPlainValue(source.type())) {
      throw WiringRule.WIRING_TYPE.at(
          first.location(), source, name, source.type() + " is not a passive hardware type");
    }
    return source;
  }

  private void checkSink(End sink, Ref signal, Type type) {
    if (signal.flow() == Flow.SOURCE) {
      throw WiringRule.WIRING_TYPE.at(sink.location(), signal, name, "it cannot be driven");
    }
    boolean castable =
        type instanceof GroundType
            && signal.type() instanceof GroundType
            && !signal.type().has(Feature.FIXED_POINT);
    if (!isPlainValue(signal.type()) || !(castable || Types.areEquivalent(signal.type(), type))) {
      throw WiringRule.WIRING_TYPE.at(
          sink.location(), signal, name, "it is " + signal.type() + ", and the source is " + type);
    }
  }

  private static boolean isPlainValue(Type type) {
    return type.isPassive()
        && !type.has(Feature.ANALOG)
        && !type.has(Feature.PROBE)
        && !type.has(Feature.PROPERTY);
  }

  /** Finds the way down from each module above the source. */
  private void findWays(Ancestry ancestry) {
    NavigableSet<ModuleDef> pending = ancestry.bottomUpSet();
    pending.add(sources.get(0).module);
    ways.put(sources.get(0).module.name(), new Way(0, null, false));
    while (!pending.isEmpty()) {
      ModuleDef module = Objects.requireNonNull(pending.pollFirst());
      Way below = Objects.requireNonNull(ways.get(module.name()));
      for (Ancestry.Use use : ancestry.usesOf(module)) {
        pending.add(use.parent());
        Way through = new Way(below.length + 1, use.instance(), below.ambiguous);
        ways.merge(use.parent().name(), through, Way::shorter);
      }
    }
  }

  /** Brings the source up into a module that holds it. */
  private void fetch(String module, Ref source, Location location) {
    Way way = Objects.requireNonNull(ways.get(module));
    if (way.ambiguous) {
      throw WiringRule.WIRING_SOURCE.at(
          location, name, "has equally near sources in several instances inside '" + module + "'");
    }
    Net net = netOf(module, source);
    if (way.step == null) {
      net.source = source;
    } else {
      net.provider = way.step;
      netOf(way.step.module(), source).exported = true;
      fetch(way.step.module(), source, location);
    }
  }

  private Net netOf(String module, Ref source) {
    return nets.computeIfAbsent(module, key -> new Net(name, source.type(), nets));
  }
}
