package org.ipla.sampler.internal.warmup;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ipla.prox.internal.Region;
import org.ipla.prox.internal.Vectors;
import org.ipla.prox.internal.probe.Descent.Point;
import org.ipla.prox.internal.probe.Location;
import org.ipla.prox.internal.probe.Preconditioner;
import org.ipla.prox.internal.probe.Probe;
import org.ipla.sampler.Kernel;
import org.ipla.sampler.Noise;
import org.ipla.sampler.Sampler;
import org.ipla.sampler.internal.scheme.Cells;
import org.ipla.sampler.internal.scheme.HamiltonianKernel;
import org.ipla.sampler.internal.scheme.JumpKernel;
import org.ipla.sampler.internal.warmup.WellSearch.Found;

/**
 * The wells that a run must move between, each with a warm-up of its own. Of those that the search has found, the negligible
 * are dropped. So is one from which a kept well's chain soon arrives in that well's bulk: by reversibility it also gets
 * there often enough. That leaves one well of a lattice whose barriers are low.
 */
final class Wells {
    private static final int MAX_WELLS = 64;
    // As a share of a variance. Laplace's estimate of a mass is rougher than a warm-up's, so it gets more room.
    private static final double NEGLIGIBLE = 1e-3;
    private static final double NEGLIGIBLE_BY_LAPLACE = 1e-6;
    private static final int POINTS = 16;
    private static final double MEMORY = 0.25;
    private static final int ESCAPES = 3;
    private static final int ESCAPE_STEPS = 30;
    private static final int ESCAPE_GRADIENTS = 5000;
    // So many wells that one descent each has found suggest that there are more (Good and Turing).
    private static final int MAX_SINGLES = 3;

    private final Probe potential;
    private final Region region;
    private final UnaryOperator<double[]> variables;
    private final Noise noise;
    private final List<Well> kept = new ArrayList<>();

    private record Well(WellShape geometry, Point bottom) {}

    /**
     * Takes the wells by falling mass. The first one's warm-up may use the budget, and the others share as much again. If
     * some mass is known to be left out, that is added to the failures.
     */
    Wells(
            Probe potential,
            Region region,
            UnaryOperator<double[]> variables,
            List<Found> found,
            long budget,
            Noise noise,
            List<String> failures) {
        this.potential = potential;
        this.region = region;
        this.variables = variables;
        this.noise = noise;
        keep(found.get(0), budget);
        double[] effects = effects(found.stream().map(Found::gaussian).toList());
        long each = budget / Math.min(found.size(), MAX_WELLS);
        int singles = 0;
        // The first is tried too, as its warm-up may have left it for good.
        for (int j = 0; found.size() > 1 && j < found.size(); j++) {
            Found well = found.get(j);
            if (effects[j] < NEGLIGIBLE_BY_LAPLACE
                    || IntStream.range(0, ESCAPES).allMatch(trial -> isReached(well.location))) {
                continue;
            }
            singles += well.hits == 1 && effects[j] > NEGLIGIBLE ? 1 : 0;
            if (kept.size() == MAX_WELLS || singles > MAX_SINGLES) {
                failures.add("V has more wells than the search can list: " + found.size()
                        + " were found, with barriers between them, and new ones still turned up");
                break;
            }
            keep(well, each);
        }
        double[] weighed = effects(gaussians());
        for (int j = kept.size() - 1; j >= 0; j--) {
            if (weighed[j] < NEGLIGIBLE) {
                kept.remove(j);
            }
        }
        kept.sort(Comparator.comparingDouble(well -> -well.geometry.gaussian().logMass()));
    }

    /** Returns them by falling mass. */
    List<WellShape> geometries() {
        return kept.stream().map(Well::geometry).toList();
    }

