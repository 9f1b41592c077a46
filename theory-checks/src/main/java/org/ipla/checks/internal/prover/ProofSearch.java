package org.ipla.checks.internal.prover;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoublePredicate;
import java.util.function.UnaryOperator;
import org.ipla.checks.internal.ball.Ball;
import org.ipla.checks.internal.ball.BallMatrices;
import org.ipla.checks.internal.certificate.PotentialClass;
import org.ipla.checks.internal.certificate.Problem;
import org.ipla.checks.internal.certificate.Problems;
import org.ipla.checks.internal.law.SchemeMap;
import org.ipla.checks.internal.linear.LinearScheme;
import org.ipla.checks.internal.semidefinite.WeightSearch;
import org.ipla.checks.internal.semidefinite.WeightSearch.Certified;
import org.ipla.prox.NumericalException;
import org.ipla.prox.internal.Numbers;
import org.ipla.prox.internal.Require;
import org.ipla.prox.internal.Vectors;
import org.ipla.sampler.Scheme;
import org.ipla.sampler.internal.program.Instruction;
import org.ipla.sampler.internal.program.Program;
import org.jspecify.annotations.Nullable;

/** Searches for the best proof of each figure of one scheme, at one τ. Figures are per dimension. It serves one thread. */
public final class ProofSearch {
    private static final double TOLERANCE = 1e-4;
    // Any weights prove a rate, so this only keeps their form from being absurd.
    private static final double ANY = 0.5;
    private static final int ROUNDS = 8;
    private static final int RATE_ROUNDS = 4;
    // Shares of the worst Gaussian's 1 − ρ.
    private static final double NEARLY_ALL = 0.9999;
    private static final double LEAST_SHARE = 1e-4;
    private static final double MIN_GAP = 1e-15;
    private static final double RATE_RATIO = 1.004;
    private static final int GAIN_TRIALS = 6;
    private static final int DOUBLINGS = 100;

    private final Program program;
    private final PotentialClass v;
    private final double tau;
    private final Problems problems;
    private final LinearScheme linear;
    private final WorstGaussian gaussians;
    private final WorstGaussian.Case slowest;
    private final Outcome rate;

    /**
     * A bound with its proof, or why there is none.
     *
     * @param parameter the factor of a contraction, or the diffusion's time
     */
    public record Outcome(
            OptionalDouble bound, String reason, @Nullable Certified proof, double parameter) {
        static Outcome none(String reason) {
            return new Outcome(OptionalDouble.empty(), reason, null, Double.NaN);
        }

        static Outcome of(Ball bound, Certified proof, double parameter) {
            return new Outcome(OptionalDouble.of(bound.upper()), "", proof, parameter);
        }

        public double orInfinity() {
            return bound.orElse(Double.POSITIVE_INFINITY);
        }
    }

    /** Proves the rate, on which the other figures rest. A scheme outside the method is refused. */
    public ProofSearch(Scheme scheme, double tau, PotentialClass v) {
        program = program(scheme);
        this.v = v;
        this.tau = Require.positive("tau", tau);
        try {
            problems = new Problems(program, tau, v);
            linear = new LinearScheme(scheme.toString(), program, tau, 0);
        } catch (IllegalArgumentException | NumericalException failure) {
            throw outside(scheme.toString(), String.valueOf(failure.getMessage()));
        }
        gaussians = new WorstGaussian(program, tau, v);
        slowest = gaussians.rateLessOne();
        rate = searchRate();
    }

    /** Returns the scheme's file, compiled. */
    public static Program program(Scheme scheme) {
        Program program = SchemeMap.program(scheme)
                .orElseThrow(() -> outside(
                        scheme.toString(),
                        scheme.isMetropolis()
                                ? "it has a Metropolis test"
                                : "it splits V, which a scheme file cannot say"));
        Problems.whyOutside(program).ifPresent(why -> {
            throw outside(scheme.toString(), why);
        });
        return program;
    }

    private static IllegalArgumentException outside(String name, String why) {
        return new IllegalArgumentException(name + " is outside the method: " + why);
    }

