package org.ipla.checks.internal.prover;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.ipla.checks.internal.ball.Ball;
import org.ipla.checks.internal.certificate.PotentialClass;
import org.ipla.checks.internal.certificate.Problem;
import org.ipla.checks.internal.certificate.Problems;
import org.ipla.checks.internal.engine.Once;
import org.ipla.checks.internal.semidefinite.WeightSearch;
import org.ipla.checks.internal.semidefinite.WeightSearch.Certified;
import org.ipla.prox.internal.Numbers;
import org.ipla.prox.internal.Vectors;
import org.ipla.sampler.Scheme;
import org.ipla.sampler.internal.program.Instruction;
import org.ipla.sampler.internal.program.Program;
import org.jspecify.annotations.Nullable;

/** Searches for the best proof of each figure of one scheme, at one τ. Figures are per dimension. */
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
    private static final int GAIN_HALVINGS = 3;

    public final WorstCase worst;

    private final Program program;
    private final PotentialClass v;
    private final double tau;
    private final Problems problems;
    private final Supplier<Bound> rate = new Once<>(this::searchRate);

    /**
     * A bound, which is infinite if none is proved.
     *
     * @param text how it follows from its proof, or why there is none
     */
    public record Bound(double value, String text, @Nullable Certified proof) {
        static Bound none(String reason) {
            return new Bound(Double.POSITIVE_INFINITY, reason, null);
        }

        public boolean isProved() {
            return value < Double.POSITIVE_INFINITY;
        }
    }

    /** Refuses a scheme that is outside the method. */
    public ProofSearch(Scheme scheme, double tau, PotentialClass v) {
        this.v = v;
        this.tau = tau;
        program = Problems.program(scheme);
        problems = new Problems(scheme, tau, v);
        worst = new WorstCase(scheme, tau, v);
    }

    /** Returns the rate, on which the other figures rest. */
    public Bound rate() {
        return rate.get();
    }

    /** Most schemes are slowest on a Gaussian, so that gap 1 − ρ is tried first. Otherwise its logarithm is bisected. */
    private Bound searchRate() {
        double gaussianGap = -worst.rateLessOne.get().value();
        if (gaussianGap < MIN_GAP) {
            return Bound.none(
                    gaussianGap <= 0
                            ? "the scheme does not even contract on "
                                    + worst.rate().potential()
                            : "not proved: the rate is too near 1 for a double to tell them apart");
        }
        double fails = NEARLY_ALL * gaussianGap;
        Bound best = rateOf(fails);
        double holds = best.isProved() ? fails : Math.max(MIN_GAP / 2, LEAST_SHARE * gaussianGap);
        best = best.isProved() ? best : rateOf(holds);
        while (best.isProved() && fails > RATE_RATIO * holds) {
            double middle = Math.max(Math.sqrt(holds * fails), fails / 2);
            Bound tried = rateOf(middle);
            best = tried.isProved() ? tried : best;
            holds = tried.isProved() ? middle : holds;
            fails = tried.isProved() ? fails : middle;
        }
        return best;
    }

    /** The rate has few digits, and the proof is of that very number. Any gap that is tried leaves it below 1. */
    private Bound rateOf(double gap) {
        BigDecimal digits = new BigDecimal(gap).round(new MathContext(5, RoundingMode.DOWN));
        double rho = BigDecimal.ONE.subtract(digits).doubleValue();
        Ball exact = PotentialClass.decimal(rho);
        String conclusion =
                "The equations' weights give a form P ≥ |Δx|² in the states' difference, which a step multiplies by at most ρ².";
        String reason =
                "not proved: no fixed quadratic form was found to fall for the whole class, though every Gaussian of it contracts";
        return WeightSearch.of(problems.contraction(exact.times(exact), false), ANY, RATE_ROUNDS)
                .map(proof -> new Bound(rho, conclusion, proof))
                .orElse(Bound.none(reason));
    }

    /** The factor lies between ρ² and 1. For one state the best is ρ itself, where the search begins. */
    public Bound errorGain() {
        if (program.count(Instruction.Proximal.class) == 0) {
            return new Bound(0, "", null);
        }
        if (program.start().count(Instruction.Proximal.class) > 0) {
            return Bound.none("not proved: a state's first value needs a prox, whose error the method does not follow");
        }
        if (!rate().isProved()) {
            return Bound.none("it needs a rate below 1");
        }
        double floor = worst.errorGain().value();
        double power = 1;
        Bound best = gainAt(rate().value);
        for (int i = 1; i <= GAIN_HALVINGS && best.value > (1 + 10 * TOLERANCE) * floor; i++) {
            for (double other : new double[] {power + Math.scalb(1.0, -i), power - Math.scalb(1.0, -i)}) {
                Bound tried = gainAt(Math.pow(rate().value, other));
                power = tried.value < best.value ? other : power;
                best = lesser(best, tried);
            }
        }
        return best;
    }

    private Bound gainAt(double factor) {
        Ball exact = PotentialClass.decimal(factor);
        String conclusion = "A step takes the form P to at most rP + bound·δ², with r = " + Numbers.exact(factor)
                + ". So the gain is √(bound/(1 − r)).";
        return factor < 1
                ? search(
                        problems.contraction(exact, true),
                        b -> b.over(Ball.ONE.minus(exact)).sqrt(),
                        conclusion)
                : Bound.none("not proved: the rate is too near 1");
    }

    public Bound secondMoment() {
        return ofLimit(() -> search(problems.secondMoment(), bound -> bound, "The second moment is at most bound·d."));
    }

    public Bound bias() {
        return ofLimit(() -> {
            if (!Double.isFinite(v.g2() + v.h2())) {
                return Bound.none(
                        "it needs L, or finite bounds on G² = E|∇V|² and H² = E‖∇²V‖²; at a kink or a wall H is infinite");
            }
            double[] effects = worst.longRunEffects();
            double spread = Vectors.dot(effects, effects) / 2;
            if (!(spread > 0 && Double.isFinite(spread))) {
                return Bound.none("not proved: no normal moves x in the long run");
            }
            // A step of HMC, say, spreads as far as the diffusion does in another time than τ.
            boolean hasOtherTime = program.friction() == null && Math.abs(spread / tau - 1) >= 1e-9;
            return hasOtherTime ? lesser(biasAt(tau, effects), biasAt(spread, effects)) : biasAt(tau, effects);
        });
    }

    private Bound biasAt(double time, double[] direction) {
        String conclusion = "The diffusion runs for t = " + Numbers.exact(time) + ". The bias is at most √(bound·d).";
        return search(problems.bias(time, direction), Ball::sqrt, conclusion);
    }

    /**
     * Returns a bound on the distance between the first states and the stationary ones, in the form of the rate's proof and per
     * √d, if |X_0 − x*|² ≤ offset·d. Step k is then within ρ^k times that of the stationary law.
     */
    Bound firstDistance(double offset) {
        return ofLimit(() -> {
            List<BigDecimal> form = requireNonNull(rate().proof).weights();
            Bound first = problems.firstSize(form, offset)
                    .map(problem -> search(problem, Ball::sqrt, ""))
                    .orElse(Bound.none("not proved: the states' first values do not move with the start"));
            Bound last = search(problems.stationarySize(form), Ball::sqrt, "");
            return new Bound(Math.nextUp(first.value + last.value), first.isProved() ? last.text : first.text, null);
        });
    }

    private Bound ofLimit(Supplier<Bound> figure) {
        if (!rate().isProved()) {
            return Bound.none("it needs a rate below 1, which gives the stationary law");
        }
        return problems.isTranslationInvariant()
                ? figure.get()
                : Bound.none("the scheme is not shown to be translation invariant, that is, to move with the target");
    }

    private static Bound search(Problem problem, UnaryOperator<Ball> figure, String conclusion) {
        return WeightSearch.of(problem, TOLERANCE, ROUNDS)
                .map(proof -> new Bound(figure.apply(proof.bound()).upper(), conclusion, proof))
                .orElse(Bound.none("not proved: no weights were found that pass the check"));
    }

    private static Bound lesser(Bound first, Bound second) {
        return second.value < first.value ? second : first;
    }
}
