package whokeyed.hil.report;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** The files of a report, whether of a run, of several or of a sweep. */
public final class ReportFolder {
    public static final String PAGE = "report.html";
    static final String JSON = "report.json";
    static final String JUNIT = "junit.xml";
    static final String EARLIER = "compared-with.json";

    private ReportFolder() {}

    /** Makes the folder, and removes an earlier report, which an interrupted run would leave to pass for its own. */
    public static void prepare(Path folder) throws IOException {
        Files.createDirectories(folder);
        for (String name : List.of(JSON, JUNIT, PAGE)) {
            Files.write(folder.resolve(name), new byte[0]);
            Files.delete(folder.resolve(name));
        }
    }
}
