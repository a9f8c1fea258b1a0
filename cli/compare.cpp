#include <fmt/core.h>

#include <algorithm>
#include <mutex>

#include "isdcu/cli/commands.hpp"
#include "isdcu/cli/log.hpp"
#include "isdcu/cli/options.hpp"
#include "isdcu/cli/player.hpp"
#include "isdcu/cli/report.hpp"
#include "isdcu/core/names.hpp"
#include "isdcu/core/offline/migration.hpp"
#include "isdcu/core/parallel.hpp"
#include "isdcu/core/referee.hpp"
#include "isdcu/results/json_writer.hpp"
#include "isdcu/results/text_report.hpp"
#include "isdcu/strategies/registry.hpp"

namespace isdcu::cli {
namespace {

struct Run {
    Player player;
    Setting setting;
    Cost cost = 0;
};

std::vector<Run> plan_runs(const Arguments& arguments) {
    std::vector<std::string> names = arguments.all("algorithm");
    const bool named = !names.empty();
    if (!named) {
        for (const Algorithm& algorithm : builtin_algorithms()) names.push_back(algorithm.name);
    }
    std::vector<Run> runs;
    for (auto name = names.begin(); name != names.end(); ++name) {
        if (std::find(names.begin(), name, *name) != name) continue;
        for (const Setting setting : {Setting::NonClairvoyant, Setting::Clairvoyant}) {
            Player player = make_player(*name, seed_of(arguments), arguments);
            if (!named && player.needs_foresight() && setting == Setting::NonClairvoyant) continue;
            if (!named && setting_of(arguments).value_or(setting) != setting) continue;
            if (player.setting(arguments, setting) == setting) runs.push_back({std::move(player), setting});
        }
    }
    return runs;
}

/// Fills in the costs, and returns the cheapest schedule.
Assignment play_all(std::vector<Run>& runs, const Instance& instance, int threads) {
    std::mutex mutex;
    std::pair<Cost, std::size_t> cheapest{kNever, 0};
    Assignment schedule;
    parallel_for(runs.size(), threads, [&](std::size_t index, int /*worker*/) {
        Run& run = runs[index];
        Game game = play(instance, run.setting, *run.player.strategy);
        run.cost = game.cost;
        const std::scoped_lock lock(mutex);
        if (std::pair(run.cost, index) > cheapest) return;
        cheapest = {run.cost, index};
        schedule = std::move(game.placements);
    });
    return schedule;
}

std::vector<TextRow> cost_rows(std::vector<Run>& runs, Bracket opt) {
    std::stable_sort(runs.begin(), runs.end(),
                     [](const Run& left, const Run& right) { return left.cost < right.cost; });
    std::vector<TextRow> rows{{"algorithm", "setting", "cost", opt.proved() ? "ratio" : "ratio at least"}};
    for (const Run& run : runs) {
        rows.push_back({printable(run.player.name), std::string(to_string(run.setting)), std::to_string(run.cost),
                        to_decimal(ratio_of(run.cost, opt.upper))});
    }
    return rows;
}

int run(const Arguments& arguments) {
    OptimumOptions options = optimum_options(arguments, deadline_of(arguments));
    std::vector<Run> runs = plan_runs(arguments);
    const JobFile file = read_jobs_operand(arguments);
    const Instance& instance = file.instance;
    options.hints.push_back(play_all(runs, instance, options.threads));
    if (file.offline) options.hints.push_back(*file.offline);
    const Cost migration = migration_cost(instance);
    const Bracket opt = find_optimum(instance, options).bracket;

    JsonObject costs;
    int status = 0;
    for (const Run& run : runs) {
        costs.add(fmt::format("{}/{}", run.player.name, to_string(run.setting)), run.cost);
        const std::string alarm =
            broken_bound_alarm(run.player.name, run.setting, instance, ratio_of(run.cost, opt.upper));
        if (alarm.empty()) continue;
        log_error(alarm);
        status = 1;
    }
    JsonObject json;
    json.add("jobs", instance.jobs.size()).add("skipped", file.skipped).add("opt", opt).add("migration", migration);
    report(arguments, json.add("costs", costs).text() + "\n",
           fmt::format("{}\n{}\n{}; with migration (Algorithm 1) {}\n", job_file_text(file),
                       aligned_table(cost_rows(runs, opt), "llrr"), optimum_text(opt), migration));
    return status;
}

}  // namespace

Command compare_command() {
    const std::vector<Option> options{
        {"algorithm,a", "ALG", "an algorithm to run; repeat for more (default: all)", true},
        {"setting", "SETTING", "only clairvoyant, or only non-clairvoyant"},
        memory_option(),
        out_option("the result as JSON")};
    return {"compare",
            "FILE",
            "run algorithms on an instance or a job log, beside the optimum",
            {"compare examples/jobs.json", "compare log.swf.gz --tau 1h -g 4 -a least-idle -a first-fit"},
            job_file_options() + options,
            run};
}

}  // namespace isdcu::cli
