package org.ipla.sampler;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.ipla.prox.Potential;
import org.ipla.prox.internal.Require;
import org.ipla.prox.internal.split.Splits;
import org.ipla.sampler.internal.program.Instruction;
import org.ipla.sampler.internal.scheme.ExplicitKernel;
import org.ipla.sampler.internal.scheme.HamiltonianKernel;
import org.ipla.sampler.internal.scheme.IplaKernel;
import org.ipla.sampler.internal.scheme.MetropolisKernel;
import org.ipla.sampler.internal.scheme.ProgramKernel;
import org.ipla.sampler.internal.scheme.SplitKernel;
import org.ipla.sampler.internal.scheme.TrapezoidKernel;
import org.jspecify.annotations.Nullable;

/**
 * An algorithm, apart from its settings: a built-in one, or one that is {@link #parse parsed} from a few lines of text. The
 * samplers, the exact laws, the proofs and the command all take it. Immutable. Each built-in one exists once, so {@code ==}
 * compares those. Later versions may add schemes.
 *
 * <pre>{@code
 * Scheme scheme = Scheme.parse("mine", "x = prox(x, tau) + sqrt(2*tau)*normal()");
 * Run run = Chains.of(() -> Potentials.quartic(10), scheme.sampler(0.01)).run();
 * }</pre>
 */
public final class Scheme {
    private static final double UNBIASED = Double.POSITIVE_INFINITY;

    /** The Inexact Proximal Langevin Algorithm; see {@link Ipla}. */
    public static final Scheme IPLA = new Scheme("ipla", 1, IplaKernel::new);

    /** See {@link Samplers#ula}. */
    public static final Scheme ULA = new Scheme("ula", 1, (v, at) -> new ExplicitKernel(v, at.tau(), false));

    /** See {@link Samplers#tula}. */
    public static final Scheme TULA = new Scheme("tula", 1, (v, at) -> new ExplicitKernel(v, at.tau(), true));

    /** See {@link Samplers#mala}. */
    public static final Scheme MALA = new Scheme("mala", UNBIASED, (v, at) -> new MetropolisKernel(v, at.tau(), true));

    /** See {@link Samplers#randomWalk}. */
    public static final Scheme RWM = new Scheme("rwm", UNBIASED, (v, at) -> new MetropolisKernel(v, at.tau(), false));

    /**
     * The trapezoid rule, X′ = X − τ(∇V(X) + ∇V(X′))/2 + Z, at one prox a step. Its bias is of order τ², and 0 on a Gaussian
     * for every τ. The paper's theorems do not cover it. Its kernel keeps state, and starts afresh if x was moved.
     */
    public static final Scheme TRAPEZOID = new Scheme("trapezoid", 2, TrapezoidKernel::new);

    /**
     * The proximal gradient Langevin algorithm on V = F + G: the prox of τG at x − τ∇F(x) + Z. Its draws have atoms at kinks
     * and walls. See {@link #on} for the split.
     */
    public static final Scheme PGLA = new Scheme("pgla", 1, (v, at) -> SplitKernel.of(v, at, 0));

    /**
     * ULA on F plus the Moreau envelope of G, whose parameter is {@link Ipla#smoothing}. Its draws cross walls. See {@link
     * #on} for the split.
     */
    public static final Scheme MYULA = new Scheme("myula", 1, (v, at) -> SplitKernel.of(v, at, at.smoothing()));

    /**
     * Hamiltonian Monte Carlo with a Metropolis test. A move is about ten leapfrog steps of length √(2τ), which are halved
     * where the energy is not kept and reflected at a model's walls. {@link Tuner} chooses their number too.
     */
    public static final Scheme HMC = new Scheme("hmc", UNBIASED, (v, at) -> HamiltonianKernel.ofStepSize(v, at.tau()));

    private static final List<Scheme> ALL = catalogue();

    private final String name;
    private final double order;
    private final SchemeFile file;
    // Null if it is a file alone.
    private final @Nullable BiFunction<Potential, Ipla, Kernel> kernels;

    private Scheme(String name, double order, BiFunction<Potential, Ipla, Kernel> kernels) {
        this.name = name;
        this.order = order;
        this.kernels = kernels;
        file = new SchemeFile(name, null, Map.of());
    }

    private Scheme(String name, SchemeFile file) {
        this.name = name;
        this.file = file;
        order = Double.NaN;
        kernels = null;
    }

    private static List<Scheme> catalogue() {
        List<Scheme> all = new ArrayList<>(List.of(IPLA, ULA, TULA, MALA, RWM, TRAPEZOID, PGLA, MYULA, HMC));
        for (String name : List.of("kinetic-euler", "baoab", "imla", "leimkuhler-matthews", "randomised-midpoint")) {
            all.add(new Scheme(name, new SchemeFile(name, null, Map.of())));
        }
        return List.copyOf(all);
    }

