package org.ipla.experiments.internal.potential;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.function.Supplier;
import org.ipla.experiments.internal.input.Limits;
import org.ipla.experiments.internal.input.NumberInput;
import org.ipla.experiments.internal.input.NumberText;
import org.ipla.experiments.internal.source.JavaSource;
import org.ipla.prox.Gaussian;
import org.ipla.prox.Potential;
import org.ipla.prox.Potentials;
import org.ipla.prox.internal.Numbers;
import org.jspecify.annotations.Nullable;

/** The potentials that {@code --potential} can name.  */
public final class PotentialCatalogue {
    /** One of each kind, with all its parameters. */
    public static final String EXAMPLES = "gaussian(precision=[2,1;1,2], mean=3), quartic(a=1), power(p=6),"
            + " ginzburg-landau(side=5, upsilon=2, varkappa=0.1, varsigma=0.5), radial:r^4/4+r^2/2,"
            + " separable:x^4/4+x^2/2, My.model, My.java";

    private PotentialCatalogue() {}

    /** Returns the potential, having made one instance so that bad parameters are refused here. */
    public static NamedPotential resolve(String text, @Nullable Path data, Dimension dimension) throws IOException {
        String name = text.strip();
        if (data != null && !ModelFile.isNamedBy(name)) {
            throw new IllegalArgumentException("--data goes with a .model file, not with " + NumberText.quote(name));
        }
        ModelFile file = ModelFile.isNamedBy(name) ? ModelFile.read(Path.of(name), data) : null;
        Supplier<Potential> instances = file != null ? file.model()::potential : instances(name, dimension);
        int size = instances.get().dimension();
        dimension.require(size, name + " has dimension " + size);
        return new NamedPotential(name, size, instances, file);
    }

    static boolean isJavaFile(String text) {
        return text.toLowerCase(Locale.ROOT).endsWith(".java");
    }

    private static Supplier<Potential> instances(String text, Dimension dimension) throws IOException {
        // Files come first, since a path such as "quartic(old).java" may begin like a name.
        if (isJavaFile(text)) {
            JavaSource source = JavaSource.compile(Path.of(text));
            Supplier<Potential> instances = source.instances(Potential.class, "potential");
            return () -> new Guard(instances.get(), source).potential();
        }
        String formula = text.substring(text.indexOf(':') + 1);
        int d = dimension.value();
        return switch (Call.nameOf(text)) {
            case "gaussian" -> gaussian(Call.parse(text, "precision", "mean"), dimension);
            case "quartic" -> () -> Potentials.quartic(d, Call.parse(text, "a").number("a", 0));
            case "power" -> () -> Potentials.power(d, Call.parse(text, "p").number("p"));
            case "ginzburg-landau" ->
                ginzburgLandau(Call.parse(text, "side", "upsilon", "varkappa", "varsigma"), dimension);
            case "radial:" -> () -> Potentials.radial(d, formula);
            case "separable:" -> () -> Potentials.separable(d, formula);
            default ->
                throw new IllegalArgumentException("unknown potential " + NumberText.quote(text)
                        + "; use gaussian, quartic, power, ginzburg-landau, radial:FORMULA, separable:FORMULA,"
                        + " or the path of a .model or a .java file");
        };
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
            precision.reportAveraging();
        }
        // It is immutable, so the chains can share one decomposition.
        return () -> gaussian;
    }
}
