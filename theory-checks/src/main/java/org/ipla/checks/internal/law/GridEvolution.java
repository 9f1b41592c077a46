package org.ipla.checks.internal.law;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import org.ipla.checks.internal.engine.Once;
import org.ipla.checks.internal.law.ProductEvolution.Term;
import org.ipla.checks.internal.law.Summary.Quantity;
import org.ipla.prox.NumericalException;
import org.ipla.prox.internal.Numbers;
import org.ipla.sampler.ProxError;
import org.ipla.sampler.Scheme;

/**
 * The law of one coordinate for any τ and k. A tiny τ would need too fine a grid and too many steps; but at a fixed
 * time kτ the figures are smooth in τ, so they are then extrapolated from five larger steps (Richardson's method).
 * At a kink or a wall they are not smooth, so the error then includes the whole distance extrapolated.
 */
final class GridEvolution implements Evolution {
    // Limits on direct work, in terms of N = variance/τ. A law is about √N panels wide, and settles within 30N steps.
    private static final double MAX_STATIONARY_N = 4e4;
    private static final double MAX_PANEL_STEPS = 2.5e5;
    private static final double STATIONARY_SURROGATE_N = 1000;
    private static final double SURROGATE_N = 32;
    private static final double MIN_SURROGATE_STEPS = 128;
    // More relaxation times than any chain needs whose limit a grid can hold.
    private static final double FOR_EVER = 1e9;
    // An order of roughness of 1, less the error in measuring it.
    private static final double BOUNDED_CURVATURE = 0.95;

    private final Reduction potential;
    private final Dynamics dynamics;
    private final GridStart start;
    private final double variance;
    private final Optional<String> whyKlIsInfinite;
    private final Supplier<Roughness> ofV;
    private final Supplier<Roughness> ofProx;
    private final Map<Double, RefinedEvolution> bySteps = new HashMap<>();
    private final Map<Double, Summary> answers = new HashMap<>();

    GridEvolution(Reduction potential, Dynamics dynamics, GridStart start) {
        this.potential = potential;
        this.dynamics = dynamics;
        this.start = start;
        variance = potential.squaredScale();
        ofV = new Once<>(
                () -> Roughness.of(direct().drift, start, t -> direct().drift.explicitMove(t) / dynamics.tau()));
        ofProx = new Once<>(
                () -> Roughness.of(direct().drift, start, t -> direct().drift.proxMove(t, 1)));
        if (dynamics.scheme().isFile()) {
            requireDensity();
        }
        whyKlIsInfinite = whyKlIsInfinite();
    }

    private void requireDensity() {
        String scheme = dynamics.scheme() + " has none here: ";
        if (dynamics.error() == ProxError.RANDOM && !dynamics.takesRandomError()) {
            throw new NoExactLawException(scheme + "a random error does not simply move its step; try a constant one");
        }
        if (!dynamics.map().isImplicit() && new Drift(potential, dynamics).hasFolds()) {
            throw new NumericalException("V is not convex, and at this tau its prox is not unique; take a smaller tau");
        }
        if (!dynamics.map().addsNoise()) {
            String why = scheme + "its noise passes through a gradient or a prox, which is not followed at ";
            NoExactLawException.refuseIf(obstacleToBentNoise().map(why::concat));
        }
    }

    /** The rules for a step's normal need the step to be continuous in it, with a slope that neither vanishes nor blows up. */
    private Optional<String> obstacleToBentNoise() {
        if (potential.geometry.isRadial() || potential.domain.hasWall()) {
            return Optional.of(potential.geometry.isRadial() ? "a radial potential" : "a wall");
        }
        if (dynamics.error() == ProxError.OUTWARD) {
            return Optional.of("the jump of an outward error; try a constant one");
        }
        return direct().atom()
                .or(() -> Optional.of(ofV.get())
                        .filter(rough -> rough.order() < BOUNDED_CURVATURE)
                        .map(rough -> rough.place(potential) + ", where V″ is unbounded"));
    }

    /** A file's figures are taken to be smooth in τ only if its noise is that of a diffusion over a time proportional to τ. */
    private boolean hasSurrogates() {
        return !dynamics.scheme().isFile()
                || Math.abs(dynamics.withStep(1024 * dynamics.tau()).noiseScale() / dynamics.noiseScale() - 32) < 1e-9;
    }

