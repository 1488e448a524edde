package org.morsestreams.io.mesh;

import java.io.IOException;
import java.io.Reader;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.morsestreams.io.InputException;
import org.morsestreams.io.InputFile;

/** The elements of a VTK XML file. The appended data after them is not XML, so the parser never sees it. */
final class VtkXmlDocument {
    private static final String APPENDED = "<AppendedData";
    private static final int DEEPEST = 64;

    /** An element with its own text, without that of its children. */
    record Element(String name, long line, Map<String, String> attributes, List<Element> children, StringBuilder text) {
        String attribute(String key, String otherwise) {
            return attributes.getOrDefault(key, otherwise);
        }

        List<Element> all(String child) {
            return children.stream()
                    .filter(element -> element.name.equals(child))
                    .toList();
        }
    }

    private VtkXmlDocument() {}

    /** Returns the root, and leaves the tokens after the tag that opens the appended data. */
    static Element parse(InputFile file, Tokens tokens) {
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        factory.setProperty(XMLInputFactory.IS_NAMESPACE_AWARE, false);
        try {
            return elements(factory.createXMLStreamReader(new Markup(tokens)), file);
        } catch (XMLStreamException e) {
            if (e.getNestedException() instanceof IOException cause) {
                throw new InputException(file.path(), cause);
            }
            long line =
                    e.getLocation() == null ? 0 : Math.max(0, e.getLocation().getLineNumber());
            throw new InputException(
                    file.path(),
                    line,
                    "not valid XML: " + String.valueOf(e.getMessage()).replaceFirst("(?s).*Message: ", ""));
        }
    }

    private static Element elements(XMLStreamReader xml, InputFile file) throws XMLStreamException {
        Deque<Element> open = new ArrayDeque<>();
        while (true) {
            int event = xml.next();
            long line = xml.getLocation().getLineNumber();
            if (event == XMLStreamConstants.START_ELEMENT) {
                Element element =
                        new Element(xml.getLocalName(), line, new HashMap<>(), new ArrayList<>(), new StringBuilder());
                for (int i = 0; i < xml.getAttributeCount(); i++) {
                    String value = xml.getAttributeValue(i);
                    boolean bytes = value.chars().allMatch(c -> c < 0x100);
                    element.attributes.put(xml.getAttributeLocalName(i), (bytes ? file.decode(value) : value).strip());
                }
                if (open.isEmpty() ? !element.name.equals("VTKFile") : open.size() == DEEPEST) {
                    throw new InputException(file.path(), line, "is XML, but not a VTK file");
                }
                if (!open.isEmpty()) {
                    open.getLast().children.add(element);
                }
                open.addLast(element);
                if (element.name.equals("AppendedData")) {
                    return open.getFirst();
                }
            } else if (event == XMLStreamConstants.END_ELEMENT) {
                Element closed = open.removeLast();
                if (open.isEmpty()) {
                    return closed;
                }
            } else if (event == XMLStreamConstants.CHARACTERS && !open.isEmpty()) {
                open.getLast().text.append(xml.getTextCharacters(), xml.getTextStart(), xml.getTextLength());
            }
        }
    }

    /** Ends after the tag that opens the appended data, and refuses a document type before the parser meets it. */
    private static final class Markup extends Reader {
        private static final String DOCTYPE = "<!DOCTYPE";

        private final Tokens tokens;
        private int ofAppended;
        private int ofDoctype;
        private boolean ended;

        Markup(Tokens tokens) {
            this.tokens = tokens;
        }

        @Override
        public int read(char[] buffer, int offset, int length) throws IOException {
            int count = 0;
            while (count < length && !ended && tokens.peek() != Tokens.END) {
                char next = (char) tokens.peek();
                tokens.skip();
                buffer[offset + count++] = next;
                if (ofAppended == APPENDED.length()) {
                    ended = next == '>';
                } else {
                    ofAppended = matched(APPENDED, ofAppended, next);
                }
                ofDoctype = matched(DOCTYPE, ofDoctype, next);
                if (ofDoctype == DOCTYPE.length()) {
                    throw new IOException("it has a DOCTYPE, which VTK files have not, and entities are not read");
                }
            }
            return count == 0 && length > 0 ? -1 : count;
        }

        private static int matched(String tag, int soFar, char next) {
            return next == tag.charAt(soFar) ? soFar + 1 : next == '<' ? 1 : 0;
        }

        @Override
        public void close() {
            // The file belongs to the caller.
        }
    }
}
