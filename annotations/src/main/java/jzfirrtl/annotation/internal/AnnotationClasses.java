package jzfirrtl.annotation.internal;

import java.math.BigInteger;
import java.util.List;
import jzfirrtl.ir.Annotation;
import jzfirrtl.ir.Annotations;
import jzfirrtl.ir.Feature;
import jzfirrtl.ir.GroundType;
import jzfirrtl.ir.ModuleDef;
import jzfirrtl.ir.Type;
import org.jspecify.annotations.Nullable;

/** The classes of the annotations that only the compiler reads, beside {@link Annotations}. */
public final class AnnotationClasses {
  /** The module, the instance, or every module of the circuit is inlined. */
  public static final String INLINE = "firrtl.passes.InlineAnnotation";

  /** Everything below the module is inlined into it. */
  public static final String FLATTEN = "firrtl.transforms.FlattenAnnotation";

  /** The module, or any module of the circuit, is not merged with another. */
  public static final String NO_DEDUP = "firrtl.transforms.NoDedupAnnotation";

  /** The module is merged only with others of its {@code group}. */
  public static final String DEDUP_GROUP = "firrtl.transforms.DedupGroupAnnotation";

  /** The module must be merged with all others of its {@code group}. */
  public static final String MUST_DEDUP = "jzfirrtl.MustDedup";

  /** The signal drives the sinks of the same {@code pin}. */
  public static final String WIRING_SOURCE = "firrtl.passes.wiring.SourceAnnotation";

  /** The signal, or a new input of the module, is driven by the source of the same {@code pin}. */
  public static final String WIRING_SINK = "firrtl.passes.wiring.SinkAnnotation";

  /** The signal resets each register below that has no reset; {@code resetType} is its kind. */
  public static final String FULL_RESET = "circt.FullResetAnnotation";

  /** The module, and what is below it, takes no full reset. */
  public static final String NO_FULL_RESET = "circt.ExcludeFromFullResetAnnotation";

  /** The asynchronous reset stands for power-up. */
  public static final String PRESET = "firrtl.annotations.PresetAnnotation";

  /** The reset of the register stands for power-up. */
  public static final String PRESET_REGISTER = "firrtl.annotations.PresetRegAnnotation";

  /** With the {@code convention} {@code scalarized}, the module has ground ports in any ABI. */
  public static final String CONVENTION = "circt.ConventionAnnotation";

  /** On the circuit: the files of external modules go in the folder {@code targetDir}. */
  public static final String BLACK_BOX_DIRECTORY = "firrtl.transforms.BlackBoxTargetDirAnno";

  /** The external module stands for the {@code intrinsic}, as an {@code intmodule} does. */
  public static final String INTRINSIC = "circt.Intrinsic";

  /** Chisel asks what became of the signal. */
  public static final String TRACE = "chisel3.experimental.Trace$TraceAnnotation";

  /** On the circuit: {@code passes} lists the passes to run. */
  public static final String PIPELINE = "jzfirrtl.Pipeline";

  private AnnotationClasses() {}

  /** Returns whether any of some annotations is of a class. */
  public static boolean isAmong(String className, List<Annotation> annotations) {
    for (Annotation annotation : annotations) {
      if (annotation.is(className)) {
        return true;
      }
    }
    return false;
  }

  /** Returns whether an annotation says what a memory holds at the start. */
  public static boolean givesMemoryContents(Annotation annotation) {
    return annotation.is(Annotations.MEMORY_FILL)
        || annotation.is(Annotations.MEMORY_WORDS)
        || annotation.is(Annotations.MEMORY_FILE);
  }

  /** Returns the type of a leaf that is known not to hold a power-up value, or null. */
  public static @Nullable Type leafThatCannotStartAt(BigInteger value, Type type) {
    boolean negative = value.signum() < 0;
    for (int i = 0; i < type.leafCount(); i++) {
      Type leaf = type.leaf(i).type();
      boolean sized = leaf instanceof GroundType && !leaf.has(Feature.UNKNOWN_WIDTH);
      if ((negative && !leaf.isSigned())
          || (sized && value.bitLength() + (negative ? 1 : 0) > leaf.width())) {
        return leaf;
      }
    }
    return null;
  }

  /** Returns whether a module's {@link #CONVENTION} gives it ground ports in any ABI. */
  public static boolean asksToBeScalarized(ModuleDef module) {
    for (Annotation annotation : module.annotations()) {
      if (annotation.is(CONVENTION)) {
        return annotation.text("convention", "").equals("scalarized");
      }
    }
    return false;
  }
}
