package org.ipla.checks.internal.audit;

import static org.ipla.checks.internal.engine.EarlyOutcome.assume;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.ipla.checks.internal.engine.EarlyOutcome;
import org.ipla.checks.internal.engine.Outcome;
import org.ipla.checks.internal.testpotential.TestPotential;
import org.ipla.prox.internal.Eigenpair;
import org.ipla.prox.internal.Vectors;

/**
 * Searches a sphere about the minimiser for the point and direction of least curvature. Where the tail condition fails
 * it often does so on a thin set, as on the coordinate planes for Σ x_i⁴, which sampling would never hit.
 */
final class FlattestPoint {
    // In more dimensions than this, the descent takes the Hessian along that many axes: wide ones, on which y is small.
    private static final int MAX_AXES = 16;
    private static final int MAX_PRODUCTS = 128;
    private static final int DESCENTS = 3;
    private static final int DESCENT_STEPS = 14;
    private static final double HESSIAN_STEP = 1e-5;
    private static final double FLOAT_HESSIAN_STEP = 3e-3;
    private static final int VALUE_STEPS = 60;
    private static final double THIRD_DERIVATIVE_STEP = 1e-3;
    private static final double ABOVE_NOISE = 16;
    // The share of its curvature that a segment keeps when cut to a quarter: 1/16 across the flat set of x⁴.
    private static final double STEADY = 0.9;
    private static final double FADING = 1.0 / 3;
    private static final double SAME_SHARE = 1e-6;
    private static final double SHORTEST_IN_WIDTHS = 1e-7;

    private final TestPotential v;
    private final double radius;
    private final double scale;

    /**
     * The mean curvature between two points.
     *
     * @param upper the curvature plus its rounding
     * @param isResolved whether it stands clear of 0: above its rounding, and much the same over a longer segment
     */
    record Witness(double radius, double[] y, double[] x, double curvature, double upper, boolean isResolved) {
        Witness orFlatter(Witness other) {
            return other.upper() < upper ? other : this;
        }
    }

    /** {@code upper} adds the error of the differences, which beside a very stiff mode is all that the softest shows. */
    private record Candidate(double[] point, double[] direction, double curvature, double upper) {}

    /** {@code scale} is the length that difference steps are shares of. */
    FlattestPoint(TestPotential v, double radius, double scale) {
        this.v = v;
        this.radius = radius;
        this.scale = scale;
    }

    /** Descends from the best few of these directions; empty if V overflows along them all. */
    Optional<Witness> find(List<double[]> directions) {
        Optional<Witness> best = directions.stream()
                .limit(radius == 0 ? 1 : directions.size())
                .flatMap(direction -> unlessOverflowing(() -> candidate(onSphere(direction))).stream())
                .sorted(Comparator.comparingDouble(Candidate::upper))
                .limit(DESCENTS)
                .flatMap(start -> measured(radius == 0 ? start : descend(start)).stream())
                .min(Comparator.comparingDouble(Witness::upper));
        return v.dimension() <= MAX_AXES
                ? best
                : best.map(found -> unlessOverflowing(() -> inAllCoordinates(found.y()))
                        .flatMap(this::measured)
                        .map(found::orFlatter)
                        .orElse(found));
    }

    /** Tries an inner sphere's witness, moved out to this one: far out, the Hessian's differences blur a thin flat set. */
    Optional<Witness> following(Witness inner) {
        double[] step = Vectors.minus(inner.x(), inner.y());
        return measured(new Candidate(
                onSphere(Vectors.minus(inner.y(), v.minimiser())),
                Vectors.times(1 / Vectors.norm(step), step),
                inner.curvature(),
                inner.upper()));
    }

