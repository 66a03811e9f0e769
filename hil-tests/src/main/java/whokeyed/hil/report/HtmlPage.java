package whokeyed.hil.report;

import static whokeyed.hil.report.Markup.fill;

import java.util.List;

/** A page that needs no other file, runs no script and fits a phone. All that it is given is text, unless named html. */
final class HtmlPage {
    static final String HEAD = """
            <!DOCTYPE html>
            <html lang="en"><head><meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <style>
            :root { color-scheme: light dark; --pass: #1a7a3c; --fail: #c62d22; --unsure: #946200; }
            @media screen and (prefers-color-scheme: dark) { :root { --pass: #4cc274; --fail: #ff7b70; --unsure: #e3b341; } }
            body { font: 15px/1.5 system-ui, sans-serif; max-width: 56rem; margin: 2rem auto; padding: 0 1rem; }
            body, td.text { overflow-wrap: anywhere; }
            h2 { font-size: 1.1rem; margin: 2rem 0 .4rem; break-after: avoid; }
            table { border-collapse: collapse; width: 100%; font-variant-numeric: tabular-nums; overflow-wrap: normal; }
            tr { border-bottom: 1px solid #8884; }
            th, td { text-align: left; vertical-align: top; padding: .25rem .6rem .25rem 0; }
            .plain { overflow-x: auto; }
            td.text { min-width: 5.5rem; }
            td a { display: inline-block; max-width: 12rem; overflow-wrap: break-word; }
            pre { white-space: pre-wrap; font-size: 12px; }
            .pass, .right { color: var(--pass); font-weight: 600; }
            .fail, .error, .wrong, .missed, .imagined { color: var(--fail); font-weight: 600; }
            .unjudged, .excused, .skipped { color: var(--unsure); font-weight: 600; }
            p.unjudged { border-left: 4px solid; padding-left: .6rem; }
            .note { opacity: .7; }
            svg { width: 100%; margin-top: .6rem; font-size: 12px; fill: currentColor; }
            svg path, svg polyline { fill: none; stroke-width: 2; stroke-linejoin: round; }
            svg .grid { stroke: #8884; stroke-width: 1; }
            .ours { stroke: #2f74d0; }
            .floor { stroke: #888; stroke-dasharray: 5 4; }
            .limit { stroke: #d6382c; stroke-dasharray: 2 3; }
            .counters { columns: 3 14rem; column-gap: 2rem; }
            .counters div { display: flex; justify-content: space-between; border-bottom: 1px solid #8884; }
            .timeline { font-size: 12px; print-color-adjust: exact; }
            .lane, .axis { position: relative; height: 20px; margin-bottom: 2px; overflow: hidden; }
            .lane { background: linear-gradient(90deg, #8885 1px, #8881 1px) 0 0 / var(--tick); }
            .lane.thin { height: 6px; margin-bottom: 1px; }
            .lane div { position: absolute; height: 100%; min-width: 3px; background: currentColor; container-type: size; }
            .lane span { display: none; color: Canvas; font: 11px/20px system-ui, sans-serif; white-space: nowrap; }
            @container (min-width: 44px) and (min-height: 20px) {
              .lane span { display: block; padding-left: 2px; overflow: hidden; text-overflow: ellipsis; }
            }
            .lane .wrong, .lane .missed, .lane .imagined { z-index: 1; outline: 2px solid CanvasText; outline-offset: -2px; }
            .lane .excused { background: repeating-linear-gradient(135deg, currentColor 0 4px, #e3b341 4px 6px); }
            .lane .missed { background: none; outline: 2px dashed; }
            .truth { color: #777; } .injected { color: #8a5cc7; } .health { color: #2f74d0; }
            .axis span { position: absolute; white-space: nowrap; }
            .signature { display: none; margin-top: 3rem; word-spacing: .3rem; }
            tr, svg, .timeline { break-inside: avoid; }
            @media print { .signature { display: block; } }
            @media screen and (max-width: 48rem) {
              table { font-size: 13px; }
              .stacked tr { display: flex; flex-wrap: wrap; column-gap: .8rem; padding: .3rem 0; }
              .stacked tr:first-child, .stacked td:empty { display: none; }
              .stacked td { padding: 0; overflow-wrap: anywhere; }
              .stacked td:first-child { flex: 1 55%; font-weight: 600; order: -2; }
              .stacked td:last-child { order: -1; }
              .stacked tr::before { content: ""; width: 100%; }
              .stacked td:not(:first-child, :last-child)::before { content: attr(data-label) " "; opacity: .6; }
            }
            @media screen and (max-width: 34rem) {
              svg.chart { font-size: 24px; overflow: visible; width: calc(100% - 2.5rem); margin-left: 1.5rem; }
            }
            </style>
            """;

