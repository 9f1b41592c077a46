package org.ipla.sampler;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import java.util.stream.DoubleStream;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.constraints.IntRange;
import org.ipla.prox.Model;

/** The tuned sampler on generated models, whose first coordinate has a mean and an sd in closed form. */
@PropertyDefaults(tries = 5, shrinking = ShrinkingMode.OFF, edgeCases = EdgeCasesMode.NONE)
class GeneratedTargetsTest {
    private static final String SEED = "20";
    // A run promises a mean to 0.032 sd and an sd to 4.5%. Five such errors are exceeded one time in 1.7 million.
    private static final double MEAN_TOLERANCE = 5 * 0.032;
    private static final double SD_TOLERANCE = 5 * 0.045;

    private static void assertRight(String lines, Map<String, ?> data, double mean, double sd, Random random) {
        Model model = Model.parse(lines.replace('|', '\n'), data);

        Diagnostics found =
                Tuner.of(model::potential).seed(random.nextLong()).sample().diagnostics(0);

        assertThat(found.mean().value().orElseThrow()).as(lines).isCloseTo(mean, within(MEAN_TOLERANCE * sd));
        assertThat(found.sd().value().orElseThrow()).as(lines).isCloseTo(sd, within(SD_TOLERANCE * sd));
    }

    private static double unit(Random random) {
        return Math.pow(10, random.nextDouble(-4, 4));
    }

    /** x_d and the differences are independent Laplace variables, so x₁ has the variance 2d. */
    @Property(seed = SEED)
    void kinks(@ForAll @IntRange(min = 2, max = 12) int d, @ForAll Random random) {
        double unit = unit(random);
        double centre = 100 * unit * random.nextGaussian();

        assertRight(
                "data u, c|parameter x[" + d + "]|V = (abs(x[" + d + "] - c) + norm1(diff(x)))/u",
                Map.of("u", unit, "c", centre),
                centre,
                unit * Math.sqrt(2.0 * d),
                random);
    }

    /** A coordinate of the flat law on a simplex is Beta(1, d). */
    @Property(seed = SEED)
    void walls(@ForAll @IntRange(min = 1, max = 10) int d, @ForAll Random random) {
        double size = unit(random);

        assertRight(
                "data r|parameter x[" + d + "]|subject to x >= 0, sum(x) <= r|V = 0",
                Map.of("r", size),
                size / (d + 1),
                size * Math.sqrt(d / (d + 2.0)) / (d + 1),
                random);
    }

    @Property(seed = SEED)
    void wells(@ForAll @IntRange(min = 1, max = 4) int d, @ForAll Random random) {
        double unit = unit(random);
        double[] centre = random.doubles(d, -12 * unit, 12 * unit).toArray();
        double sd = random.nextDouble(0.3, 2);
        double share = random.nextDouble(0.1, 0.9);

        assertRight(
                "data u, c, s, p|parameter x[" + d + "]|V = -log((1 - p)*exp(-sum((x/u)^2)/2)"
                        + " + p/s^length(x)*exp(-sum(((x - c)/(s*u))^2)/2))",
                Map.of("u", unit, "c", centre, "s", sd, "p", share),
                share * centre[0],
                Math.sqrt(unit * unit * (1 - share + share * sd * sd) + share * (1 - share) * centre[0] * centre[0]),
                random);
    }

    @Property(seed = SEED)
    void spikesInSlabs(@ForAll @IntRange(min = 1, max = 4) int d, @ForAll Random random) {
        double sd = Math.pow(10, random.nextDouble(-4, -1));
        double share = random.nextDouble(0.2, 0.7);

        assertRight(
                "data s, p|parameter x[" + d + "]|V = -log((1 - p)*exp(-sum(x^2)/2)"
                        + " + p/s^length(x)*exp(-sum((x/s)^2)/2))",
                Map.of("s", sd, "p", share),
                0,
                Math.sqrt(1 - share + share * sd * sd),
                random);
    }

    /** A random walk with small steps, each coordinate in a unit of its own and far from 0. */
    @Property(seed = SEED)
    void mixedUnits(@ForAll @IntRange(min = 2, max = 20) int d, @ForAll Random random) {
        double[] units = DoubleStream.generate(() -> unit(random)).limit(d).toArray();
        double[] centre =
                Arrays.stream(units).map(u -> 1e4 * u * random.nextGaussian()).toArray();

        assertRight(
                "data u, c|parameter x[" + d + "]|z = (x - c)/u|V = z[1]^2/2 + sum((diff(z)/0.01)^2)/2",
                Map.of("u", units, "c", centre),
                centre[0],
                units[0],
                random);
    }

    /** Each site is N(±b, 1) with equal chances. There are 2^d wells, and a chain can cross between them. */
    @Property(seed = SEED)
    void lattices(@ForAll @IntRange(min = 2, max = 40) int d, @ForAll Random random) {
        double b = random.nextDouble(1.1, 1.7);

        assertRight(
                "data b|parameter x[" + d + "]|V = sum(x^2/2 - log(exp(b*x) + exp(-b*x)))",
                Map.of("b", b),
                0,
                Math.hypot(1, b),
                random);
    }
}
