package org.ipla.checks.internal.report;

import java.io.StringWriter;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;
import org.ipla.checks.CheckResult;
import org.ipla.checks.Report;
import org.ipla.checks.Verdict;
import org.ipla.prox.internal.Numbers;

/** A report as the JUnit XML that CI servers read: violated is a failure, inconclusive an error, not-applicable a skip. */
public final class JunitReport {
    private static final int FORMAT_VERSION = 1;
    private static final Pattern NOT_XML =
            Pattern.compile("[^\\t\\n\\r\\x20-\\uD7FF\\uE000-\\uFFFD\\x{10000}-\\x{10FFFF}]");

    private final XMLStreamWriter xml;

    private JunitReport(XMLStreamWriter xml) {
        this.xml = xml;
    }

    /** Returns the document, to be stored as UTF-8. CI servers merge suites of one name. */
    public static String of(Report report) {
        StringWriter text = new StringWriter();
        try {
            new JunitReport(XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(text)).suite(report);
        } catch (XMLStreamException impossibleForAString) {
            throw new IllegalStateException(impossibleForAString);
        }
        return text + "\n";
    }

    private void suite(Report report) throws XMLStreamException {
        xml.writeStartDocument("UTF-8", "1.0");
        start("testsuite");
        attribute("name", "ipla verify: " + report.subject() + report.variant());
        attribute("tests", report.checks().size());
        List<Verdict> verdicts =
                report.checks().stream().map(CheckResult::verdict).toList();
        attribute("failures", Collections.frequency(verdicts, Verdict.VIOLATED));
        attribute("errors", Collections.frequency(verdicts, Verdict.INCONCLUSIVE));
        attribute("skipped", Collections.frequency(verdicts, Verdict.NOT_APPLICABLE));
        time(report.checks().stream().mapToDouble(CheckResult::seconds).sum());
        start("properties");
        property("format_version", FORMAT_VERSION);
        property("seed", report.seed());
        property("effort", Numbers.exact(report.effort()));
        xml.writeEndElement();
        for (CheckResult check : report.checks()) {
            testCase(check);
        }
        xml.writeEndDocument();
        xml.close();
    }

    private void testCase(CheckResult check) throws XMLStreamException {
        start("testcase");
        attribute("classname", check.family());
        attribute("name", check.id());
        time(check.seconds());
        start(
                switch (check.verdict()) {
                    case VIOLATED -> "failure";
                    case INCONCLUSIVE -> "error";
                    case NOT_APPLICABLE -> "skipped";
                    case HOLDS, ERRATUM -> "system-out";
                });
        if (check.verdict().fails() || check.verdict() == Verdict.NOT_APPLICABLE) {
            attribute("message", check.message());
        }
        if (check.verdict().fails()) {
            attribute("type", check.verdict().label());
        }
        String steps = check.derivation().stream().map(step -> "\n" + step).collect(Collectors.joining());
        xml.writeCharacters(legal(check + "\n" + check.statement() + (check.proved() ? "\nProved:" : "") + steps));
        xml.writeEndElement();
        xml.writeEndElement();
    }

    private void property(String name, Object value) throws XMLStreamException {
        start("property");
        attribute("name", name);
        attribute("value", value);
        xml.writeEndElement();
    }

    private void start(String element) throws XMLStreamException {
        xml.writeCharacters("\n");
        xml.writeStartElement(element);
    }

    private void time(double seconds) throws XMLStreamException {
        attribute("time", String.format(Locale.ROOT, "%.3f", seconds));
    }

    private void attribute(String name, Object value) throws XMLStreamException {
        xml.writeAttribute(name, legal(value.toString()));
    }

    /** The writer escapes markup, but passes on control characters, which XML forbids. */
    private static String legal(String text) {
        return NOT_XML.matcher(text).replaceAll("\uFFFD");
    }
}
