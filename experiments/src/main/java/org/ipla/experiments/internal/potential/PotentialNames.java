package org.ipla.experiments.internal.potential;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.ipla.experiments.internal.input.Limits;
import org.ipla.experiments.internal.input.NumberInput;
import org.ipla.experiments.internal.input.NumberText;
import org.ipla.prox.Gaussian;
import org.ipla.prox.Potential;
import org.ipla.prox.Potentials;
import org.ipla.prox.internal.Numbers;

/** Resolves the text of {@code --potential}. A new named potential is one more line in {@code ENTRIES}. */
public final class PotentialNames {
    private static final String RADIAL = "radial:";
    private static final String SEPARABLE = "separable:";
    private static final List<Entry> ENTRIES = List.of(
            new Entry("gaussian", List.of("precision", "mean"), PotentialNames::gaussian),
            new Entry("quartic", List.of("a"), (call, d) -> () -> Potentials.quartic(d.value(), call.number("a", 0))),
            new Entry("power", List.of("p"), (call, d) -> () -> Potentials.power(d.value(), call.number("p"))),
            new Entry(
                    "ginzburg-landau",
                    List.of("side", "upsilon", "varkappa", "varsigma"),
                    PotentialNames::ginzburgLandau));

    private record Entry(String name, List<String> parameters, Factory factory) {}

    @FunctionalInterface
    private interface Factory {
        Supplier<Potential> instances(Call call, Dimension dimension) throws IOException;
    }

    private PotentialNames() {}

    /** Returns the potential, having made one instance so that bad parameters are refused here. */
    public static NamedPotential resolve(String text, Dimension dimension) throws IOException {
        String name = text.strip();
        Supplier<Potential> instances = instances(name, dimension);
        int d = instances.get().dimension();
        dimension.require(d, name + " has dimension " + d);
        return new NamedPotential(name, d, instances);
    }

    static boolean isJavaFile(String text) {
        return text.toLowerCase(Locale.ROOT).endsWith(".java");
    }

    private static Supplier<Potential> instances(String text, Dimension dimension) throws IOException {
        if (text.startsWith(RADIAL)) {
            return () -> Potentials.radial(dimension.value(), text.substring(RADIAL.length()));
        }
        if (text.startsWith(SEPARABLE)) {
            return () -> Potentials.separable(dimension.value(), text.substring(SEPARABLE.length()));
        }
        if (isJavaFile(text)) {
            return JavaPotential.compile(Path.of(text));
        }
        for (Entry entry : ENTRIES) {
            if (entry.name().equals(Call.nameOf(text))) {
                return entry.factory().instances(Call.parse(text, entry.parameters()), dimension);
            }
        }
        throw new IllegalArgumentException("unknown potential " + NumberText.quote(text) + "; use "
                + ENTRIES.stream().map(Entry::name).collect(Collectors.joining(", "))
                + ", a formula after radial: or separable:, or the path of a .java file");
    }

    private static Supplier<Potential> ginzburgLandau(Call call, Dimension dimension) {
        double side = call.number("side", 5);
        double longest = Math.floor(Math.cbrt(Limits.DIMENSION));
        if (side < 1 || side > longest || side != Math.rint(side)) {
            throw new IllegalArgumentException("ginzburg-landau's side must be a whole number from 1 to "
                    + Numbers.exact(longest) + ", not " + Numbers.exact(side));
        }
        int sites = (int) (side * side * side);
        dimension.require(sites, "ginzburg-landau(side=" + Numbers.exact(side) + ") has dimension " + sites);
        return () -> Potentials.ginzburgLandau(
                (int) side, call.number("upsilon", 2), call.number("varkappa", 0.1), call.number("varsigma", 0.5));
    }

    private static Supplier<Potential> gaussian(Call call, Dimension dimension) throws IOException {
        NumberInput precision = call.numbers("precision", "1");
        NumberInput mean = call.numbers("mean", "0");
        dimension.requireLengthOf(mean);
        Gaussian gaussian;
        if (precision.isVector()) {
            dimension.requireLengthOf(precision);
            gaussian = Gaussian.diagonal(precision.vector(dimension.value()), mean.vector(dimension.value()));
        } else {
            double[][] matrix = precision.squareMatrix();
            dimension.require(matrix.length, precision.name() + " has " + matrix.length + " rows");
            gaussian = Gaussian.of(matrix, mean.vector(matrix.length));
        }
        // It is immutable, so the chains can share one decomposition.
        return () -> gaussian;
    }
}
