package org.ipla.sampler.internal.scheme;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import org.ipla.prox.Potential;
import org.ipla.prox.internal.Vectors;
import org.ipla.sampler.Kernel;
import org.ipla.sampler.Noise;
import org.ipla.sampler.Sampler;

/**
 * A move within one well's cell, and then a Metropolis jump to another's. Each leaves the target invariant, however badly the
 * Gaussians fit the wells.
 *
 * <p>The move is that of the cell's own reversible kernel, and is undone if it leaves the cell. The jump draws a cell j with
 * probability q(j), and proposes x′ = c_j + L_j L_i⁻¹(x − c_i). If x′ lies in j, the same rule leads back, so the jump is
 * accepted with probability min(1, e^(V(x) − V(x′)) · |det L_j/det L_i| · q(i)/q(j)).
 */
public final class JumpKernel implements Kernel {
    private final Potential potential;
    private final Cells cells;
    private final Kernel[] local;
    private final double[] chances;
    private final double[] other;
    private long moves;
    private long accepted;

    /** Takes a reversible sampler for each Gaussian. */
    public JumpKernel(Potential potential, List<Cells.Gaussian> gaussians, List<Sampler> samplers) {
        this.potential = potential;
        cells = new Cells(gaussians);
        local = samplers.stream().map(sampler -> sampler.kernel(potential)).toArray(Kernel[]::new);
        // Half of the chance is shared equally, in case a mass was underestimated.
        chances = Arrays.stream(cells.shares())
                .map(share -> (share + 1.0 / gaussians.size()) / 2)
                .toArray();
        other = new double[potential.dimension()];
    }

    @Override
    public void step(double[] x, Noise noise) {
        int cell = cells.of(x);
        Vectors.copy(x, other);
        local[cell].step(other, noise);
        moves++;
        if (!Arrays.equals(other, x) && cells.of(other) == cell) {
            Vectors.copy(other, x);
            accepted++;
        }
        jump(x, cell, noise);
    }

    /** Returns the share of the moves within a cell that were accepted. */
    @Override
    public OptionalDouble acceptanceRate() {
        return moves == 0 ? OptionalDouble.empty() : OptionalDouble.of((double) accepted / (double) moves);
    }

    private void jump(double[] x, int from, Noise noise) {
        int to = 0;
        for (double left = noise.uniform() - chances[0]; left >= 0 && to < chances.length - 1; left -= chances[to]) {
            to++;
        }
        if (to == from) {
            return;
        }
        cells.carry(x, from, to, other);
        if (cells.of(other) != to) {
            return;
        }
        double logRatio = potential.value(x) - potential.value(other) + cells.logJacobian(from, to);
        if (noise.uniform() < StrictMath.exp(logRatio) * chances[from] / chances[to]) {
            Vectors.copy(other, x);
        }
    }
}
