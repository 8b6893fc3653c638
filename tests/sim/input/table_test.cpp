#include "baysim/sim/input/table.hpp"

#include <algorithm>
#include <cmath>
#include <random>

#include <fmt/format.h>

#include "support/support.hpp"

using namespace baysim;
using namespace baysim::test;

namespace {

std::vector<double> catches_in(const std::string& text, const TableOptions& options = {}) {
    const InputTable table = InputTable::parse(text, "t.csv", options);
    return table.complete_numbers(table.column({"catch"}));
}

std::string table_refusal(const std::string& text) {
    return refusal([&] { catches_in(text); });
}

/// One way of saving a table, drawn at random.
struct SavingHabit {
    std::mt19937& random;
    std::string pick(const std::vector<std::string>& choices) { return choices[random() % choices.size()]; }

    std::string separator = pick({",", ";", "\t", "|"});
    std::string decimal = pick({".", ","});
    std::string thousands = pick({"", " ", "\u00A0", "'", decimal == "." ? "," : "."});
    std::string line_end = pick({"\n", "\r\n", "\r"});
    std::string season = pick({"", "-", "–", "/"});
    std::string encoding = pick({"utf-8", "marked", "utf-16le", "utf-16be", "windows"});
    bool quotes_all = random() % 4 == 0;

    std::string hundredths(long value) const {
        std::string text = std::to_string(std::abs(value) / 100);
        for (std::size_t at = text.size(); at > 3; at -= 3) text.insert(at - 3, thousands);
        return fmt::format("{}{}{}{:02}", value < 0 ? "-" : "", text, decimal, std::abs(value) % 100);
    }

    std::string line(const std::vector<std::string>& cells) {
        std::string text;
        for (const std::string& cell : cells) {
            if (&cell != cells.data()) text += separator;
            text += quotes_all || has(cell, separator) ? '"' + cell + '"' : pick({"", " "}) + cell;
        }
        return text + line_end + (random() % 8 == 0 ? pick({"", separator + separator}) + line_end : "");
    }

    std::string encoded(const std::string& text) const {
        if (encoding == "utf-8") return text;
        if (encoding == "marked") return "\xEF\xBB\xBF" + text;
        std::string bytes = encoding == "utf-16le" ? "\xFF\xFE" : encoding == "utf-16be" ? "\xFE\xFF" : "";
        for (std::size_t i = 0; i < text.size();) {
            unsigned code = static_cast<unsigned char>(text[i++]);
            const int more = code >= 0xE0 ? 2 : code >= 0xC0 ? 1 : 0;
            if (more > 0) code &= more == 2 ? 15U : 31U;
            for (int k = 0; k < more; ++k) code = code << 6U | (static_cast<unsigned char>(text[i++]) & 63U);
            if (encoding == "utf-16be") bytes += static_cast<char>(code >> 8U);
            bytes += static_cast<char>(encoding == "windows" && code == 0x2013 ? 0x96 : code & 255U);
            if (encoding == "utf-16le") bytes += static_cast<char>(code >> 8U);
        }
        return bytes;
    }
};

}  // namespace

