package org.ipla.prox.internal.proof;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.ipla.prox.Constants;
import org.ipla.prox.HasHessian;
import org.ipla.prox.internal.Eigenpair;
import org.ipla.prox.internal.Vectors;
import org.ipla.prox.internal.graph.Graph;
import org.ipla.prox.internal.graph.ModelPotential;
import org.ipla.prox.internal.proof.HessianBounds.Curved;
import org.jspecify.annotations.Nullable;

/**
 * Refutes a model's convexity. Floating point proposes a point and a direction, and they count only if interval
 * arithmetic puts the second derivative there below 0.
 */
final class Counterexample {
    private static final int MAX_COORDINATES = 24;
    private static final int MAX_HINTS = 8;
    private static final int MAX_ENCLOSURES = 4;
    private static final int TRIES_PER_SCALE = 4;
    private static final long MAX_STEPS = 100_000_000;
    private static final double[] SCALES = {1, 4, 0.25, 16, 0.01, 100, 1e4};

    private final Graph graph;
    private final HasHessian potential;
    private final Random random = new Random(1);

    Counterexample(Graph graph) {
        this.graph = graph;
        potential = new ModelPotential(graph, Constants.none());
    }

    Optional<Decision<Double>> search(List<Curved> summands) {
        int d = graph.dimension();
        List<double[]> hints = hints(summands);
        long affordable = MAX_STEPS / (Work.ofPass(graph) * Math.min(d, MAX_COORDINATES));
        long tries = Math.min(Math.max(1, affordable), hints.size() + SCALES.length * TRIES_PER_SCALE);
        int enclosures = 0;
        for (int tried = 0; tried < tries && enclosures < MAX_ENCLOSURES; tried++) {
            double scale = SCALES[Math.max(0, tried - hints.size()) / TRIES_PER_SCALE];
            double[] point = tried < hints.size()
                    ? hints.get(tried)
                    : random.doubles(d, -scale, scale).map(Text::down).toArray();
            double[] direction = concaveDirection(point);
            if (direction != null) {
                enclosures++;
                Decision<Double> decision = Decision.of(() -> enclosed(point, direction));
                if (decision instanceof Decision.Refuted<Double>) {
                    return Optional.of(decision);
                }
            }
        }
        return Optional.empty();
    }

    /** Returns the origin, and points at which a term is most concave, however narrow that place is. */
    private List<double[]> hints(List<Curved> summands) {
        List<double[]> points = new ArrayList<>(List.of(new double[graph.dimension()]));
        Set<Piecewise> seen = new HashSet<>();
        Work work = new Work();
        for (Curved term : summands) {
            for (Ridges.Part part : term.curvature().low() < 0 ? term.parts() : List.<Ridges.Part>of()) {
                Minimum least = part.profile().least();
                if (least.upper() < 0
                        && points.size() <= MAX_HINTS
                        && seen.add(part.profile().g())) {
                    double t = (least.point() - part.offset().middle())
                            / part.slope().middle();
                    points.add(Row.of(term.argument().scalars().get(0), work).nearest(t, graph.dimension()));
                }
            }
        }
        return points;
    }

    /** Looks within some coordinates, which are scaled so that their units do not matter. */
    private double @Nullable [] concaveDirection(double[] x) {
        if (!Double.isFinite(potential.value(x))) {
            return null;
        }
        int[] chosen = IntStream.concat(
                        IntStream.range(0, x.length).filter(i -> x[i] != 0).limit(1), random.ints(0, x.length))
                .distinct()
                .limit(Math.min(x.length, MAX_COORDINATES))
                .toArray();
        double[][] block = new double[chosen.length][chosen.length];
        double[] scales = new double[chosen.length];
        double[] column = new double[x.length];
        for (int i = 0; i < chosen.length; i++) {
            potential.hessianTimes(x, Vectors.onAxis(x.length, chosen[i], 1), column);
            scales[i] = column[chosen[i]] == 0 ? 1 : 1 / Math.sqrt(Math.abs(column[chosen[i]]));

            for (int j = 0; j <= i; j++) {
                block[i][j] = column[chosen[j]] * (scales[i] * scales[j]);
                block[j][i] = block[i][j];
                if (!(Math.abs(block[i][j]) < 1e100)) {
                    return null;
                }
            }
        }
        Eigenpair softest = Eigenpair.softest(block);
        double[] direction = new double[x.length];
        for (int i = 0; i < chosen.length; i++) {
            direction[chosen[i]] = softest.direction()[i] * scales[i];
        }
        return softest.curvature() < -1e-9 ? Vectors.unit(direction) : null;
    }

    private Decision<Double> enclosed(double[] point, double[] direction) {
        double curvature = Jet.along(graph, point, direction).curvature().high();
        String step = "At x, interval arithmetic puts the second derivative of V along the direction at "
                + Text.of(Text.up(curvature)) + " or less, which is below 0.";
        return curvature < 0
                ? new Decision.Refuted<>(point, direction, curvature, List.of(step))
                : new Decision.Undecided<>("the curvature is within its rounding of 0");
    }
}
