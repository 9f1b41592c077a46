package org.ipla.experiments;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReproduceTest {
    @Test
    void aPictureThatFitsOnlyOneOfTheThreeRunsIsRefusedAtOnce(@TempDir Path folder)
            throws IOException, InterruptedException {
        ImageIO.write(
                new BufferedImage(300, 300, BufferedImage.TYPE_BYTE_GRAY),
                "png",
                folder.resolve("p.png").toFile());
        Outcome.ofProcess("64m", folder, "reproduce deconvolution --quick --picture p.png")
                .assertRefused(2, "300 x 300 pixels needs");
    }

    @Test
    void tableTwoAgreesWithThePaperAndShowsUlaDiverging(@TempDir Path folder) throws IOException {
        Outcome outcome = Outcome.of("reproduce table2 --quick --json --out", folder);
        JsonNode rows = outcome.json().get("rows");
        assertThat(rows).hasSize(18).allSatisfy(row -> {
            boolean diverges = row.get("sampler").asText().equals("ula")
                    && row.get("start").asText().equals("tail");
            for (String key : new String[] {"re", "cv", "paper_re", "paper_cv"}) {
                assertThat(row.get(key).isNull()).as("%s of %s", key, row).isEqualTo(diverges);
            }
            assertThat(row.get("re_agrees").asBoolean() && row.get("cv_agrees").asBoolean())
                    .as("%s", row)
                    .isTrue();
        });
        assertThat(folder.resolve("reproduction.json")).hasContent(outcome.out());
        assertThat(folder.resolve("reproduction.html"))
                .content()
                .contains("Every RE agrees with the paper", "diverges");
        Outcome.of("reproduce table2 --quick --out", folder).assertRefused(2, "--overwrite");
    }

    @Test
    void anUnknownExperimentIsRefusedWithTheChoices() {
        Outcome.of("reproduce table3").assertRefused(2, "use table1, table2, figures");
        Outcome.of("reproduce").assertRefused(2, "EXPERIMENT");
    }
}
