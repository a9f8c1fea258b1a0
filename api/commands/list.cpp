#include <fmt/format.h>

#include "isdcu/adversary/constructions/script.hpp"
#include "isdcu/api/api.hpp"
#include "isdcu/api/bounds.hpp"
#include "isdcu/io/quoting.hpp"
#include "isdcu/strategies/bounds.hpp"
#include "isdcu/strategies/registry.hpp"

namespace isdcu::api {
namespace {

/// Each row as an object, with the header's words as keys.
std::vector<JsonObject> as_objects(const std::vector<TextRow>& rows) {
    std::vector<JsonObject> objects(rows.size() - 1);
    for (std::size_t row = 1; row < rows.size(); ++row) {
        for (std::size_t column = 0; column < rows[0].size(); ++column) {
            objects[row - 1].add(rows[0][column], rows[row][column]);
        }
    }
    return objects;
}

/// All of an algorithm's upper bounds in one line, ours before the paper's.
std::string upper_bounds_line(const std::string& name) {
    std::string text;
    bool from_the_paper = false;
    for (const StatedBound& bound : stated_bounds(name, true)) {
        if (!text.empty()) text += bound.from_the_paper && !from_the_paper ? "; the paper: " : "; ";
        text += fmt::format("{} ({})", bound.in_words, bound.source);
        from_the_paper = bound.from_the_paper;
    }
    return text.empty() ? "none known" : text;
}

std::vector<TextRow> algorithm_rows() {
    std::vector<TextRow> rows{{"name", "picks", "ratio"}};
    const auto add = [&](const std::string& name, const std::string& rule) {
        rows.push_back({name, rule, upper_bounds_line(name)});
    };
    for (const Algorithm& algorithm : builtin_algorithms()) {
        add(algorithm.name, algorithm.rule);
        if (!algorithm.argument.empty()) add(algorithm.name + ":" + algorithm.argument, algorithm.rule_with_argument);
    }
    return rows;
}

std::vector<TextRow> adversary_rows() {
    std::vector<TextRow> rows{{"name", "setting", "g", "forces"}};
    for (const Construction& construction : constructions()) {
        const int least = scripts::least_capacity(construction.name);
        const std::string capacities = least > 1 ? fmt::format("{} up", least) : "any";
        rows.push_back({construction.name,
                        std::string(construction.setting ? to_string(*construction.setting) : "either"),
                        construction.instead_at_higher_g.empty() ? capacities : "1", construction.forces});
    }
    rows.push_back({"certificate:FILE", "its own", "its own", "the ratio of a certificate or a mixture"});
    return rows;
}

std::string overview_text(std::vector<TextRow> algorithms, const std::vector<TextRow>& adversaries) {
    algorithms[0][2] = "ratio at most";
    for (TextRow& row : std::span(algorithms).subspan(1)) {
        const std::vector<StatedBound> bounds = stated_bounds(row[0], true);
        const auto best = std::ranges::find(bounds, false, &StatedBound::with_sizes);
        row[2] = best == bounds.end() ? "not known" : best->in_words;
    }
    return fmt::format(
        "algorithms, and their bounds when every job has size 1\n{}\nyour own\n{}\nadversaries\n{}\n"
        "isdcu list NAME gives the rule, bounds and sources of one, and isdcu list -g G the bounds at one g.\n",
        aligned_table(algorithms, "lll"),
        aligned_table({{"exec:COMMAND", "a policy in another process"}, {"human", "you, in the terminal"}}, "ll"),
        aligned_table(adversaries, "llll"));
}

std::string bounds_section(const std::string& title, const std::string& name, bool upper) {
    std::vector<TextRow> rows;
    for (const StatedBound& bound : stated_bounds(name, upper))
        rows.push_back({bound.in_words, bound.source + (bound.from_the_paper ? " of the paper" : "")});
    return rows.empty() ? "" : fmt::format("\n{}\n{}", title, aligned_table(rows, "ll"));
}

std::string algorithm_text(const TextRow& row) {
    const std::string upper = bounds_section("Its ratio is at most:", row[0], true);
    const bool tosses_coins = find_builtin(row[0])->make({})->tosses_coins();
    return fmt::format("{} picks: {}.\n", row[0], row[1]) +
           (upper.empty() ? "\nNo upper bound on its ratio is known.\n" : upper) +
           bounds_section("Its ratio is at least:", row[0], false) +
           (tosses_coins
                ? bounds_section("The ratio of every randomised algorithm is at least:", std::string(kEveryRandomised),
                                 false)
                : bounds_section("The ratio of every deterministic algorithm is at least:", "", false));
}

std::string adversary_text(const TextRow& row) {
    std::vector<TextRow> rows{{"setting", row[1]}, {"g", row[2]}, {"forces", row[3]}};
    if (!row[0].starts_with(kCertificatePrefix)) rows.push_back({"source", std::string(scripts::source_of(row[0]))});
    return fmt::format("{} is an adversary, for isdcu play.\n\n{}", row[0], aligned_table(rows, "ll"));
}

/// The name of the row that describes it, since an argument such as a file's name may stand for NAME or FILE.
std::string listed_name(const std::string& name, const std::vector<std::string>& names) {
    const std::string stem = name.substr(0, name.find(':'));
    for (const std::string& form : {name, stem + ":NAME", stem + ":FILE"}) {
        if (std::ranges::count(names, form) > 0) return form;
    }
    throw InputError(unknown_name("algorithm or adversary", name, names));
}

}  // namespace

Listing list(const std::optional<std::string>& name, Count g) {
    std::vector<TextRow> algorithms = algorithm_rows();
    std::vector<TextRow> adversaries = adversary_rows();
    std::string only;
    if (name) {
        std::vector<std::string> names;
        for (const auto* rows : {&algorithms, &adversaries}) {
            for (const TextRow& row : std::span(*rows).subspan(1)) names.push_back(row[0]);
        }
        only = listed_name(*name, names);
        for (auto* rows : {&algorithms, &adversaries})
            std::erase_if(*rows, [&](const TextRow& row) { return row[0] != only && row[0] != "name"; });
    }
    JsonObject json;
    json.add("algorithms", as_objects(algorithms)).line().add("adversaries", as_objects(adversaries));
    std::string text;
    if (name) text = algorithms.size() > 1 ? algorithm_text(algorithms[1]) : adversary_text(adversaries[1]);
    if (const std::optional<int> capacity = checked_capacity(g)) {
        json.line().add("bounds", bounds_json(*capacity, only));
        if (algorithms.size() > 1) text += (name ? "\n" : "") + bounds_table(*capacity, only);
    }
    return {json.text() + "\n", text.empty() ? overview_text(algorithms, adversaries) : text};
}

}  // namespace isdcu::api
