package whokeyed.cli.view;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermission;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.text.Normalizer;
import java.util.Base64;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import whokeyed.cli.Terminal;
import whokeyed.runtime.settings.BadInputException;

/** The page's password. Only its digest is kept, and digests of one length compare in constant time. */
final class Password {
    private static final int MOST_BYTES = 1024;
    private static final Pattern BASIC = Pattern.compile("(?i)Basic +(\\S+) *");

    private final byte[] digest;

    /** The source is what a complaint calls it. */
    Password(String text, String source) {
        if (text.isBlank()) {
            throw new BadInputException(
                    source + ": the password is empty; give one, or remove the setting to serve without");
        }
        if (text.getBytes(UTF_8).length > MOST_BYTES) {
            throw new BadInputException(source + ": the password is longer than " + MOST_BYTES + " bytes");
        }
        if (text.chars().anyMatch(letter -> Character.isISOControl(letter) || letter == '\uFFFD')) {
            throw new BadInputException(source + ": the password must be one line of UTF-8 text");
        }
        digest = digest(text);
    }

    /** The file's one line. */
    static Password read(String file, Terminal terminal) {
        if (file.isEmpty() || file.equals("-")) {
            throw new BadInputException("--password-file must name a file");
        }
        try (InputStream in = terminal.openLog(file)) {
            return new Password(new String(in.readNBytes(2 * MOST_BYTES), UTF_8).replaceFirst("[\r\n]+\\z", ""), file);
        } catch (IOException e) {
            throw new BadInputException(
                    "cannot read the password, " + Terminal.failure(file, e).getMessage(), e);
        }
    }

    static void warnIfExposed(String file, Terminal terminal) {
        try {
            if (Files.getPosixFilePermissions(Path.of(file)).contains(PosixFilePermission.OTHERS_READ)) {
                terminal.note("every user of this machine can read the password in " + file + "; use chmod o-r on it");
            }
        } catch (IOException | UnsupportedOperationException e) {
            // It was read a moment ago, from where there are no permissions to judge.
        }
    }

    /** Whether an Authorization header has it, after any user name (RFC 7617). */
    boolean isIn(String authorization) {
        Matcher basic = BASIC.matcher(authorization);
        try {
            String pair = basic.matches() ? new String(Base64.getDecoder().decode(basic.group(1)), UTF_8) : "";
            int colon = pair.indexOf(':');
            return colon >= 0 && MessageDigest.isEqual(digest, digest(pair.substring(colon + 1)));
        } catch (IllegalArgumentException e) {
            return false;
        }
    }

    /** Keyboards differ in whether an accent is a letter of its own. */
    private static byte[] digest(String text) {
        try {
            return MessageDigest.getInstance("SHA-256")
                    .digest(Normalizer.normalize(text, Normalizer.Form.NFC).getBytes(UTF_8));
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every Java has SHA-256", e);
        }
    }
}
