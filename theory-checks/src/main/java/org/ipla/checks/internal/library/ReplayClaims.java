package org.ipla.checks.internal.library;

import static org.ipla.sampler.Scheme.IPLA;
import static org.ipla.sampler.Scheme.MALA;
import static org.ipla.sampler.Scheme.RWM;
import static org.ipla.sampler.Scheme.TRAPEZOID;
import static org.ipla.sampler.Scheme.TULA;
import static org.ipla.sampler.Scheme.ULA;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.ipla.checks.internal.engine.SearchCheck;
import org.ipla.checks.internal.family.Headings;
import org.ipla.checks.internal.library.PlainChain.Algorithm;
import org.ipla.prox.Gaussian;
import org.ipla.prox.Potential;
import org.ipla.prox.Potentials;
import org.ipla.prox.Prox;
import org.ipla.sampler.Chains;
import org.ipla.sampler.Ipla;
import org.ipla.sampler.Noise;
import org.ipla.sampler.Observer;
import org.ipla.sampler.ProxError;
import org.ipla.sampler.Run;
import org.ipla.sampler.Sampler;
import org.ipla.sampler.Samplers;
import org.ipla.sampler.Scheme;

/** Runs {@link Chains} as {@code ipla sample} does, and retraces each step of each chain with the same random numbers. */
public record ReplayClaims(UnaryOperator<Chains> altered) {
    // Each step is retraced from the chain's own last state, so only one step's rounding separates the two.
    private static final double ROUNDING = 1e-11;

    private record Layout(int first, int count, int threads, int burnIn, int steps) {}

    public List<SearchCheck> all() {
        return List.of(
                claim("ipla", ReplayClaims::proximal),
                claim("explicit", tau -> List.of(plain(ULA, tau, Samplers::ula), plain(TULA, tau, Samplers::tula))),
                claim(
                        "metropolis",
                        tau -> List.of(plain(MALA, tau, Samplers::mala), plain(RWM, tau, Samplers::randomWalk))),
                claim("trapezoid", tau -> withEachError(TRAPEZOID, tau, TRAPEZOID::sampler)));
    }

    private static Algorithm plain(Scheme scheme, double tau, DoubleFunction<Sampler> ofTau) {
        return new Algorithm(scheme, tau, 0, ProxError.NONE, ofTau.apply(tau));
    }

    private static List<Algorithm> proximal(double tau) {
        List<Algorithm> all = new ArrayList<>(withEachError(IPLA, tau, settings -> settings.withProx(Prox::of)));
        all.add(new Algorithm(IPLA, tau, delta(tau), ProxError.SOLVER, Ipla.scaled(tau, 0.3, 0.5)));
        all.add(plain(IPLA, tau, step -> Ipla.of(step, 0)));
        return all;
    }

    private static List<Algorithm> withEachError(Scheme scheme, double tau, Function<Ipla, Sampler> samplers) {
        Ipla settings = Ipla.of(tau, delta(tau));
        return Arrays.stream(ProxError.values())
                .map(error -> new Algorithm(scheme, tau, delta(tau), error, samplers.apply(settings.withError(error))))
                .toList();
    }

    private static double delta(double tau) {
        return 0.3 * StrictMath.pow(tau, 1.5);
    }

    private SearchCheck claim(String kind, DoubleFunction<List<Algorithm>> algorithms) {
        String statement =
                "chains, run as sample runs them, match the algorithm's definition step by step, as do their averages";
        return Sweep.claim(Headings.SAMPLER, "retraced-chains/" + kind, statement, sweep -> {
            // At a longer step ULA diverges in the largest dimension.
            for (Algorithm algorithm : algorithms.apply(sweep.uniform(0.005, 0.012))) {
                for (int d : new int[] {1, 2, 7, 65, 256, 257, 515, 1031}) {
                    retrace(sweep, algorithm, () -> Potentials.quartic(d), new Layout(d, 2, 2, d % 3, 6));
                }
                double[] mean = sweep.uniform(9, -1, 1);
                double[] precisions = sweep.uniform(9, 1, 80);
                retrace(sweep, algorithm, () -> Gaussian.diagonal(precisions, mean), new Layout(0, 70, 3, 2, 3));
                retrace(sweep, algorithm, () -> Potentials.ginzburgLandau(3, 2, 0.1, 0.5), new Layout(1, 2, 1, 1, 13));
                // Long enough for the batches of the running averages to merge twice, with some draws left over.
                retrace(sweep, algorithm, () -> Potentials.quartic(3, 1), new Layout(1, 2, 2, 50, 2203));
            }
        });
    }