    /** Returns for each the index of the first with the same bottom: a spike and its slab are one well to the user. */
    int[] basins() {
        int[] basins = new int[kept.size()];
        for (int j = 0; j < basins.length; j++) {
            Point end = kept.get(j).bottom;
            int i = 0;
            while (i < j
                    && !end.leadsDownTo(kept.get(i).bottom, potential)
                    && !kept.get(i).bottom.leadsDownTo(end, potential)) {
                i++;
            }
            basins[j] = i < j ? basins[i] : j;
        }
        return basins;
    }

    WellShape heaviest() {
        return kept.get(0).geometry;
    }

    List<Cells.Gaussian> gaussians() {
        return geometries().stream().map(WellShape::gaussian).toList();
    }

    /** Returns the sampler that runs a reversible one within each well, and jumps between them. */
    Sampler sampler(Function<WellShape, Sampler> within) {
        List<Sampler> local = geometries().stream().map(within).toList();
        List<Cells.Gaussian> gaussians = gaussians();
        return local.size() == 1 ? local.get(0) : target -> new JumpKernel(target, gaussians, local);
    }

    /** Returns the most by which leaving out each Gaussian would change a variable's variance, as a share of it. */
    double[] effects(List<Cells.Gaussian> gaussians) {
        double[] shares = new Cells(gaussians).shares();
        double[] effects = shares.clone();
        List<Covariance> moments =
                gaussians.stream().map(each -> moments(each.shape())).toList();
        double[] origin = moments.get(0).mean();
        for (int k = 0; k < origin.length; k++) {
            int i = k;
            double[] offsets = Vectors.of(shares.length, j -> moments.get(j).mean(i) - origin[i]);
            double mean = Vectors.dot(shares, offsets);
            double[] parts = Vectors.of(shares.length, j -> moments.get(j).variance(i));
            Arrays.setAll(parts, j -> shares[j] * (parts[j] + (offsets[j] - mean) * (offsets[j] - mean)));
            double variance = Vectors.sum(parts);
            // A variable that is constant or undefined gives NaN.
            Arrays.setAll(effects, j -> parts[j] / variance > effects[j] ? parts[j] / variance : effects[j]);
        }
        return effects;
    }

    /** Returns those of the variables at a few points around a well. */
    private Covariance moments(Preconditioner shape) {
        Covariance moments = new Covariance(variables.apply(shape.centre()).length, false);
        for (int k = 0; k < POINTS; k++) {
            moments.add(variables.apply(shape.toPoint(Vectors.irregular(shape.dimension(), k))));
        }
        return moments;
    }

    private void keep(Found well, long budget) {
        Cells cells = new Cells(
                Stream.concat(Stream.of(well.gaussian()), gaussians().stream()).toList());
        Preconditioner fit = well.location.preconditioner();
        WellShape geometry = new WarmUp(potential, region, fit, x -> cells.of(x) == 0, noise).run(budget);
        kept.add(new Well(geometry, well.bottom));
    }

    /** Returns whether a chain from there gets to a point that is typical of a kept well, in its place and its height. */
    private boolean isReached(Location location) {
        double[] x = location.preconditioner().centre().clone();
        WellShape well = kept.get(new Cells(gaussians()).of(x)).geometry;
        double[] w = well.preconditioner().toWhitened(x);
        if (!new Probe(well.preconditioner().whiten(potential)).isRegular(w)) {
            return false;
        }
        Kernel kernel = well.hamiltonian(1, HamiltonianKernel.Trouble.UNHEARD).kernel(potential);
        boolean hasForgotten = false;
        long end = potential.gradients() + ESCAPE_GRADIENTS;
        for (int k = 0; k < ESCAPE_STEPS && potential.gradients() < end; k++) {
            kernel.step(x, noise);
            double[] now = well.preconditioner().toWhitened(x);
            // A fit that spans several wells has each of them in its bulk, so the chain must also forget where it
            // began.
            hasForgotten |= Vectors.dot(now, w) <= MEMORY * Vectors.dot(w, w);
            if (hasForgotten && Vectors.norm(now) <= well.radius() && potential.value(x) >= well.meanValue() - 0.5) {
                return true;
            }
        }
        return false;
    }
}
