package whokeyed.hil.endtoend;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The Debian package on an emulated board. All but the first test take minutes, and need {@code -Dwhokeyed.vm=all}. */
@Tag("slow")
@Tag("alone")
class VmIT {
    /** A first run builds the guest. */
    private static final int PATIENCE_S = 1800;

    private static final String SHELL_NAMES = """
            unit=root/usr/lib/systemd/system/whokeyed.service
            page=root/usr/lib/systemd/system/whokeyed-view.service
            add() { sed -i "/^\\[Service\\]/a $2" "$1"; }
            no_ports() { sed -i '2i [ "$1" = ports ] && exit' root/usr/lib/whokeyed/bin/whokeyed; }
            """;

    /** Shell commands that spoil the unpacked package, and the checks that must then fail. */
    record Plant(String scenario, String damage, List<String> failing) {
        @Override
        public String toString() {
            return scenario + " " + failing;
        }
    }

    @TempDir
    private Path folder;

    @BeforeEach
    void needsTheTools() throws Exception {
        for (String tool : List.of("qemu-system-aarch64", "qemu-img", "apt-get", "fakeroot", "cpio")) {
            Packages.assumeInstalled(folder, tool);
        }
    }

    @Test
    void theInstalledServiceNamesCallersInItsSandboxWithItsPageUp() throws Exception {
        JsonNode report = pass("vm-smoke");
        assertThat(report.get("link").asText()).isEqualTo("serial");
        assertThat(report.get("emulated").asBoolean()).isTrue();
        assertThat(report.get("replay_identical").asBoolean()).isTrue();
        assertThat(report.get("checks").findValuesAsText("name"))
                .contains("sandbox_breaches", "journal_amiss", "page_up", "allocation", "wrong_calls");
    }

    @ParameterizedTest
    @EnabledIfSystemProperty(named = "whokeyed.vm", matches = "all")
    @ValueSource(strings = {"smoke", "harbour", "vm-replug", "vm-twins", "vm-console", "vm-power-cut", "vm-crash"})
    void passes(String scenario) throws Exception {
        assertThat(pass(scenario).get("replay_identical").asBoolean()).isTrue();
    }

    static Stream<Plant> plants() {
        return Stream.of(
                new Plant("vm-smoke", "sed -i /^Wants=/d $unit", List.of("page_up", "log_amiss")),
                new Plant("vm-replug", """
                        for tty in S0 USB0 USB1 USB2 USB3; do add $unit DeviceAllow=/dev/tty$tty; done
                        sed -i /^ProtectSystem=/d $unit
                        """, List.of("adapters_found", "sandbox_breaches")),
                new Plant("vm-twins", """
                        add $unit 'ExecStartPre=-/usr/bin/find /dev -name ttyUSB* -exec stty -F {} 4800 ";"'
                        no_ports
                        """, List.of("foreign_opens", "twins_advised")),
                new Plant(
                        "vm-console",
                        """
                        add $unit StandardError=null; add $unit ExecStop=/bin/false; no_ports
                        sed -i '/^ExecStart=/s/$/ --json/' $unit
                        """,
                        List.of("console_named", "console_listed", "journal_amiss", "unclean_stops")),
                new Plant("vm-power-cut", "sed -i s/multi-user/graphical/ $unit", List.of("power_cut_restart")),
                new Plant("vm-power-cut", """
                        add $unit 'ExecStartPre=/usr/bin/find . -type f -exec truncate --size 0 {} +'
                        """, List.of("power_cut_recording", "power_cut_log", "power_cut_state")),
                new Plant("vm-crash", "sed -i /^WatchdogSec=/d $unit", List.of("hang_restart")),
                new Plant("vm-crash", """
                        sed -i /^Restart=/d $unit; sed -i '/^After=/a BindsTo=whokeyed.service' $page
                        """, List.of("kill_restart", "kill_page_away")),
                new Plant("vm-crash", """
                        echo AGAIN=--df-offset=90 --events-out= >root/usr/lib/whokeyed/again
                        add $unit 'ExecStopPost=/bin/cp /usr/lib/whokeyed/again .'
                        add $unit EnvironmentFile=-/var/lib/whokeyed/again
                        sed -i '/^ExecStart=/s/$/ $AGAIN/' $unit
                        """, List.of("kill_page_back", "kill_failures_after")));
    }

    @ParameterizedTest
    @EnabledIfSystemProperty(named = "whokeyed.vm", matches = "all")
    @MethodSource("plants")
    void findsWhatIsPlantedInThePackage(Plant plant) throws Exception {
        Commands.succeed(folder, "dpkg-deb", "--raw-extract", Packages.DEBIAN, "root");
        Commands.succeed(folder, "sh", "-ec", SHELL_NAMES + plant.damage());
        Commands.succeed(folder, "dpkg-deb", "--root-owner-group", "-Znone", "--build", "root", "planted.deb");

        Commands.Result result = run(plant.scenario(), "planted.deb");

        assertThat(Commands.report(folder).get("verdict").asText())
                .as(result.out() + result.err())
                .isEqualTo("fail");
        assertThat(plant.failing()).allSatisfy(name -> assertThat(result.out()).contains(name + ": "));
    }

    private JsonNode pass(String scenario) throws Exception {
        Commands.Result result = run(scenario, Packages.DEBIAN);
        assertThat(result.exit()).as(result.out() + result.err()).isZero();
        return Commands.report(folder);
    }

    private Commands.Result run(String scenario, Object debianPackage) throws Exception {
        return Commands.run(
                PATIENCE_S, folder, Commands.HIL, "run", scenario, "--target", "vm", "--package", debianPackage);
    }
}
