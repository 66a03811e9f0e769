package whokeyed.hil.scenario;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import whokeyed.sim.world.Position;
import whokeyed.sim.world.ShipMotion;
import whokeyed.sim.world.Span;
import whokeyed.sim.world.Transmission;
import whokeyed.sim.world.Vessel;
import whokeyed.sim.world.World;

/**
 * What keeps a finder from reporting a whole call, rightly and at once. One that is absent draws no random number, so
 * older scenarios keep their bytes.
 *
 * @param lateS how far into a call it starts
 * @param heardShare how much of the rest it hears, in one piece
 * @param reflectedShare the share of the calls heard that come from a random direction
 * @param otherCallerShare the share in which it hears a random other vessel
 * @param delayS how long a bearing takes to reach the station
 * @param dwellS how long it stays on each channel; 0 if it hears them all at once
 */
public record Impairments(
        double missedShare,
        Span lateS,
        Span heardShare,
        double reflectedShare,
        double otherCallerShare,
        Span delayS,
        double dwellS) {
    /** So far off that own ship's motion does not turn it. */
    private static final double REFLECTOR_RANGE_M = 1e7;

    static Impairments read(Section df) {
        Impairments read = new Impairments(
                df.number("missed_call_share", 0, 0, 1),
                df.span("late_s", new Span(0, 0), 0, 3600),
                df.span("heard_share", new Span(1, 1), 0, 1),
                df.number("reflected_call_share", 0, 0, 1),
                df.number("other_caller_share", 0, 0, 1),
                df.span("delay_s", new Span(0, 0), 0, 60),
                df.number("dwell_s", 0, 0, 3600));
        if (read.wrongShare() > 1) {
            throw df.refuse("other_caller_share", "and reflected_call_share add up to more than 1");
        }
        return read;
    }

    /** The share of the calls heard whose bearings say nothing of the caller. */
    public double wrongShare() {
        return reflectedShare + otherCallerShare;
    }

    /** A channel's calls as the finder hears them. Each lies within the time of the true one. */
    World heard(World world, Random noise) {
        List<Transmission> heard = new ArrayList<>();
        for (Transmission call : world.transmissions()) {
            if (missedShare > 0 && noise.nextDouble() < missedShare) {
                continue;
            }
            double startS = call.startS() + draw(lateS, noise);
            double lostS = (call.endS() - startS) * (1 - draw(heardShare, noise));
            double lostFirstS = draw(new Span(0, lostS), noise);
            if (startS < call.endS()) {
                heard.add(new Transmission(
                        source(call.caller(), world, noise), startS + lostFirstS, call.endS() - (lostS - lostFirstS)));
            }
        }
        return SimulatedChannel.withCalls(world, heard);
    }

    private Vessel source(Vessel caller, World world, Random noise) {
        double chance = wrongShare() > 0 ? noise.nextDouble() : 1;
        if (chance < reflectedShare) {
            Position reflector = SeaChart.polar(world.ownShip().start(), 360 * noise.nextDouble(), REFLECTOR_RANGE_M);
            return new Vessel(0, new ShipMotion(reflector, 0, 0, 0), 0, false, false);
        }
        int vessels = world.vessels().size();
        return chance < wrongShare() && vessels > 1
                ? world.vessels().get((caller.number() + noise.nextInt(vessels - 1)) % vessels)
                : caller;
    }

    boolean isTunedTo(int channel, int channels, double timeS) {
        return dwellS == 0 || (long) (timeS / dwellS) % channels == channel;
    }

    double drawDelayS(Random noise) {
        return draw(delayS, noise);
    }

    private static double draw(Span span, Random noise) {
        return span.width() > 0 ? span.draw(noise) : span.min();
    }
}
