package org.morsestreams.io.output;

/** The rows under a panel: signs with their meanings, and notes, wrapped to its width. */
final class Legend {
    private static final double ROW = 21;
    private static final double SIGN = 24;

    private final Svg svg;
    private final double width;
    private double x;
    private double y;

    interface Sign {
        void draw(double x, double y);
    }

    Legend(Svg svg, double top, double width) {
        this.svg = svg;
        this.y = top;
        this.width = width;
    }

    void entry(String meaning, Sign sign) {
        double needed = SIGN + Svg.width(meaning, 13);
        if (x + needed > width) {
            endRow();
        }
        sign.draw(x + 9, y - 4.5);
        svg.text(x + SIGN, y, "font-size='13'", meaning);
        x += needed + 14;
    }

    void note(String text) {
        endRow();
        String row = "";
        for (String word : text.split(" ", -1)) {
            if (Svg.width(row + word, 12) > width) {
                noteRow(row);
                row = "";
            }
            row += word + " ";
        }
        noteRow(row);
    }

    private void noteRow(String row) {
        svg.text(0, y, "font-size='12' fill='" + Svg.GREY + "'", row.strip());
        y += 17;
    }

    private void endRow() {
        y += x > 0 ? ROW : 0;
        x = 0;
    }

    double bottom() {
        endRow();
        return y;
    }
}
