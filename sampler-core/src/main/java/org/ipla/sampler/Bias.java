package org.ipla.sampler;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.ipla.prox.NumericalException;
import org.ipla.prox.Potential;
import org.ipla.prox.internal.Numbers;
import org.ipla.prox.internal.Require;
import org.ipla.prox.internal.probe.Location;
import org.ipla.sampler.internal.bias.BiasCheck;
import org.ipla.sampler.internal.bias.CoupledBias;
import org.ipla.sampler.internal.bias.Discretisation;

/** How far the law of a scheme with no Metropolis test is from the target, as {@code ipla sample --bias} measures it. */
public final class Bias {
    private final BiasCheck.Verdict verdict;
    private final int dimension;

    /**
     * The chain's figure less the target's.
     *
     * @param value the estimate
     * @param error its standard error, with that of the extrapolation to τ = 0
     */
    public record Estimate(double value, double error) {}

    private Bias(BiasCheck.Verdict verdict, int dimension) {
        this.verdict = verdict;
        this.dimension = dimension;
    }

    /**
     * Measures the bias of {@code scheme.sampler(settings)}, by coupled chains at τ, τ/2 and τ/4. They start from a draw,
     * such as a run's last, and cost about nine times this many steps.
     *
     * @throws IllegalArgumentException if the scheme has a Metropolis test, and so no bias, or is a file alone
     * @throws NumericalException if a chain fails
     */
    public static Bias measure(
            Supplier<? extends Potential> potentials,
            Scheme scheme,
            Ipla settings,
            double[] draw,
            long steps,
            long seed) {
        if (scheme.isMetropolis()) {
            throw new IllegalArgumentException(scheme + " has a Metropolis test, which leaves its step no bias");
        }
        if (scheme.isFile()) {
            throw new IllegalArgumentException(scheme + " is a scheme file, whose limit need not be the target");
        }
        Potential potential = potentials.get();
        Require.finite("the draw", Require.length("the draw", potential.dimension(), draw));
        Require.count("the number of steps", 1, steps);
        Discretisation run = Discretisation.given(scheme.on(potential), settings, Location.search(potential, draw));
        List<String> names =
                IntStream.range(0, draw.length).mapToObj(i -> "x[" + i + "]").toList();
        BiasCheck check = new BiasCheck(potentials, run, OptionalDouble.empty(), names, UnaryOperator.identity(), seed);
        return new Bias(check.measure(List.of(draw), 1, steps, 1), draw.length);
    }

    /** Returns the bias of a coordinate's mean, counted from 0; empty under 16 steps, or if the scheme ignores a wall. */
    public Optional<Estimate> ofMean(int coordinate) {
        return estimate(coordinate, CoupledBias.Variable::ofMean);
    }

    /** Returns the bias of a coordinate's sd; empty as for {@link #ofMean}. */
    public Optional<Estimate> ofSd(int coordinate) {
        return estimate(coordinate, CoupledBias.Variable::ofSd);
    }

    /** Returns the warning that the command would give of a large bias, with a τ or a δ that should do. */
    public Optional<String> warning() {
        return verdict.finding().map(finding -> {
            StringBuilder text = new StringBuilder(finding.text());
            finding.tau().ifPresent(tau -> text.append("; try τ = ").append(Numbers.exact(tau)));
            finding.delta().ifPresent(delta -> text.append("; keep δ within ").append(Numbers.exact(delta)));
            return text.toString();
        });
    }

    private Optional<Estimate> estimate(int coordinate, Function<CoupledBias.Variable, CoupledBias.Estimate> figure) {
        return verdict.measured()
                .of(Objects.checkIndex(coordinate, dimension))
                .filter(unused -> !verdict.measured().ignoresWall())
                .map(figure)
                .map(each -> new Estimate(each.value(), each.error()));
    }
}