    /** Returns about the τ at which a Gaussian of the class first diverges, or else one beyond any use. */
    public static double longestStep(Program program, PotentialClass v) {
        double stiffest = Double.isFinite(v.lipschitz()) ? v.lipschitz() : v.m();
        double longest = 16 * Math.max(1 / v.m(), 1 / Math.sqrt(v.m()));
        DoublePredicate contracts = tau -> {
            try {
                return new WorstGaussian(program, tau, v).contracts();
            } catch (NumericalException undefined) {
                return false;
            }
        };
        double tau = Math.min(1 / stiffest, 1 / Math.sqrt(stiffest)) / 1024;
        for (double factor = 16; factor > 1.01; ) {
            boolean goesOn = factor * tau <= longest && contracts.test(factor * tau);
            tau *= goesOn ? factor : 1;
            factor = goesOn ? factor : Math.sqrt(factor);
        }
        return tau;
    }

    public WorstGaussian gaussians() {
        return gaussians;
    }

    /** Returns the largest spectral radius on a Gaussian, less 1. */
    public WorstGaussian.Case slowest() {
        return slowest;
    }

    public Outcome rate() {
        return rate;
    }

    /** Most schemes are slowest on a Gaussian, so that rate is tried first. Otherwise 1 − ρ is bisected, in its logarithm. */
    private Outcome searchRate() {
        if (slowest.value() >= 0) {
            return Outcome.none("the scheme does not even contract on the Gaussian of curvature "
                    + Numbers.rounded(slowest.curvature(), 4));
        }
        if (slowest.value() > -MIN_GAP) {
            return Outcome.none("not proved: the rate is too near 1 for a double to tell them apart");
        }
        double fails = -NEARLY_ALL * slowest.value();
        Optional<Outcome> best = rateOf(fails);
        if (best.isPresent()) {
            return best.get();
        }
        double holds = Math.max(MIN_GAP / 2, -LEAST_SHARE * slowest.value());
        best = rateOf(holds);
        while (best.isPresent() && fails > RATE_RATIO * holds) {
            double middle = Math.max(Math.sqrt(holds * fails), fails / 2);
            Optional<Outcome> tried = rateOf(middle);
            best = tried.isPresent() ? tried : best;
            holds = tried.isPresent() ? middle : holds;
            fails = tried.isPresent() ? fails : middle;
        }
        return best.orElse(
                Outcome.none(
                        "not proved: no fixed quadratic form was found to fall for the whole class, though every Gaussian of it contracts"));
    }

    /** The rate has few digits, and the proof is of that very number. */
    private Optional<Outcome> rateOf(double gap) {
        BigDecimal digits = new BigDecimal(gap).round(new MathContext(5, RoundingMode.DOWN));
        double rho = BigDecimal.ONE.subtract(digits).doubleValue();
        Ball exact = PotentialClass.decimal(rho);
        return rho < 1
                ? WeightSearch.of(problems.contraction(exact.times(exact), false), ANY, RATE_ROUNDS)
                        .map(proof -> new Outcome(OptionalDouble.of(rho), "", proof, rho * rho))
                : Optional.empty();
    }

    /** The factor lies between ρ² and 1. For one state the best is ρ itself, where the search begins. */
    public Outcome errorGain() {
        if (program.count(Instruction.Proximal.class) == 0) {
            return new Outcome(OptionalDouble.of(0), "", null, Double.NaN);
        }
        if (program.start().count(Instruction.Proximal.class) > 0) {
            return Outcome.none(
                    "not proved: a state's first value needs a prox, whose error the method does not follow");
        }
        if (rate.bound.isEmpty()) {
            return Outcome.none("it needs a rate below 1");
        }
        double logRate = Math.log(rate.orInfinity());
        double floor = gaussians.errorGain().value();
        double power = 1;
        Outcome best = gainAt(Math.exp(logRate));
        for (int i = 1; i <= GAIN_TRIALS / 2 && best.orInfinity() > (1 + 10 * TOLERANCE) * floor; i++) {
            for (double other : new double[] {power + Math.scalb(1.0, -i), power - Math.scalb(1.0, -i)}) {
                Outcome tried = gainAt(Math.exp(other * logRate));
                power = tried.orInfinity() < best.orInfinity() ? other : power;
                best = tried.orInfinity() < best.orInfinity() ? tried : best;
            }
        }
        return best;
    }

