package whokeyed.hil.report;

import static whokeyed.hil.report.Markup.fill;

import java.util.List;
import whokeyed.hil.sweep.ReliabilityBin;

/** The share of answers that were right against the probability stated for them, as inline SVG. */
final class ReliabilityDiagram {
    private static final int LEFT = 64;
    private static final int RIGHT = 780;
    private static final int TOP = 12;
    private static final int BOTTOM = 392;

    private ReliabilityDiagram() {}

    static String render(List<ReliabilityBin> bins) {
        StringBuilder svg =
                new StringBuilder("<svg viewBox=\"0 0 800 436\" role=\"img\" aria-label=\"Reliability diagram\">\n");
        for (int percent = 0; percent <= 100; percent += 10) {
            svg.append(fill("""
                    <path class="grid" d="M%1$d %5$.1fH%2$dM%6$.1f %3$dV%4$d"/>
                    <text x="%1$d" y="%5$.1f" dx="-8" dy="4" text-anchor="end">%7$d%%</text>
                    <text x="%6$.1f" y="%4$d" dy="18" text-anchor="middle">%7$d%%</text>
                    """, LEFT, RIGHT, TOP, BOTTOM, y(percent / 100.0), x(percent / 100.0), percent));
        }
        svg.append(fill("""
                <path class="floor" d="M%d %dL%d %d"/>
                <text x="%.1f" y="432" text-anchor="middle">Stated probability</text>
                <text transform="translate(12 %.1f) rotate(-90)" text-anchor="middle">Right</text>
                """, LEFT, BOTTOM, RIGHT, TOP, x(0.5), y(0.5)));
        bins.stream().filter(bin -> bin.calls() > 0).forEach(bin -> svg.append(mark(bin)));
        return svg.append("</svg>\n").toString();
    }

    private static String mark(ReliabilityBin bin) {
        double calls = bin.calls();
        return fill(
                """
                <path class="ours" d="M%1$.1f %2$.1fm-4 0h8m-4 0V%3$.1fm-4 0h8"/>
                <circle class="%5$s" cx="%1$.1f" cy="%4$.1f" r="4.5" fill="currentColor"><title>%6$d of %7$d</title></circle>
                """,
                x(bin.stated()),
                y(bin.fewest() / calls),
                y(bin.most() / calls),
                y(bin.right() / calls),
                bin.isWithinChance() ? "pass" : "fail",
                bin.right(),
                bin.calls());
    }

    private static double x(double share) {
        return LEFT + (RIGHT - LEFT) * share;
    }

    private static double y(double share) {
        return BOTTOM - (BOTTOM - TOP) * share;
    }
}
