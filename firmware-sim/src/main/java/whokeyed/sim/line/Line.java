package whokeyed.sim.line;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import whokeyed.sim.sensor.Message;

/** A serial line, 8N1, and all that is said on it. */
public record Line(String name, int baud, List<Message> messages) {
    private static final int BITS_PER_BYTE = 10;
    private static final double LONGEST_BACKLOG_S = 2;

    /**
     * The messages of all lines, in the order that they arrive. Each waits for the one before it on its line.
     *
     * @throws IllegalArgumentException if a line is too slow for its messages
     */
    public static List<Delivery> schedule(List<Line> lines) {
        List<Delivery> deliveries = new ArrayList<>();
        for (int index = 0; index < lines.size(); index++) {
            lines.get(index).pace(index, deliveries);
        }
        deliveries.sort(Comparator.comparingDouble(Delivery::dueS));
        return deliveries;
    }

    private void pace(int index, List<Delivery> deliveries) {
        List<Message> queue = new ArrayList<>(messages);
        queue.sort(Comparator.comparingDouble(Message::readyS));
        double freeS = 0;
        for (Message message : queue) {
            double startS = Math.max(freeS, message.readyS());
            if (startS - message.readyS() > LONGEST_BACKLOG_S) {
                throw new IllegalArgumentException(String.format(
                        Locale.ROOT,
                        "the %s line falls %.0f s behind at %d baud; raise its baud or send less",
                        name,
                        LONGEST_BACKLOG_S,
                        baud));
            }
            freeS = startS + (double) message.bytes().length * BITS_PER_BYTE / baud;
            deliveries.add(new Delivery(index, startS, freeS, message));
        }
    }
}
