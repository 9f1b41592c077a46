package org.ipla.sampler.internal.scheme;

import java.util.List;
import java.util.function.Function;
import org.ipla.sampler.Ipla;
import org.ipla.sampler.Sampler;

/**
 * What a scheme says about itself. {@link org.ipla.sampler.Scheme} explains each trait.
 *
 * @param names in lower case; the first is the one that is printed
 * @param sampler takes what it needs from the settings
 */
public record Description(
        List<String> names, double order, boolean hasProx, boolean usesGradient, Function<Ipla, Sampler> sampler) {
    public static Description unadjusted(String name, double order, Function<Ipla, Sampler> sampler) {
        return new Description(List.of(name), order, false, true, sampler);
    }

    public static Description metropolis(String name, Function<Ipla, Sampler> sampler) {
        return unadjusted(name, Double.POSITIVE_INFINITY, sampler);
    }

    public Description alsoNamed(String alias) {
        return new Description(List.of(names.get(0), alias), order, hasProx, usesGradient, sampler);
    }

    public Description withProx() {
        return new Description(names, order, true, usesGradient, sampler);
    }

    public Description withoutGradient() {
        return new Description(names, order, hasProx, false, sampler);
    }

    public boolean isMetropolis() {
        return Double.isInfinite(order);
    }
}
