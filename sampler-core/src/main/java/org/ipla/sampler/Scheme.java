package org.ipla.sampler;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.ipla.prox.Potential;
import org.ipla.prox.internal.Require;
import org.ipla.prox.internal.split.Splits;
import org.ipla.sampler.internal.program.Program;
import org.ipla.sampler.internal.scheme.Description;
import org.ipla.sampler.internal.scheme.HamiltonianKernel;
import org.ipla.sampler.internal.scheme.IplaKernel;
import org.ipla.sampler.internal.scheme.MalaKernel;
import org.ipla.sampler.internal.scheme.MyulaKernel;
import org.ipla.sampler.internal.scheme.PglaKernel;
import org.ipla.sampler.internal.scheme.ProgramKernel;
import org.ipla.sampler.internal.scheme.RandomWalkKernel;
import org.ipla.sampler.internal.scheme.TrapezoidKernel;
import org.ipla.sampler.internal.scheme.TulaKernel;
import org.ipla.sampler.internal.scheme.UlaKernel;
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
    private static final List<Scheme> ALL = new ArrayList<>();

    /** The Inexact Proximal Langevin Algorithm; see {@link Ipla}. */
    public static final Scheme IPLA = withFile(IplaKernel.DESCRIPTION);

    /** See {@link Samplers#ula}. */
    public static final Scheme ULA = withFile(UlaKernel.DESCRIPTION);

    /** See {@link Samplers#tula}. */
    public static final Scheme TULA = withFile(TulaKernel.DESCRIPTION);

    /** See {@link Samplers#mala}. */
    public static final Scheme MALA = listed(MalaKernel.DESCRIPTION);

    /** See {@link Samplers#randomWalk}. */
    public static final Scheme RWM = listed(RandomWalkKernel.DESCRIPTION);

    /**
     * The trapezoid rule, X′ = X − τ(∇V(X) + ∇V(X′))/2 + Z, at one prox a step. Its bias is of order τ², and 0 on a Gaussian
     * for every τ. The paper's theorems do not cover it. Its kernel keeps state, and starts afresh if x was moved.
     */
    public static final Scheme TRAPEZOID = withFile(TrapezoidKernel.DESCRIPTION);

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

    static {
        for (String name : List.of("kinetic-euler", "baoab", "imla", "leimkuhler-matthews", "randomised-midpoint")) {
            ALL.add(new Scheme(name, null, () -> resource(name), Map.of()));
        }
    }

    private final String name;
    // Null for a scheme that is a file alone.
    private final @Nullable Description kernel;
    private final @Nullable Supplier<String> text;
    private final Map<String, Double> settings;
    // Compiled when it is first needed, so that no command waits for the files of schemes that it does not use.
    private volatile @Nullable Program program;

    private Scheme(
            String name, @Nullable Description kernel, @Nullable Supplier<String> text, Map<String, Double> settings) {
        this.name = name;
        this.kernel = kernel;
        this.text = text;
        this.settings = settings;
    }

    private static Scheme listed(Description kernel) {
        ALL.add(new Scheme(kernel.names().get(0), kernel, null, Map.of()));
        return ALL.get(ALL.size() - 1);
    }

    private static Scheme withFile(Description kernel) {
        String name = kernel.names().get(0);
        ALL.add(new Scheme(name, kernel, () -> resource(name), Map.of()));
        return ALL.get(ALL.size() - 1);
    }

    private static String resource(String name) {
        try (InputStream file = Scheme.class.getResourceAsStream("schemes/" + name + ".scheme")) {
            return new String(file.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    /**
     * Compiles the text of a scheme file. It is parsed, never run as code.
     *
     * @throws IllegalArgumentException with the name, and the line and column of the first error
     */
    public static Scheme parse(String name, String text) {
        return new Scheme(name, null, () -> text, Map.of()).compiled();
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
        Map<String, Double> changed = new HashMap<>(settings);
        changed.putAll(values);
        return values.isEmpty() ? this : new Scheme(name, null, text, changed).compiled();
    }

    private void requireConstant(String constant, double value) {
        Require.finite(constant, value);
        if (!constants().containsKey(constant)) {
            throw new IllegalArgumentException(this + " has no constant '" + constant + "'"
                    + (constants().isEmpty()
                            ? ""
                            : "; it has " + String.join(", ", constants().keySet())));
        }
    }

    /** Returns the file's constants with their values, in its order. */
    public Map<String, Double> constants() {
        return isFile() ? program().constants() : Map.of();
    }

    /** Returns whether {@link #with} has set this constant. A claim searches over one that is not set. */
    public boolean isSet(String constant) {
        return settings.containsKey(constant);
    }

    /** Returns the text that describes it, if the language of scheme files can. */
    public Optional<String> text() {
        return Optional.ofNullable(text).map(Supplier::get);
    }

    /** Returns whether it is a file alone, with no kernel in Java. Such a scheme cannot be tuned, and its bias is not measured. */
    public boolean isFile() {
        return kernel == null;
    }

    private Scheme compiled() {
        try {
            program();
            return this;
        } catch (IllegalArgumentException refusal) {
            throw new IllegalArgumentException(name + ", " + refusal.getMessage(), refusal);
        }
    }

    private Program program() {
        Program known = program;
        if (known == null) {
            known = Program.compile(text().orElseThrow(), settings);
            program = known;
        }
        return known;
    }

    private Description description() {
        return kernel != null ? kernel : ProgramKernel.describe(name, program());
    }

    /** Returns every built-in scheme, IPLA first. */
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
            if ((scheme.kernel == null ? List.of(scheme.name) : scheme.kernel.names())
                    .contains(name.toLowerCase(Locale.ROOT))) {
                return scheme;
            }
        }
        throw new IllegalArgumentException("unknown sampler '" + name + "'; expected one of "
                + ALL.stream().map(Scheme::name).collect(Collectors.joining(", ")));
    }

    /** Returns the name, as {@code --sampler} takes it. */
    public String name() {
        return name;
    }

    /** Returns whether a step solves a prox, so that δ and {@link ProxError} apply to its sampler. */
    public boolean hasProx() {
        return description().hasProx();
    }

    /** Returns whether a step uses ∇V, directly or through a prox. */
    public boolean usesGradient() {
        return description().usesGradient();
    }

    /** Returns whether a step takes the gradient of F and the prox of G, for V = F + G. */
    public boolean usesSplit() {
        return kernel != null && kernel.usesSplit();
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
        return kernel != null && kernel.isMetropolis();
    }

    /** Returns the power of τ at which the stationary bias falls on a smooth target: infinite if there is no bias, and NaN for {@link #isFile a file}. */
    public double order() {
        return description().order();
    }

    /** Returns the sampler with this step size, and an exact prox if it has one. */
    public Sampler sampler(double tau) {
        return sampler(Ipla.of(tau, 0));
    }

    /** Returns the sampler with the step size of these settings and, if it has a prox, their δ, error and solver. */
    public Sampler sampler(Ipla settings) {
        return description().sampler().apply(settings);
    }

    /** Returns the name as prose has it: in capitals if it has a kernel in Java. */
    @Override
    public String toString() {
        return isFile() ? name : name.toUpperCase(Locale.ROOT);
    }
}
