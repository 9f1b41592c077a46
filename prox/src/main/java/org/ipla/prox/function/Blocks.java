package org.ipla.prox.function;

import static java.lang.Double.POSITIVE_INFINITY;
import static org.ipla.prox.internal.Vectors.EPSILON;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.Stream;
import org.ipla.prox.internal.Vectors;

/** Σ g_k(x[indices_k]), where no coordinate is in two blocks. Each block has its own prox, and other coordinates stay. */
final class Blocks extends CatalogueFunction {
    private final Block[] blocks;
    private final BitSet used = new BitSet();

    /** A function of some coordinates, with scratch arrays for them. */
    record Block(ConvexFunction g, int[] indices, double[] point, double[] slope) {
        Block(ConvexFunction g, int[] indices) {
            this(g, indices, new double[indices.length], new double[indices.length]);
        }

        private double[] gather(double[] x) {
            for (int i = 0; i < indices.length; i++) {
                point[i] = x[indices[i]];
            }
            return point;
        }

        private void scatter(double[] part, double[] out) {
            for (int i = 0; i < indices.length; i++) {
                out[indices[i]] = part[i];
            }
        }
    }

    Blocks(int dimension, Block... blocks) {
        super(
                dimension,
                derive(dimension, blocks),
                x -> value(blocks, x),
                (x, out) -> subgradient(blocks, x, out),
                (x, norm, tau, delta, out) -> solve(blocks, x, tau, delta, out),
                Stream.of(blocks).map(Block::g).toArray());
        this.blocks = blocks;
        Stream.of(blocks).forEach(block -> Arrays.stream(block.indices).forEach(used::set));
    }

    private static Traits derive(int dimension, Block[] blocks) {
        double lipschitz = 0;
        double smoothness = 0;
        double convexity = POSITIVE_INFINITY;
        int covered = 0;
        Traits.Domain domain = Traits.Domain.EVERYWHERE;
        boolean set = true;
        for (Block block : blocks) {
            Traits of = block.g.traits();
            lipschitz = Math.hypot(lipschitz, of.lipschitz());
            smoothness = Math.max(smoothness, of.smoothness());
            convexity = Math.min(convexity, of.strongConvexity());
            covered += block.indices.length;
            domain = of.domain().compareTo(domain) > 0 ? of.domain() : domain;
            set &= of.isSet();
        }
        return new Traits(lipschitz, smoothness, covered == dimension ? convexity : 0, domain, set);
    }

    boolean isApartFrom(Blocks other) {
        return !used.intersects(other.used);
    }

    /** Returns the sum with a function that {@link #isApartFrom} this one. */
    Blocks join(Blocks other) {
        return new Blocks(
                dimension(),
                Stream.concat(Stream.of(blocks), Stream.of(other.blocks)).toArray(Block[]::new));
    }

    Blocks scale(double weight) {
        Block[] scaled = new Block[blocks.length];
        Arrays.setAll(scaled, k -> new Block(ConvexFunctions.scale(blocks[k].g, weight), blocks[k].indices));
        return new Blocks(dimension(), scaled);
    }

    private static double value(Block[] blocks, double[] x) {
        double sum = 0;
        for (Block block : blocks) {
            sum += block.g.value(block.gather(x));
        }
        return sum;
    }

    private static void subgradient(Block[] blocks, double[] x, double[] out) {
        Arrays.fill(out, 0);
        for (Block block : blocks) {
            block.g.subgradient(block.gather(x), block.slope);
            block.scatter(block.slope, out);
        }
    }

    private static double solve(Block[] blocks, double[] x, double tau, double delta, double[] out) {
        Vectors.copy(x, out);
        double share = delta / (2 * Math.sqrt(blocks.length));
        double bound = 0;
        for (Block block : blocks) {
            bound = Math.hypot(bound, block.g.prox(block.gather(out), tau, share, block.point));
            block.scatter(block.point, out);
        }
        return bound * (1 + blocks.length * EPSILON);
    }
}
