package org.ipla.sampler;

import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.ipla.sampler.internal.scheme.Description;

/**
 * A built-in algorithm, apart from its settings. This is the one catalogue of them: the samplers, the exact laws and the
 * command all read it. Immutable, and each exists once, so {@code ==} compares them. Later versions may add schemes.
 */
public final class Scheme {
    /** The Inexact Proximal Langevin Algorithm; see {@link Ipla}. */
    public static final Scheme IPLA =
            new Scheme(Description.unadjusted("ipla", 1, s -> s).withProx());

    /** See {@link Samplers#ula}. */
    public static final Scheme ULA = new Scheme(Description.unadjusted("ula", 1, s -> Samplers.ula(s.tau())));

    /** See {@link Samplers#tula}. */
    public static final Scheme TULA = new Scheme(Description.unadjusted("tula", 1, s -> Samplers.tula(s.tau())));

    /** See {@link Samplers#mala}. */
    public static final Scheme MALA = new Scheme(Description.metropolis("mala", s -> Samplers.mala(s.tau())));

    /** See {@link Samplers#randomWalk}. */
    public static final Scheme RWM = new Scheme(Description.metropolis("rwm", s -> Samplers.randomWalk(s.tau()))
            .alsoNamed("random-walk")
            .withoutGradient());

    private static final List<Scheme> ALL = List.of(IPLA, ULA, TULA, MALA, RWM);

    private final Description description;

    private Scheme(Description description) {
        this.description = description;
    }

    /** Returns every scheme, IPLA first. */
    public static List<Scheme> all() {
        return ALL;
    }

    /**
     * Returns the scheme with this name, in any case.
     *
     * @throws IllegalArgumentException if there is none, with the names that there are
     */
    public static Scheme named(String name) {
        for (Scheme scheme : ALL) {
            if (scheme.description.names().contains(name.toLowerCase(Locale.ROOT))) {
                return scheme;
            }
        }
        throw new IllegalArgumentException("unknown sampler '" + name + "'; expected one of "
                + ALL.stream().map(Scheme::name).collect(Collectors.joining(", ")));
    }

    /** Returns the name in lower case, as {@code --sampler} takes it. */
    public String name() {
        return description.names().get(0);
    }

    /** Returns whether a step solves a prox, so that δ and {@link ProxError} apply to its sampler. */
    public boolean hasProx() {
        return description.hasProx();
    }

    /** Returns whether a step uses ∇V, directly or through a prox. */
    public boolean usesGradient() {
        return description.usesGradient();
    }

    /** Returns whether a Metropolis test makes the target exactly invariant. */
    public boolean isMetropolis() {
        return description.isMetropolis();
    }

    /** Returns the power of τ at which the stationary bias falls on a smooth target: infinite if there is no bias. */
    public double order() {
        return description.order();
    }

    /** Returns the sampler with this step size, and an exact prox if it has one. */
    public Sampler sampler(double tau) {
        return sampler(Ipla.of(tau, 0));
    }

    /** Returns the sampler with the step size of these settings and, if it has a prox, their δ, error and solver. */
    public Sampler sampler(Ipla settings) {
        return description.sampler().apply(settings);
    }

    /** Returns the name in capitals, as prose has it. */
    @Override
    public String toString() {
        return name().toUpperCase(Locale.ROOT);
    }
}