    /**
     * Compiles the text of a scheme file. It is parsed, never run as code.
     *
     * @throws IllegalArgumentException with the name, and the line and column of the first error
     */
    public static Scheme parse(String name, String text) {
        return new Scheme(name, new SchemeFile(name, text, Map.of()));
    }

    /**
     * Returns a copy in which one of the file's constants has this value.
     *
     * @throws IllegalArgumentException if it has no such constant
     */
    public Scheme with(String constant, double value) {
        return with(Map.of(constant, value));
    }

    /** As {@link #with(String, double)}, for any number of constants. */
    public Scheme with(Map<String, Double> values) {
        values.forEach(this::requireConstant);
        return values.isEmpty() ? this : new Scheme(name, file.with(values));
    }

    private void requireConstant(String constant, double value) {
        Require.finite(constant, value);
        if (!constants().containsKey(constant)) {
            String known = String.join(", ", constants().keySet());
            throw new IllegalArgumentException(
                    this + " has no constant '" + constant + "'" + (known.isEmpty() ? "" : "; it has " + known));
        }
    }

    /** Returns the file's constants with their values, in its order. */
    public Map<String, Double> constants() {
        return isFile() ? file.program().constants() : Map.of();
    }

    /** Returns whether {@link #with} has set this constant. A claim searches over one that is not set. */
    public boolean isSet(String constant) {
        return file.isSet(constant);
    }

    /** Returns the text that describes it, if the language of scheme files can. */
    public Optional<String> text() {
        return file.text();
    }

    /** Returns whether it is a file alone, with no kernel in Java. Such a scheme cannot be tuned, and its bias is not measured. */
    public boolean isFile() {
        return kernels == null;
    }

    /** Returns every built-in scheme, IPLA first. */
    public static List<Scheme> all() {
        return ALL;
    }

    /**
     * Returns the scheme with this name, in any case.
     *
     * @throws IllegalArgumentException if there is none, with the names that there are
     */
    public static Scheme named(String name) {
        String wanted = name.toLowerCase(Locale.ROOT);
        for (Scheme scheme : ALL) {
            if (scheme.name.equals(wanted.equals("random-walk") ? "rwm" : wanted)) {
                return scheme;
            }
        }
        throw new IllegalArgumentException("unknown sampler '" + name + "'; expected one of "
                + ALL.stream().map(Scheme::name).collect(Collectors.joining(", ")));
    }

    /** Returns whether {@link #find} takes this name for the path of a file. */
    public static boolean isPath(String name) {
        return name.toLowerCase(Locale.ROOT).endsWith(".scheme");
    }

    /**
     * Returns the scheme with this name or, if that ends in {@code .scheme}, the one in the file to which it leads.
     *
     * @throws IllegalArgumentException if there is none, or the file cannot be read or is wrong
     */
    public static Scheme find(String name, Function<String, Path> toPath) {
        if (!isPath(name)) {
            return named(name);
        }
        Path file = toPath.apply(name);
        try {
            return parse(file.toString(), Files.readString(file));
        } catch (IOException unreadable) {
            throw new IllegalArgumentException("cannot read " + file + " as UTF-8 text", unreadable);
        }
    }

    /** Returns the name, as {@code --sampler} takes it. */
    public String name() {
        return name;
    }

    /** Returns whether a step solves a prox, so that δ and {@link ProxError} apply to its sampler. */
    public boolean hasProx() {
        return isFile()
                ? file.program().count(Instruction.Proximal.class) > 0
                : this == IPLA || this == TRAPEZOID || usesSplit();
    }

    /** Returns whether a step uses ∇V, directly or through a prox. */
    public boolean usesGradient() {
        return isFile() ? hasProx() || file.program().count(Instruction.Gradient.class) > 0 : this != RWM;
    }

    /** Returns whether a step takes the gradient of F and the prox of G, for V = F + G. */
    public boolean usesSplit() {
        return this == PGLA || this == MYULA;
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
        return order == UNBIASED;
    }

    /** Returns the power of τ at which the stationary bias falls on a smooth target: infinite if there is no bias, and NaN for {@link #isFile a file}. */
    public double order() {
        return order;
    }

    /** Returns the sampler with this step size, and an exact prox if it has one. */
    public Sampler sampler(double tau) {
        return sampler(Ipla.of(tau, 0));
    }

    /** Returns the sampler with the step size of these settings and, if it has a prox, their δ, error and solver. */
    public Sampler sampler(Ipla settings) {
        return kernels == null
                ? ProgramKernel.sampler(file.program(), settings)
                : potential -> kernels.apply(potential, settings);
    }

    /** Returns the name as prose has it: in capitals if it has a kernel in Java. */
    @Override
    public String toString() {
        return isFile() ? name : name.toUpperCase(Locale.ROOT);
    }
}
