package whokeyed.runtime;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import whokeyed.runtime.settings.Setting;
import whokeyed.runtime.settings.Settings;
import whokeyed.runtime.wire.FrameWriter;
import whokeyed.runtime.wire.Frames;

/** Good input in every format. Sentences are given by their bodies, and other lines with their line ends. */
public final class Samples {
    public static final List<String> SHIP = List.of(
            "GPRMC,120000,A,5230.0,N,00545.0,E,3.6,90,070420,1.5,W,A",
            "GPGGA,120001,5230.0,N,00545.0,E,1,09",
            "GPGLL,5230.0,N,00545.0,E,120002,A",
            "GPZDA,120003,07,04,2020,00,00",
            "GPVTG,90,T,91,M,3.6,N,6.7,K,A",
            "RAOSD,88,A,90,P,3.6,P,,,N",
            "HEHDT,88,T",
            "HETHS,88,A",
            "HCHDG,88,1,E,1.5,W");
    public static final List<String> RADAR = List.of(
            "RATTM,07,0.5,263.6,T,3.6,10,T,0.1,2,N,ANNA,T,,120004,A",
            "RATTM,08,1.5,20,R,3.6,10,R,,,K,,Q,,120005,A",
            "RATLL,09,5231.0,N,00546.0,E,BEA,120006,T,");
    public static final List<String> AIS = List.of(
            Ais.position(1, 244123456, 52.51, 5.76, 4, 10),
            Ais.position(18, 244123457, 52.49, 5.74, 4, 10).replace("VDM", "VDO"),
            Ais.voyage(244123456, "ANNA")[0],
            Ais.voyage(244123456, "ANNA")[1],
            Ais.name(244123458, "BEA"));
    public static final List<String> OWN = List.of("PWKYB,263.4,T,2.0", "PWKYL,0,1200,511,498,530,20,21,19");
    public static final String CUSTOM = "PABCD,DF,123.5,A,40";
    /** As dump1090-mutability writes them, but moved to beside the ship. */
    public static final String BASE_STATION = """
        MSG,1,1,1,3C4A01,1,2026/12/21,15:57:30.517,2026/12/21,15:57:30.517,DLH4AB  ,,,,,,,,,,,0
        MSG,4,1,1,3C4A01,1,2026/12/21,15:57:31.022,2026/12/21,15:57:31.022,,,493,286,,,0,,,,,0
        MSG,3,1,1,3C4A01,1,2026/12/21,15:57:31.520,2026/12/21,15:57:31.520,,36000,,,52.49,5.6,,,,,,0
        """;

    public static final String AGRELO = "%136/7\r%136.0/9\r%136.0/8/158.0\r";
    public static final String PLOTTER = "rssi noise\r\n512 31\r\n498,30\r\nrssi:20,noise:29\r\nrssi:21\tnoise:nan\r\n";

    private Samples() {}

    /** Some settings, and those that describe {@link #CUSTOM}. */
    public static Settings describingCustom(Map<Setting<?>, Double> others) {
        Map<Setting<?>, Double> fields = Map.of(
                Setting.DF_BEARING_FIELD,
                2.0,
                Setting.DF_VALID_FIELD,
                3.0,
                Setting.DF_LEVEL_FIELD,
                4.0,
                Setting.DF_MIN_LEVEL,
                10.0);
        return new Settings(fields).with(Setting.DF_SENTENCE, "$PABCD,DF").overriddenBy(new Settings(others));
    }

    /** A KrakenSDR line of 377 fields. */
    public static String kraken(long unixMs, String bearing, String latLon, String heading) {
        return unixMs + ", " + bearing + ", 5.4321098765432105, -41.2, 156800000, UCA, 436, NOCALL, " + latLon + ", "
                + heading + ", " + heading + ", GPS, R, R, R, R" + ", 1.25".repeat(360) + " \n";
    }

    public static String frame(int type, byte[] body) {
        FrameWriter writer = new FrameWriter().begin(type).bytes(body, Math.min(body.length, Frames.MAX_BODY));
        int length = writer.finish();
        return new String(writer.frame(), 0, length, StandardCharsets.ISO_8859_1);
    }
}
