package org.ipla.experiments;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.w3c.dom.Element;

/** This is how {@code mvn verify} runs every check and writes the report. */
class VerifyThePaperTest {
    @Test
    void everyCheckPasses() throws Exception {
        Path folder = Path.of("target", "ipla-report");
        Outcome outcome = Outcome.of(
                "verify --out",
                folder,
                "--seed",
                System.getProperty("ipla.seed", "1"),
                "--effort",
                System.getProperty("ipla.effort", "1"));
        System.out.print(outcome.out() + outcome.err());

        assertThat(outcome.status()).as("%s%s", outcome.out(), outcome.err()).isZero();
        JsonNode checks = new ObjectMapper()
                .readTree(folder.resolve("report.json").toFile())
                .get("checks");
        Element suite = DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(folder.resolve("junit.xml").toFile())
                .getDocumentElement();
        assertThat(suite.getElementsByTagName("testcase").getLength())
                .isPositive()
                .isEqualTo(checks.size());
        assertThat(Files.readString(folder.resolve("report.html"))).contains("Theorem 5.1", "<figure>");
    }
}
