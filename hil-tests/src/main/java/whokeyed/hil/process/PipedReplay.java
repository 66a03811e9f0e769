package whokeyed.hil.process;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import whokeyed.hil.observation.Attribution;
import whokeyed.hil.observation.DeviceException;
import whokeyed.hil.observation.ReportedHealth;
import whokeyed.hil.scenario.MultiplexedLog;
import whokeyed.hil.scenario.Scenario;
import whokeyed.sim.world.World;

/** Pipes a scenario's plain log through a new {@code whokeyed replay}, which knows nothing of any run before it. */
public final class PipedReplay {
    private static final ObjectMapper JSON = new ObjectMapper();

    /** A replay that is not this much faster than real time is taken to hang. */
    private static final double LEAST_SPEED = 10;

    private PipedReplay() {}

    /** What the processor reported. */
    public record Reported(List<Attribution> calls, List<ReportedHealth> health) {}

    public static Reported run(Path launcher, Scenario scenario)
            throws DeviceException, IOException, InterruptedException {
        try (ScratchFolder scratch = new ScratchFolder(List.of())) {
            List<String> command = new ArrayList<>(List.of(launcher.toString(), "replay", "-", "--json"));
            command.addAll(scenario.arguments(scratch.configuration(), Map.of()));
            return run(command, scenario);
        }
    }

    private static Reported run(List<String> command, Scenario scenario)
            throws DeviceException, IOException, InterruptedException {
        long patienceS = (long)
                Math.ceil(scenario.limits().startTimeoutS() + scenario.world().durationS() / LEAST_SPEED);
        String run = "the replay of seed " + scenario.seed();
        try (Child child = new Child(new ProcessBuilder(command))) {
            Process process = child.process();
            Future<Boolean> fed = inBackground(() -> feed(scenario, process));
            Future<String> errors =
                    inBackground(() -> new String(process.getErrorStream().readAllBytes(), UTF_8));
            Future<List<String>> events = inBackground(() -> process.inputReader(UTF_8)
                    .lines()
                    .filter(line -> line.contains("\"call\"") || line.contains("\"health\""))
                    .toList());
            if (!process.waitFor(patienceS, TimeUnit.SECONDS)) {
                throw new TimeoutException();
            }
            if (process.exitValue() != 0) {
                String said = errors.get(patienceS, TimeUnit.SECONDS).strip();
                throw new DeviceException(run + " exited with " + process.exitValue()
                        + (said.isEmpty() ? "" : ": " + said.substring(said.lastIndexOf('\n') + 1)));
            }
            if (!fed.get(patienceS, TimeUnit.SECONDS)) {
                throw new DeviceException(run + " ended before its input did");
            }
            return parse(events.get(patienceS, TimeUnit.SECONDS), run);
        } catch (TimeoutException e) {
            throw new DeviceException(run + " did not end in " + patienceS + " s");
        } catch (ExecutionException e) {
            throw new DeviceException(run + " could not be read: " + e.getCause());
        }
    }

    private static boolean feed(Scenario scenario, Process process) {
        try (OutputStream in = new BufferedOutputStream(process.getOutputStream())) {
            MultiplexedLog.write(scenario, in);
            return true;
        } catch (IOException brokenPipe) {
            return false;
        }
    }

    private static Reported parse(List<String> lines, String run) throws DeviceException {
        List<Attribution> calls = new ArrayList<>();
        List<ReportedHealth> health = new ArrayList<>();
        double unixOfZeroS = World.EPOCH.toEpochMilli() / 1e3;
        for (String line : lines) {
            try {
                JsonNode event = JSON.readTree(line);
                if (event.path("type").asText().equals("call")) {
                    calls.add(Attribution.of(event, unixOfZeroS));
                } else if (event.path("type").asText().equals("health")) {
                    health.add(ReportedHealth.of(event, unixOfZeroS));
                }
            } catch (JsonProcessingException | IllegalArgumentException e) {
                String what = line.contains("\"health\"") ? "a health event" : "a call";
                throw new DeviceException(run + " printed " + what + " that cannot be read: " + line);
            }
        }
        return new Reported(calls, health);
    }

    private static <T> Future<T> inBackground(Callable<T> work) {
        FutureTask<T> task = new FutureTask<>(work);
        Thread thread = new Thread(task, "replay pipe");
        thread.setDaemon(true);
        thread.start();
        return task;
    }
}
