package whokeyed.runtime;

/** Writes the bodies of AIS sentences. */
public final class Ais {
    private final StringBuilder bits = new StringBuilder();

    private Ais(int type, int mmsi) {
        put(type, 6).put(0, 2).put(mmsi, 30);
    }

    /** Message 1, or 18 for class B. */
    public static String position(int type, int mmsi, double lat, double lon, double knots, double course) {
        Ais message = new Ais(type, mmsi)
                .put(0, type == 18 ? 8 : 12)
                .put(Math.round(knots * 10), 10)
                .put(0, 1);
        message.put(Math.round(lon * 600_000), 28)
                .put(Math.round(lat * 600_000), 27)
                .put(Math.round(course * 10), 12);
        return "AIVDM,1,1,,A," + message.payload(168) + ",0";
    }

    /** Message 5, in two fragments that are cut in the middle of the name. */
    public static String[] voyage(int mmsi, String name) {
        String payload = new Ais(5, mmsi).put(0, 37).put(0, 37).text(name).payload(426);
        return new String[] {
            "AIVDM,2,1,3,B," + payload.substring(0, 22) + ",0", "AIVDM,2,2,3,B," + payload.substring(22) + ",2"
        };
    }

    /** Message 24, part A. */
    public static String name(int mmsi, String name) {
        return "AIVDM,1,1,,A," + new Ais(24, mmsi).put(0, 2).text(name).payload(162) + ",2";
    }

    /** Message 1 from own transponder, at rest. A heading of 511 is none. */
    public static String own(int mmsi, double lat, double lon, int heading) {
        Ais message =
                new Ais(1, mmsi).put(0, 23).put(Math.round(lon * 600_000), 28).put(Math.round(lat * 600_000), 27);
        return "AIVDO,1,1,,A," + message.put(0, 12).put(heading, 9).payload(168) + ",0";
    }

    /** Message 5, 19 or part B of 24, with nothing but a size. */
    public static String size(int type, int mmsi, int toBow, int toStern, int toPort, int toStarboard) {
        Ais message = new Ais(type, mmsi).put(type == 24 ? 1 : 0, 2);
        message.bits.append("0".repeat((type == 5 ? 240 : type == 19 ? 271 : 132) - message.bits.length()));
        message.put(toBow, 9).put(toStern, 9).put(toPort, 6).put(toStarboard, 6);
        return "AIVDM,1,1,,A," + message.payload(type == 5 ? 426 : type == 19 ? 312 : 168) + ",0";
    }

    private Ais put(long value, int width) {
        for (int bit = width - 1; bit >= 0; bit--) {
            bits.append((value >> bit) & 1);
        }
        return this;
    }

    private Ais text(String text) {
        text.chars().forEach(c -> put(c, 6));
        return this;
    }

    private String payload(int length) {
        bits.append("0".repeat(length - bits.length()));
        StringBuilder payload = new StringBuilder();
        for (int at = 0; at < length; at += 6) {
            int value = Integer.parseInt(bits.substring(at, at + 6), 2);
            payload.append((char) (value + (value < 40 ? 48 : 56)));
        }
        return payload.toString();
    }
}
