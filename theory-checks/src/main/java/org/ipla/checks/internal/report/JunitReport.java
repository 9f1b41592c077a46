package org.ipla.checks.internal.report;

import java.io.StringWriter;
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
        attribute("failures", count(report, Verdict.VIOLATED));
        attribute("errors", count(report, Verdict.INCONCLUSIVE));
        attribute("skipped", count(report, Verdict.NOT_APPLICABLE));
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
        switch (check.verdict()) {
            case VIOLATED -> detail("failure", check);
            case INCONCLUSIVE -> detail("error", check);
            case NOT_APPLICABLE -> detail("skipped", check);
            case HOLDS, ERRATUM -> detail("system-out", check);
        }
        xml.writeEndElement();
    }

    private void detail(String element, CheckResult check) throws XMLStreamException {
        start(element);
        if (!element.equals("system-out")) {
            attribute("message", check.message());
        }
        if (check.verdict().fails()) {
            attribute("type", check.verdict().label());
        }
        String steps = check.derivation().stream().map(step -> "\n" + step).collect(Collectors.joining());
        xml.writeCharacters(legal(check + "\n" + check.statement() + (check.proved() ? "\nProved:" : "") + steps));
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

    private static long count(Report report, Verdict verdict) {
        return report.checks().stream()
                .filter(check -> check.verdict() == verdict)
                .count();
    }
}
