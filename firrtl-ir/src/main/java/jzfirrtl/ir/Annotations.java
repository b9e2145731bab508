package jzfirrtl.ir;

import java.math.BigInteger;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The classes of the annotations that a pass may want to read or add. */
public final class Annotations {
  /** The signal keeps its name, and nothing is assumed about its value. */
  public static final String DONT_TOUCH = "firrtl.transforms.DontTouchAnnotation";

  /** The register or latch starts at the integer {@code value}. */
  public static final String POWER_UP = "jzfirrtl.PowerUp";

  /** Every word of the memory starts at the integer {@code value}. */
  public static final String MEMORY_FILL = "firrtl.annotations.MemoryScalarInitAnnotation";

  /** The words of the memory start at the list of integers {@code values}. */
  public static final String MEMORY_WORDS = "firrtl.annotations.MemoryArrayInitAnnotation";

  /** The memory is read from {@code filename}; {@code hexOrBinary} is {@code h} or {@code b}. */
  public static final String MEMORY_FILE = "firrtl.annotations.MemoryFileInlineAnnotation";

  /** The Verilog of the target carries the attribute {@code description}. */
  public static final String ATTRIBUTE = "firrtl.AttributeAnnotation";

  /** The Verilog of the target carries the comment {@code description}. */
  public static final String DOC_STRING = "firrtl.DocStringAnnotation";

  /** The map {@code options} configures the pass named {@code pass}, for the target. */
  public static final String PASS_OPTIONS = "jzfirrtl.PassOptions";

  /** On the circuit: the output includes a file at {@code path} that holds {@code text}. */
  public static final String OUTPUT_FILE = "jzfirrtl.OutputFile";

  /** The Verilog of an external module is {@code text}, which goes in the file {@code name}. */
  public static final String BLACK_BOX_INLINE = "firrtl.transforms.BlackBoxInlineAnno";

  private Annotations() {}

  /** Makes an {@link #OUTPUT_FILE} annotation. */
  public static Annotation outputFile(String path, String text) {
    Map<String, Object> members = new LinkedHashMap<>();
    members.put("path", path);
    members.put("text", text);
    return new Annotation(OUTPUT_FILE, Collections.unmodifiableMap(members), null);
  }

  /** Makes a {@link #POWER_UP} annotation. */
  public static Annotation powerUp(Ref target, BigInteger value) {
    return new Annotation(POWER_UP, Map.of("value", value), target);
  }

  /**
   * Makes a {@link #PASS_OPTIONS} annotation with one option, such as {@code lower-memories}'s
   * {@code style}.
   */
  public static Annotation passOption(
      String pass, String option, String value, @Nullable Ref target) {
    Map<String, Object> members = new LinkedHashMap<>();
    members.put("pass", pass);
    members.put("options", Map.of(option, value));
    return new Annotation(PASS_OPTIONS, Collections.unmodifiableMap(members), target);
  }
}
