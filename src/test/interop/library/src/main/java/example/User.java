package example;

import org.apache.avro.util.ClassSecurityValidator;
import org.morsestreams.complex.HasseDiagram;
import org.morsestreams.events.ComplexSeal;

/** Makes no serde, and prints what it gets. */
public final class User {
    private User() {}

    public static void main(String[] arguments) throws Exception {
        ComplexSeal seal =
                ComplexSeal.newBuilder().setComplexId("a").setSimplexCount(1).build();
        System.out.println(seal.getAlgorithm());
        System.out.println(ComplexSeal.fromByteBuffer(seal.toByteBuffer()).equals(seal));
        System.out.println(HasseDiagram.of(new long[][] {{0, 1, 2}}).size());
        System.out.println(ClassSecurityValidator.getGlobal().isTrusted(User.class));
    }
}
