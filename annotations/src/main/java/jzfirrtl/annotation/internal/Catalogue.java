package jzfirrtl.annotation.internal;

import java.util.List;
import jzfirrtl.ir.Annotations;
import jzfirrtl.ir.Decl;
import jzfirrtl.ir.ModuleDef;
import jzfirrtl.ir.ModuleHeader;
import jzfirrtl.ir.Ref;
import jzfirrtl.ir.internal.EnumShapes;
import jzfirrtl.ir.internal.Lowered;
import org.jspecify.annotations.Nullable;

/** The annotation classes that are known: what each may target, and the members that it needs. */
final class Catalogue {
  /** What a class may target. */
  enum Scope {
    ANY("anything"),
    CIRCUIT("the circuit"),
    MODULE("a module"),
    EXTERNAL_MODULE("an external module"),
    MODULE_OR_CIRCUIT("a module or the circuit"),
    HIERARCHY("a module, an instance or the circuit"),
    PART("a module or something in one"),
    SIGNAL("a signal"),
    REGISTER("a register"),
    STATE("a register or a latch"),
    MEMORY("a memory");

    final String description;

    Scope(String description) {
      this.description = description;
    }
  }

  /** A known class, and its members that must be strings. */
  record Entry(Scope scope, List<String> texts) {
    Entry(Scope scope, String... texts) {
      this(scope, List.of(texts));
    }
  }

  /** What starts the names of classes that tell other tools things, or say what we do anyway. */
  private static final List<String> WITHOUT_EFFECT =
      List.of(
          "chisel3.experimental.EnumAnnotations$",
          "chisel3.util.experimental.decode.DecodeTableAnnotation",
          "chisel3.ModulePrefixAnnotation",
          "chisel3.stage.",
          "firrtl.Emit",
          "firrtl.annotations.DeletedAnnotation",
          "firrtl.annotations.MemoryRandomInitAnnotation",
          "firrtl.annotations.MemorySynthInit",
          "firrtl.options.",
          "firrtl.stage.",
          "firrtl.transforms.CombinationalPath",
          "firrtl.transforms.DedupedResult",
          "freechips.rocketchip.util.",
          "logger.",
          "sifive.enterprise.firrtl.MarkDUTAnnotation");

  private Catalogue() {}

  /** Returns what is known of a class that takes effect. */
  static @Nullable Entry entry(String className) {
    return switch (className) {
      case Annotations.DONT_TOUCH -> new Entry(Scope.PART);
      case Annotations.POWER_UP -> new Entry(Scope.STATE);
      case Annotations.MEMORY_FILL, Annotations.MEMORY_WORDS -> new Entry(Scope.MEMORY);
      case Annotations.MEMORY_FILE -> new Entry(Scope.MEMORY, "filename");
      case Annotations.ATTRIBUTE, Annotations.DOC_STRING -> new Entry(Scope.PART, "description");
      case Annotations.BLACK_BOX_INLINE -> new Entry(Scope.MODULE_OR_CIRCUIT, "name", "text");
      case AnnotationClasses.BLACK_BOX_DIRECTORY -> new Entry(Scope.CIRCUIT, "targetDir");
      case Annotations.OUTPUT_FILE -> new Entry(Scope.CIRCUIT, "path", "text");
      case Annotations.PASS_OPTIONS, AnnotationClasses.PIPELINE, AnnotationClasses.TRACE ->
          new Entry(Scope.ANY);
      case AnnotationClasses.INLINE -> new Entry(Scope.HIERARCHY);
      case AnnotationClasses.FLATTEN, AnnotationClasses.NO_DEDUP ->
          new Entry(Scope.MODULE_OR_CIRCUIT);
      case AnnotationClasses.DEDUP_GROUP, AnnotationClasses.MUST_DEDUP ->
          new Entry(Scope.MODULE, "group");
      case AnnotationClasses.WIRING_SOURCE -> new Entry(Scope.SIGNAL, "pin");
      case AnnotationClasses.WIRING_SINK -> new Entry(Scope.PART, "pin");
      case AnnotationClasses.FULL_RESET -> new Entry(Scope.SIGNAL, "resetType");
      case AnnotationClasses.NO_FULL_RESET, AnnotationClasses.CONVENTION -> new Entry(Scope.MODULE);
      case AnnotationClasses.INTRINSIC -> new Entry(Scope.EXTERNAL_MODULE, "intrinsic");
      case AnnotationClasses.PRESET -> new Entry(Scope.SIGNAL);
      case AnnotationClasses.PRESET_REGISTER -> new Entry(Scope.REGISTER);
      case Lowered.SYMBOL -> new Entry(Scope.PART, "name");
      case EnumShapes.CLASS -> new Entry(Scope.SIGNAL);
      case Lowered.EXPORT -> new Entry(Scope.MODULE, "port", "path");
      case Lowered.LAYER_INSTANCE -> new Entry(Scope.HIERARCHY, "layer", "bind");
      default -> null;
    };
  }

  static boolean isWithoutEffect(String className) {
    for (String start : WITHOUT_EFFECT) {
      if (className.startsWith(start)) {
        return true;
      }
    }
    return false;
  }

  /** Returns whether a path that ends at an instance means its module, and not the instance. */
  static boolean meansModule(String className, Scope scope) {
    return scope == Scope.MODULE
        || scope == Scope.MODULE_OR_CIRCUIT
        || className.equals(Annotations.PASS_OPTIONS)
        || className.equals(AnnotationClasses.WIRING_SINK);
  }

  /** Returns whether a class may target the circuit, a module, or else the given part of one. */
  static boolean allows(Scope scope, @Nullable ModuleDef root, @Nullable Ref part) {
    boolean circuit = root == null;
    Decl.Kind whole = part instanceof Decl decl ? decl.kind() : null;
    return switch (scope) {
      case ANY -> true;
      case CIRCUIT -> circuit;
      case MODULE -> !circuit && part == null;
      case EXTERNAL_MODULE ->
          root != null && part == null && root.header().kind() == ModuleHeader.Kind.EXTERNAL;
      case MODULE_OR_CIRCUIT -> part == null;
      case HIERARCHY -> part == null || whole == Decl.Kind.INSTANCE;
      case PART -> !circuit;
      case SIGNAL -> part != null && whole != Decl.Kind.INSTANCE && whole != Decl.Kind.MEMORY;
      case REGISTER -> part != null && part.root().kind() == Decl.Kind.REGISTER;
      // A latch is a node.
      case STATE -> whole == Decl.Kind.NODE || allows(Scope.REGISTER, root, part);
      case MEMORY -> whole == Decl.Kind.MEMORY;
    };
  }
}
