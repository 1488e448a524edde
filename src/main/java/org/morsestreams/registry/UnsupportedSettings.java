package org.morsestreams.registry;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.apache.kafka.common.config.ConfigException;

/**
 * Refuses the settings of Confluent's serde that ask for something the built-in one does not do. Those that it honours
 * are read in {@link RegistrySettings} and {@link RegistryTls}, and docs/registry.md lists those that change nothing.
 */
final class UnsupportedSettings {
    /**
     * @param names as a pattern
     * @param harmless the values, in lower case, that ask for what is done anyway
     */
    private record Rule(Pattern names, Set<String> harmless, String instead) {
        Rule(String names, String instead, String... harmless) {
            this(Pattern.compile(names.replace(".", "\\.").replace("*", ".*")), Set.of(harmless), instead);
        }
    }

    private static final String BY_SUBJECT = "it writes under the id that the subject gives its own schema";
    private static final String ID_FORMATS = "io.confluent.kafka.serializers.schema.id.";
    private static final List<Rule> RULES = List.of(
            new Rule("use.schema.id", BY_SUBJECT, "-1"),
            new Rule("use.schema.guid|use.latest.with.metadata", BY_SUBJECT),
            new Rule("(id|latest).compatibility.strict", "it writes only under a schema that fits", "true"),
            new Rule("latest.cache.ttl.sec", "it keeps a subject's id until it is restarted", "-1"),
            new Rule("subject.name.strategy.(kafka.cluster.id|fallback.type)", "it does not look up associations"),
            new Rule(
                    "context.name.strategy",
                    "it takes a context only as /contexts/NAME at the end of schema.registry.url",
                    "io.confluent.kafka.serializers.context.nullcontextnamestrategy"),
            new Rule(
                    "value.schema.id.serializer",
                    "it writes the id as a prefix",
                    ID_FORMATS + "prefixschemaidserializer"),
            new Rule(
                    "value.schema.id.deserializer",
                    "it reads the id from the header or the prefix",
                    ID_FORMATS + "dualschemaiddeserializer"),
            new Rule("rule.(executors|actions)*|validation.rules.executor.class", "it runs no rules"),
            new Rule("validation.rules.execution", "it runs no rules", "disabled"),
            new Rule("propagate.schema.tags", "it registers no tags", "false"),
            new Rule("schema.format", "it reads schemas as they were registered"),
            new Rule("schema.reflection|avro.reflection.allow.null", "it uses generated classes", "false"),
            new Rule("specific.avro.value.type", "each topic has its own type"),
            new Rule("avro.remove.java.properties", "it registers schemas without Java's properties", "true"),
            new Rule("avro.fail.on.trailing.data", "it rejects a value with bytes left over", "true"),
            new Rule(
                    "bearer.auth.(issuer|client|scope|sub|cache|custom|uami)*",
                    "it sends the fixed token of bearer.auth.token"));

    private UnsupportedSettings() {}

    static void refuse(RegistrySettings settings) {
        for (String name : new TreeSet<>(settings.names())) {
            String value = settings.text(name);
            String plain =
                    name.startsWith(RegistrySettings.PREFIX) ? name.substring(RegistrySettings.PREFIX.length()) : name;
            for (Rule rule : RULES) {
                if (value != null
                        && rule.names.matcher(plain).matches()
                        && !rule.harmless.contains(value.strip().toLowerCase(Locale.ROOT))) {
                    throw refusal(name, rule.instead);
                }
            }
        }
    }

    static ConfigException refusal(String name, String instead) {
        return new ConfigException("The built-in serde cannot honour " + Excerpt.of(name) + ", since " + instead
                + ": leave it out, or name Confluent's serde in " + PluggedSerdes.CLASS_SETTING);
    }
}
