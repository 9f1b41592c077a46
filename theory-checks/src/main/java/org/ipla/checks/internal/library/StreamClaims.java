package org.ipla.checks.internal.library;

import java.util.HashMap;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.IntToDoubleFunction;
import org.ipla.checks.internal.engine.SearchCheck;
import org.ipla.checks.internal.family.Headings;
import org.ipla.sampler.Noise;

/** The random numbers, without statistics. That they are normal is for the check {@code calibration}. */
public final class StreamClaims {
    private static final int CHAINS = 140;

    private StreamClaims() {}

    public static SearchCheck streams(BiFunction<Long, Long, Noise> streams) {
        String statement = "a stream is the same however it is cut up, and shares no draws with another";
        return Sweep.claim(Headings.SAMPLER, "streams/library", statement, sweep -> {
            long seed = sweep.random().nextLong();
            cutAnywhere(sweep, streams.apply(seed, 1L), streams.apply(seed, 1L));
            disjoint(sweep, streams, seed);
        });
    }

    private static void cutAnywhere(Sweep sweep, Noise noise, Noise twin) {
        double[] one = new double[1];
        IntToDoubleFunction singly = i -> {
            twin.fillNormal(one);
            return one[0];
        };
        for (int d = 1; d < 1100; d += d < 70 ? 1 : 31) {
            sweep.in("noise in dimension " + d);
            double[] x = new double[d];
            noise.fillNormal(x);
            sweep.close("the normals", x, Plain.vector(d, singly), 0);
            double[] expected = Plain.along(x, 0.5, Plain.vector(d, singly));
            noise.addNormal(x, 0.5);
            sweep.close("the noisy point", x, expected, 0);
        }
    }

    /** Two successive normals hold over 100 random bits, so no pair recurs by chance, at any lag or with either sign. */
    private static void disjoint(Sweep sweep, BiFunction<Long, Long, Noise> streams, long firstSeed) {
        record Pair(double first, double second) {}
        Map<Pair, String> owners = new HashMap<>();
        double[] normals = new double[260];
        for (long seed : new long[] {firstSeed, firstSeed + 1, firstSeed + (1L << 32)}) {
            for (long index = 0; index < CHAINS; index++) {
                // After the first hundred come the powers of two, at which an index that is cut short wraps round.
                long chain = index < 100 ? index : 1L << (index - 93);
                String name = "chain " + chain + " of seed " + seed;
                sweep.in(name);
                streams.apply(seed, chain).fillNormal(normals);
                for (int i = 1; i < normals.length; i++) {
                    String owner = owners.put(new Pair(Math.abs(normals[i - 1]), Math.abs(normals[i])), name);
                    if (owner != null) {
                        throw sweep.broken("the draws repeat those of " + owner);
                    }
                }
            }
        }
    }
}
