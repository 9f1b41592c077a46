package org.ipla.experiments.internal.deconvolve;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.stream.Stream;
import org.ipla.experiments.internal.command.Failures;
import org.ipla.experiments.internal.command.Subcommand;
import org.ipla.experiments.internal.input.NumberText;
import org.ipla.experiments.internal.options.FolderOptions;
import org.ipla.experiments.internal.options.RunOptions;
import org.ipla.experiments.internal.output.Json;
import org.ipla.experiments.internal.output.OutputFolder;
import org.ipla.experiments.internal.output.Results;
import org.ipla.experiments.internal.picture.Picture;
import org.ipla.experiments.internal.picture.Scale;
import org.ipla.prox.internal.Numbers;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code ipla deconvolve}. The model's defaults are those of the paper's Example 3. */
@Command(
        name = "deconvolve",
        description = "Deblurs a picture under a total variation prior, with the uncertainty of each pixel.",
        footer = "%nExample:%n  ipla deconvolve photo.png --simulate --blur box:9 --sigma 0.5 --beta 0.03")
public final class DeconvolveCommand extends Subcommand {
    private static final String SUMMARY = "summary.json";
    private static final String PAGE = "deconvolution.html";
    private static final String MAP = "map";
    private static final double PAPER_SIGMA = 0.5;
    private static final double PAPER_BETA = 0.03;

    @Parameters(paramLabel = "PICTURE", description = "A PNG, JPEG, TIFF or .npy file, grey or in colour.")
    private Path picture = Path.of("");

    @Option(names = "--simulate", description = "Blur the picture and add noise first, and report PSNR.")
    private boolean simulate;

    @Option(
            names = "--blur",
            paramLabel = "BLUR",
            description = "box:N, gaussian:SD or a kernel file (default: box:9).")
    private String blur = "box:9";

    @Option(
            names = "--sigma",
            paramLabel = "S",
            description =
                    "The noise's standard deviation, on the scale 0-255, or in measured data's own units (default: 0.5).")
    private @Nullable Double sigma;

    @Option(names = "--beta", paramLabel = "B", description = "The weight of total variation (default: 0.03).")
    private @Nullable Double beta;

    @Option(
            names = "--tau",
            paramLabel = "T",
            description = "Run the paper's IPLA at this step size; the paper's is 0.001 (default: tune the chain).")
    private @Nullable Double tau;

    @Option(
            names = "--delta",
            paramLabel = "E",
            description = "The largest error of a prox (default: tuned, or 0.1 with --tau).")
    private @Nullable Double delta;

    @Option(names = "--start", paramLabel = "X", description = "map, or the level of a flat picture (default: map).")
    private String start = MAP;

    @Option(
            names = "--burn-in",
            paramLabel = "N",
            description = "Steps to leave out of the maps (default: tuned, or 0 with --tau).")
    private @Nullable Long burnIn;

    @Option(
            names = "--steps",
            paramLabel = "N",
            description = "Steps after the burn-in (default: until the maps are accurate, or 500 with --tau).")
    private @Nullable Long steps;

    @Mixin
    private RunOptions running = new RunOptions();

    @Mixin
    private FolderOptions folderOptions = new FolderOptions();

    @Override
    public Integer call() throws IOException {
        DeconvolutionOptions settings = new DeconvolutionOptions(
                simulate,
                PointSpread.of(blur),
                given(sigma).orElse(PAPER_SIGMA),
                given(beta).orElse(PAPER_BETA),
                given(tau),
                given(delta),
                flatStart(),
                given(burnIn),
                given(steps),
                running.seed());
        Picture input = Deconvolution.read(picture, terminal());
        Deconvolution deconvolution = new Deconvolution(input, settings, running.threads(), 1);
        List<String> files =
                Stream.concat(Stream.of(SUMMARY, PAGE), MapFiles.names()).toList();
        try (OutputFolder folder = folderOptions.open(new Results("deconvolve", files))) {
            protectInput(folder, files);
            warnOfUnits(input.scale());
            List<String> early = deconvolution.warnings();
            early.forEach(terminal()::warn);
            Posterior posterior = deconvolution.run(terminal());
            String summary = Json.text(posterior.addTo(Json.result("deconvolve").put("picture", picture.toString())));
            // Printed first: if the disk is full, the figures are not lost with the files.
            if (wantsJson()) {
                terminal().print(summary);
            } else {
                print(posterior);
            }
            posterior.warnings().stream()
                    .filter(warning -> !early.contains(warning))
                    .forEach(terminal()::warn);
            folder.write(SUMMARY, summary);
            MapFiles.write(posterior, folder);
            folder.write(
                    PAGE,
                    new Gallery(posterior)
                            .page(String.valueOf(picture.getFileName()))
                            .render());
            folder.commit();
            terminal().note("The page is " + folder.path().resolve(PAGE));
        }
        return Failures.NONE;
    }

    private void warnOfUnits(Scale scale) {
        if (!scale.equals(Scale.STANDARD) && (sigma == null || beta == null)) {
            terminal()
                    .warn(picture + " is read as stored, with levels from " + Numbers.rounded(scale.black(), 3) + " to "
                            + Numbers.rounded(scale.white(), 3)
                            + ", but the default --sigma and --beta are for 0 to 255. Give both in its units; in proportion they are "
                            + Numbers.rounded(PAPER_SIGMA * scale.greyLevel(), 2) + " and "
                            + Numbers.rounded(PAPER_BETA / scale.greyLevel(), 2) + ".");
        }
    }

    private static OptionalDouble given(@Nullable Double value) {
        return value == null ? OptionalDouble.empty() : OptionalDouble.of(value);
    }

    private static OptionalLong given(@Nullable Long value) {
        return value == null ? OptionalLong.empty() : OptionalLong.of(value);
    }

    private OptionalDouble flatStart() {
        if (start.equalsIgnoreCase(MAP)) {
            return OptionalDouble.empty();
        }
        return OptionalDouble.of(NumberText.finite("--start, unless it is 'map',", start));
    }

    /** {@code --overwrite} is for earlier results, and never for the picture itself. */
    private void protectInput(OutputFolder folder, List<String> files) throws IOException {
        for (String name : files) {
            Path file = folder.path().resolve(name);
            if (Files.exists(file) && Files.isSameFile(file, picture)) {
                throw new IllegalArgumentException("the results would replace " + picture + "; choose another --out");
            }
        }
    }

    private void print(Posterior posterior) {
        terminal().print(String.join("\n", posterior.describe()));
        if (simulate) {
            terminal().print("");
            terminal()
                    .printTable(Stream.concat(
                                    Stream.of(List.of("picture", "PSNR")),
                                    posterior.psnr().entrySet().stream()
                                            .map(row -> List.of(row.getKey(), Gallery.decibels(row.getValue()))))
                            .toList());
        }
    }
}
