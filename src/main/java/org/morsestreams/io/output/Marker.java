package org.morsestreams.io.output;

/** The signs for critical cells. They differ in shape as well as in colour. */
enum Marker {
    LOW("#123c8c", 0, 1.15, -1.1, -0.75, 1.1, -0.75),
    PASS("#ffffff", 0, -0.95, 0.95, 0, 0, 0.95, -0.95, 0),
    UPPER_PASS("#f0c22e", -0.7, -0.7, 0.7, -0.7, 0.7, 0.7, -0.7, 0.7),
    HIGH("#a3121c", 0, -1.15, 1.1, 0.75, -1.1, 0.75);

    private final String fill;

    @SuppressWarnings("ImmutableEnumChecker")
    private final double[] corners;

    Marker(String fill, double... corners) {
        this.fill = fill;
        this.corners = corners;
    }

    /** For a critical cell of a dimension, in a complex of another. */
    static Marker of(int dimension, int top) {
        return dimension == 0 ? LOW : dimension == top ? HIGH : dimension == 1 ? PASS : UPPER_PASS;
    }

    String fill() {
        return fill;
    }

    /** Names that many critical cells of this kind, in a complex of a dimension. */
    String counted(int count, int top) {
        return switch (this) {
            case LOW -> Svg.count(count, "low point (minimum)", "low points (minima)");
            case PASS -> Svg.count(count, "pass (saddle)", "passes (saddles)");
            case UPPER_PASS ->
                Svg.count(count, "higher pass", "higher passes")
                        + (top == 3 ? " (index 2)" : " (index 2 to " + (top - 1) + ")");
            case HIGH -> Svg.count(count, "high point (maximum)", "high points (maxima)");
        };
    }

    String attributes(double size) {
        String outline = this == LOW || this == HIGH ? "#fff" : Svg.INK;
        return "fill='" + fill + "' stroke='" + outline + "' stroke-width='" + (size < 5 ? 0.6 : 1.2) + "'";
    }

    /** Adds the outline to the steps of a path. */
    Svg trace(Svg steps, double x, double y, double size) {
        for (int i = 0; i < corners.length; i += 2) {
            steps.add(i == 0 ? "M%s %s" : " %s %s", x + size * corners[i], y + size * corners[i + 1]);
        }
        return steps.add("z");
    }

    void draw(Svg svg, double x, double y, double size) {
        svg.path(attributes(size), trace(new Svg(), x, y, size));
    }
}
