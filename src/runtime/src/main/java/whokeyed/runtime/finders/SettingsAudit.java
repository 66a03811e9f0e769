package whokeyed.runtime.finders;

import whokeyed.dsp.finder.BearingNoise;
import whokeyed.dsp.finder.Calibration;
import whokeyed.dsp.finder.FinderModel;
import whokeyed.dsp.math.Angles;
import whokeyed.dsp.math.Elementary;
import whokeyed.dsp.math.Q32;
import whokeyed.dsp.tracking.RadarNoise;
import whokeyed.runtime.decode.Name;
import whokeyed.runtime.output.Reporter;
import whokeyed.runtime.output.Text;
import whokeyed.runtime.settings.Setting;
import whokeyed.runtime.settings.Settings;

/**
 * Checks what the user gave against what the traffic shows, and says when they disagree. It changes nothing. A
 * disagreement is told once, and again only after fifty calls of agreement.
 */
final class SettingsAudit {
    private static final int FEWEST_CALLS = 20;
    /** A share or a site error shows slowly, through the doubt about who called. */
    private static final int FEWEST_CALLS_FOR_SPREAD = 50;

    private static final int CALLS_TO_FORGET = 50;
    private static final long ONE_DEGREE = Q32.ONE;
    private static final long MOST_OUTLIERS = Q32.of(0.4);
    private static final long LEAST_INDEPENDENCE = Q32.of(0.4);
    private static final long MOST_UNTRACKED_APART = Q32.of(0.2);

    /** One way in which a setting can be contradicted. */
    private static final class Claim {
        private final String flag;
        private final boolean given;
        private final long value;
        private long deniedAtCall = -CALLS_TO_FORGET;

        Claim(Settings settings, Setting<Double> setting) {
            flag = setting.flag();
            given = settings.has(setting);
            value = Q32.of(settings.get(setting));
        }
    }

    private final Name name;
    private final FinderModel model;
    private final RadarNoise radar;
    private final Reporter reporter;
    private final Claim offset;
    private final Claim straight;
    private final Claim siteSigma;
    private final Claim sigma;
    private final Claim independent;
    private final Claim untracked;
    private final Claim radarSigma;
    private boolean oneOfSeveral;

    SettingsAudit(Settings settings, Name name, FinderModel model, RadarNoise radar, Reporter reporter) {
        this.name = name;
        this.model = model;
        this.radar = radar;
        this.reporter = reporter;
        offset = new Claim(settings, Setting.DF_OFFSET);
        straight = new Claim(settings, Setting.DF_SITE_SIGMA);
        siteSigma = new Claim(settings, Setting.DF_SITE_SIGMA);
        sigma = new Claim(settings, Setting.DF_SIGMA);
        independent = new Claim(settings, Setting.DF_SIGMA);
        untracked = new Claim(settings, Setting.UNTRACKED);
        radarSigma = new Claim(settings, Setting.RADAR_SIGMA);
    }

    /** Looks again, after a call. */
    void check(boolean several, boolean shared) {
        oneOfSeveral = several;
        long calls = model.calls();
        if (calls >= FEWEST_CALLS) {
            checkNoise(model.noise());
        }
        Calibration free = model.unconstrained();
        if (calls >= FEWEST_CALLS && free.isSettled()) {
            long found = free.estimate().offset();
            long apart = Math.abs(Angles.degreesQ32(Angles.ofDegreesQ32(found - offset.value)));
            deny(offset, apart > ONE_DEGREE + 3 * Elementary.sqrt(free.offsetVariance()), "an offset of ", found);
        }
        if (calls >= FEWEST_CALLS_FOR_SPREAD && free.isSettled()) {
            long site = Elementary.sqrt(free.siteVariance());
            long bend = Elementary.sqrt(model.bend());
            deny(siteSigma, differ(site, siteSigma.value, ONE_DEGREE), "a site error of ", site);
            deny(straight, offset.given && bend > ONE_DEGREE + straight.value, "a deviation with an RMS of ", bend);
            boolean apart = Math.abs(free.untracked() - untracked.value) > MOST_UNTRACKED_APART;
            deny(untracked, shared && apart, "an untracked share of ", free.untracked());
        }
        if (shared && radar.learned().isMature()) {
            long found = Elementary.sqrt(radar.learned().variance());
            deny(radarSigma, differ(found, radarSigma.value, ONE_DEGREE / 2), "a radar error of ", found);
        }
    }

    /** Bearings far noisier than they are said to be are mostly thrown out, so their scatter cannot be measured. */
    private void checkNoise(BearingNoise noise) {
        long found = Elementary.sqrt(noise.scatter().variance());
        long independence = noise.scatter().independence();
        if (noise.outliers() > MOST_OUTLIERS) {
            deny(sigma, true, "so much scatter that the share of bearings thrown out is ", noise.outliers());
        } else {
            deny(sigma, differ(found, sigma.value, ONE_DEGREE / 2), "a scatter of ", found);
        }
        deny(independent, independence < LEAST_INDEPENDENCE, "smoothed bearings, each worth ", independence);
    }

    /** Whether the larger of two sigmas is over one and a half times the smaller, and over it by a margin too. */
    private static boolean differ(long one, long other, long margin) {
        return Math.abs(one - other) > Math.max(margin, Math.min(one, other) / 2);
    }

    private void deny(Claim claim, boolean contradicted, String finding, long found) {
        if (!claim.given || !contradicted) {
            return;
        }
        if (model.calls() - claim.deniedAtCall > CALLS_TO_FORGET) {
            Text text = reporter.beginMessage();
            if (oneOfSeveral) {
                text.add(name).add(": ");
            }
            text.add(claim.flag).add(" is given as ").q32(claim.value, 2);
            text.add(", but the traffic contradicts it: it shows ").add(finding).q32(found, 2);
            text.add(". The given value is used; leave it out to have it learned");
            reporter.sendMessage();
        }
        claim.deniedAtCall = model.calls();
    }
}
