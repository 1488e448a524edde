package org.morsestreams.cli.internal.options;

import java.io.IOException;
import java.io.StringReader;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Properties;
import org.apache.kafka.common.config.ConfigException;
import org.jspecify.annotations.Nullable;
import org.morsestreams.analysis.Limits;
import org.morsestreams.cli.internal.console.Secrets;
import org.morsestreams.io.InputException;
import org.morsestreams.io.InputFile;
import picocli.CommandLine.Option;

/** The settings in a file and, over those, in the environment. */
public final class ConfigOption {
    private static final String PREFIX = "MORSE_";
    private static final String NOT_A_SETTING = "MORSE_DATASETS";

    /** The starts of the settings that have {@code morse.} before them, which a variable does not repeat. */
    private static final List<String> OWN =
            List.of("http.", "limit.", "partitions", "registry.", "serde.", "timeout.", "topic.prefix");

    @Option(
            names = "--config",
            paramLabel = "FILE",
            description = "A properties file of settings. MORSE_* variables override it, and flags override both.")
    @Nullable
    Path file;

    public Map<String, Object> settings(Map<String, String> environment) {
        Map<String, Object> settings = file == null ? new HashMap<>() : InputFile.read(file, ConfigOption::read);
        environment.forEach((variable, value) -> {
            if (variable.startsWith(PREFIX) && !variable.equals(NOT_A_SETTING) && !value.isEmpty()) {
                settings.put(settingOf(variable), value);
            }
        });
        Secrets.learn(settings);
        return settings;
    }

    public static Limits limits(Map<String, Object> settings) {
        try {
            return Limits.from(settings);
        } catch (IllegalArgumentException e) {
            throw new ConfigException(e.getMessage());
        }
    }

    private static Map<String, Object> read(InputFile file) throws IOException {
        StringWriter raw = new StringWriter();
        file.reader().transferTo(raw);
        Properties properties = new Properties();
        try {
            properties.load(new StringReader(file.decode(raw.toString())));
        } catch (IllegalArgumentException e) {
            throw new InputException(file.path(), "has a \\u that is no Unicode escape; write a backslash as \\\\");
        }
        Map<String, Object> settings = new HashMap<>();
        properties.stringPropertyNames().forEach(name -> settings.put(name, properties.getProperty(name)));
        return settings;
    }

    private static String settingOf(String variable) {
        String name =
                variable.substring(PREFIX.length()).toLowerCase(Locale.ROOT).replace('_', '.');
        return OWN.stream().anyMatch(name::startsWith) ? "morse." + name : name;
    }
}
