package org.ipla.experiments;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Properties;
import java.util.concurrent.Callable;
import org.ipla.experiments.internal.claim.ClaimCommand;
import org.ipla.experiments.internal.command.Subcommand;
import org.ipla.experiments.internal.deconvolve.DeconvolveCommand;
import org.ipla.experiments.internal.diagnose.DiagnoseCommand;
import org.ipla.experiments.internal.law.LawCommand;
import org.ipla.experiments.internal.output.Terminal;
import org.ipla.experiments.internal.plan.PlanCommand;
import org.ipla.experiments.internal.prove.ProveCommand;
import org.ipla.experiments.internal.prox.ProxCommand;
import org.ipla.experiments.internal.reproduce.ReproduceCommand;
import org.ipla.experiments.internal.sample.SampleCommand;
import org.ipla.experiments.internal.verify.VerifyCommand;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;

/** The root of the command tree. Subcommands inherit its help settings and get the terminal from it. */
@Command(
        name = "ipla",
        description = "Runs the Inexact Proximal Langevin Algorithm and tests its theory.",
        scope = ScopeType.INHERIT,
        mixinStandardHelpOptions = true,
        versionProvider = IplaCommand.Version.class,
        sortOptions = false,
        abbreviateSynopsis = true,
        exitCodeListHeading = "%nExit status:%n",
        exitCodeList = {
            "0:fine",
            "1:a check is violated or undecided, or no rate is proved",
            "2:bad input",
            "3:numerical failure"
        })
final class IplaCommand implements Callable<Integer>, Subcommand.Parent {
    private static final List<Class<?>> COMMANDS = List.of(
            VerifyCommand.class,
            SampleCommand.class,
            DiagnoseCommand.class,
            ProxCommand.class,
            ReproduceCommand.class,
            LawCommand.class,
            ClaimCommand.class,
            ProveCommand.class,
            PlanCommand.class,
            DeconvolveCommand.class,
            CommandLine.HelpCommand.class);

    private final Terminal terminal;

    private IplaCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    /** Returns the tree for these arguments. Reading a command's options takes time, so if they name one it stands alone. */
    static CommandLine tree(Terminal terminal, String... args) {
        List<Class<?>> named = COMMANDS.stream()
                .filter(type ->
                        args.length > 0 && args[0].equals(nameOf(type)) && type != CommandLine.HelpCommand.class)
                .toList();
        CommandLine root = new CommandLine(new IplaCommand(terminal));
        (named.isEmpty() ? COMMANDS : named).forEach(root::addSubcommand);
        return root;
    }

    private static String nameOf(Class<?> command) {
        return command.getAnnotation(Command.class).name();
    }

    @Override
    public Terminal terminal() {
        return terminal;
    }

    @Override
    public Integer call() {
        CommandLine self = tree(terminal);
        throw new ParameterException(
                self,
                "name a command: " + String.join(", ", self.getSubcommands().keySet()));
    }

    static final class Version implements IVersionProvider {
        @Override
        public String[] getVersion() throws IOException {
            try (InputStream in = IplaCommand.class.getResourceAsStream("version.properties")) {
                Properties properties = new Properties();
                properties.load(in);
                return new String[] {"ipla " + properties.getProperty("version")};
            }
        }
    }
}
