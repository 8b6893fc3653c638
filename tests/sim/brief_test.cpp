#include <unistd.h>

#include "baysim/sim/base/text.hpp"
#include "support/bays.hpp"
#include "support/folders.hpp"

using namespace baysim;
using namespace baysim::test;

namespace {

Outcome in_chromium(const Scratch& scratch, const Words& options) {
    Words words{"chromium",
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--user-data-dir=" + (scratch / "profile").string()};
    if (geteuid() == 0) words.emplace_back("--no-sandbox");
    return execute(words + options);
}

// The report lets no other script run, so this one reaches into it from a frame as narrow as a telephone.
constexpr const char* slider_probe = R"(<!doctype html><pre></pre>
<iframe src="out/report.html" style="width:400px;height:800px;border:0" onload="
  const page = this.contentDocument, map = page.querySelector('.brief .slides'), slider = map.querySelector('input');
  const shown = () => [...map.querySelectorAll('img')].filter(image => image.offsetWidth > 0);
  const seen = [], pictures = new Set;
  for (const place of [slider.value, 0, 1]) {
    slider.value = place;
    slider.dispatchEvent(new Event('input'));
    seen.push(shown().length + ' of ' + map.querySelector('output').value);
    pictures.add(shown()[0].src);
  }
  document.querySelector('pre').textContent = seen.join(', ') + '; pictures ' + pictures.size + '; usable ' +
      (slider.offsetWidth > 150) + '; fits ' + (page.documentElement.scrollWidth <= 400) + '; marked up ' +
      page.querySelectorAll('i').length;
"></iframe>)";

}  // namespace

TEST_SUITE("slow brief") {
    TEST_CASE("in Chromium the slider works at 400 px, and the brief prints on one page") {
        const Scratch scratch;
        const std::string bay = scratch.write("bay.toml", R"(extends = "saint-brieuc"
bay.cell_m = 1000
fleet.trip_minutes = 1400
time.years = 8
time.ticks_per_year = 6
grid.anchored = false
decision.question = "Is <i>this</i> worth it?"
[[variants]]
name = "<i>mine</i>"
description = "Land the <i>limpets</i>."
measures.land_invader = 1
)");
        const Outcome made = test::baysim({"compare", bay, "--out", scratch / "out"});
        REQUIRE_MESSAGE(made.status == 0, made.err);

        const Outcome probed = in_chromium(scratch, {"--allow-file-access-from-files", "--dump-dom",
                                                     scratch.write("probe.html", slider_probe)});
        CHECK_MESSAGE(
            has(probed.out,
                "<pre>1 of the end, 1 of 1994, 1 of 1996; pictures 3; usable true; fits true; marked up 0"),
            probed.out.substr(0, 200));

        const std::string pdf = scratch / "report.pdf";
        REQUIRE(in_chromium(scratch,
                            {"--no-pdf-header-footer", "--print-to-pdf=" + pdf, scratch / "out/report.html"})
                    .status == 0);
        CHECK(has(execute({"pdfinfo", pdf}).out, "(A4)"));
        const std::vector<std::string> pages = split(execute({"pdftotext", pdf, "-"}).out, '\f');
        REQUIRE(pages.size() > 2);
        for (const char* part : {"Is <i>this</i> worth it?", "What it hangs on", "never measured",
                                 "never tested", "Do nothing."})
            CHECK_MESSAGE(has(pages[0], part), part);
        CHECK(pages[1].starts_with("The ranking"));
    }
}
