package org.ipla.experiments.internal.deconvolve;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.ipla.experiments.internal.command.Failures;
import org.ipla.experiments.internal.command.Subcommand;
import org.ipla.experiments.internal.options.FolderOptions;
import org.ipla.experiments.internal.output.Json;
import org.ipla.experiments.internal.output.OutputFolder;
import org.ipla.experiments.internal.output.Results;
import org.ipla.experiments.internal.page.Page;
import org.ipla.experiments.internal.picture.Picture;
import org.ipla.experiments.internal.picture.PictureWriter;
import org.ipla.sampler.internal.imaging.PictureChain;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code ipla deconvolve}. The model's defaults are those of the paper's Example 3. */
@Command(
        name = "deconvolve",
        description = "Deblurs a picture under a total variation prior, with the uncertainty of each pixel.",
        footer = "%nExample:%n  ipla deconvolve photo.png --simulate --blur box:9 --sigma 0.5 --beta 0.03")
public final class DeconvolveCommand extends Subcommand {
    private static final String SUMMARY = "summary.json";
    private static final String PAGE = "deconvolution.html";

    @Parameters(paramLabel = "PICTURE", description = "A PNG, JPEG, TIFF or .npy file, grey or in colour.")
    private Path picture = Path.of("");

    @Mixin
    private DeconvolutionOptions settings = new DeconvolutionOptions();

    @Mixin
    private FolderOptions folderOptions = new FolderOptions();

    @Override
    public Integer call() throws IOException {
        Picture input = Deconvolution.read(picture, terminal());
        Deconvolution deconvolution = new Deconvolution(input, settings, 1);
        List<String> files = new ArrayList<>(List.of(SUMMARY, PAGE));
        PictureChain.MAPS.forEach(map -> files.addAll(List.of(map + ".npy", map + ".png")));
        try (OutputFolder folder = folderOptions.open(new Results("deconvolve", files))) {
            // --overwrite is for earlier results, and never for the picture itself.
            for (Path file : files.stream().map(folder.path()::resolve).toList()) {
                if (Files.exists(file) && Files.isSameFile(file, picture)) {
                    throw new IllegalArgumentException(
                            "the results would replace " + picture + "; choose another --out");
                }
            }
            settings.unitsWarning(picture, input.scale()).ifPresent(terminal()::warn);
            List<String> early = deconvolution.warnings();
            early.forEach(terminal()::warn);
            Posterior posterior = deconvolution.run(terminal());
            ObjectNode summary = posterior.addTo(Json.result("deconvolve").put("picture", picture.toString()));
            Page page = new Gallery(posterior).page(String.valueOf(picture.getFileName()));
            print(summary, page);
            posterior.warnings().stream().skip(early.size()).forEach(terminal()::warn);
            folder.write(SUMMARY, Json.text(summary));
            for (String map : PictureChain.MAPS) {
                folder.stream(map + ".npy", out -> PictureWriter.npy(posterior.picture(map), out));
                folder.stream(map + ".png", out -> PictureWriter.png(posterior.picture(map), out));
            }
            folder.write(PAGE, page.render());
            folder.commit();
            terminal().note("The page is " + folder.path().resolve(PAGE));
        }
        return Failures.NONE;
    }
}