    private void retrace(Sweep sweep, Algorithm algorithm, Supplier<Potential> potentials, Layout layout) {
        Potential potential = potentials.get();
        int d = potential.dimension();
        long seed = sweep.random().nextLong();
        Chains chains = Chains.of(potentials, algorithm.sampler())
                .seed(seed)
                .first(layout.first())
                .count(layout.count())
                .threads(layout.threads())
                .burnIn(layout.burnIn())
                .steps(layout.steps());
        double[] start = potential.constants().minimiser().orElseThrow();
        if (layout.burnIn() != 1) {
            start = sweep.uniform(d, -3 / Math.sqrt(d), 3 / Math.sqrt(d));
            chains.start(start);
        }
        Map<Integer, Path> paths = new ConcurrentHashMap<>();
        Run run = altered.apply(chains).run(index -> paths.computeIfAbsent(index, unused -> new Path()));

        String setting = algorithm.scheme() + " with the error " + algorithm.error() + " on a "
                + potential.getClass().getSimpleName() + " potential, d = " + d + ", tau = " + algorithm.tau();
        sweep.in(setting);
        sweep.close("the number of chains", run.byChain().size(), layout.count(), 0);
        int length = layout.burnIn() + layout.steps();
        double[][] squares = new double[layout.count()][];
        double maxProxError = 0;
        double accepted = 0;
        for (int c = 0; c < layout.count(); c++) {
            int index = layout.first() + c;
            sweep.in("chain " + index + " of " + setting);
            Path path = paths.getOrDefault(index, new Path());
            sweep.require(
                    path.inOrder && path.states.size() == length + 1 && path.ends == 1,
                    "the observer does not see X_0 to X_" + length + " in order, and then one end");
            sweep.close("the start", path.states.get(0), start, 0);
            PlainChain plain = new PlainChain(algorithm, potentials.get(), Noise.of(seed, index));
            for (int k = 0; k < length; k++) {
                sweep.close("the next state", path.states.get(k + 1), plain.step(path.states.get(k)), ROUNDING);
            }
            squares[c] = path.states.stream()
                    .skip(layout.burnIn() + 1L)
                    .mapToDouble(x -> Plain.dot(x, x))
                    .toArray();
            sweep.relative(
                    "its own mean of |X|^2", run.byChain().get(c).moment(2).mean(), Plain.mean(squares[c]), ROUNDING);
            maxProxError = Math.max(maxProxError, plain.maxProxError);
            accepted += plain.accepted;
        }
        sweep.in(setting);
        sweep.relative("the largest prox error", run.maxProxError(), maxProxError, ROUNDING);
        sweep.require(
                run.acceptanceRate().isPresent() == algorithm.scheme().isMetropolis(),
                "an acceptance rate is missing or out of place");
        sweep.relative(
                "the acceptance rate", run.acceptanceRate().orElse(0), accepted / length / layout.count(), ROUNDING);
        for (int m = 2; m <= 6; m += 2) {
            average(sweep, run, m, squares);
        }
    }

    /** The standard error is that of the mean of the batches, which are as short as keeps them under 1024 a chain. */
    private static void average(Sweep sweep, Run run, int m, double[][] squares) {
        double[][] series = PlainDiagnostics.mapped(squares, square -> Math.pow(square, m / 2.0));
        Run.Average average = run.moment(m);
        sweep.relative("the mean of |X|^" + m, average.mean(), Plain.mean(PlainDiagnostics.pooled(series)), ROUNDING);
        int length = series[0].length;
        if (length > 1024) {
            int size = Integer.highestOneBit(length / 512);
            int batches = length / size;
            double[][] means = Arrays.stream(series)
                    .map(chain -> Plain.vector(batches, b -> Plain.sum(size, i -> chain[b * size + i]) / size))
                    .toArray(double[][]::new);
            double expected = PlainDiagnostics.mcse(means) * Math.sqrt((double) batches * size / length);
            double found = average.mcse().orElse(Double.NaN);
            sweep.relative("the standard error of |X|^" + m, found, expected, PlainDiagnostics.ROUNDING);
        }
    }

    private static final class Path implements Observer {
        private final List<double[]> states = new ArrayList<>();
        private boolean inOrder = true;
        private int ends;

        @Override
        public void observe(long k, double[] x) {
            inOrder &= k == states.size() && ends == 0;
            states.add(x.clone());
        }

        @Override
        public void end() {
            ends++;
        }
    }
}
