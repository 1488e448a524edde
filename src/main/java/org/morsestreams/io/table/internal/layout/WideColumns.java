package org.morsestreams.io.table.internal.layout;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.morsestreams.io.Decimals;
import org.morsestreams.io.Messages;
import org.morsestreams.io.table.internal.Hints;
import org.morsestreams.io.table.internal.cells.Times;
import org.morsestreams.io.table.internal.cells.Values;

/** Finds the columns that are named after sensors. */
final class WideColumns {
    private final Columns columns;
    private final Headers headers;
    private final SiteNames sites;
    private final IntPredicate free;
    private final @Nullable String wanted;

    /** Looks among the columns that the time and {@code --where} leave free. */
    WideColumns(Columns columns, SiteNames sites, IntPredicate free, Hints hints) {
        this.columns = columns;
        this.sites = sites;
        this.free = free;
        headers = columns.headers();
        wanted = hints.valueColumn();
    }

    /** The columns of dates, where exports stand side by side so that each has its own; otherwise none. */
    static int[] ownDates(Columns columns, SiteNames sites) {
        Headers headers = columns.headers();
        int[] named = headers.searched()
                .filter(column -> sites.isSite(headers.name(column)))
                .toArray();
        if (named.length < 2) {
            return new int[0];
        }
        int[] dates = headers.searched()
                .filter(column -> column < named[named.length - 1] && !sites.isSite(headers.name(column)))
                .filter(column -> columns.mostly(column, cell -> !Decimals.isNumber(cell) && Times.isEvident(cell)))
                .toArray();
        return dates.length > 1 && dates[0] < named[0] && dates[dates.length - 1] > named[0] ? dates : new int[0];
    }

    /** Whether a header is a site, and no column has sites' names in it. */
    boolean isWide() {
        return IntStream.range(0, headers.names().size())
                        .anyMatch(column -> free.test(column) && sites.isSite(headers.name(column)))
                && headers.searched()
                        .filter(free)
                        .noneMatch(column -> headers.means(column, Heading.SENSOR)
                                && !sites.isSite(headers.name(column))
                                && columns.mostly(column, cell -> sites.isSite(cell) && !Decimals.isNumber(cell)));
    }

    /** Some loggers put their name over the numbers of their rows. */
    boolean headsCounter() {
        return sites.isSite(headers.name(0))
                && free.test(0)
                && columns.counts(0)
                && columns.cells(0).get(0).matches("[01]")
                && headers.searched().skip(1).noneMatch(column -> sites.isSite(headers.name(column)))
                && headers.searched()
                        .skip(1)
                        .filter(free)
                        .anyMatch(column -> columns.mostly(column, Decimals::isNumber));
    }

    /** The columns of a table that {@link #isWide}. One with numbers under another name is a sensor with no site. */
    List<ValueColumn> byName() {
        List<ValueColumn> found = new ArrayList<>();
        Set<String> seen = new HashSet<>();
        boolean twice = false;
        for (int column : headers.matching(column -> free.test(column) && isSensors(column))) {
            String header = headers.name(column);
            String sensor = sites.isSite(header) || !sites.isSite(unbracketed(header)) ? header : unbracketed(header);
            String unit = sensor.equals(header) ? columns.unitUnder(column) : columns.unit(column);
            String under = columns.table().under(column).stream().findFirst().orElse(header.substring(sensor.length()));
            found.add(new ValueColumn(
                    column, sensor, under.replaceAll("[()\\[\\]]", "").strip(), sites.isSite(sensor) ? unit : ""));
            twice |= !seen.add(sensor);
        }
        return twice
                        || found.stream().anyMatch(value -> value.quantity().equalsIgnoreCase(wanted))
                        || Quantities.areSeveral(found.stream()
                                .filter(value -> !value.quantity().isEmpty()
                                        && sites.isSite(Objects.requireNonNull(value.sensor())))
                                .map(ValueColumn::quantity)
                                .toList())
                ? ofOneQuantity(found)
                : found.stream()
                        .map(value -> new ValueColumn(value.column(), value.sensor(), "", value.unit()))
                        .toList();
    }

    private boolean isSensors(int column) {
        String header = headers.name(column);
        return sites.isSite(header)
                || (!header.isEmpty()
                        && (sites.isSite(unbracketed(header)) || columns.isNumeric(column, Decimals::isNumber))
                        && !headers.means(column, Heading.QUANTITY)
                        && !headers.means(column, Heading.QUALITY));
    }

    private static String unbracketed(String header) {
        return header.replaceFirst(" ?[(\\[][^()\\[\\]]*+[)\\]]$", "");
    }

    /** The columns whose headers say more than the site, such as "Alder temperature"; none unless of so many sites. */
    List<ValueColumn> byMention(int leastSites) {
        List<ValueColumn> found = new ArrayList<>();
        for (int column : headers.matching(
                column -> !sites.isEmpty() && free.test(column) && columns.isNumeric(column, Values::isValue))) {
            List<SiteNames.Mention> mentions = sites.within(headers.name(column));
            if (mentions.size() == 1 && !Heading.QUALITY.matches(mentions.get(0).rest())) {
                SiteNames.Mention mention = mentions.get(0);
                // "Channel 1" of a logger's file is no site.
                if (!mention.site().matches("\\d{1,3}|.")
                        || mention.rest().matches("(?i)(sensor|station|site|node|logger)\\W*")) {
                    String rest = mention.rest().replaceAll("^[-_.:/ ]+|[-_.:/ ]+$", "");
                    found.add(new ValueColumn(column, mention.site(), rest, columns.unit(column)));
                }
            }
        }
        return found.stream().map(ValueColumn::sensor).distinct().count() < leastSites
                ? List.of()
                : ofOneQuantity(found);
    }

    private List<ValueColumn> ofOneQuantity(List<ValueColumn> all) {
        List<ValueColumn> chosen = all.stream()
                .filter(value ->
                        wanted == null || Quantities.of(value.quantity()).equals(Quantities.of(wanted)))
                .toList();
        if (chosen.stream()
                        .map(value -> Quantities.of(value.quantity()))
                        .distinct()
                        .count()
                != 1) {
            throw columns.table()
                    .error("the sensors' columns are of "
                            + Messages.list(all.stream()
                                    .map(ValueColumn::quantity)
                                    .distinct()
                                    .toList()) + "; choose one with --value-column");
        }
        return chosen;
    }
}
