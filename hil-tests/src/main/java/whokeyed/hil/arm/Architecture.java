package whokeyed.hil.arm;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;

/** A port of Debian that can be emulated. */
public enum Architecture {
    ARMHF("qemu-arm"),
    ARM64("qemu-aarch64");

    private final String emulator;

    Architecture(String emulator) {
        this.emulator = emulator;
    }

    public static Optional<Architecture> named(String word) {
        return Arrays.stream(values()).filter(each -> each.word().equals(word)).findFirst();
    }

    /** Debian's name for it, which is also the target's. */
    public String word() {
        return name().toLowerCase(Locale.ROOT);
    }

    String emulator() {
        return emulator;
    }
}
