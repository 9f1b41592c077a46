package org.ipla.sampler.internal.scheme;

import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.ipla.prox.Potential;
import org.ipla.sampler.Ipla;
import org.ipla.sampler.Kernel;
import org.ipla.sampler.Sampler;

/**
 * What a scheme says about itself. {@link org.ipla.sampler.Scheme} explains each trait.
 *
 * @param names in lower case; the first is the one that is printed
 * @param sampler takes what it needs from the settings
 */
public record Description(
        List<String> names,
        double order,
        boolean hasProx,
        boolean usesGradient,
        boolean usesSplit,
        Function<Ipla, Sampler> sampler) {
    static Description unadjusted(String name, double order, Function<Ipla, Sampler> sampler) {
        return new Description(List.of(name), order, false, true, false, sampler);
    }

    static Description metropolis(String name, Function<Ipla, Sampler> sampler) {
        return unadjusted(name, Double.POSITIVE_INFINITY, sampler);
    }

    /** Adapts the constructor of a kernel that takes nothing from the settings but τ. */
    static Function<Ipla, Sampler> ofStepSize(BiFunction<Potential, Double, Kernel> kernel) {
        return settings -> potential -> kernel.apply(potential, settings.tau());
    }

    Description alsoNamed(String alias) {
        return new Description(List.of(names.get(0), alias), order, hasProx, usesGradient, usesSplit, sampler);
    }

    Description withProx() {
        return new Description(names, order, true, usesGradient, usesSplit, sampler);
    }

    Description withSplit() {
        return new Description(names, order, true, usesGradient, true, sampler);
    }

    Description withoutGradient() {
        return new Description(names, order, hasProx, false, usesSplit, sampler);
    }

    public boolean isMetropolis() {
        return Double.isInfinite(order);
    }
}
