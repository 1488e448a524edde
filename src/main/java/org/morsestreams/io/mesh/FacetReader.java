package org.morsestreams.io.mesh;

import com.carrotsearch.hppc.LongArrayList;
import java.io.IOException;
import java.util.regex.Pattern;
import org.morsestreams.io.InputFile;

/** A list of simplices: one a line, or each in brackets as GAP, Macaulay2, polymake and Python print them. */
final class FacetReader {
    private static final String OPENING = "[{(";
    private static final String CLOSING = "]})";
    private static final String MARKS = OPENING + CLOSING + ",;=\"";
    private static final int DEEPEST = 3;
    private static final Pattern COMMENT = Pattern.compile("(#|%|//)[^\r\n]*+");
    private static final Pattern BRACKET = Pattern.compile("[\\[{(]\\s*+[-\\d\\[{(]");

    private final Tokens tokens;
    private final MeshBuilder mesh;
    private final boolean bracketed;
    private final LongArrayList simplex = new LongArrayList();
    private long bareNumberLine;

    FacetReader(InputFile file) {
        tokens = new Tokens(file);
        mesh = new MeshBuilder(file.path(), tokens::line);
        bracketed = BRACKET.matcher(COMMENT.matcher(file.head()).replaceAll("")).find();
    }

    MeshBuilder read() throws IOException {
        if (bracketed) {
            readBrackets();
        } else {
            readLines();
        }
        return mesh;
    }

    private void readLines() throws IOException {
        for (boolean first = true; tokens.advance(); tokens.endLine()) {
            while (onLine()) {
                String word = tokens.word("a vertex id", MARKS);
                if (first && Character.isLetter(word.isEmpty() ? ' ' : word.charAt(0))) {
                    mesh.warn("skipped line " + tokens.line() + " as a heading");
                    first = false;
                    break;
                }
                first = false;
                addVertex(word);
            }
            finishSimplex();
        }
    }

    private void readBrackets() throws IOException {
        StringBuilder awaited = new StringBuilder();
        boolean listEnded = false;
        boolean holdsLists = false;
        for (; tokens.advance(); tokens.endLine()) {
            while (onLine()) {
                int c = tokens.peek();
                if (listEnded) {
                    throw tokens.error("more follows the list of facets; a file holds one complex");
                } else if (OPENING.indexOf(c) >= 0) {
                    if (awaited.length() == DEEPEST || !simplex.isEmpty()) {
                        throw tokens.error("a bracket opens inside a simplex");
                    }
                    if (bareNumberLine > 0 && bareNumberLine < tokens.line()) {
                        throw tokens.error(
                                "a bracket opens here, but line " + bareNumberLine + " has vertex ids without any");
                    }
                    bareNumberLine = 0;
                    awaited.append(CLOSING.charAt(OPENING.indexOf(c)));
                    holdsLists = false;
                    tokens.skip();
                } else if (CLOSING.indexOf(c) >= 0) {
                    int depth = awaited.length() - 1;
                    if (depth < 0 || awaited.charAt(depth) != c) {
                        throw tokens.error("'" + (char) c + "' matches no open bracket");
                    }
                    if (!holdsLists) {
                        mesh.simplex(simplex.toArray());
                        simplex.elementsCount = 0;
                    }
                    awaited.setLength(depth);
                    listEnded = holdsLists && depth == 0;
                    holdsLists = true;
                    tokens.skip();
                } else {
                    readWord(awaited.length(), holdsLists);
                }
            }
        }
        if (awaited.length() > 0) {
            throw tokens.error("the file ends before its last bracket is closed");
        }
    }

    /** Before the first bracket, a word is part of a label such as {@code facets:=}. */
    private void readWord(int depth, boolean afterSimplex) throws IOException {
        String word = tokens.word("a vertex id", MARKS);
        if (afterSimplex) {
            throw tokens.unexpected("a simplex in brackets", word);
        }
        if (depth > 0) {
            addVertex(word);
        } else if (bareNumberLine == 0 && word.matches("-?\\d+")) {
            bareNumberLine = tokens.line();
        }
    }

    /** Passes separators, and tells whether more than a comment is left of the line. */
    private boolean onLine() throws IOException {
        while (tokens.onLine() && ",;\"".indexOf(tokens.peek()) >= 0) {
            tokens.skip();
        }
        if (tokens.peek() == '/') {
            tokens.skip();
            if (tokens.peek() != '/') {
                throw tokens.unexpected("a vertex id", "/");
            }
            return false;
        }
        return tokens.onLine() && tokens.peek() != '%';
    }

    private void addVertex(String word) {
        simplex.add(tokens.integer("a vertex id (a whole number)", word));
        mesh.checkSize(simplex.size());
    }

    private void finishSimplex() {
        if (!simplex.isEmpty()) {
            mesh.simplex(simplex.toArray());
            simplex.elementsCount = 0;
        }
    }
}
