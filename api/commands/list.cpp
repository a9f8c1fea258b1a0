#include <fmt/format.h>

#include "isdcu/adversary/constructions/script.hpp"
#include "isdcu/api/api.hpp"
#include "isdcu/api/bounds.hpp"
#include "isdcu/io/quoting.hpp"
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

/// The formula, conditions and source of the bounds that name it: those that limit its ratio, or the others.
std::vector<TextRow> stated_bounds(std::string_view name, bool upper) {
    std::vector<TextRow> rows;
    for (const Bound& row : bounds_table()) {
        if (row.names(name) && upper == (row.claim == Claim::Upper || row.claim == Claim::Unbounded))
            rows.push_back({formula_text(row), conditions_text(row),
                            source_text(row.source) + (row.source.in_the_paper ? " of the paper" : "")});
    }
    return rows;
}

std::string upper_bounds_line(const std::string& name) {
    std::string text;
    for (const TextRow& row : stated_bounds(name, true))
        text +=
            fmt::format("{}{} ({}{}{})", text.empty() ? "" : "; ", row[0], row[1], row[1].empty() ? "" : ", ", row[2]);
    return text.empty() ? "none known" : text;
}

/// The last of its bounds that holds at every g and without clairvoyance, since later rows improve on earlier ones.
std::string general_bound(const std::string& name) {
    std::string text = "not known";
    for (const Bound& row : bounds_table()) {
        const bool limits = row.claim == Claim::Unbounded || (row.claim == Claim::Upper && row.jobs == JobClass::Any);
        if (row.names(name) && limits && row.g.least == 1 && !row.g.most && row.setting != Setting::Clairvoyant)
            text = formula_text(row);
    }
    return text;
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
        rows.push_back({construction.name,
                        std::string(construction.setting ? to_string(*construction.setting) : "either"),
                        least > 1 ? fmt::format("{} up", least) : "any", construction.forces});
    }
    rows.push_back({"certificate:FILE", "its own", "its own", "the ratio of a certificate or a mixture"});
    return rows;
}

std::string overview_text(std::vector<TextRow> algorithms, const std::vector<TextRow>& adversaries) {
    algorithms[0][2] = "ratio at most";
    for (TextRow& row : std::span(algorithms).subspan(1)) row[2] = general_bound(row[0]);
    return fmt::format(
        "algorithms, and their bounds when every job has size 1\n{}\nyour own\n{}\nadversaries\n{}\n"
        "isdcu list NAME gives the rule, bounds and sources of one, and isdcu list -g G the bounds at one g.\n",
        aligned_table(algorithms, "lll"),
        aligned_table({{"exec:COMMAND", "a policy in another process"}, {"human", "you, in the terminal"}}, "ll"),
        aligned_table(adversaries, "llll"));
}

std::string bounds_section(const std::string& subject, std::string_view name, bool upper) {
    const std::vector<TextRow> rows = stated_bounds(name, upper);
    if (rows.empty()) return upper ? "\nNo upper bound on its ratio is known.\n" : "";
    return fmt::format("\n{} is at {}:\n{}", subject, upper ? "most" : "least", aligned_table(rows, "lll"));
}

std::string algorithm_text(const TextRow& row) {
    return fmt::format("{} picks: {}.\n", row[0], row[1]) + bounds_section("Its ratio", row[0], true) +
           bounds_section("Its ratio", row[0], false) +
           (find_builtin(row[0])->make({})->tosses_coins()
                ? bounds_section("The ratio of every randomised algorithm", kEveryRandomised, false)
                : bounds_section("The ratio of every deterministic algorithm", kEveryDeterministic, false));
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
    std::vector<JsonObject> table;
    for (const Bound& row : bounds_table()) {
        if (!name || row.names(only)) table.push_back(bound_json(row));
    }
    json.line().add("table", table);
    std::string text;
    if (name) text = algorithms.size() > 1 ? algorithm_text(algorithms[1]) : adversary_text(adversaries[1]);
    if (const std::optional<int> capacity = checked_capacity(g)) {
        json.line().add("bounds", bounds_json(*capacity, only));
        if (algorithms.size() > 1) text += (name ? "\n" : "") + bounds_at_text(*capacity, only);
    }
    return {json.text() + "\n", text.empty() ? overview_text(algorithms, adversaries) : text};
}

}  // namespace isdcu::api
