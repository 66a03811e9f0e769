package whokeyed.cli;

import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;

/** The spelling of configuration keys, and what was probably meant by one that does not exist. */
final class Keys {
    private static final int LONGEST_COMPARED = 64;

    private Keys() {}

    /** One spelling for all that mean the same. */
    static String normal(String key) {
        return key.toLowerCase(Locale.ROOT).replace('-', '_').replaceFirst("^channel\\.0+(?=\\d)", "channel.");
    }

    /** The mend for a key at the top of the file, or in a table that is not a channel's. */
    static String mend(String path, List<String> common, List<String> ofChannel) {
        int dot = path.lastIndexOf('.');
        String joined = path.replace('.', '_');
        if (dot < 0 || common.contains(joined)) {
            return "the nearest is " + nearest(joined, common) + (dot < 0 ? "" : ", above the first [table]");
        }
        String key = nearest(path.substring(dot + 1), common);
        boolean meantChannel = path.startsWith("ch") && ofChannel.contains(key);
        return meantChannel
                ? "the nearest is " + key + ", under a heading such as [channel.0]"
                : "the nearest is " + key + ", which goes above the first [table]";
    }

    /** The mend for a key in the table of one channel or finder. */
    static String mendInTable(String key, List<String> common, List<String> ofTable, String whole) {
        String own = nearest(key, ofTable);
        String any = nearest(key, common);
        return distance(key, any) < distance(key, own)
                ? "the nearest is " + any + ", which is for " + whole + " and goes above the first [table]"
                : "the nearest is " + own;
    }

    private static String nearest(String key, Collection<String> valid) {
        return valid.stream()
                .min(Comparator.<String>comparingInt(other -> distance(key, other))
                        .thenComparing(Comparator.naturalOrder()))
                .orElseThrow();
    }

    /** Edits from one to the other, a swap being one. Adding or dropping whole words at an end costs less. */
    private static int distance(String typed, String valid) {
        String key = typed.substring(0, Math.min(typed.length(), LONGEST_COMPARED));
        int[][] edits = new int[key.length() + 1][valid.length() + 1];
        for (int i = 0; i <= key.length(); i++) {
            for (int j = 0; j <= valid.length(); j++) {
                if (i == 0 || j == 0) {
                    edits[i][j] = i + j;
                    continue;
                }
                int change = key.charAt(i - 1) == valid.charAt(j - 1) ? 0 : 1;
                edits[i][j] = Math.min(edits[i - 1][j - 1] + change, Math.min(edits[i - 1][j], edits[i][j - 1]) + 1);
                if (i > 1
                        && j > 1
                        && key.charAt(i - 1) == valid.charAt(j - 2)
                        && key.charAt(i - 2) == valid.charAt(j - 1)) {
                    edits[i][j] = Math.min(edits[i][j], edits[i - 2][j - 2] + 1);
                }
            }
        }
        int all = edits[key.length()][valid.length()];
        boolean part = ("_" + valid + "_").contains("_" + key + "_") || ("_" + key + "_").contains("_" + valid + "_");
        return part ? Math.min(4 * all, 4 + all / 2) : 4 * all;
    }
}
