package whokeyed.runtime.recording;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import whokeyed.runtime.output.CsvEvents;

/** Makes an existing log of calls fit to be appended to. A power cut can leave part of a row, and zeros after it. */
final class CallLogRepair {
    /** The file is not a log of calls, and has been left alone. */
    static final class ForeignFileException extends IOException {
        private static final long serialVersionUID = 1;

        ForeignFileException() {
            super("it holds something else, or other columns; give --calls a file of its own");
        }
    }

    private static final int PAGE = 4096;
    private static final int COLUMNS = CsvEvents.HEADER.split(",", -1).length;

    private CallLogRepair() {}

    /** Returns how many bytes it has cut off the end. */
    static long repair(Path path) throws IOException {
        try (RandomAccessFile file = new RandomAccessFile(path.toFile(), "rw")) {
            long length = file.length();
            String start = read(file, 0, Math.min(length, PAGE));
            if (!startsWithHeader(start)) {
                if (length > PAGE || !CsvEvents.HEADER.startsWith(start.replaceFirst("\0+$", ""))) {
                    throw new ForeignFileException();
                }
                file.setLength(0);
                return 0;
            }
            long whole = endOfLastLine(file);
            if (whole < length && length - whole < PAGE && isWholeRow(read(file, whole, length))) {
                // An editor may leave the last line end off.
                file.write('\n');
                return 0;
            }
            if (whole < length) {
                file.setLength(whole);
            }
            return length - whole;
        }
    }

    /** A spreadsheet may have saved it again, with a byte-order mark, quotes or CR LF. */
    private static boolean startsWithHeader(String start) {
        String first = start.split("\r?\n", 2)[0];
        return first.replaceFirst("^\u00EF\u00BB\u00BF", "").replace("\"", "").equals(CsvEvents.HEADER);
    }

    private static boolean isWholeRow(String row) {
        String unquoted = row.replaceAll("\"[^\"]*\"", "");
        return unquoted.matches("[^\"\0]*") && unquoted.split(",", -1).length == COLUMNS;
    }

    private static long endOfLastLine(RandomAccessFile file) throws IOException {
        for (long to = file.length(); to > 0; to -= PAGE) {
            long from = Math.max(0, to - PAGE);
            int at = read(file, from, to).lastIndexOf('\n');
            if (at >= 0) {
                return from + at + 1;
            }
        }
        return 0;
    }

    /** One character for each byte. */
    private static String read(RandomAccessFile file, long from, long to) throws IOException {
        byte[] bytes = new byte[(int) (to - from)];
        file.seek(from);
        file.readFully(bytes);
        return new String(bytes, StandardCharsets.ISO_8859_1);
    }
}
