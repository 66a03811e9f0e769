package whokeyed.hil.report;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;

/** A report.json that is read back, of one run or of several. */
public final class SavedReport {
    private static final int MOST_MB = 16;
    private static final String MEND = "; give the folder or the report.json that whokeyed-hil run wrote";

    private final String origin;
    private final JsonNode json;
    private final List<SavedRun> runs;

    private SavedReport(String origin, JsonNode json) {
        this.origin = origin;
        this.json = json;
        if (json.path("type").asText().equals("sweep")) {
            throw new IllegalArgumentException("it is a sweep's, which has no checks");
        }
        JsonFields fields = new JsonFields(json, "");
        if (fields.number("version") != JsonReport.VERSION) {
            throw new IllegalArgumentException(
                    "its version is " + json.get("version") + ", and this tool reads " + JsonReport.VERSION);
        }
        runs = isSummary() ? fields.list("runs", SavedRun::of) : List.of(SavedRun.of(fields));
    }

    /** One that was just made, so that it is compared exactly as its file would be. */
    static SavedReport of(JsonNode json) {
        return new SavedReport("this run", json);
    }

    /**
     * Reads a report's folder, or its JSON file under any name.
     *
     * @throws IOException with a line for the user, if it is not one
     */
    public static SavedReport read(Path path) throws IOException {
        Path file = Files.isDirectory(path) ? path.resolve(ReportFolder.JSON) : path;
        byte[] bytes = bytes(file);
        try {
            JsonNode json = JsonMapper.builder()
                    .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
                    .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
                    .build()
                    .readTree(bytes);
            return new SavedReport(path.toString(), json);
        } catch (IOException e) {
            JsonLocation at = e instanceof JsonProcessingException parsing ? parsing.getLocation() : null;
            throw new IOException(file + (at == null ? "" : ":" + at.getLineNr()) + ": not valid JSON" + MEND, e);
        } catch (IllegalArgumentException e) {
            throw new IOException(file + ": not the report of a run: " + e.getMessage() + MEND, e);
        }
    }

    private static byte[] bytes(Path file) throws IOException {
        byte[] bytes;
        try (InputStream in = Files.newInputStream(file)) {
            bytes = in.readNBytes((MOST_MB << 20) + 1);
        } catch (NoSuchFileException e) {
            throw new IOException(file + ": no such file" + MEND, e);
        } catch (AccessDeniedException e) {
            throw new IOException(file + ": no permission to read it", e);
        } catch (IOException e) {
            throw new IOException(file + ": cannot be read: " + e.getMessage(), e);
        }
        if (bytes.length > MOST_MB << 20) {
            throw new IOException(file + ": over " + MOST_MB + " MB, which is too long for a report" + MEND);
        }
        return bytes;
    }

    /** Leaves a copy in a run's folder. The original may be the very report that the run is about to remove. */
    public void keepIn(Path folder) throws IOException {
        Files.createDirectories(folder);
        Files.writeString(folder.resolve(ReportFolder.EARLIER), json.toPrettyString() + "\n");
    }

    String origin() {
        return origin;
    }

    boolean isSummary() {
        return json.path("type").asText().equals(SuiteReport.TYPE);
    }

    List<SavedRun> runs() {
        return runs;
    }
}
