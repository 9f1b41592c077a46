package org.ipla.sampler.internal.random;

import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Standard normals by McFarland's ziggurat (J. Stat. Comput. Simul. 86, 2016): rectangles of equal area that lie wholly
 * under the curve, so that a draw is one look-up and one product.
 *
 * <p>Departures from the paper: 2048 layers rather than 256 make the remainder so rare that plain rejection serves for
 * it, and the tables are computed rather than listed. They use {@link StrictMath}, which is the same on every JDK.
 */
public final class Ziggurat {
    private static final int LAYERS = 2048;
    private static final long EXPONENT_OF_TWO = Double.doubleToLongBits(2);

    /** Half-widths of the rectangles from the bottom up, then zeros for the share of the area that they leave. */
    private static final double[] WIDTHS = widths();

    private static final double[] HEIGHTS =
            Arrays.stream(WIDTHS).map(Ziggurat::curve).toArray();

    private static final int RECTANGLES =
            (int) Arrays.stream(WIDTHS).filter(width -> width > 0).count();

    /** Running areas of the envelopes of what is left: the tail, then a box beside each higher rectangle and the cap. */
    private static final double[] ENVELOPE_AREAS = envelopeAreas();

    /** A guide table (Chen and Asau, 1974): the first piece that a uniform number in each of equal cells can choose. */
    private static final int[] GUIDE = guide();

    private Ziggurat() {}

    /** Fills {@code out} with a normal for each word; {@code spare} feeds the rare draws that fall in no rectangle. */
    public static void fill(long[] words, double[] out, UniformRandomProvider spare) {
        for (int i = fillUntilRare(words, 0, out); i < out.length; i = fillUntilRare(words, i + 1, out)) {
            out[i] = Math.copySign(remainder(spare), (double) words[i]);
        }
    }

    /** The hot loop holds no call, so that the JIT unrolls it. */
    private static int fillUntilRare(long[] words, int from, double[] out) {
        for (int i = from; i < out.length; i++) {
            int layer = (int) words[i] & (LAYERS - 1);
            if (layer >= RECTANGLES) {
                return i;
            }
            // The top 52 bits, read as a number in [2, 4), are independent of the layer's 11.
            // A cast would be shorter, but its speed varies twofold with how the JIT compiles it.
            out[i] = WIDTHS[layer] * (Double.longBitsToDouble(words[i] >>> 12 | EXPONENT_OF_TWO) - 3);
        }
        return out.length;
    }

    /** Draws |Z| from the part of the area that no rectangle covers. */
    public static double remainder(UniformRandomProvider random) {
        while (true) {
            int piece = piece(random.nextDouble());
            if (piece == 0) {
                double excess = -StrictMath.log(1 - random.nextDouble()) / WIDTHS[0];
                if (random.nextDouble() < curve(excess)) {
                    return WIDTHS[0] + excess;
                }
            } else {
                double inner = WIDTHS[piece];
                double outer = WIDTHS[piece - 1];
                double x = inner + random.nextDouble() * (outer - inner);
                double floor = HEIGHTS[piece - 1];
                if (floor + random.nextDouble() * (HEIGHTS[piece] - floor) < curve(x)) {
                    return x;
                }
            }
        }
    }

    /** Returns the envelope at this share of their whole area. */
    private static int piece(double share) {
        return pieceFrom(GUIDE[(int) (share * LAYERS)], share);
    }

    private static int pieceFrom(int first, double share) {
        int piece = first;
        while (ENVELOPE_AREAS[piece] < share * ENVELOPE_AREAS[RECTANGLES]) {
            piece++;
        }
        return piece;
    }

    private static int[] guide() {
        int[] guide = new int[LAYERS];
        for (int cell = 1; cell < LAYERS; cell++) {
            guide[cell] = pieceFrom(guide[cell - 1], (double) cell / LAYERS);
        }
        return guide;
    }

    /** Returns the half-widths of the rectangles, from the bottom up. */
    public static double[] rectangleWidths() {
        return Arrays.copyOf(WIDTHS, RECTANGLES);
    }

    private static double[] widths() {
        double area = Math.sqrt(Math.PI / 2) / LAYERS;
        double[] widths = new double[LAYERS];
        double floor = 0;
        double width = 10;
        for (int layer = 0; ; layer++) {
            // From above, this iteration falls to the widest rectangle of that area on the floor, if one fits.
            for (double wider = Double.POSITIVE_INFINITY; width < wider; ) {
                double top = floor + area / width;
                if (top >= 1) {
                    return widths;
                }
                wider = width;
                width = Math.sqrt(-2 * StrictMath.log(top));
            }
            widths[layer] = width;
            floor = curve(width);
        }
    }

    private static double[] envelopeAreas() {
        double[] areas = new double[RECTANGLES + 1];
        areas[0] = HEIGHTS[0] / WIDTHS[0];
        for (int piece = 1; piece <= RECTANGLES; piece++) {
            double height = HEIGHTS[piece] - HEIGHTS[piece - 1];
            areas[piece] = areas[piece - 1] + height * (WIDTHS[piece - 1] - WIDTHS[piece]);
        }
        return areas;
    }

    private static double curve(double x) {
        return StrictMath.exp(-x * x / 2);
    }
}
