package org.morsestreams.cli.internal.console;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.classic.spi.IThrowableProxy;
import ch.qos.logback.classic.spi.ThrowableProxyUtil;
import ch.qos.logback.core.AppenderBase;
import java.time.Instant;
import java.util.List;
import org.slf4j.LoggerFactory;

/**
 * What is logged, to standard error. It is set in code, so that library users inherit nothing; naming a file with
 * {@code -Dlogback.configurationFile} replaces all of it.
 */
public final class Logging {
    private static final String OWN = "org.morsestreams";
    private static final List<String> CLIENTS =
            List.of("org.apache.kafka.streams", "org.apache.kafka.clients.NetworkClient");

    private Logging() {}

    /** Silence, or with {@code verbose} everything. */
    public static void configure(boolean verbose) {
        if (isOurs() && LoggerFactory.getILoggerFactory() instanceof LoggerContext context) {
            context.reset();
            Lines lines = new Lines(verbose);
            lines.setContext(context);
            lines.start();
            Logger root = context.getLogger(Logger.ROOT_LOGGER_NAME);
            root.addAppender(lines);
            root.setLevel(verbose ? Level.INFO : Level.OFF);
            // Kafka lists each client's settings, and hides only the secrets that it knows to be such.
            context.getLogger("org.apache.kafka.common.config").setLevel(verbose ? Level.WARN : Level.OFF);
        }
    }

    /** While a service starts: its own warnings. The clients' would only precede the one line that says what failed. */
    public static void forStart() {
        if (isOurs()
                && LoggerFactory.getILoggerFactory() instanceof LoggerContext context
                && Level.OFF.equals(context.getLogger(Logger.ROOT_LOGGER_NAME).getLevel())) {
            context.getLogger(OWN).setLevel(Level.WARN);
        }
    }

    /** Once a service has started: its own news, the clients' warnings, and the errors of anything else. */
    public static void forService() {
        if (isOurs() && LoggerFactory.getILoggerFactory() instanceof LoggerContext context) {
            Logger root = context.getLogger(Logger.ROOT_LOGGER_NAME);
            if (Level.OFF.equals(root.getLevel())) {
                root.setLevel(Level.ERROR);
                context.getLogger(OWN).setLevel(Level.INFO);
                CLIENTS.forEach(name -> context.getLogger(name).setLevel(Level.WARN));
            }
        }
    }

    /** Clients and broker complain of each other's going, which is no news. */
    static void forShutdown() {
        if (isOurs() && LoggerFactory.getILoggerFactory() instanceof LoggerContext context) {
            Logger root = context.getLogger(Logger.ROOT_LOGGER_NAME);
            if (Level.ERROR.equals(root.getLevel())) {
                root.setLevel(Level.OFF);
                CLIENTS.forEach(name -> context.getLogger(name).setLevel(Level.OFF));
            }
        }
    }

    private static boolean isOurs() {
        return System.getProperty("logback.configurationFile") == null;
    }

    private static final class Lines extends AppenderBase<ILoggingEvent> {
        private final boolean traces;

        Lines(boolean traces) {
            this.traces = traces;
        }

        @Override
        protected void append(ILoggingEvent event) {
            String logger = event.getLoggerName();
            StringBuilder line = new StringBuilder("%s %-5s %s: %s"
                    .formatted(
                            Instant.ofEpochMilli(event.getTimeStamp()),
                            event.getLevel(),
                            logger.substring(logger.lastIndexOf('.') + 1),
                            event.getFormattedMessage()));
            IThrowableProxy failure = event.getThrowableProxy();
            for (IThrowableProxy cause = failure; cause != null && !traces; cause = cause.getCause()) {
                line.append(": ").append(cause.getMessage() == null ? cause.getClassName() : cause.getMessage());
            }
            print(line.toString());
            if (failure != null && traces) {
                ThrowableProxyUtil.asString(failure).lines().forEach(Lines::print);
            }
        }

        private static void print(String line) {
            System.err.println(
                    Terminal.safe(Secrets.hide(line).replace('\t', ' ').replace('\n', ' ')));
        }
    }
}
