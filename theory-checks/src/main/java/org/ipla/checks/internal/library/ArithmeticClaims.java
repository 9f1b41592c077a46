package org.ipla.checks.internal.library;

import static org.ipla.prox.internal.Vectors.EPSILON;

import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.ipla.checks.internal.engine.SearchCheck;
import org.ipla.checks.internal.family.Headings;
import org.ipla.prox.internal.Numbers;
import org.ipla.prox.internal.Vectors;

/** The loops that every solver and kernel is made of. */
public final class ArithmeticClaims {
    private ArithmeticClaims() {}

    public static SearchCheck vectors(ToDoubleBiFunction<double[], double[]> dot) {
        String statement = "sums and norms of vectors match plain loops, at every length and scale";
        return Sweep.claim(Headings.PROX, "arithmetic/library", statement, sweep -> {
            IntStream.concat(IntStream.rangeClosed(1, 70), IntStream.of(127, 128, 255, 256, 257, 512, 515, 4099))
                    .forEach(d -> atLength(sweep, dot, d));
            for (double value : sweep.uniform(50, -40, 40)) {
                double number = Math.exp(value);
                sweep.in("the number " + number);
                sweep.close("its exact text", Double.parseDouble(Numbers.exact(-number)), -number, 0);
                sweep.relative("its text to 4 digits", Double.parseDouble(Numbers.rounded(number, 4)), number, 5e-4);
                sweep.relative(
                        "its text as a bound", Double.parseDouble(Numbers.roundedUp(number)), 1.05 * number, 1 / 21.0);
            }
        });
    }

    private static void atLength(Sweep sweep, ToDoubleBiFunction<double[], double[]> dot, int d) {
        sweep.in("vectors of length " + d);
        double[] a = sweep.uniform(d, -1, 1);
        double[] b = sweep.uniform(d, -1, 1);
        double rounding = (d + 4) * EPSILON;
        sweep.close("a.b", dot.applyAsDouble(a, b), Plain.dot(a, b), rounding * Plain.norm(a) * Plain.norm(b));
        sweep.relative("a.a", dot.applyAsDouble(a, a), Plain.dot(a, a), rounding);
        sweep.relative("|a - b|", Vectors.distance(a, b), Plain.distance(a, b), rounding);
        for (double unit : new double[] {0x1p-700, 1, 0x1p700}) {
            double[] scaled = Vectors.times(unit, a);
            sweep.relative("|a|", Vectors.norm(scaled), unit * Plain.norm(a), rounding);
            sweep.relative("the accurate |a|", Vectors.accurateNorm(scaled), unit * Plain.norm(a), rounding);
        }
        double[] out = new double[d];
        Vectors.combine(3, a, -5, b, out);
        sweep.close("3a - 5b", out, Plain.vector(d, i -> 3 * a[i] - 5 * b[i]), 8 * EPSILON);
        sweep.close("a + 3b", Vectors.along(a, 3, b), Plain.along(a, 3, b), 4 * EPSILON);
        Vectors.copy(a, out);
        sweep.close("a copy", out, a, 0);
        sweep.close("the first NaN's index", Vectors.firstNonFinite(out), -1, 0);
        for (int bad : new int[] {d - 1, 0}) {
            out[bad] = Double.NaN;
            sweep.close("the first NaN's index", Vectors.firstNonFinite(out), bad, 0);
        }
        // Equal terms round one way, which is the worst case for a sum. Their norm is a[0]·√d, to within ε.
        double[] equal = Vectors.filled(d, a[0]);
        double norm = Math.abs(a[0]) * Math.sqrt(d);
        sweep.relative("the norm of equal terms", Vectors.norm(equal), norm, Vectors.normError(d) + EPSILON);
        sweep.relative("the accurate norm of equal terms", Vectors.accurateNorm(equal), norm, 3 * EPSILON);
    }
}
