package org.ipla.experiments.internal.sampler;

import org.ipla.experiments.internal.options.Converters;
import org.ipla.sampler.Ipla;
import org.ipla.sampler.Sampler;
import org.ipla.sampler.Samplers;

/** The values of {@code --sampler}. */
public enum Algorithm {
    IPLA,
    ULA,
    TULA,
    MALA,
    RWM;

    public static Algorithm named(String text) {
        return text.equalsIgnoreCase("random-walk") ? RWM : Converters.choice(Algorithm.class, text);
    }

    /** Returns the sampler; all but IPLA take only the step size. */
    public Sampler sampler(Ipla settings) {
        return switch (this) {
            case IPLA -> settings;
            case ULA -> Samplers.ula(settings.tau());
            case TULA -> Samplers.tula(settings.tau());
            case MALA -> Samplers.mala(settings.tau());
            case RWM -> Samplers.randomWalk(settings.tau());
        };
    }
}
