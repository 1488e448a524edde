package org.morsestreams.io.table.internal.layout;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What a column's header can mean. Each meaning lists its spellings from the surest to the least sure. */
public enum Heading {
    SENSOR(
            "(sensor|station|site|device|node|logger|probe|monitor|location|stations|capteur|estacion)(id|code|no|nr|number|num)"
                    + "|(id|code|numero|num)(sensor|station|capteur)|numersta",
            "sensor|station|site|device|node|logger|probe|monitor|capteur|estacion|messstelle|stn|stid",
            "id|code|numero|number|no|nr",
            "(sensor|station|site|device|node|location)?name|nom|label|location",
            Words.STATION + "s?(id|identifier|code|cod|kod|no|nr|nummer|number|abbr|nm|name|naam|navn|namn)?"
                    + "|(id|cod|code|codigo|codice|kod|nom|nome|nombre|nazwa)(de|del|della|dela|da|du)?" + Words.STATION
                    + "|indicativo|wban(no)?|devid|deveui|serial(no|number)?",
            "nome|nombre|naam|navn|namn|nimi|nazwa|codigo|codice|kod|название|名称|title|featureid"),
    TIME(
            Words.BEFORE
                    + "(datetime|timestamp|dateandtime|dateheure|zeitstempel|datumzeit|datumuhrzeit|fechahora|datahora|dataora"
                    + "|epoch|unix(time(stamp)?)?|日時)(s|ms)?" + Words.AFTER,
            Words.BEFORE + "(date|datum|fecha|messdatum|yyyymmdd|dato|дата|日付|日期)" + Words.AFTER,
            Words.BEFORE + "(event|obs|observation)?time" + Words.AFTER
                    + "|zeit|ts|dt|utc|when|(measured|observed|recorded)at|时间"),
    CLOCK(Words.BEFORE
            + "(time|timeofday|heure|hora|ora|zeit|uhrzeit|tid|tijd|klo|aika|hhmm(ss)?|hrmn|hourminute(rtm)?|время|時刻"
            + "|" + Words.HOUR + ")" + Words.AFTER),
    VALUE(
            "value|values|val|reading|measurement|measure|observation|result|valeur|valor|wert|messwert",
            "samplemeasurement|resultmeasurevalue|measuredvalue|datavalue|valore|waarde"),
    LATITUDE(
            "(gps|geo|site|station|sensor|decimal)?(latitude|lat|latitud|breite|breitengrad)(deg|degrees|dd|n|wgs84)?",
            Words.PLACE
                    + "(latitude|lat|latitud|latitudine|breite|breitengrad|breedtegraad|breedte|breddegrad|szerokosc"
                    + "|leveysaste|enlem|широта|纬度|緯度|위도)" + Words.ANGLE + "(north|nord|s|south)?"),
    LONGITUDE(
            "(gps|geo|site|station|sensor|decimal)?(longitude|lon|long|lng|longitud|lange|langengrad)(deg|degrees|dd|e|wgs84)?",
            Words.PLACE
                    + "(longitude|lon|long|lng|longitud|longitudine|lae?nge|lae?ngengrad|lengtegraad|lengte|l[eæa]ngde?grad"
                    + "|d[lł]ugosc|pituusaste|boylam|долгота|经度|経度|경도)" + Words.ANGLE + "(east|ost|w|west)?"),
    X(
            "x",
            "(pos|position|coord|utm)x|x(pos|position|coord|coordinate|m|km)|easting|east",
            "rechtswert|ostwert|(coordenada|point)x|xkoordinate|xutm"),
    Y(
            "y",
            "(pos|position|coord|utm)y|y(pos|position|coord|coordinate|m|km)|northing|north",
            "hochwert|nordwert|(coordenada|point)y|ykoordinate|yutm"),
    HEIGHT("z", "(pos|position|coord)z|z(pos|position|coord|coordinate|m)", "alt|altitude|elev|elevation|height"),
    YEAR("year(rtm)?|yyyy|yr|annee|jahr", "yy|ano|anno|jaar|vuosi|ar|rok|年"),
    MONTH("month|mo|mois|monat", "mm|mon|mes|mese|maand|kk|kuukausi|manad|月", "m"),
    DAY("day|dy|jour|tag", "dd|dia|giorno|dag|pv|paiva|日", "d"),
    DAY_OF_YEAR("doy|dayofyear|jday|julianday|julian|yday|jul|dayrtm"),
    HOUR(Words.BEFORE + "(" + Words.HOUR + ")" + Words.AFTER),
    MINUTE("minutes?|minuten?|minutos?|minuut|分", "min|mins|mn|mi|mm"),
    SECOND("seconds?|sekunden?|segundos?|secondes?", "secs?|ss"),
    MILLISECOND("milliseconds?|millis|msecs?|ms"),
    ZONE(
            "tz|tzcd|tzname|tzid|timezone(name|code|id|abbreviation|offset)?|zeitzone|fuseau(horaire)?|zonahoraria|aikavyohyke"
                    + "|(utc|gmt|tz)offset(h|hours|min|minutes|s|sec|seconds)?|offset(from|to)?(utc|gmt)"),
    /** Numbers the rows. */
    COUNTER(
            "|record(no|number|id)?|recno|entryid|row|index|seq|sequence|scan|sample(no|number)?|n|no|nr|epoch|table|unnamed0"),
    /** Says what is measured. */
    QUANTITY(
            "(parameter|param|parametre|parametro|variable|quantity|pollutant|polluant|contaminante|metric|measurand|analyte"
                    + "|determinand|characteristic|species|phenomenon|element|component|komponente|messgro(ss|ß)e|grandeur|magnitud"
                    + "|observedproperty|datatype|measurement|measurementtype|statistic)(name|code|cd|id|label)?|parmcd"),
    UNIT("units?|uom|unit(s)?ofmeasure(ment)?|unit(name|code)|einheit|unite|unidad(es)?|unita|eenheid"),
    /** May tell apart several series of one site, or may only describe the site. */
    INSTRUMENT(
            "poc|instrument(id|name|type|code)?|method(code|name|id)?|channel|ch|depth|height|level|field|type|kind|key|tag|topic"
                    + "|measure|series(id)?|timeseries(id)?|tsid|entity(id)?|sensors?(id|type|index|name)?|probe(id)?|device(id)?|sampleduration"),
    QUALITY(
            ".*(quality|qualitat|qualitaet|qualite|calidad|kvalitet|qualifiers?|flags?|validity|status)(code|cd|level|control|id)?"
                    + "|.*(qc|qa)|(qc|qa|flag|quality).*|qn\\d*|valid|isvalid|grade|\\d+cd"),
    /** Often empty, and never a reading. */
    REMARK(
            ".*(coupler|hostconnect|stopped|started|endoffile|button|battery(good|bad)|(good|bad)battery).*|notes?|comments?|remarks?|events?");

