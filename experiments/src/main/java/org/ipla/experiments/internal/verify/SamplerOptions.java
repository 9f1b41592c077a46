package org.ipla.experiments.internal.verify;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.ipla.checks.KernelFactory;
import org.ipla.checks.Verification;
import org.ipla.experiments.internal.source.JavaSource;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** {@code --sampler} and {@code --as}, which make {@code verify} check a user's sampler. */
final class SamplerOptions {
    @Option(
            names = "--sampler",
            paramLabel = "FILE",
            description = "Check the KernelFactory in this .java file. It needs --as.")
    private @Nullable Path file;

    @Option(
            names = "--as",
            paramLabel = "NAME",
            description = "What the sampler must be: a built-in one such as ula, whose law it must follow; exact, if it"
                    + " must leave the target invariant; or consistent, if it must tend to the Langevin diffusion.")
    private @Nullable String as;

    boolean isGiven() {
        return file != null || as != null;
    }

    Verification verification() throws IOException {
        if (file == null) {
            throw new IllegalArgumentException("--as needs --sampler, the .java file of the sampler to check");
        }
        if (!file.toString().endsWith(".java")) {
            throw new IllegalArgumentException("verify's --sampler takes the path of a .java file, not '" + file
                    + "'; the built-in samplers are checked by verify with no options");
        }
        if (as == null) {
            throw new IllegalArgumentException("--sampler needs --as, to say what the sampler must be: a built-in one"
                    + " such as ula, or exact, or consistent");
        }
        ThreadLocal<KernelFactory> factories =
                ThreadLocal.withInitial(JavaSource.compile(file).instances(KernelFactory.class, "sampler"));
        // A class that cannot be created is bad input, so it must show before the checks begin.
        KernelFactory first = factories.get();
        return Verification.ofSampler(
                first.getClass().getSimpleName(),
                (potential, tau, delta) -> factories.get().create(potential, tau, delta),
                as);
    }

    /** Returns the options that repeat the run. */
    List<String> replay() {
        return file == null || as == null ? List.of() : List.of("--sampler", file.toString(), "--as", as);
    }
}
