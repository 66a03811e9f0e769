package whokeyed.cli.filter;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioFormat.Encoding;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;
import javax.sound.sampled.UnsupportedAudioFileException;
import org.jspecify.annotations.Nullable;
import whokeyed.cli.Terminal;
import whokeyed.runtime.settings.BadInputException;

/** One channel of a WAV file, with full scale as ±1. */
final class WavSource implements SampleSource {
    static final int SIGNATURE_BYTES = 12;

    private static final int BUFFER_BYTES = 1 << 16;
    private static final String UNREADABLE =
            ": this WAV file is damaged, compressed or of a rare kind; save it as PCM or floating point";

    private final String name;
    private final AudioInputStream in;
    private final AudioFormat format;
    private final int channel;
    private final int sampleBytes;
    private final byte[] frames;
    private final List<String> notes = new ArrayList<>();

    private int at;
    private int filled;
    private long index = -1;

    WavSource(String name, InputStream bytes, @Nullable String wanted) throws IOException {
        this.name = name;
        in = open(name, bytes);
        format = in.getFormat();
        int channels = format.getChannels();
        String number = wanted == null ? "1" : wanted.strip();
        channel = number.matches("\\d{1,5}") ? Integer.parseInt(number) - 1 : -1;
        if (channel < 0 || channel >= channels) {
            throw new BadInputException(name + ": no channel '" + number + "'; give a number from 1 to " + channels);
        }
        sampleBytes = format.getFrameSize() / channels;
        boolean readable = format.getEncoding().equals(Encoding.PCM_FLOAT)
                ? sampleBytes == Float.BYTES || sampleBytes == Double.BYTES
                : sampleBytes >= 1 && sampleBytes <= Long.BYTES;
        if (!readable || !(format.getSampleRate() > 0)) {
            throw new BadInputException(name + UNREADABLE);
        }
        frames = new byte[Math.max(1, BUFFER_BYTES / format.getFrameSize()) * format.getFrameSize()];
        if (wanted == null && channels > 1) {
            notes.add("reading channel 1 of " + channels + "; --column chooses another");
        }
    }

    /** For when the samples themselves are filtered: the crests of a tone can pass for a level. */
    WavSource withoutEnvelope() {
        notes.add("reading the waveform itself; " + advice());
        return this;
    }

    /** Looks at the first bytes, and puts them back. */
    static boolean isWav(PushbackInputStream bytes) throws IOException {
        byte[] first = bytes.readNBytes(SIGNATURE_BYTES);
        bytes.unread(first);
        return new String(first, StandardCharsets.ISO_8859_1).matches("(?s)(RIFF|RIFX|RF64).{4}WAVE");
    }

    private static AudioInputStream open(String name, InputStream bytes) throws IOException {
        try {
            AudioInputStream sound = AudioSystem.getAudioInputStream(new BufferedInputStream(bytes, BUFFER_BYTES) {
                /** The JDK's readers take turns at the header, and allow for less of it than recorders write. */
                @Override
                public synchronized void mark(int limit) {
                    super.mark(Math.max(limit, 1 << 24));
                }
            });
            Encoding encoding = sound.getFormat().getEncoding();
            return encoding.equals(Encoding.ULAW) || encoding.equals(Encoding.ALAW)
                    ? AudioSystem.getAudioInputStream(Encoding.PCM_SIGNED, sound)
                    : sound;
        } catch (UnsupportedAudioFileException | EOFException | IllegalArgumentException | ArithmeticException e) {
            throw new BadInputException(name + UNREADABLE, e);
        }
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public String valueName() {
        return "channel " + (channel + 1);
    }

    @Override
    public Rate rate() {
        return new Rate(format.getSampleRate(), true, "");
    }

    @Override
    public String advice() {
        return "for a keyed tone or other sound add --envelope";
    }

    @Override
    public boolean next() {
        at += format.getFrameSize();
        if (at >= filled && !fill()) {
            return false;
        }
        index++;
        return true;
    }

    private boolean fill() {
        at = 0;
        try {
            filled = in.readNBytes(frames, 0, frames.length);
        } catch (IOException e) {
            throw Terminal.failure(name, e);
        }
        if (filled == 0 && index < 0) {
            throw new BadInputException(name + ": there are no samples, or the recorder did not finish the header");
        }
        if (filled == 0 && index + 1 < in.getFrameLength()) {
            notes.add("warning: " + name + ": ends after " + (index + 1) + " of the " + in.getFrameLength()
                    + " samples that its header promises");
        }
        return filled > 0;
    }

    @Override
    public double value() {
        // Little-endian, and gathered at the top of the word so that every width has the same full scale.
        long bits = 0;
        for (int i = 0; i < sampleBytes; i++) {
            bits = (bits >>> 8) | ((long) frames[at + channel * sampleBytes + i] << 56);
        }
        if (format.getEncoding().equals(Encoding.PCM_FLOAT)) {
            double value = sampleBytes == Float.BYTES
                    ? Float.intBitsToFloat((int) (bits >> 32))
                    : Double.longBitsToDouble(bits);
            return Math.abs(value) <= LevelSettings.LARGEST ? value : Double.NaN;
        }
        return (double) (format.getEncoding().equals(Encoding.PCM_UNSIGNED) ? bits ^ Long.MIN_VALUE : bits) / 0x1p63;
    }

    @Override
    public double timeS() {
        return index / (double) format.getSampleRate();
    }

    @Override
    public List<String> takeNotes() {
        List<String> taken = List.copyOf(notes);
        notes.clear();
        return taken;
    }

    @Override
    public void close() {
        try {
            in.close();
        } catch (IOException e) {
            throw Terminal.failure(name, e);
        }
    }
}
