package org.morsestreams.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.morsestreams.cli.internal.command.AnalyzeCommand;
import org.morsestreams.cli.internal.command.DeleteCommand;
import org.morsestreams.cli.internal.command.DemoCommand;
import org.morsestreams.cli.internal.command.DoctorCommand;
import org.morsestreams.cli.internal.command.FeedCommand;
import org.morsestreams.cli.internal.command.RunCommand;
import org.morsestreams.cli.internal.command.ServeCommand;
import org.morsestreams.cli.internal.command.Subcommand;
import org.morsestreams.cli.internal.command.TopicsCommand;
import org.morsestreams.cli.internal.command.WatchCommand;
import org.morsestreams.cli.internal.console.Failures;
import org.morsestreams.cli.internal.console.Invocation;
import org.morsestreams.cli.internal.console.Logging;
import org.morsestreams.cli.internal.console.OpenResources;
import org.morsestreams.cli.internal.console.Terminal;
import org.morsestreams.cli.internal.options.SpanConverter;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ScopeType;

/** The {@code morse} command. */
@Command(
        name = "morse",
        description = "Finds the hot and cold spots in a sensor network or on a mesh, and tells them from noise.",
        synopsisSubcommandLabel = "COMMAND",
        footerHeading = "%nExamples:%n",
        footer = {
            "  morse demo",
            "  morse analyze --sites sites.csv --readings readings.csv --window 1h --persistence 2 --spots",
            "  morse analyze terrain.off --field z --persistence 5",
            "  morse serve --embedded --data-dir data",
            "",
            "Exit status: 0 done, 2 bad input or usage, 1 anything else."
        })
public final class Main {
    private static final List<Class<?>> COMMANDS = List.of(
            DemoCommand.class,
            AnalyzeCommand.class,
            RunCommand.class,
            ServeCommand.class,
            FeedCommand.class,
            WatchCommand.class,
            DeleteCommand.class,
            TopicsCommand.class,
            DoctorCommand.class);

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            scope = ScopeType.INHERIT,
            order = 101,
            description = "Show this help.")
    boolean help;

    @Option(
            names = {"-V", "--version"},
            versionHelp = true,
            description = "Show the version.")
    boolean version;

    @Option(
            names = {"-v", "--verbose"},
            scope = ScopeType.INHERIT,
            order = 100,
            description = "Show Kafka's logs, and a stack trace with an error.")
    boolean verbose;

    private Main() {}

    /** Runs one command, and exits with its status. */
    public static void main(String[] arguments) {
        // Kafka Streams formats several strings for each record, which Java 17 does quickly only in this locale.
        Locale.setDefault(Locale.Category.FORMAT, Locale.US);
        // Not System.out, which hides a closed pipe and a full disk.
        Terminal terminal = new Terminal(
                new FileOutputStream(FileDescriptor.out),
                new FileOutputStream(FileDescriptor.err),
                Boolean.getBoolean("morse.terminal"));
        System.exit(execute(terminal, System.getenv(), arguments));
    }

    static int execute(Terminal terminal, Map<String, String> environment, String... arguments) {
        Main main = new Main();
        OpenResources resources = new OpenResources();
        CommandLine line = main.commandLine(terminal, arguments);
        try {
            CommandLine.ParseResult parsed = line.parseArgs(withHelpAsOption(arguments));
            if (CommandLine.printHelpIfRequested(parsed)) {
                return 0;
            }
            if (!parsed.hasSubcommand()) {
                line.usage(terminal.errors());
                return Failures.BAD_INPUT;
            }
            Logging.configure(main.verbose);
            ((Subcommand) parsed.subcommand().commandSpec().userObject())
                    .run(new Invocation(terminal, environment, resources));
            terminal.flush();
            return 0;
        } catch (RuntimeException | InterruptedException | OutOfMemoryError | StackOverflowError e) {
            return resources.isStopping() ? 0 : Failures.report(e, terminal, main.verbose);
        } finally {
            terminal.endProgress();
            resources.close();
        }
    }

    /** People also type {@code morse help} and {@code morse help run}. */
    private static String[] withHelpAsOption(String[] arguments) {
        if (arguments.length == 0 || !arguments[0].equals("help")) {
            return arguments;
        }
        return arguments.length == 1 ? new String[] {"--help"} : new String[] {arguments[1], "--help"};
    }

    /** Reading every command's options would slow each start. Help and advice on a typing error need them all. */
    private static List<Class<?>> commandsFor(String[] arguments) {
        List<Class<?>> named = COMMANDS.stream()
                .filter(command -> arguments.length > 0
                        && command.getAnnotation(Command.class).name().equals(arguments[0]))
                .toList();
        return named.isEmpty() ? COMMANDS : named;
    }

    private CommandLine commandLine(Terminal terminal, String[] arguments) {
        CommandLine line = new CommandLine(this);
        commandsFor(arguments).forEach(line::addSubcommand);
        line.registerConverter(Duration.class, new SpanConverter())
                .setExpandAtFiles(false)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setUsageHelpWidth(100)
                .setUsageHelpLongOptionsMaxWidth(30)
                .setSeparator("=")
                .setOut(new PrintWriter(new OutputStreamWriter(terminal.bytes(), UTF_8), true))
                .setErr(terminal.errors());
        String release = Main.class.getPackage().getImplementationVersion();
        line.getCommandSpec().version("morse " + Objects.requireNonNullElse(release, "(not packaged)"));
        line.getSubcommands()
                .values()
                .forEach(command -> command.getCommandSpec()
                        .usageMessage()
                        .sortOptions(false)
                        .optionListHeading("%nOptions:%n")
                        .descriptionHeading("%n")
                        .footerHeading("%nExamples:%n"));
        return line;
    }
}
