package org.ipla.experiments;

import java.io.IOException;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.math.BigInteger;
import java.time.Duration;
import java.util.Arrays;
import java.util.Locale;
import java.util.logging.LogManager;
import org.ipla.experiments.internal.command.EarlyExit;
import org.ipla.experiments.internal.command.Failures;
import org.ipla.experiments.internal.command.Subcommand;
import org.ipla.experiments.internal.input.NumberText;
import org.ipla.experiments.internal.input.TextFile;
import org.ipla.experiments.internal.input.Warnings;
import org.ipla.experiments.internal.options.Converters;
import org.ipla.experiments.internal.output.Terminal;
import org.ipla.experiments.internal.prox.ProxCommand;
import org.ipla.experiments.internal.sampler.SamplerNames;
import org.ipla.sampler.ProxError;
import org.ipla.sampler.Scheme;
import picocli.CommandLine;

/** Runs the {@code ipla} command. */
public final class Main {
    private Main() {}

    /** Exits with 0 if all is well, 1 if a check is violated or undecided, 2 on bad input, 3 on numerical failure. */
    public static void main(String[] args) {
        Locale.setDefault(Locale.ROOT);
        System.setProperty("java.awt.headless", "true");
        // picocli would load converters for types that no option has.
        System.setProperty("picocli.converters.excludes", "java\\.sql\\..*,java\\.time\\..*");
        // jqwik and the JUnit Platform log routine messages at INFO.
        LogManager.getLogManager().reset();
        Terminal terminal = Terminal.system();
        EarlyExit.watch(Main.class, terminal);
        System.exit(run(terminal, args));
    }

    static int run(Terminal terminal, String... args) {
        PrintStream standardOutput = System.out;
        // What a user's code prints must not mix with the result.
        System.setOut(terminal.errorStream());
        Warnings.sendTo(terminal::warn);
        try {
            int status = execute(terminal, args);
            terminal.requireDelivered();
            return status;
        } catch (IOException | RuntimeException | Error failure) {
            return Failures.report(failure, terminal);
        } finally {
            System.setOut(standardOutput);
        }
    }

    private static int execute(Terminal terminal, String... args) throws IOException {
        Arrays.stream(args).forEach(arg -> requireDecoded("the argument " + NumberText.quote(arg), arg));
        StringWriter help = new StringWriter();
        CommandLine root = parser(args).setOut(new PrintWriter(help));
        CommandLine.ParseResult parsed = root.parseArgs(args);
        if (CommandLine.printHelpIfRequested(parsed)) {
            terminal.print(help.toString());
            return Failures.NONE;
        }
        requireDecoded("the working folder's name", System.getProperty("user.dir"));
        if (parsed.hasSubcommand() && parsed.subcommand().commandSpec().userObject() instanceof Subcommand command) {
            return command.runOn(terminal);
        }
        String names = String.join(", ", root.getSubcommands().keySet());
        throw new CommandLine.ParameterException(root, "name a command: " + names);
    }

    /** Java replaces what the locale cannot spell, and would then look for, or create, a file of another name. */
    private static void requireDecoded(String what, String text) {
        if (TextFile.isGarbled(text)) {
            throw new IllegalArgumentException(
                    what + " has characters that Java cannot read in this locale; try LC_ALL=C.UTF-8");
        }
    }

    private static CommandLine parser(String... args) {
        return IplaCommand.tree(args)
                .registerConverter(Double.class, Converters::number)
                .registerConverter(double.class, Converters::number)
                .registerConverter(
                        Long.class, text -> Converters.whole(text, 63).longValue())
                .registerConverter(
                        long.class, text -> Converters.whole(text, 63).longValue())
                .registerConverter(
                        Integer.class, text -> Converters.whole(text, 31).intValue())
                .registerConverter(int.class, text -> Converters.whole(text, 31).intValue())
                // The step counts of the paper's guarantees can exceed a long.
                .registerConverter(BigInteger.class, text -> Converters.whole(text, 1023))
                .registerConverter(Duration.class, Converters::duration)
                .registerConverter(ProxError.class, text -> Converters.choice(ProxError.class, text))
                .registerConverter(ProxCommand.Solver.class, text -> Converters.choice(ProxCommand.Solver.class, text))
                .registerConverter(Scheme.class, SamplerNames::parse)
                .setExpandAtFiles(false)
                .setUsageHelpWidth(100)
                .setUsageHelpLongOptionsMaxWidth(24)
                .setColorScheme(CommandLine.Help.defaultColorScheme(CommandLine.Help.Ansi.OFF));
    }
}