    private static final Pattern NOISE =
            Pattern.compile("(?i)\\([^()]*+\\)|\\[[^\\[\\]]*+]|(?:utc|gmt) ?[-+][\\d:]++|[^\\p{L}\\p{N}]");

    private static final class Words {
        static final String BEFORE = "(utc|gmt|local|lst)?";
        static final String AFTER = "(utc|gmt|local|mes?z|[a-z]{1,2}[sde]t)?";
        static final String HOUR = "hour|hours|hr|hh|stunde|uur|hourending|時";
        static final String STATION =
                "(station|stazione|stacji|stacja|estacao|estacion|stasjon|asema|meetpunt|standort|messstelle"
                        + "|mote|buoy|gauge|logger|sensor|site|monitoringlocation|location|poste|станция|站点|地点)";
        static final String PLACE =
                "(gps|geo|geog|geogr|geogra(f|ph)ische|site|station|sensor|device|decimal|dec|location|position"
                        + "|coordinates?|coord|wgs84|stationcoordinateswgs84)?";
        static final String ANGLE =
                "(geograficzna|va|measure|decimal|dec|deg|degrees|decimaldegrees|dd|wgs84|grad|gradi)?";
    }

    @SuppressWarnings("ImmutableEnumChecker") // An unmodifiable list.
    private final List<Pattern> spellings;

    Heading(String... spellings) {
        this.spellings = Stream.of(spellings).map(Pattern::compile).toList();
    }

    /** A header without its case, accents, punctuation, bracketed unit and offset from UTC. */
    public static String plain(String header) {
        if (header.chars().allMatch(c -> c < 0x80 && Character.isLetterOrDigit(c))) {
            return header.toLowerCase(Locale.ROOT);
        }
        String bare =
                NOISE.matcher(Normalizer.normalize(header, Normalizer.Form.NFD)).replaceAll("");
        return Normalizer.normalize(bare, Normalizer.Form.NFC).toLowerCase(Locale.ROOT);
    }

    /** Whether a header names a coordinate. */
    public static boolean isCoordinate(String header) {
        return Stream.of(LATITUDE, LONGITUDE, X, Y).anyMatch(heading -> heading.matches(header));
    }

    int spellings() {
        return spellings.size();
    }

    /** Which of the spellings a plain header has, from 0 for the surest; -1 for none. */
    int rank(String plain) {
        for (int rank = 0; rank < spellings.size() && plain.length() < 100; rank++) {
            if (spellings.get(rank).matcher(plain).matches()) {
                return rank;
            }
        }
        return -1;
    }

    public boolean matches(String header) {
        return rank(plain(header)) >= 0;
    }
}
