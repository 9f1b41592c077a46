package org.ipla.experiments.internal.verify;

import java.io.IOException;
import java.nio.file.Path;
import org.ipla.checks.KernelFactory;
import org.ipla.checks.Verification;
import org.ipla.experiments.internal.sampler.SamplerNames;
import org.ipla.experiments.internal.sampler.SetOption;
import org.ipla.experiments.internal.source.JavaSource;
import org.ipla.sampler.Scheme;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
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
            description =
                    "What the sampler must be: a built-in one such as ula or a .scheme file, whose law it must follow; exact, if it"
                            + " must leave the target invariant; or consistent, if it must tend to the Langevin diffusion.")
    private @Nullable String as;

    @Mixin
    private SetOption set = new SetOption();

    boolean isGiven() {
        return file != null || as != null || !set.values().isEmpty();
    }

    Verification verification() throws IOException {
        if (file == null) {
            throw new IllegalArgumentException(
                    (as == null ? "--set" : "--as") + " needs --sampler, the .java file of the sampler to check");
        }
        if (!file.toString().endsWith(".java")) {
            throw new IllegalArgumentException("verify's --sampler takes the path of a .java file, not '" + file
                    + "'; the built-in samplers are checked by verify with no options");
        }
        if (as == null) {
            throw new IllegalArgumentException("--sampler needs --as, to say what the sampler must be: a built-in one"
                    + " such as ula, a .scheme file, exact, or consistent");
        }
        ThreadLocal<KernelFactory> factories =
                ThreadLocal.withInitial(JavaSource.compile(file).instances(KernelFactory.class, "sampler"));
        // A class that cannot be created is bad input, so it must show before the checks begin.
        KernelFactory first = factories.get();
        String name = first.getClass().getSimpleName();
        KernelFactory kernels = (potential, tau, delta) -> factories.get().create(potential, tau, delta);
        return Scheme.isPath(as) || !set.values().isEmpty()
                ? Verification.ofSampler(name, kernels, set.applyTo(SamplerNames.scheme(as)))
                : Verification.ofSampler(name, kernels, as);
    }
}
