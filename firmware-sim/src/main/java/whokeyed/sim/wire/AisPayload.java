package whokeyed.sim.wire;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** The bits of one AIS message, field by field, and the !AIVDM sentences that carry them. */
public final class AisPayload {
    private static final int CHARACTER_BITS = 6;

    /** What fits in a sentence of 82 bytes. */
    private static final int FRAGMENT_CHARACTERS = 60;

    private final StringBuilder bits = new StringBuilder();

    /** Starts with the fields that every type has: the type, a repeat count of 0, and the sender. */
    public AisPayload(int type, int mmsi) {
        put(6, type).put(2, 0).put(30, mmsi);
    }

    /** Appends a field of up to 64 bits, in two's complement. */
    public AisPayload put(int width, long value) {
        for (int bit = width - 1; bit >= 0; bit--) {
            bits.append((value >> bit) & 1);
        }
        return this;
    }

    /** Appends capitals, digits and spaces, padded with {@code @}. */
    public AisPayload text(int characters, String text) {
        for (int i = 0; i < characters; i++) {
            put(CHARACTER_BITS, i < text.length() ? text.charAt(i) : '@');
        }
        return this;
    }

    /** The sentences, on radio channel A or B. The sequence digit is sent only if there are several. */
    public List<byte[]> sentences(char channel, int sequence) {
        int fill = Math.floorMod(-bits.length(), CHARACTER_BITS);
        String padded = bits + "0".repeat(fill);
        StringBuilder armoured = new StringBuilder();
        for (int i = 0; i < padded.length(); i += CHARACTER_BITS) {
            int value = Integer.parseInt(padded, i, i + CHARACTER_BITS, 2);
            armoured.append((char) (value + (value < 40 ? 48 : 56)));
        }
        int count = (armoured.length() + FRAGMENT_CHARACTERS - 1) / FRAGMENT_CHARACTERS;
        List<byte[]> sentences = new ArrayList<>();
        for (int part = 1; part <= count; part++) {
            String piece = armoured.substring(
                    (part - 1) * FRAGMENT_CHARACTERS, Math.min(armoured.length(), part * FRAGMENT_CHARACTERS));
            sentences.add(NmeaFraming.encapsulated(String.format(
                    Locale.ROOT,
                    "AIVDM,%d,%d,%s,%c,%s,%d",
                    count,
                    part,
                    count > 1 ? Integer.toString(sequence) : "",
                    channel,
                    piece,
                    part == count ? fill : 0)));
        }
        return sentences;
    }
}
