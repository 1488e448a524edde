package org.morsestreams.io.output;

import java.util.Locale;

/** SVG markup under construction. Users' text gets in only through {@link #text} and {@link #title}. */
final class Svg {
    static final String INK = "#1d2733";
    static final String GREY = "#5d6b7a";
    static final String FAINT = "#d5dbe2";

    private final StringBuilder out = new StringBuilder();

    /** Adds markup in which each {@code %s} stands for a value. */
    Svg add(String markup, Object... values) {
        int from = 0;
        for (Object value : values) {
            int slot = markup.indexOf("%s", from);
            out.append(markup, from, slot);
            out.append(value instanceof Double number ? tenths(number) : value);
            from = slot + 2;
        }
        out.append(markup, from, markup.length());
        return this;
    }

    private static String tenths(double number) {
        long tenths = Math.round(number * 10);
        return tenths % 10 == 0 ? Long.toString(tenths / 10) : Double.toString(tenths / 10.0);
    }

    Svg text(double x, double y, String attributes, String text) {
        return add("<text x='%s' y='%s' %s>%s</text>\n", x, y, attributes, escaped(text));
    }

    /** What a browser shows while the pointer is on the enclosing element. */
    Svg title(String text) {
        return add("<title>%s</title>", escaped(text));
    }

    /** Adds a path, unless it is empty. */
    Svg path(String attributes, Svg steps) {
        return steps.out.isEmpty() ? this : add("<path %s d='%s'/>\n", attributes, steps);
    }

    Svg line(double x, double y, double toX, double toY) {
        return add("M%s %sl%s %s", x, y, toX - x, toY - y);
    }

    /** A line with two barbs, as steps of a path. */
    Svg arrow(double x, double y, double toX, double toY, double barb) {
        double angle = Math.atan2(y - toY, x - toX);
        double leftX = barb * Math.cos(angle - 0.45);
        double leftY = barb * Math.sin(angle - 0.45);
        return line(x, y, toX, toY)
                .add("m%s %sl%s %s", leftX, leftY, -leftX, -leftY)
                .add(" %s %s", barb * Math.cos(angle + 0.45), barb * Math.sin(angle + 0.45));
    }

    /** XML cannot hold control characters or half a surrogate pair at all, so those are replaced. */
    private static String escaped(String text) {
        StringBuilder escaped = new StringBuilder();
        text.codePoints().forEach(c -> {
            boolean barred = Character.isISOControl(c) || (c >= 0xD800 && c <= 0xDFFF) || c == 0xFFFE || c == 0xFFFF;
            switch (c) {
                case '<' -> escaped.append("&lt;");
                case '>' -> escaped.append("&gt;");
                case '&' -> escaped.append("&amp;");
                default -> escaped.appendCodePoint(barred ? 0xFFFD : c);
            }
        });
        return escaped.toString();
    }

    static String shortened(String text, int longest) {
        return text.codePointCount(0, text.length()) <= longest
                ? text
                : text.substring(0, text.offsetByCodePoints(0, longest - 1)) + "…";
    }

    /** About how wide a text is in a wide sans-serif font. */
    static double width(String text, double size) {
        return size * text.codePoints().mapToDouble(c -> c >= 0x2E80 ? 1 : 0.52).sum();
    }

    static String count(long count, String one, String many) {
        return String.format(Locale.ROOT, "%,d %s", count, count == 1 ? one : many);
    }

    @Override
    public String toString() {
        return out.toString();
    }
}
