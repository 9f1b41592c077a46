package org.ipla.checks.internal.audit;

import static org.ipla.checks.internal.audit.Witness.unlessOverflowing;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ipla.checks.internal.testpotential.Pair;
import org.ipla.checks.internal.testpotential.TestPotential;
import org.ipla.prox.internal.Eigenpair;
import org.ipla.prox.internal.Vectors;

/**
 * Walks on a sphere about the minimiser, downhill in an upper bound on V's least curvature, until that stops falling. Where
 * the tail condition fails it often does so on a thin set, as on the coordinate planes for Σ x_i⁴, which sampling would
 * never hit.
 *
 * @param scale the length that difference steps are shares of
 */
record FlattestPoint(TestPotential v, double radius, double scale) {
    // In more dimensions than this, the walk takes the Hessian along that many axes: wide ones, on which y is small.
    private static final int MAX_AXES = 16;
    private static final int MAX_PRODUCTS = 128;
    private static final int WALKS = 8;
    private static final int MAX_STEPS = 60;
    // A step that leaves more than this share of the bound ends a walk.
    private static final double STALLED = 0.99;

    /**
     * A point, and the Hessian's softest direction there.
     *
     * @param bound the curvature along it plus the error of the differences, which is a share of the largest curvature
     * @param leading the softest mode or the stiffest, whichever makes up more of the bound
     */
    private record Candidate(double[] point, double[] softest, double bound, Eigenpair leading) {}

    /**
     * Walks from the best few of these directions; empty if V overflows along them all. It also tries an inner sphere's
     * witness, moved out to this one: far out, the Hessian's differences blur a thin flat set.
     */
    Optional<Witness> find(List<double[]> directions, Optional<Pair> inner) {
        Optional<Witness> best = directions.stream()
                .limit(radius == 0 ? 1 : directions.size())
                .flatMap(direction -> candidate(direction).stream())
                .sorted(Comparator.comparingDouble(Candidate::bound))
                .limit(WALKS)
                .map(this::walk)
                .flatMap(end -> witness(end.point(), end::softest).stream())
                .min(Comparator.comparingDouble(Witness::upper));
        Optional<double[]> place = best.filter(found -> v.dimension() > MAX_AXES)
                .map(found -> found.pair().y());
        Optional<Witness> inAll = place.flatMap(y -> witness(y, () -> softestInAllCoordinates(y)));
        return Stream.of(best, inAll, inner.flatMap(this::following))
                .flatMap(Optional::stream)
                .min(Comparator.comparingDouble(Witness::upper));
    }

    private Optional<Witness> following(Pair inner) {
        double[] direction = Vectors.unit(Vectors.minus(inner.x(), inner.y()));
        return witness(onSphere(Vectors.minus(inner.y(), v.minimiser())), () -> direction);
    }

    private Candidate walk(Candidate start) {
        Candidate best = start;
        Candidate earlier = start;
        for (int step = 0; step < MAX_STEPS && radius > 0 && best.leading().curvature() > 0; step++) {
            Candidate from = best;
            best = unlessOverflowing(() -> step(from)).orElse(from);
            // Steps zigzag across a narrow valley, and two together point along it: the method of parallel tangents.
            double[] both = Vectors.minus(best.point(), earlier.point());
            best = along(best, both, Vectors.norm(both) / 2);
            if (!(best.bound() < STALLED * from.bound())) {
                break;
            }
            earlier = from;
        }
        return best;
    }

    /** Begins with the step that would reach 0 if the curvature were a square, as it is near a simple flat set. */
    private Candidate step(Candidate from) {
        double[] outward = Vectors.minus(from.point(), v.minimiser());
        double[] slope = slopeOfCurvature(from.point(), from.leading().direction());
        double[] downhill =
                Vectors.minus(Vectors.times(Vectors.dot(slope, outward) / (radius * radius), outward), slope);
        return along(from, downhill, 2 * from.leading().curvature() / Vectors.norm(downhill));
    }