    private Optional<String> whyKlIsInfinite() {
        if (dynamics.showsProx()) {
            boolean passesWall = potential.domain.walls().stream()
                    .map(wall -> wall - potential.origin)
                    .anyMatch(t -> (direct().drift.pushed(t, t) - t) * t > 0);
            return direct().atom()
                    .map(atom -> "each draw is a prox, which gathers some mass exactly on " + atom)
                    .or(() -> Optional.of(potential.domain.describeWalls() + ", and the error pushes some draws there")
                            .filter(why -> passesWall));
        }
        return potential.domain.hasWall()
                ? Optional.of(potential.domain.describeWalls() + ", and the noise of each step carries some mass there")
                : Optional.empty();
    }

    @Override
    public Summary at(Number steps) {
        double k = steps.doubleValue();
        Summary answer = answers.get(k);
        if (answer == null) {
            answer = withInfinities(Double.isInfinite(orLimit(k)) ? stationary() : transientAt(k), k)
                    .verified();
            answers.put(k, answer);
        }
        return answer;
    }

    /** Mass on a point or beyond a wall makes KL infinite, and with it Fisher and each Rényi divergence of a higher order. */
    private Summary withInfinities(Summary law, double k) {
        boolean isSingular = k == 0 ? potential.domain.hasWall() : whyKlIsInfinite.isPresent();
        return new Summary(figure -> {
            boolean isFisher = figure == Figure.Divergence.FISHER;
            boolean isAboveKl = isFisher || (figure instanceof Figure.Renyi && figure.order() > 1);
            if ((isSingular && (isAboveKl || figure == Quantity.KL)) || (isFisher && k > 0 && hasGap())) {
                return Estimate.INFINITE;
            }
            if (isFisher) {
                // It integrates the square of V′.
                require(figure, ofV, -0.1, "V′ is unbounded");
            }
            if (isAboveKl && k > 0 && dynamics.bendsNoise()) {
                // The density has a factor like 1 + τV″. Fisher is finite above the order 3/2, and Rényi above 1 − 1/q.
                // With these margins, what a grid misses falls at least like the root of a panel's width.
                double least = isFisher ? 1.75 : 1 - 1 / (2 * figure.order() - 1);
                require(
                        figure,
                        ofProx,
                        least,
                        "a draw's density follows V″, which is " + (isFisher ? "not smooth" : "unbounded"));
            }
            return law.of(figure);
        });
    }

    private void require(Figure figure, Supplier<Roughness> slope, double order, String fault) {
        if (!(slope.get().order() > order)) {
            throw new NumericalException(figure + " is out of the quadrature's reach, and may be infinite: " + fault
                    + " near " + slope.get().place(potential));
        }
    }

    /** An outward error keeps the draws δ from the minimiser. Above two dimensions their density rises smoothly enough there. */
    private boolean hasGap() {
        return dynamics.showsProx() && dynamics.error() == ProxError.OUTWARD && potential.geometry.dimension() <= 2;
    }

    /** On a log-concave target the start fades within some relaxation times, of a short step or of a long one. */
    private double orLimit(double k) {
        double spread = Math.pow(dynamics.noiseScale(), 2) / 2;
        double relaxation = variance / spread + spread / variance;
        double distance = 1 + start.size() / Math.sqrt(variance);
        return potential.isLogConcave() && k > FOR_EVER * relaxation * distance ? Double.POSITIVE_INFINITY : k;
    }

    @Override
    public Summary between(double i, double j) {
        return direct().between(orLimit(i), orLimit(j));
    }

    /** The start has no place on the grid of the later steps. */
    @Override
    public List<Term> averages(long i, long j) {
        return i == 0 ? List.of() : List.of(new Term(withInfinities(direct().average(i, j), 1), 1));
    }

    @Override
    public double targetMoment(double m) {
        return potential.target.hasMoment(m)
                ? potential.target.density.expectation(t -> Math.pow(Math.abs(t), m))
                : Double.POSITIVE_INFINITY;
    }

    @Override
    public double minimiserError() {
        return potential.geometry.isRadial() ? 0 : MinimiserBracket.radius(potential);
    }

    @Override
    public Map<Figure, String> notes() {
        Map<Figure, String> notes = new LinkedHashMap<>();
        whyKlIsInfinite.ifPresent(why -> notes.put(Quantity.KL, "KL is infinite: " + why + "."));
        if (hasGap()) {
            notes.put(
                    Figure.Divergence.FISHER,
                    "The Fisher information is infinite: the error leaves a gap in the draws around the minimiser.");
        }
        if (!potential.target.hasMoment(2)) {
            notes.put(
                    Quantity.W2_SQUARED,
                    "W₂² is infinite: the target's tail falls like |x|^-"
                            + Numbers.rounded(potential.target.tailPower, 4) + ", so it has no variance.");
        }
        return notes;
    }