    private Outcome gainAt(double factor) {
        Ball exact = PotentialClass.decimal(factor);
        return factor < 1
                ? outcome(
                        problems.contraction(exact, true),
                        bound -> bound.over(Ball.ONE.minus(exact)).sqrt(),
                        factor)
                : Outcome.none("not proved: the rate is too near 1");
    }

    public Outcome secondMoment() {
        return whyNoLimit().orElseGet(() -> outcome(problems.secondMoment(), bound -> bound, Double.NaN));
    }

    public Outcome bias() {
        if (!Double.isFinite(v.g2() + v.h2())) {
            return whyNoLimit()
                    .orElse(
                            Outcome.none(
                                    "it needs L, or finite bounds on G² = E|∇V|² and H² = E‖∇²V‖²; at a kink or a wall H is infinite"));
        }
        return whyNoLimit().orElseGet(() -> {
            double[] effects = longRunEffects();
            double spread = Vectors.dot(effects, effects) / 2;
            if (!(spread > 0 && Double.isFinite(spread))) {
                return Outcome.none("not proved: no normal moves x in the long run");
            }
            Outcome atTau = outcome(problems.bias(tau, effects), Ball::sqrt, tau);
            if (problems.friction().isPresent() || Math.abs(spread / tau - 1) < 1e-9) {
                return atTau;
            }
            // A step of HMC, say, spreads as far as the diffusion does in another time than τ.
            Outcome atSpread = outcome(problems.bias(spread, effects), Ball::sqrt, spread);
            return atSpread.orInfinity() < atTau.orInfinity() ? atSpread : atTau;
        });
    }

    /**
     * Returns a bound on the distance between the first states and the stationary ones, in the form of the rate's proof and per
     * √d, if |X_0 − x*|² ≤ offset·d. Step k is then within ρ^k times that of the stationary law.
     */
    public Outcome firstDistance(double offset) {
        return whyNoLimit().orElseGet(() -> {
            List<BigDecimal> form = requireNonNull(rate.proof).weights();
            Outcome first = problems.firstSize(form, offset)
                    .map(problem -> outcome(problem, Ball::sqrt, Double.NaN))
                    .orElse(Outcome.none("not proved: the states' first values do not move with the start"));
            Outcome last = outcome(problems.stationarySize(form), Ball::sqrt, Double.NaN);
            return first.bound.isEmpty() || last.bound.isEmpty()
                    ? (first.bound.isEmpty() ? first : last)
                    : new Outcome(
                            OptionalDouble.of(Math.nextUp(first.orInfinity() + last.orInfinity())),
                            "",
                            null,
                            Double.NaN);
        });
    }

    /** Returns whether x is its only state, so that the form of the rate's proof is |Δx|². */
    public boolean hasOneState() {
        return program.states().size() == 1;
    }

    private Optional<Outcome> whyNoLimit() {
        if (rate.bound.isEmpty()) {
            return Optional.of(Outcome.none("it needs a rate below 1, which gives the stationary law"));
        }
        return problems.isTranslationInvariant()
                ? Optional.empty()
                : Optional.of(Outcome.none(
                        "the scheme is not translation invariant: moving the target does not move the chain with it"));
    }

    private static Outcome outcome(Problem problem, UnaryOperator<Ball> figure, double parameter) {
        return WeightSearch.of(problem, TOLERANCE, ROUNDS)
                .map(proof -> Outcome.of(figure.apply(proof.bound()), proof, parameter))
                .orElse(Outcome.none("not proved: no weights were found that pass the check"));
    }

    /** Returns how far each normal moves x in the long run, where V = 0. */
    private double[] longRunEffects() {
        Ball[][] flat = linear.matrix(0);
        int n = flat.length;
        Ball[][] power = Arrays.stream(flat).map(row -> Arrays.copyOf(row, n)).toArray(Ball[][]::new);
        for (int i = 0; i < DOUBLINGS && Arrays.stream(power[0]).allMatch(entry -> entry.top() < DOUBLINGS); i++) {
            power = BallMatrices.times(power, power);
        }
        Ball[] effects = BallMatrices.times(power[0], flat);
        return Arrays.stream(effects, n + 1, n + 1 + program.step().count(Instruction.Normal.class))
                .mapToDouble(Ball::value)
                .toArray();
    }
}
