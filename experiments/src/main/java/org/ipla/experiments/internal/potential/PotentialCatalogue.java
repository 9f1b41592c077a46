package org.ipla.experiments.internal.potential;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.ipla.experiments.internal.input.Limits;
import org.ipla.experiments.internal.input.NumberInput;
import org.ipla.experiments.internal.input.NumberText;
import org.ipla.experiments.internal.source.JavaSource;
import org.ipla.prox.Gaussian;
import org.ipla.prox.Potential;
import org.ipla.prox.Potentials;
import org.ipla.prox.internal.Numbers;
import org.jspecify.annotations.Nullable;

/** The potentials that {@code --potential} can name. A line in {@code ENTRIES} gives parsing, help and error messages. */
public final class PotentialCatalogue {
    private static final List<Entry> ENTRIES = List.of(
            named("gaussian(precision=[2,1;1,2], mean=3)", PotentialCatalogue::gaussian),
            named("quartic(a=1)", (call, d) -> () -> Potentials.quartic(d.value(), call.number("a", 0))),
            named("power(p=6)", (call, d) -> () -> Potentials.power(d.value(), call.number("p"))),
            named("ginzburg-landau(side=5, upsilon=2, varkappa=0.1, varsigma=0.5)", PotentialCatalogue::ginzburgLandau),
            formula("radial:r^4/4+r^2/2", Potentials::radial),
            formula("separable:x^4/4+x^2/2", Potentials::separable),
            new Entry("My.model", "the path of a .model file", ModelFile::isNamedBy, PotentialCatalogue::model),
            new Entry(
                    "My.java",
                    "the path of a .java file",
                    PotentialCatalogue::isJavaFile,
                    withoutData(PotentialCatalogue::compiled)));

    /**
     * One way to write a potential.
     *
     * @param example what the help shows
     * @param summary what an error message offers
     */
    private record Entry(String example, String summary, Predicate<String> accepts, Reader reader) {}

    @FunctionalInterface
    private interface Reader {
        NamedPotential read(String text, @Nullable Path data, Dimension dimension) throws IOException;
    }

    /** An example of each entry, in the form that picocli's help takes. */
    public static final class Examples implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            return ENTRIES.stream().map(Entry::example).iterator();
        }
    }

    @FunctionalInterface
    private interface Factory<T> {
        Supplier<Potential> instances(T input, Dimension dimension) throws IOException;
    }

    private PotentialCatalogue() {}

    /** Returns the potential, having made one instance so that bad parameters are refused here. */
    public static NamedPotential resolve(String text, @Nullable Path data, Dimension dimension) throws IOException {
        String name = text.strip();
        Entry entry = entry(name);
        if (data != null && !ModelFile.isNamedBy(name)) {
            throw new IllegalArgumentException("--data goes with a .model file, not with " + NumberText.quote(name));
        }
        NamedPotential potential = entry.reader().read(name, data, dimension);
        dimension.require(potential.dimension(), name + " has dimension " + potential.dimension());
        return potential;
    }

    static boolean isJavaFile(String text) {
        return text.toLowerCase(Locale.ROOT).endsWith(".java");
    }

    private static Entry entry(String text) {
        // Files are listed last and tried first, since a path such as "quartic(old).java" may begin like a name.
        for (int i = ENTRIES.size() - 1; i >= 0; i--) {
            if (ENTRIES.get(i).accepts().test(text)) {
                return ENTRIES.get(i);
            }
        }
        throw new IllegalArgumentException("unknown potential " + NumberText.quote(text) + "; use "
                + ENTRIES.stream().map(Entry::summary).collect(Collectors.joining(", ")));
    }

    /** The example gives the name, and must set every parameter. */
    private static Entry named(String example, Factory<Call> factory) {
        String name = Call.nameOf(example);
        return new Entry(
                example,
                name,
                text -> Call.nameOf(text).equals(name),
                withoutData((text, dimension) ->
                        factory.instances(Call.parse(text, Call.parametersOf(example)), dimension)));
    }

    /** The example gives the prefix, up to its colon. */
    private static Entry formula(String example, BiFunction<Integer, String, Potential> factory) {
        String prefix = example.substring(0, example.indexOf(':') + 1);
        return new Entry(
                example,
                prefix + "FORMULA",
                text -> text.startsWith(prefix),
                withoutData(
                        (text, dimension) -> () -> factory.apply(dimension.value(), text.substring(prefix.length()))));
    }

    private static Reader withoutData(Factory<String> factory) {
        return (text, data, dimension) -> {
            Supplier<Potential> instances = factory.instances(text, dimension);
            return new NamedPotential(text, instances.get().dimension(), instances, null);
        };
    }

    private static NamedPotential model(String path, @Nullable Path data, Dimension unused) throws IOException {
        ModelFile file = ModelFile.read(Path.of(path), data);
        return new NamedPotential(path, file.model().potential().dimension(), file.model()::potential, file);
    }

    private static Supplier<Potential> compiled(String path, Dimension unused) throws IOException {
        JavaSource source = JavaSource.compile(Path.of(path));
        Supplier<Potential> instances = source.instances(Potential.class, "potential");
        return () -> GuardedPotential.of(instances.get(), source);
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
