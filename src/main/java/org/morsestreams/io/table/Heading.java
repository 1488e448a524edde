package org.morsestreams.io.table;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What a column's header can mean. Each meaning lists its spellings from the surest to the least sure. */
enum Heading {
    SENSOR(
            "(sensor|station|site|device|node|logger|probe|monitor|location|stations|capteur|estacion)(id|code|no|nr|number|num)"
                    + "|(id|code|numero|num)(sensor|station|capteur)|numersta",
            "sensor|station|site|device|node|logger|probe|monitor|capteur|estacion|messstelle|stn|stid",
            "id|code|numero|number|no|nr",
            "(sensor|station|site|device|node|location)?name|nom|label|location"),
    TIME(
            "(datetime|timestamp|dateandtime|dateheure|zeitstempel|datumzeit|fechahora|epoch|unix(time(stamp)?)?)(utc|gmt|local|s|ms)?",
            "(date|datum|fecha|messdatum)(utc|gmt|local)?",
            "(utc|local|event|obs|observation)?time(utc|gmt|local)?|zeit|ts|dt|utc|when|(measured|observed|recorded)at"),
    CLOCK("time(utc|gmt|local|ofday)?|hour|hr|heure|hora|zeit|uhrzeit"),
    VALUE("value|values|val|reading|measurement|measure|observation|result|valeur|valor|wert|messwert"),
    LATITUDE(
            "(gps|geo|site|station|sensor|decimal)?(latitude|lat|latitud|breite|breitengrad)(deg|degrees|dd|n|wgs84)?"),
    LONGITUDE(
            "(gps|geo|site|station|sensor|decimal)?(longitude|lon|long|lng|longitud|lange|langengrad)(deg|degrees|dd|e|wgs84)?"),
    X("x", "(pos|position|coord|utm)x|x(pos|position|coord|coordinate|m|km)|easting|east"),
    Y("y", "(pos|position|coord|utm)y|y(pos|position|coord|coordinate|m|km)|northing|north"),
    HEIGHT("z|alt|altitude|elev|elevation|height"),
    YEAR("year|yyyy|yr|annee|jahr"),
    MONTH("month|mo|mois|monat"),
    DAY("day|dy|jour|tag"),
    MINUTE("minute");

    private static final Pattern NOISE = Pattern.compile("\\([^()]*+\\)|\\[[^\\[\\]]*+]|[^\\p{L}\\p{N}]");

    @SuppressWarnings("ImmutableEnumChecker") // An unmodifiable list.
    private final List<Pattern> spellings;

    Heading(String... spellings) {
        this.spellings = Stream.of(spellings).map(Pattern::compile).toList();
    }

    /** A header without its case, accents, punctuation and bracketed unit. */
    static String plain(String header) {
        return NOISE.matcher(Normalizer.normalize(header, Normalizer.Form.NFD))
                .replaceAll("")
                .toLowerCase(Locale.ROOT);
    }

    /** The columns with the surest spelling of this meaning that any has. */
    int[] find(List<String> headers) {
        List<String> plain = headers.stream().map(Heading::plain).toList();
        for (Pattern spelling : spellings) {
            int[] found = IntStream.range(0, plain.size())
                    .filter(i -> spelling.matcher(plain.get(i)).matches())
                    .toArray();
            if (found.length > 0) {
                return found;
            }
        }
        return new int[0];
    }

    /** The first of those, or -1. */
    int first(List<String> headers) {
        int[] found = find(headers);
        return found.length == 0 ? -1 : found[0];
    }

    boolean matches(String header) {
        return first(List.of(header)) == 0;
    }

    /** The columns that a flag may mean: those spelled just so, or else those spelled nearly so. */
    static int[] named(String wanted, List<String> headers) {
        int[] exact = IntStream.range(0, headers.size())
                .filter(i -> headers.get(i).equals(wanted))
                .toArray();
        return exact.length > 0 || plain(wanted).isEmpty()
                ? exact
                : IntStream.range(0, headers.size())
                        .filter(i -> plain(headers.get(i)).equals(plain(wanted)))
                        .toArray();
    }
}
