package org.ipla.experiments;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Properties;
import org.ipla.experiments.internal.claim.ClaimCommand;
import org.ipla.experiments.internal.command.Subcommand;
import org.ipla.experiments.internal.deconvolve.DeconvolveCommand;
import org.ipla.experiments.internal.diagnose.DiagnoseCommand;
import org.ipla.experiments.internal.law.LawCommand;
import org.ipla.experiments.internal.plan.PlanCommand;
import org.ipla.experiments.internal.prove.ProveCommand;
import org.ipla.experiments.internal.prox.ProxCommand;
import org.ipla.experiments.internal.reproduce.ReproduceCommand;
import org.ipla.experiments.internal.sample.SampleCommand;
import org.ipla.experiments.internal.verify.VerifyCommand;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.ScopeType;

/** The root of the command tree. Subcommands inherit its help settings. */
@Command(
        name = "ipla",
        description = "Runs the Inexact Proximal Langevin Algorithm and tests its theory.",
        scope = ScopeType.INHERIT,
        mixinStandardHelpOptions = true,
        versionProvider = IplaCommand.class,
        sortOptions = false,
        abbreviateSynopsis = true,
        exitCodeListHeading = "%nExit status:%n",
        exitCodeList = {
            "0:fine",
            "1:a check is violated or undecided, or no rate is proved",
            "2:bad input",
            "3:numerical failure"
        })
final class IplaCommand implements IVersionProvider {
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

    /** Returns the tree for these arguments. Reading a command's options takes time, so if they name one it stands alone. */
    static CommandLine tree(String... args) {
        List<Class<?>> named = COMMANDS.stream()
                .filter(type -> args.length > 0 && Subcommand.class.isAssignableFrom(type))
                .filter(type -> args[0].equals(type.getAnnotation(Command.class).name()))
                .toList();
        CommandLine root = new CommandLine(new IplaCommand());
        (named.isEmpty() ? COMMANDS : named).forEach(root::addSubcommand);
        return root;
    }

    @Override
    public String[] getVersion() throws IOException {
        Properties properties = new Properties();
        try (InputStream in = IplaCommand.class.getResourceAsStream("version.properties")) {
            properties.load(in);
        }
        return new String[] {"ipla " + properties.getProperty("version")};
    }
}
