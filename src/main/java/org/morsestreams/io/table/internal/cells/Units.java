package org.morsestreams.io.table.internal.cells;

import java.text.Normalizer;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Units of measure, as far as is needed to see that two differ. None is converted. */
public final class Units {
    private static final Pattern KNOWN =
            Pattern.compile("[cfk%]|pp[mbt]|[hkm]?pa|m?bar|psi|inhg|mmhg|[cmk]?m|in|ft|m?v|[km]?wh?|dba?|lux"
                    + "|mph|kt|cfs|cms|ntu|bft|[mu]?g|[a-z]{1,4}\\d?/[a-z]{1,3}\\d?");
    private static final Pattern IN_HEADER = Pattern.compile(
            "[(\\[]([^()\\[\\]]{1,20})[)\\]]|(?:, ?|[_ ](?=[°º*%]))([^,(\\[]{1,12})|[_ ]((?i:deg_?)?[CFcf])$");

    private static final Pattern SERIAL = Pattern.compile(
            "(?i).*(\\bs/?n\\b|serial|\\bid\\b|#|\\d{5}).*|(ch(annel)?|probe|sensor|port)? ?\\d+|[-:\\da-f]{6,}|\\W*");

    private Units() {}

    /** One spelling for the many of a unit, such as C, °C, degC and Celsius. */
    public static String normal(String unit) {
        return Normalizer.normalize(unit.replace('º', '°'), Normalizer.Form.NFKC)
                .toLowerCase(Locale.ROOT)
                .replaceAll("degrees?|deg|grad|[\\s°*_^]", "")
                .replace('\u03BC', 'u')
                .replaceFirst("^(celsius|centigrade|cel|oc)$", "c")
                .replaceFirst("^fahrenheit$", "f")
                .replaceFirst("^kelvin$", "k")
                .replaceFirst("^(percent|%rh|rh%)$", "%")
                .replaceFirst("^(mbar|mb|millibars?)$", "hpa")
                .replaceFirst("^inch(es)?$", "in")
                .replaceFirst("^(feet|foot)$", "ft")
                .replaceFirst("^(kn|kts|knots?)$", "kt")
                .replaceFirst("^(?:(c)enti|(m)illi|(k)ilo)?met(?:er|re)s?$", "$1$2$3m")
                .replaceFirst("^(kph|kmh|kmh[-\u2212]1)$", "km/h")
                .replaceFirst("^([a-z]{1,2}\\d?)\\.?([msl])[-\u2212](?:1|(\\d))$", "$1/$2$3");
    }

    public static boolean isKnown(String unit) {
        return KNOWN.matcher(normal(unit)).matches();
    }

    /** What a header has in brackets that is neither a known unit nor a serial number, such as PM10; or empty. */
    public static String otherBracket(String header) {
        return IN_HEADER
                .matcher(header)
                .results()
                .map(found -> found.group(1))
                .filter(text ->
                        text != null && !isKnown(text) && !SERIAL.matcher(text).matches())
                .map(Units::normal)
                .findFirst()
                .orElse("");
    }

    /** The known unit in a header such as "Temp (°C)" or "Temp, °F"; empty if there is none. */
    public static String within(String header) {
        for (Matcher found = IN_HEADER.matcher(header); found.find(); ) {
            String unit = Stream.of(found.group(1), found.group(2), found.group(3))
                    .filter(Objects::nonNull)
                    .findFirst()
                    .orElse("")
                    .strip();
            if (isKnown(unit)) {
                return unit;
            }
        }
        return "";
    }
}