    private Summary stationary() {
        double tau = dynamics.tau();
        if (variance / tau <= MAX_STATIONARY_N || !hasSurrogates()) {
            return direct().at(Double.POSITIVE_INFINITY);
        }
        Scheme scheme = dynamics.scheme();
        boolean hasOrder = dynamics.error() == ProxError.NONE && scheme != Scheme.MYULA && !scheme.isFile();
        return extrapolate(
                variance / STATIONARY_SURROGATE_N,
                hasOrder ? scheme.order() : 0,
                step -> withStep(step).at(Double.POSITIVE_INFINITY));
    }

    private Summary transientAt(double k) {
        double relaxation = variance / dynamics.tau();
        double time = k * dynamics.tau();
        // A power of two, so that nearby times share their surrogates.
        double shortEnough = Math.scalb(1.0, Math.getExponent(time / MIN_SURROGATE_STEPS));
        double largest = Math.min(variance / SURROGATE_N, shortEnough);
        // Beyond the limit N exceeds 400 and k 3900, so even the shortest surrogate step is longer than τ.
        double panelSteps = Math.min(k, 30 * relaxation) * Math.sqrt(Math.min(k, relaxation));
        if (panelSteps <= MAX_PANEL_STEPS || !hasSurrogates()) {
            return direct().at(k);
        }
        if (withStep(largest).hasSettledBy(Math.floor(time / largest))) {
            return GridFigures.settledOn(at(Double.POSITIVE_INFINITY), potential);
        }
        return extrapolate(largest, 0, step -> betweenSteps(withStep(step), time / step));
    }

    /** If on a smooth V the law is the target but for a bias of some order in τ, dividing that out keeps the distances' digits. */
    private Summary extrapolate(double step, double order, DoubleFunction<Summary> surrogate) {
        double tau = dynamics.tau();
        double[] steps = {step / 8, step / 4, step / 2, step, 2 * step};
        boolean isSmooth = isSmoothAt(step);
        List<Summary> summaries = new ArrayList<>();
        for (double each : steps) {
            double bias = isSmooth ? Math.pow(tau / each, order) : 1;
            summaries.add(surrogate
                    .apply(each)
                    .times(figure -> figure == Figure.Divergence.TV ? bias : figure.isDistance() ? bias * bias : 1));
        }
        // The bias at a wall is of order √τ.
        Summary law = isSmooth
                ? Summary.extrapolate(steps, summaries, tau)
                : Summary.extrapolate(Arrays.stream(steps).map(Math::sqrt).toArray(), summaries, Math.sqrt(tau))
                        .checkedAgainst(summaries.get(0));
        return isSmooth && order > 0
                ? law
                : new Summary(figure -> figure == Figure.Divergence.TV ? totalVariation(law) : law.of(figure));
    }

    /** TV bends in τ where the bias is as large as the distance. The distribution function does not, so that is extrapolated. */
    private Estimate totalVariation(Summary law) {
        Density target = potential.target.density;
        DoubleUnaryOperator gap = t -> law.value(new Figure.Rank(t)) - target.cumulative(t);
        double value = DensityRatio.halfVariation(gap, target, DensityRatio.SEARCH_ROUNDS);
        double error = DensityRatio.halfVariation(t -> law.error(new Figure.Rank(t)), target, 0);
        return new Estimate(value, error).atMost(1);
    }

    private boolean isSmoothAt(double step) {
        Dynamics longer = dynamics.withStep(step);
        // An outward push jumps at the minimiser.
        boolean jumps = dynamics.error() == ProxError.OUTWARD && potential.target.bulk.low() <= longer.noiseScale();
        return !jumps && Breakpoints.isSmooth(potential, longer, start);
    }

    private static Summary betweenSteps(RefinedEvolution evolution, double k) {
        double whole = Math.floor(k);
        double[] steps = {whole - 1, whole, whole + 1, whole + 2, whole - 2};
        List<Summary> near = Arrays.stream(steps).mapToObj(evolution::at).toList();
        Summary cubic = Summary.interpolate(steps, near.subList(0, 4), k);
        return k == whole ? near.get(1) : Summary.interpolate(steps, near, k).checkedAgainst(cubic);
    }

    private RefinedEvolution direct() {
        return withStep(dynamics.tau());
    }

    private RefinedEvolution withStep(double step) {
        return bySteps.computeIfAbsent(step, unused -> new RefinedEvolution(potential, dynamics.withStep(step), start));
    }
}
