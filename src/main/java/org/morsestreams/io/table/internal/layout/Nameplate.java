package org.morsestreams.io.table.internal.layout;

import java.nio.file.Path;
import java.text.Normalizer;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.morsestreams.io.Decimals;
import org.morsestreams.io.Messages;
import org.morsestreams.io.Rows.Row;
import org.morsestreams.io.table.internal.rows.Table;

/** The one sensor that a table without a column of names belongs to, by its file's name or its preamble. */
public record Nameplate(String sensor, String source) {
    private static final Pattern EXTENSION = Pattern.compile("(?i)(\\.[a-z][a-z\\d]{0,3})?(\\.gz)?$");
    private static final Pattern NAMING = Pattern.compile(
            "(?i)station|site|logger|sensor|device|serial|s/n|title|name|location|buoy|\\bid\\b|estaci|standort");
    private static final String BY_PREAMBLE = "the preamble";

    private static String stem(@Nullable Path path) {
        String name = path == null || path.getFileName() == null
                ? ""
                : path.getFileName().toString();
        return EXTENSION
                .matcher(Normalizer.normalize(name, Normalizer.Form.NFC))
                .replaceFirst("");
    }

    private static Set<String> sitesIn(Stream<String> texts, SiteNames sites) {
        return texts.flatMap(text -> sites.within(text).stream())
                .map(SiteNames.Mention::site)
                .collect(Collectors.toCollection(TreeSet::new));
    }

    /** A short number among a logger's settings is a site only where a key says so. */
    private static boolean isDistinctive(String name) {
        return name.length() >= 4 || (name.length() > 1 && !Decimals.isNumber(name));
    }

    private static Set<String> sitesIn(Preamble preamble, SiteNames sites) {
        Set<String> keyed =
                sitesIn(preamble.facts(Heading.SENSOR).map(Preamble.Fact::value).filter(sites::isSite), sites);
        if (!keyed.isEmpty()) {
            return keyed;
        }
        Set<String> found =
                sitesIn(preamble.lines().filter(line -> NAMING.matcher(line).find()), sites);
        preamble.cells().map(sites::site).filter(Objects::nonNull).forEach(found::add);
        found.removeIf(site -> !isDistinctive(site));
        preamble.lines()
                .filter(line -> line.matches("(?i)(plot )?title ?: .*"))
                .map(line -> sites.site(line.replaceFirst(".*?: ", "")))
                .filter(Objects::nonNull)
                .forEach(found::add);
        return found;
    }

    /** Null if nothing names a site. */
    static @Nullable Nameplate find(Table table, Preamble preamble, SiteNames sites) {
        Set<String> byName = sitesIn(Stream.of(stem(table.path())), sites);
        Set<String> byPreamble = sitesIn(preamble, sites);
        Set<String> both = new TreeSet<>(byName);
        both.retainAll(byPreamble);
        if (both.isEmpty()) {
            both.addAll(byName);
            both.addAll(byPreamble);
        }
        if (both.size() > 1) {
            throw table.error("the file's name and preamble mention several sites, " + Messages.list(both)
                    + "; leave only the one that it is from");
        }
        if (!both.isEmpty()) {
            return new Nameplate(both.iterator().next(), byName.isEmpty() ? BY_PREAMBLE : "the file's name");
        }
        // Folders are often named after a month or a year, which may be a site's number too.
        String folder = sites.site(stem(table.path().getParent()));
        return folder == null || (Decimals.isNumber(folder) && folder.length() <= 4)
                ? null
                : new Nameplate(folder, "the folder's name");
    }

    /** Where there is no list of sites, the name is whatever the preamble or the file calls it. */
    static Nameplate unlisted(Table table, Preamble preamble) {
        return preamble.facts(Heading.SENSOR)
                .findFirst()
                .map(fact -> new Nameplate(fact.value(), BY_PREAMBLE))
                .orElseGet(() -> new Nameplate(stem(table.path()), "the file's name"));
    }

    /** The sensor of the rows under some titles amid the data. */
    public Nameplate after(List<Row> titles, SiteNames sites) {
        Preamble lines = new Preamble(titles);
        Set<String> named = sitesIn(lines, sites);
        if (named.size() == 1) {
            return new Nameplate(named.iterator().next(), BY_PREAMBLE);
        }
        return lines.facts(Heading.SENSOR)
                .findFirst()
                .filter(fact -> source.equals(BY_PREAMBLE))
                .map(fact -> new Nameplate(fact.value(), BY_PREAMBLE))
                .orElse(this);
    }

    /** Whether the name is unlikely to be there by chance. */
    boolean isDistinctive() {
        return isDistinctive(sensor);
    }
}
