#include <algorithm>
#include <cstdint>

#include <fmt/format.h>

#include "baysim/sim/base/installation.hpp"
#include "baysim/sim/base/words.hpp"
#include "baysim/sim/report/findings.hpp"

namespace baysim {
namespace {

constexpr const char* report_style = R"(
body{font:16px/1.5 Helvetica,Arial,sans-serif;color:#222;background:#fff;max-width:1080px;margin:auto;padding:20px;overflow-wrap:break-word}
h1{font-size:28px;line-height:1.2}
h2{font-size:21px;margin:36px 0 8px;border-bottom:1px solid #ddd}
h3,summary{font-size:16px;font-weight:bold;margin:22px 0 6px}
summary{cursor:pointer}
p{max-width:54em}
.answer,.warning{padding:12px 16px;border-left:5px solid;max-width:none}
.answer{font-size:19px;background:#eaf3f9;border-color:#0072b2}
.warning{background:#fdf3e3;border-color:#e69f00}
.scroll{overflow-x:auto}
table{border-collapse:collapse;font-size:14px;font-variant-numeric:tabular-nums}
th,td{padding:5px 10px;text-align:left;border-bottom:1px solid #e4e4e4}
th{vertical-align:bottom;border-color:#888}
th small{display:block;font-weight:normal;color:#666}
td:first-child{white-space:nowrap}
.number{text-align:right}
td.number{white-space:nowrap}
.figures{display:grid;grid-template-columns:repeat(auto-fill,minmax(min(100%,420px),1fr));gap:16px;margin:16px 0}
figure{margin:0;break-inside:avoid}
figure>svg,figure>img{width:100%;height:auto}
figcaption,footer{font-size:14px;color:#666}
footer{margin-top:40px}
[hidden]{display:none!important}
.slides label{display:flex;gap:12px;align-items:center;font-size:14px}
.slides input{flex:1;min-width:0;height:28px;accent-color:#0072b2}
.slides output{min-width:5.5em;font-weight:bold}
td.words{min-width:16em}
.question{font-size:21px;font-weight:bold;margin-bottom:0}
.brief{display:flow-root}
.brief .figures{display:block}
.brief .scroll{clear:both}
.brief h3{clear:both}
.brief td:not(:last-child){white-space:nowrap}
@media(max-width:560px){
body{padding:12px}
h1{font-size:23px}
.answer{font-size:17px}
.brief table,.brief tbody{display:block}
.brief tr{display:flex;flex-wrap:wrap;align-items:flex-end;border-bottom:1px solid #e4e4e4}
.brief tr>*{flex:1 0 0;min-width:0;padding:4px 3px;border:0;white-space:normal!important}
.brief tr>:first-child{flex-grow:1.4;font-weight:bold}
.brief td:last-child{flex-basis:95%;padding-top:0;color:#666}
.brief th:last-child{display:none}
}
@media(min-width:760px),print{.brief .figures{float:right;width:42%;margin:0 0 8px 18px}}
@page{size:A4;margin:14mm}
@media print{
body{font-size:9.5pt;line-height:1.35;padding:0;print-color-adjust:exact;-webkit-print-color-adjust:exact}
h1{font-size:15pt;margin:0 0 6pt}
h2,h3{break-after:avoid}
h3{font-size:10pt;margin:8pt 0 2pt}
p{margin:5pt 0}
.answer,.question{font-size:11pt}
.answer,.warning{padding:6pt 9pt}
table,figcaption{font-size:8pt}
th,td{padding:2pt 4pt}
.scroll{overflow:visible}
.figures{grid-template-columns:1fr 1fr}
.slides label{display:none}
.brief{break-after:page}
.brief img{max-height:80mm;object-fit:contain}
}
)";

// The page's policy lets only this script run, by its SHA-256 in base 64. Change the two together.
constexpr const char* slider_script =
    "const maps = this.closest('figure').querySelectorAll('img');"
    "maps.forEach((map, place) => map.hidden = place != this.value);"
    "this.nextSibling.value = this.ariaValueText = maps[this.value].dataset.label";
constexpr const char* slider_policy =
    "; script-src 'unsafe-hashes' 'sha256-ZNy+/ysELYi7PveAsVKWq1lp6kdyMqaGfUVT+lZBET4='";

std::string base64(const std::string& bytes) {
    constexpr const char* digits = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    std::string text;
    for (std::size_t at = 0; at < bytes.size(); at += 3) {
        const std::size_t count = std::min<std::size_t>(3, bytes.size() - at);
        std::uint32_t group = 0;
        for (std::size_t i = 0; i < 3; ++i)
            group = group << 8U | (i < count ? static_cast<unsigned char>(bytes[at + i]) : 0U);
        for (std::size_t i = 0; i < 4; ++i) text += i <= count ? digits[(group >> (18 - 6 * i)) & 63U] : '=';
    }
    return text;
}

std::string html_table(const Table& table) {
    std::string head;
    std::vector<std::string> rows(table.rows.size());
    for (std::size_t c = 0; c < table.columns.size(); ++c) {
        const Column& column = table.columns[c];
        if (column.label.empty()) continue;
        const bool has_sentences = std::any_of(table.rows.begin(), table.rows.end(), [&](const auto& row) {
            return shown(row.at(c), column).size() > 40;
        });
        const char* style = is_numeric(table, c) ? " class=\"number\""
                            : has_sentences      ? " class=\"words\""
                                                 : "";
        head += fmt::format("<th{}>{}<small>{}</small></th>", style, escape_markup(column.label),
                            escape_markup(column.unit));
        for (std::size_t r = 0; r < rows.size(); ++r)
            rows[r] += fmt::format("<td{}>{}</td>", style, escape_markup(shown(table.rows[r].at(c), column)));
    }
    return fmt::format("<div class=\"scroll\"><table>\n<tr>{}</tr>\n<tr>{}</tr>\n</table></div>\n", head,
                       fmt::join(rows, "</tr>\n<tr>"));
}

struct HtmlOfBlock {
    std::string operator()(const Heading& heading) const {
        return "<h2>" + escape_markup(heading.text) + "</h2>\n";
    }
    std::string operator()(const Paragraph& paragraph) const {
        const char* style = paragraph.kind == Paragraph::Kind::answer     ? " class=\"answer\""
                            : paragraph.kind == Paragraph::Kind::warning  ? " class=\"warning\""
                            : paragraph.kind == Paragraph::Kind::question ? " class=\"question\""
                                                                          : "";
        const std::string lead =
            paragraph.lead.empty() ? "" : "<b>" + escape_markup(paragraph.lead) + "</b> ";
        return fmt::format("<p{}>{}{}</p>\n", style, lead, escape_markup(paragraph.text));
    }
    std::string operator()(const Table& table) const {
        return table.title.empty() ? "" : "<h3>" + escape_markup(table.title) + "</h3>\n" + html_table(table);
    }
    std::string operator()(const Appendix& appendix) const {
        return fmt::format("<details><summary>{}</summary>\n{}</details>\n",
                           escape_markup(appendix.table.title), html_table(appendix.table));
    }
    std::string operator()(const EndOfBrief& /*end*/) const { return "</section>\n"; }
    std::string operator()(const Slides& slides) const {
        const std::size_t last = slides.frames.size() - 1;

        std::string html = "<figure class=\"slides\">";
        for (std::size_t i = 0; i <= last; ++i) {
            const Slides::Frame& frame = slides.frames[i];
            html += fmt::format(
                "<img alt=\"{0}: {1}\" data-label=\"{0}\"{2} src=\"data:image/{3};base64,{4}\">\n",
                escape_markup(frame.label), escape_markup(slides.caption), i < last ? " hidden" : "",
                frame.picture.starts_with("\xFF\xD8") ? "jpeg" : "png", base64(frame.picture));
        }
        if (last > 0) {
            html += fmt::format(
                "<label>Year <input type=\"range\" min=\"0\" max=\"{0}\" value=\"{0}\" autocomplete=\"off\" "
                "oninput=\"{1}\"><output>{2}</output></label>",
                last, escape_markup(slider_script), escape_markup(slides.frames[last].label));
        }
        return html + fmt::format("<figcaption>{}</figcaption></figure>\n", escape_markup(slides.caption));
    }
    std::string operator()(const Chart& chart) const { return "<figure>" + to_svg(chart) + "</figure>\n"; }
    std::string operator()(const Picture& picture) const {
        return fmt::format(
            "<figure><img alt=\"{0}\" "
            "src=\"data:image/png;base64,{1}\"><figcaption>{0}</figcaption></figure>\n",
            escape_markup(picture.caption), base64(picture.png));
    }
};

}  // namespace

std::string to_html(const Findings& findings) {
    std::string body;
    bool among_figures = false;
    bool has_slides = false;
    for (const auto& block : findings.blocks) {
        const std::string html = std::visit(HtmlOfBlock{}, block);
        if (html.empty()) continue;
        const bool slides = std::holds_alternative<Slides>(block);
        has_slides = has_slides || slides;
        if (std::holds_alternative<EndOfBrief>(block)) body.insert(0, "<section class=\"brief\">\n");
        const bool figure =
            slides || std::holds_alternative<Chart>(block) || std::holds_alternative<Picture>(block);
        if (figure != among_figures) body += figure ? "<div class=\"figures\">\n" : "</div>\n";
        among_figures = figure;
        body += html;
    }
    if (among_figures) body += "</div>\n";

    return fmt::format(
        "<!doctype html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n"
        "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
        "<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; img-src data:; style-src "
        "'unsafe-inline'{4}\">\n"
        "<title>{0}</title>\n<style>{1}</style>\n</head>\n<body>\n<h1>{0}</h1>\n{2}"
        "<footer>Made with baysim {3}.</footer>\n</body>\n</html>\n",
        escape_markup(findings.title), report_style, body, version(), has_slides ? slider_policy : "");
}

}  // namespace baysim