    /**
     * Returns a direction near this one in which V is low on the sphere. Where V grows exponentially on one side and
     * linearly on another, the second may be a narrow cone, and all around it the curvature is too large to descend on.
     */
    double[] lowest(double[] direction) {
        double[] best = onSphere(direction);
        double value = unlessOverflowing(() -> v.value(onSphere(direction))).orElse(Double.NaN);
        double length = radius / 4;
        for (int step = 0; step < VALUE_STEPS && !Double.isNaN(value); step++) {
            double[] from = best;
            double[] tangent =
                    unlessOverflowing(() -> tangent(from, v.gradient(from))).orElse(new double[from.length]);
            if (!(Vectors.norm(tangent) > 0)) {
                break;
            }
            double[] trial = onSphere(
                    Vectors.along(Vectors.minus(from, v.minimiser()), -length / Vectors.norm(tangent), tangent));
            double lower = unlessOverflowing(() -> v.value(trial)).orElse(Double.NaN);
            length = lower < value ? Math.min(radius / 2, 2 * length) : length / 3;
            best = lower < value ? trial : from;
            value = lower < value ? lower : value;
        }
        return Vectors.minus(best, v.minimiser());
    }

    private double[] tangent(double[] point, double[] vector) {
        double[] outward = Vectors.minus(point, v.minimiser());
        return Vectors.along(vector, -Vectors.dot(vector, outward) / (radius * radius), outward);
    }

    /** An overflow on one side of a sphere says nothing of its other sides. */
    private static <T> Optional<T> unlessOverflowing(Supplier<T> step) {
        try {
            return Optional.of(step.get());
        } catch (EarlyOutcome early) {
            if (early.outcome() instanceof Outcome.Unmet) {
                return Optional.empty();
            }
            throw early;
        }
    }

    /** Each step is the one that would reach 0 if the curvature were a square, as it is near a simple flat set. */
    private Candidate descend(Candidate start) {
        Candidate best = start;
        double damping = 1;
        for (int step = 0; step < DESCENT_STEPS && damping > 0.1 && best.curvature() > 0; step++) {
            double[] outward = Vectors.minus(best.point(), v.minimiser());
            Candidate from = best;
            double[] tangent = unlessOverflowing(() -> tangent(from.point(), slopeOfCurvature(from)))
                    .orElse(new double[outward.length]);
            double size = Vectors.norm(tangent);
            if (!(size > 0 && Double.isFinite(size))) {
                break;
            }
            double length = damping * Math.min(radius / 2, 2 * best.curvature() / size);
            Candidate next = unlessOverflowing(
                            () -> candidate(onSphere(Vectors.along(outward, -length / size, tangent))))
                    .orElse(best);
            damping *= next.curvature() < 0.95 * best.curvature() ? 1 : 0.25;
            best = next.curvature() < best.curvature() ? next : best;
        }
        return best;
    }

    /** The gradient in y of u·∇²V(y)u is the second derivative of ∇V along u. */
    private double[] slopeOfCurvature(Candidate at) {
        double h = Math.max(THIRD_DERIVATIVE_STEP, 10 * hessianStep()) * scale;
        double[] here = v.gradient(at.point());
        double[] ahead = Vectors.minus(v.gradient(Vectors.along(at.point(), h, at.direction())), here);
        double[] behind = Vectors.minus(v.gradient(Vectors.along(at.point(), -h, at.direction())), here);
        return Vectors.times(1 / (h * h), Vectors.along(ahead, 1, behind));
    }

    private Candidate candidate(double[] y) {
        int[] axes = IntStream.range(0, y.length)
                .boxed()
                .sorted(Comparator.comparingDouble(
                        i -> Math.abs(y[i] - v.minimiser()[i]) / scale - Math.log(v.widths()[i])))
                .limit(MAX_AXES)
                .mapToInt(Integer::intValue)
                .toArray();
        double[][] hessian = new double[axes.length][axes.length];
        for (int j = 0; j < axes.length; j++) {
            double[] ahead = y.clone();
            double[] behind = y.clone();
            double h = hessianStep() * scale + 64 * v.rounding().ulp(y[axes[j]]);
            ahead[axes[j]] += h;
            behind[axes[j]] -= h;
            double[] column = Vectors.minus(v.gradient(ahead), v.gradient(behind));
            for (int i = 0; i < axes.length; i++) {
                double half = column[axes[i]] / (ahead[axes[j]] - behind[axes[j]]) / 2;
                hessian[i][j] += half;
                hessian[j][i] += half;
            }
        }
        Eigenpair softest = Eigenpair.softest(hessian);
        double[] direction = new double[y.length];
        for (int i = 0; i < axes.length; i++) {
            direction[axes[i]] = softest.direction()[i];
        }
        double stiffest =
                Arrays.stream(hessian).mapToDouble(Vectors::norm).max().orElseThrow();
        double error = stiffest * v.rounding().epsilon() / hessianStep();
        return new Candidate(y, direction, softest.curvature(), Math.max(0, softest.curvature()) + error);
    }