    /** A table's cell, in one of the page's styles. The link's address and the tooltip may be empty. */
    record Cell(String text, String style, String href, String hint) {
        Cell(String text, String style) {
            this(text, style, "", "");
        }

        static Cell hinted(String text, String hint) {
            return new Cell(text, "", "", hint);
        }

        /** Text of any length, which may be broken anywhere. */
        static Cell prose(String text) {
            return new Cell(text, "text");
        }
    }

    private final StringBuilder page = new StringBuilder(HEAD);
    private List<String> columns = List.of();

    /** Begins with what was tested and its verdict, and beside that any reservation. */
    HtmlPage(String subject, String verdict, String reservation) {
        page.append(fill("""
                <title>%1$s: %2$s%3$s</title></head><body>
                <h1>%1$s: <span class="%2$s">%2$s</span><span class="unjudged">%3$s</span></h1>
                """, subject, verdict, reservation));
    }

    void heading(String title) {
        page.append(fill("<h2>%s</h2>\n", title));
    }

    void paragraph(String style, String text) {
        if (!text.isEmpty()) {
            page.append(fill("<p class=\"%s\">%s</p>\n", style, text));
        }
    }

    void html(String html) {
        page.append(html);
    }

    void table(String title, String... headings) {
        open(title, "plain", headings);
    }

    /** One that is too wide for a phone. There each row leads with its first and last cells, and the rest follow. */
    void stackedTable(String title, String... headings) {
        open(title, "stacked", headings);
    }

    private void open(String title, String style, String... headings) {
        heading(title);
        columns = List.of(headings);
        page.append(fill("<div class=\"%s\"><table><tr>", style));
        columns.forEach(column -> page.append(fill("<th>%s", column)));
        page.append("</tr>\n");
    }

    /** Each cell is a {@link Cell}, or is shown as its plain text. */
    void row(Object... cells) {
        page.append("<tr>");
        for (int i = 0; i < cells.length; i++) {
            Cell cell = cells[i] instanceof Cell styled ? styled : new Cell(cells[i].toString(), "");
            page.append(fill("<td data-label=\"%s\"", columns.get(i)))
                    .append(cell.hint.isEmpty() ? "" : fill(" title=\"%s\"", cell.hint))
                    .append(cell.style.isEmpty() ? ">" : fill(" class=\"%s\">", cell.style))
                    .append(fill(cell.href.isEmpty() ? "%s" : "<a href=\"%2$s\">%1$s</a>", cell.text, cell.href));
        }
        page.append("</tr>\n");
    }

    void endTable(String note) {
        page.append("</table></div>\n");
        paragraph("note", note);
    }

    void listing(String title, String text) {
        page.append(fill("<details><summary>%s</summary><pre>\n", title));
        text.lines().forEach(line -> page.append(fill("%s\n", line)));
        page.append("</pre></details>\n");
    }

    String finish() {
        return page + """
                <p class="signature">Name ____________________ Date ____________ Signature ____________________</p>
                </body></html>
                """;
    }
}