TEST_SUITE("table reader") {
    TEST_CASE("every habit of saving gives the clean table's values") {
        for (unsigned seed = 0; seed < 1500; ++seed) {
            std::mt19937 random(seed);
            SavingHabit habit{random};
            std::string text =
                habit.pick({"", "Pêche à Erquy" + habit.line_end,
                            "Landings, by season, in the bay" + habit.line_end + habit.line_end});
            text +=
                habit.line({habit.pick({"year", "YEAR", "Année"}),
                            habit.pick({"catch", "Catch (t)", "CATCH_TONNES", "Catch [1000 t]"}), "Port"});
            std::vector<int> years;
            std::vector<std::optional<double>> catches;
            for (int year = 1990, last = 1994 + static_cast<int>(random() % 20); year < last; ++year) {
                const long value =
                    static_cast<long>(random() % 2'000'000'000) / (1L << (random() % 28)) - 500;
                const bool missing = random() % 7 == 0;
                years.push_back(year);
                catches.push_back(missing ? std::nullopt : std::optional(static_cast<double>(value) / 100));
                text +=
                    habit.line({habit.season.empty() ? std::to_string(year)
                                                     : fmt::format("{}{}{}", year, habit.season, year + 1),
                                missing ? habit.pick({"", "NA", "n/a", "-"}) : habit.hundredths(value),
                                "Le Légué, quai 2"});
            }
            CAPTURE(seed);
            CAPTURE(text);
            const InputTable table = InputTable::parse(habit.encoded(text), "t.csv");
            REQUIRE(table.years(table.column({"year", "annee"})) == years);
            REQUIRE(table.numbers(table.column({"catch"})) == catches);
            REQUIRE(table.text(0, table.column({"port"})) == "Le Légué, quai 2");
        }
    }

    TEST_CASE("a damaged table is read as finite numbers or refused by name") {
        const std::string letters = std::string("\",;\t\n .-e19#(=\xC3\xFF") + '\0';
        int read = 0;
        for (unsigned seed = 0; seed < 4000; ++seed) {
            std::mt19937 random(seed);
            std::string text = "Title\nyear;catch (t)\n1990;1 234,5\n1991;\"7,25\"\n1992;8\n";
            for (auto edits = 1 + random() % 4; edits > 0; --edits)
                text.replace(random() % text.size(), random() % 3, 1, letters[random() % letters.size()]);
            CAPTURE(text);
            const std::string message = refusal([&] {
                for (const double value : catches_in(text)) REQUIRE(std::isfinite(value));
                ++read;
            });
            REQUIRE((message.empty() || message.starts_with("t.csv")));
        }
        CHECK(read > 200);
    }

    TEST_CASE("a doubtful mark is settled by the column then the table then the user") {
        CHECK(catches_in("year\tcatch\n1\t1,234\n2\t2,5\n") == std::vector{1.234, 2.5});
        CHECK(catches_in("year\tcatch\tcpue\n1\t1,234\t0.5\n") == std::vector{1234.0});
        CHECK(catches_in("year;catch;cpue\n1;1.234;0,5\n") == std::vector{1234.0});
        CHECK(catches_in("year,catch\n1,1.234\n") == std::vector{1.234});
        CHECK(has(table_refusal("year\tcatch\n1\t1,234\n"),
                  "t.csv:2: column \"catch\": \"1,234\" could be 1234 or 1.234"));
        CHECK(has(table_refusal("year;catch\n1;1.234\n"), "--decimal"));
        CHECK(catches_in("year\tcatch\n1\t1,234\n", {.decimal = ','}) == std::vector{1.234});
        CHECK(has(InputTable::parse("year,catch\n1,\"1,234\"\n", "t.csv").notes().at(0), "read as 1234"));
    }

    TEST_CASE("units and totals and sources are not data") {
        const InputTable table = InputTable::parse(
            "year,catch\n,(t)\n1990,5\n1991,6\nTotal,11\nFrom the harbour office\n", "t.csv");
        CHECK(table.complete_numbers(1) == std::vector{5.0, 6.0});
        CHECK(table.unit(1) == "t");
        CHECK(table.notes().size() == 2);
        CHECK(catches_in("year,catch,ground\n1990,5,sand; mud\n1991,6,mud; rock\n") == std::vector{5.0, 6.0});
        CHECK(catches_in("port,catch\n,-\nErquy,5\n") == std::vector{5.0});
        CHECK(catches_in("year,catch,cpue\n,crates,crates/trip\n1990,5,1\n") == std::vector{5.0});
        CHECK(catches_in("\"\",\"year\",\"catch\"\n\"1\",1990,5\n") == std::vector{5.0});
        CHECK(catches_in("year   catch\n1990     5.5\n1991    16.5\n") == std::vector{5.5, 16.5});
    }

    TEST_CASE("a date gives its year in either order") {
        CHECK(InputTable::parse("date,catch\n31/12/1990,5\n12/31/1991,6\n1992-12-31,7\n", "t.csv").years(0) ==
              std::vector{1990, 1991, 1992});
        CHECK(has(refusal([] { InputTable::parse("year,catch\nTotal 1990,5\n1991,6\n", "t.csv").years(0); }),
                  "not a year"));
    }

    TEST_CASE("faults are named with their place") {
        CHECK(has(table_refusal("year,catch\n1990,5\n1991,1,5\n1992,3\n"), "t.csv:3: this row has 3 cells"));
        CHECK(has(table_refusal("year,catch\n1990,1,5\n1991,1,5\n"), "t.csv:2: this row has 3 cells"));
        CHECK(has(table_refusal("year;catch\n1990;5.5\n1991;1,5\n"),
                  "t.csv:3: column \"catch\": \"1,5\" has a different"));
        CHECK(has(table_refusal("year,catch\n1990,about 5\n"), "\"about 5\" is not a number"));
        CHECK(has(table_refusal("year,catch\n1990,\"5\n"), "t.csv:2: a quotation mark"));
        CHECK(has(table_refusal("1990,5\n1991,6\n"), "no header"));
        CHECK(has(table_refusal("year,catch (t),Catch (kg)\n1990,5,5000\n"), "could both be"));
        CHECK(has(table_refusal("year,catch per hour\n1990,5\n"), "no column \"catch\""));
        CHECK(has(table_refusal(""), "empty"));
        CHECK(has(refusal([] { InputTable::parse("year,catch\n1990-1995,5\n", "t.csv").years(0); }),
                  "not a year"));
    }

    TEST_CASE("workbooks read like the text they were saved from") {
        for (const std::string kind : {"xlsx", "ods"}) {
            const std::string file = BAYSIM_SOURCE "/tests/sim/input/landings." + kind;
            CHECK(has(refusal([&] { InputTable::read(file); }),
                      "\"Pêche\", \"Notes\"; choose one with --sheet"));
            const InputTable table = InputTable::read(file, {.sheet = "Pêche"});
            CHECK(table.years(table.column({"annee"})) == std::vector{1990, 1991, 1992});
            CHECK(table.numbers(table.column({"catch"})) ==
                  std::vector<std::optional<double>>{1.234, std::nullopt, 2500.5});
            CHECK(has(table.place(2, 1), kind + ":7:"));
            const Scratch scratch;
            const auto cut = scratch.write("cut." + kind, slurp(file).substr(0, 900));
            CHECK(has(refusal([&] { InputTable::read(cut); }), "workbook"));
        }
    }
}