    /** The softest mode of a chain or a lattice moves every coordinate at once, so no few axes hold it. */
    private Candidate inAllCoordinates(double[] y) {
        double h = hessianStep() * scale + 64 * v.rounding().ulp(Vectors.norm(y));
        // A soft mode is often smooth, hence the mean of 1; the scatter brings in all the others.
        double[] start = new SplittableRandom(0).doubles(y.length, -1, 3).toArray();
        Eigenpair softest = Eigenpair.softest(
                u -> Vectors.times(
                        0.5 / h,
                        Vectors.minus(v.gradient(Vectors.along(y, h, u)), v.gradient(Vectors.along(y, -h, u)))),
                start,
                Math.min(y.length, MAX_PRODUCTS));
        return new Candidate(y, softest.direction(), softest.curvature(), softest.curvature());
    }

    /** Tries segments of every length: long ones pick up the curvature around, and short ones rounding. */
    private Optional<Witness> measured(Candidate at) {
        return unlessOverflowing(() -> flattestSegment(at));
    }

    private Witness flattestSegment(Candidate at) {
        double[] y = at.point();
        double[] gradient = v.gradient(y);
        double noise = 2 * v.slopeNoise(y, gradient, at.direction());
        double shortest = SHORTEST_IN_WIDTHS * Math.min(scale, v.width());
        Witness best = null;
        double longer = Double.NaN;
        double keptBefore = Double.NaN;
        for (double h = scale / 2; best == null || h > shortest; h /= 4) {
            double[] x = Vectors.along(y, h, at.direction());
            double[] step = Vectors.minus(x, y);
            Optional<double[]> atX = unlessOverflowing(() -> v.gradient(x));
            if (atX.isEmpty()) {
                assume(h > shortest, "V is within the range of a double beside the point");
                continue;
            }
            boolean lostInRounding = Vectors.distance(step, Vectors.times(h, at.direction())) > h / 10;
            if (best != null && lostInRounding) {
                break;
            }
            double length = Vectors.norm(step);
            double curvature = Vectors.dot(Vectors.minus(atX.get(), gradient), step) / (length * length);
            double upper = Math.max(0, curvature) + noise / length;
            boolean steady = best == null || isSteady(curvature / longer, keptBefore);
            Witness next =
                    new Witness(radius, y, x, curvature, upper, steady && curvature > ABOVE_NOISE * noise / length);
            // Where V is quadratic in pieces, the longest segment within one is known to be steady only from the next.
            if (best == null
                    || upper < best.upper()
                    || (next.isResolved() && !best.isResolved() && curvature <= best.upper())) {
                best = next;
            }
            keptBefore = curvature / longer;
            longer = curvature;
        }
        return best;
    }

    /**
     * A curvature that loses the same share at every cut is a pure power of the length, and ends at 0. One that loses a
     * little may rest on a small quadratic term. It is doubted only at the minimiser, where that merely gives R &gt; 0.
     */
    private boolean isSteady(double kept, double keptBefore) {
        boolean purePower = Math.abs(kept - keptBefore) < SAME_SHARE;
        return kept > STEADY || (kept > FADING && radius > 0 && !purePower);
    }

    private double hessianStep() {
        return v.rounding().isFloat() ? FLOAT_HESSIAN_STEP : HESSIAN_STEP;
    }

    private double[] onSphere(double[] direction) {
        return Vectors.along(v.minimiser(), radius / Vectors.norm(direction), direction);
    }
}