    /** Doubles the step while that gains. If the first does not, it tries one that is a quarter as long. */
    private Candidate along(Candidate from, double[] way, double guess) {
        double[] outward = Vectors.minus(from.point(), v.minimiser());
        double size = Vectors.norm(way);
        double first = Math.min(radius / 2, guess);
        Candidate best = from;
        for (double length = first; size > 0 && length > first / 16 && length <= radius / 2; ) {
            Candidate next =
                    candidate(Vectors.along(outward, length / size, way)).orElse(best);
            if (best.bound() < from.bound() && !(next.bound() < best.bound())) {
                break;
            }
            best = next.bound() < best.bound() ? next : best;
            length *= best.bound() < from.bound() ? 2 : 0.25;
        }
        return best;
    }

    /** The gradient in y of u·∇²V(y)u is the second derivative of ∇V along u. */
    private double[] slopeOfCurvature(double[] y, double[] u) {
        double h = Math.sqrt(hessianStep()) / 3 * scale;
        double[] here = v.gradient(y);
        double[] ahead = Vectors.minus(v.gradient(Vectors.along(y, h, u)), here);
        double[] behind = Vectors.minus(v.gradient(Vectors.along(y, -h, u)), here);
        return Vectors.times(1 / (h * h), Vectors.along(ahead, 1, behind));
    }

    private Optional<Candidate> candidate(double[] direction) {
        return unlessOverflowing(() -> candidateAt(onSphere(direction)));
    }

    private Candidate candidateAt(double[] y) {
        int[] axes = IntStream.range(0, y.length)
                .boxed()
                .sorted(Comparator.comparingDouble(
                        i -> Math.abs(y[i] - v.minimiser()[i]) / scale - Math.log(v.widths()[i])))
                .limit(MAX_AXES)
                .mapToInt(Integer::intValue)
                .toArray();
        double[][] hessian = new double[axes.length][axes.length];
        for (int j = 0; j < axes.length; j++) {
            double h = hessianStep() * scale + 64 * v.rounding().ulp(y[axes[j]]);
            double[] column = Eigenpair.change(v::gradient, y, h, Vectors.onAxis(y.length, axes[j], 1));
            for (int i = 0; i < axes.length; i++) {
                double half = column[axes[i]] / ((y[axes[j]] + h) - (y[axes[j]] - h)) / 2;
                hessian[i][j] += half;
                hessian[j][i] += half;
            }
        }
        Eigenpair inAxes = Eigenpair.softest(hessian);
        double[] softest = embedded(inAxes.direction(), axes);
        double[] row = Collections.max(Arrays.asList(hessian), Comparator.comparingDouble(Vectors::norm));
        double error = Vectors.norm(row) * v.rounding().epsilon() / hessianStep();
        // Beside an exponential the error is all that shows, and the walk then leaves the exponential behind.
        Eigenpair leading = inAxes.curvature() >= error
                ? new Eigenpair(softest, inAxes.curvature())
                : new Eigenpair(Vectors.unit(embedded(row, axes)), Vectors.norm(row));
        return new Candidate(y, softest, Math.max(0, inAxes.curvature()) + error, leading);
    }

    private double[] embedded(double[] inAxes, int[] axes) {
        double[] vector = new double[v.dimension()];
        for (int i = 0; i < axes.length; i++) {
            vector[axes[i]] = inAxes[i];
        }
        return vector;
    }

    /** The softest mode of a chain or a lattice moves every coordinate at once, so no few axes hold it. */
    private double[] softestInAllCoordinates(double[] y) {
        double h = hessianStep() * scale + 64 * v.rounding().ulp(Vectors.norm(y));
        // A soft mode is often smooth, hence the mean of 1; the scatter brings in all the others.
        double[] start = new SplittableRandom(0).doubles(y.length, -1, 3).toArray();
        int products = Math.min(y.length, MAX_PRODUCTS);
        return Eigenpair.softest(u -> Eigenpair.change(v::gradient, y, h, u), start, products)
                .direction();
    }

    private Optional<Witness> witness(double[] y, Supplier<double[]> direction) {
        return unlessOverflowing(() -> Witness.along(v, radius, scale, y, direction.get()));
    }

    /** About the cube root of the gradient's precision. */
    private double hessianStep() {
        return v.rounding().isFloat() ? 3e-3 : 1e-5;
    }

    private double[] onSphere(double[] direction) {
        return Vectors.along(v.minimiser(), radius, Vectors.unit(direction));
    }
}
