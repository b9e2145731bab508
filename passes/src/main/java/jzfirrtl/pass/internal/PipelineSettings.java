package jzfirrtl.pass.internal;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What the command line, or the caller of the library, asks of the pipeline.
 *
 * @param list the passes to run; null leaves the choice to a {@code jzfirrtl.Pipeline} annotation
 * @param fallbackList the passes to run when nothing chooses any
 * @param options values by pass and option, from flags such as {@code --abi}
 * @param optimise whether {@code default} includes the optimisations
 * @param lowerFully whether to end with the lowering that Verilog output still needs
 */
public record PipelineSettings(
    @Nullable String list,
    String fallbackList,
    Map<String, Map<String, String>> options,
    boolean optimise,
    boolean lowerFully,
    boolean verifyEach) {}
