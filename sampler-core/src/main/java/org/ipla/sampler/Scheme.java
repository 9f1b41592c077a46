package org.ipla.sampler;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.ipla.prox.Potential;
import org.ipla.prox.internal.split.Splits;
import org.ipla.sampler.internal.scheme.Description;
import org.ipla.sampler.internal.scheme.HamiltonianKernel;
import org.ipla.sampler.internal.scheme.IplaKernel;
import org.ipla.sampler.internal.scheme.MalaKernel;
import org.ipla.sampler.internal.scheme.MyulaKernel;
import org.ipla.sampler.internal.scheme.PglaKernel;
import org.ipla.sampler.internal.scheme.RandomWalkKernel;
import org.ipla.sampler.internal.scheme.TrapezoidKernel;
import org.ipla.sampler.internal.scheme.TulaKernel;
import org.ipla.sampler.internal.scheme.UlaKernel;

/**
 * A built-in algorithm, apart from its settings. This is the one catalogue of them: the samplers, the exact laws and the
 * command all read it. Immutable, and each exists once, so {@code ==} compares them. Later versions may add schemes.
 */
public final class Scheme {
    private static final List<Scheme> ALL = new ArrayList<>();

    /** The Inexact Proximal Langevin Algorithm; see {@link Ipla}. */
    public static final Scheme IPLA = listed(IplaKernel.DESCRIPTION);

    /** See {@link Samplers#ula}. */
    public static final Scheme ULA = listed(UlaKernel.DESCRIPTION);

    /** See {@link Samplers#tula}. */
    public static final Scheme TULA = listed(TulaKernel.DESCRIPTION);

    /** See {@link Samplers#mala}. */
    public static final Scheme MALA = listed(MalaKernel.DESCRIPTION);

    /** See {@link Samplers#randomWalk}. */
    public static final Scheme RWM = listed(RandomWalkKernel.DESCRIPTION);

    /**
     * The trapezoid rule, X′ = X − τ(∇V(X) + ∇V(X′))/2 + Z, at one prox a step. Its bias is of order τ², and 0 on a Gaussian
     * for every τ. The paper's theorems do not cover it. Its kernel keeps state, and starts afresh if x was moved.
     */
    public static final Scheme TRAPEZOID = listed(TrapezoidKernel.DESCRIPTION);

    /**
     * The proximal gradient Langevin algorithm on V = F + G: the prox of τG at x − τ∇F(x) + Z. Its draws have atoms at kinks
     * and walls. See {@link #on} for the split.
     */
    public static final Scheme PGLA = listed(PglaKernel.DESCRIPTION);

    /**
     * ULA on F plus the Moreau envelope of G, whose parameter is {@link Ipla#smoothing}. Its draws cross walls. See {@link
     * #on} for the split.
     */
    public static final Scheme MYULA = listed(MyulaKernel.DESCRIPTION);

    /**
     * Hamiltonian Monte Carlo with a Metropolis test. A move is about ten leapfrog steps of length √(2τ), which are halved
     * where the energy is not kept and reflected at a model's walls. {@link Tuner} chooses their number too.
     */
    public static final Scheme HMC = listed(HamiltonianKernel.DESCRIPTION);

    private final Description description;

    private Scheme(Description description) {
        this.description = description;
    }

    private static Scheme listed(Description description) {
        Scheme scheme = new Scheme(description);
        ALL.add(scheme);
        return scheme;
    }

    /** Returns every scheme, IPLA first. */
    public static List<Scheme> all() {
        return List.copyOf(ALL);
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

    /** Returns whether a step takes the gradient of F and the prox of G, for V = F + G. */
    public boolean usesSplit() {
        return description.usesSplit();
    }

    /**
     * Returns the scheme that this one amounts to on a potential: itself, or ULA if it {@link #usesSplit} and G = 0. The
     * split is that of a {@link org.ipla.prox.function.HasSplit}, or of a separable formula read as a model. Any other
     * potential is taken to be all F.
     *
     * @throws IllegalArgumentException if a split is needed, and the potential is known to have a kink but has none
     */
    public Scheme on(Potential potential) {
        return usesSplit() && Splits.of(potential).isEmpty() ? ULA : this;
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
