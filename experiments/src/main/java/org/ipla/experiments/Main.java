package org.ipla.experiments;

import java.io.IOException;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.math.BigInteger;
import java.util.Locale;
import java.util.logging.LogManager;
import org.ipla.experiments.internal.input.Doubts;
import org.ipla.experiments.internal.output.Terminal;
import org.ipla.sampler.ProxError;
import picocli.CommandLine;

/** Runs the {@code ipla} command. */
public final class Main {
    private Main() {}

    /** Exits with 0 if all is well, 1 if a check is violated or undecided, 2 on bad input, 3 on numerical failure. */
    public static void main(String[] args) {
        Locale.setDefault(Locale.ROOT);
        System.setProperty("java.awt.headless", "true");
        // jqwik and the JUnit Platform log their routine at INFO.
        LogManager.getLogManager().reset();
        System.exit(run(Terminal.system(), args));
    }

    static int run(Terminal terminal, String... args) {
        PrintStream standardOutput = System.out;
        // What a user's potential prints must not mix with the result.
        System.setOut(terminal.errorStream());
        Doubts.sendTo(doubt -> terminal.note("Warning: " + doubt));
        try {
            StringWriter help = new StringWriter();
            CommandLine.ParseResult parsed =
                    parser(terminal).setOut(new PrintWriter(help)).parseArgs(args);
            if (CommandLine.printHelpIfRequested(parsed)) {
                terminal.print(help.toString());
                return Failures.NONE;
            }
            return new CommandLine.RunLast().execute(parsed);
        } catch (IOException | RuntimeException | VirtualMachineError failure) {
            return Failures.report(failure, terminal);
        } finally {
            System.setOut(standardOutput);
        }
    }

    private static CommandLine parser(Terminal terminal) {
        return new CommandLine(new IplaCommand(terminal))
                .registerConverter(Double.class, Converters::number)
                .registerConverter(double.class, Converters::number)
                .registerConverter(Long.class, Converters::whole)
                .registerConverter(long.class, Converters::whole)
                .registerConverter(Integer.class, Converters::smallWhole)
                .registerConverter(int.class, Converters::smallWhole)
                .registerConverter(ProxError.class, text -> Converters.choice(ProxError.class, text))
                .registerConverter(ProxCommand.Solver.class, text -> Converters.choice(ProxCommand.Solver.class, text))
                .registerConverter(Algorithm.class, Algorithm::named)
                .registerConverter(
                        LawCommand.Algorithm.class, text -> Converters.choice(LawCommand.Algorithm.class, text))
                .registerConverter(BigInteger.class, Converters::hugeWhole)
                .setExpandAtFiles(false)
                .setUsageHelpWidth(100)
                .setUsageHelpLongOptionsMaxWidth(24)
                .setColorScheme(CommandLine.Help.defaultColorScheme(CommandLine.Help.Ansi.OFF));
    }
}
