package org.ipla.experiments.internal.deconvolve;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Stream;
import org.ipla.experiments.internal.output.OutputFolder;
import org.ipla.experiments.internal.picture.Picture;
import org.ipla.experiments.internal.picture.PictureWriter;

/** The maps of a run, each stored as numbers and as a picture. */
public final class MapFiles {

    private record Entry(String stem, Function<Posterior, Picture> picture) {}

    private MapFiles() {}

    public static Stream<String> names() {
        return entries().stream().flatMap(entry -> Stream.of(entry.stem() + ".npy", entry.stem() + ".png"));
    }

    public static void write(Posterior posterior, OutputFolder folder) throws IOException {
        for (Entry entry : entries()) {
            Picture picture = entry.picture().apply(posterior);

            folder.stream(entry.stem() + ".npy", out -> PictureWriter.npy(picture, out));
            folder.stream(entry.stem() + ".png", out -> PictureWriter.png(picture, out));
        }
    }

    private static List<Entry> entries() {
        List<Entry> entries = new ArrayList<>(List.of(
                new Entry("observed", Posterior::observed),
                new Entry("map", Posterior::map),
                new Entry("mean", Posterior::mean),
                new Entry("sd", Posterior::deviation)));
        for (double level : Posterior.LEVELS) {
            entries.add(new Entry(String.format(Locale.ROOT, "q%02.0f", 100 * level), run -> run.quantile(level)));
        }
        return entries;
    }
}
