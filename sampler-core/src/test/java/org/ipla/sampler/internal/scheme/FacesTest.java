package org.ipla.sampler.internal.scheme;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import org.ipla.prox.Model;
import org.ipla.prox.internal.AffineForm;
import org.ipla.prox.internal.Region;
import org.ipla.prox.internal.Vectors;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Free flight in the ℓ₁ ball of radius 3, in the coordinates w for which x = w/scale + shift. */
class FacesTest {
    private static final int DRAWS = 4000;
    private static final double RADIUS = 3;
    private static final double SHIFT = 0.1;
    // Each of some dozens of reflections magnifies the rounding a little.
    private static final double ROUNDING = 1e-9;

    private static double scale(int i) {
        return 1 + i % 3;
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 5, 30})
    void reflectionIsReversibleAndKeepsTheFlatLaw(int d) {
        Region region = Region.of(Model.parse("parameter x[" + d + "]\nsubject to norm1(x) <= 3\nV = 0", Map.of())
                .potential());
        Faces faces = new Faces(region.map(form -> whitened(form, d)), d);
        Random random = new Random(d);
        double[] levels = new double[DRAWS];
        double[] firsts = new double[DRAWS];
        for (int k = 0; k < DRAWS; k++) {
            double[] start = flatDraw(d, random);
            double[] w = start.clone();
            double[] momentum = new double[d];
            Arrays.setAll(momentum, i -> random.nextGaussian());
            double speed = Vectors.norm(momentum);
            double time = 8.0 / d;
            assertThat(faces.drift(w, momentum, time)).isTrue();
            assertThat(faces.contains(w)).isTrue();
            assertThat(Vectors.norm(momentum)).isCloseTo(speed, within(ROUNDING));
            double norm = 0;
            for (int i = 0; i < d; i++) {
                norm += Math.abs(w[i] / scale(i) + SHIFT) / RADIUS;
            }
            // Under the flat law both of these are uniform on (0, 1).
            levels[k] = Math.pow(norm, d);
            firsts[k] = Math.pow(1 - Math.abs(w[0] + SHIFT) / RADIUS, d);
            faces.drift(w, momentum, -time);
            assertThat(w).containsExactly(start, within(ROUNDING));
        }
        assertThat(faces.reflections()).isGreaterThan(DRAWS);
        assertUniform(levels);
        assertUniform(firsts);
    }

    /** By the Dvoretzky–Kiefer–Wolfowitz inequality, a false alarm has a chance below 1e-6. */
    private static void assertUniform(double[] draws) {
        Arrays.sort(draws);
        double[] expected = new double[DRAWS];
        Arrays.setAll(expected, k -> (k + 0.5) / DRAWS);
        assertThat(draws).containsExactly(expected, within(Math.sqrt(Math.log(2e6) / (2 * DRAWS))));
    }

    /** The sizes of the coordinates, and the slack, are Dirichlet(1, …, 1). */
    private static double[] flatDraw(int d, Random random) {
        double[] sizes = random.doubles(d + 1).map(u -> -Math.log1p(-u)).toArray();
        double total = Arrays.stream(sizes).sum();
        double[] w = new double[d];
        Arrays.setAll(w, i -> ((random.nextBoolean() ? RADIUS : -RADIUS) * sizes[i] / total - SHIFT) * scale(i));
        return w;
    }

    private static AffineForm whitened(AffineForm form, int d) {
        double[] slope = new double[d];
        form.addTo(slope, 1);
        Arrays.setAll(slope, i -> slope[i] / scale(i));
        return AffineForm.of(slope, form.value(Vectors.filled(d, SHIFT)));
    }
}
