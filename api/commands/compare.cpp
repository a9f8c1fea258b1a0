// `opt` and `compare`, which both work on a file of jobs.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <mutex>
#include <set>
#include <utility>

#include "isdcu/api/api.hpp"
#include "isdcu/api/bounds.hpp"
#include "isdcu/api/jobs/log_summary.hpp"
#include "isdcu/core/offline/migration.hpp"
#include "isdcu/core/offline/score.hpp"
#include "isdcu/core/offline/watcher.hpp"
#include "isdcu/core/parallel.hpp"
#include "isdcu/io/cells.hpp"
#include "isdcu/io/quoting.hpp"
#include "isdcu/results/formats/model_json.hpp"
#include "isdcu/strategies/registry.hpp"

namespace isdcu::api {
namespace {

Optimum watched_optimum(const JobFile& jobs, OptimumOptions options, const Context& context) {
    if (jobs.offline) options.hints.push_back(*jobs.offline);
    return watch_optimum(jobs.instance, options,
                         [&](Bracket bracket) { context.on_progress(bracket, options.deadline); });
}

struct Entrant {
    Player player;
    Comparison::Row row;
    Assignment placements = {};
    std::optional<Foul> foul = std::nullopt;
};

std::vector<Entrant> entrants_of(const CompareRequest& request, const JobFile& jobs) {
    std::vector<Player> players = request.players;
    const bool named = !players.empty();
    if (!named) {
        for (const Algorithm& algorithm : builtin_algorithms()) players.push_back(named_player(algorithm.name));
    }
    std::vector<Entrant> entrants;
    for (const Player& player : players) {
        if (&*std::ranges::find(players, player.name, &Player::name) != &player) continue;
        const Algorithm* builtin = find_builtin(player.name);
        for (const Setting setting : {Setting::NonClairvoyant, Setting::Clairvoyant}) {
            if (!named && player.needs_foresight() && setting == Setting::NonClairvoyant) continue;
            if (!named && request.setting.value_or(setting) != setting) continue;
            if (player.setting(request.setting, setting) != setting) continue;
            const bool repeats = builtin != nullptr && !builtin->uses_clairvoyance && !entrants.empty() &&
                                 entrants.back().player.name == player.name;
            entrants.push_back({player, {player.name, setting, kNever, repeats}});
        }
    }
    const std::vector<Entrant> untimed = entrants;
    for (const IdleTimeout& timeout : request.idle_timeouts) {
        const std::string idle = to_string(timeout.length);
        const Time ticks = ticks_of(timeout, jobs);
        const auto same = std::ranges::find(entrants, idle, [](const Entrant& entrant) { return entrant.row.idle; });
        if (same != entrants.end() && same->row.idle_timeout != ticks)
            throw InputError(fmt::format("two timeouts would be named idle={}; give each of them a suffix", idle));
        if (same != entrants.end()) continue;
        for (const Entrant& entrant : untimed) {
            Comparison::Row& row = entrants.emplace_back(entrant).row;
            row.idle_timeout = ticks;
            row.idle = idle;
        }
    }
    return entrants;
}

/// Fills in the costs, and the schedules of the first entrant and the cheapest; each is as large as the instance.
/// Returns the cost with migration, which is one more task for the threads.
Cost play_all(std::vector<Entrant>& entrants, const Instance& instance, const Context& context) {
    std::mutex mutex;
    std::size_t cheapest = 0;
    std::int64_t played = 0;
    Cost migration = 0;
    const auto games = std::ranges::count_if(entrants, [](const Entrant& entrant) { return !entrant.row.repeats; });
    const auto play_one = [&](std::size_t index, const Instance& timed) {
        Entrant& entrant = entrants[index];
        if (entrant.row.repeats || entrant.row.idle_timeout != timed.idle_timeout) return;
        try {
            Game game = isdcu::play(timed, entrant.row.setting, *entrant.player.make(context.seed.value_or(0)));
            entrant.row.starts = game.placements.empty() ? 0 : std::ranges::max(game.placements) + 1;
            const std::scoped_lock lock(mutex);
            context.on_progress(Comparing{++played, games}, {});
            entrant.row.cost = game.cost;
            entrant.placements = std::move(game.placements);
            const bool cheaper = std::pair(game.cost, index) < std::pair(entrants[cheapest].row.cost, cheapest);
            const std::size_t dearer = cheaper ? std::exchange(cheapest, index) : index;
            if (dearer != 0) entrants[dearer].placements = Assignment();
        } catch (const Foul& foul) {
            entrant.foul = foul;
        }
    };
    const auto play_under = [&](const Instance& timed) {
        for (std::size_t index = 0; index < entrants.size(); ++index) {
            if (entrants[index].player.keeps_to_one_thread) play_one(index, timed);
        }
        parallel_for(entrants.size() + 1, context.thread_count(), [&](std::size_t task, int /*worker*/) {
            if (task == 0 && !timed.idle_timeout) migration = migration_cost(instance);
            if (task > 0 && !entrants[task - 1].player.keeps_to_one_thread) play_one(task - 1, timed);
        });
    };
    play_under(instance);
    std::set<std::optional<Time>> timeouts{std::nullopt};
    for (const Entrant& entrant : entrants) {
        if (!timeouts.insert(entrant.row.idle_timeout).second) continue;
        Instance timed = instance;
        timed.idle_timeout = entrant.row.idle_timeout;
        play_under(timed);
    }
    return migration;
}

/// Rounded up, unless it is the same ratio as the lower end.
std::string at_most(Cost cost, Bracket opt) {
    const Ratio ratio = ratio_of(cost, opt.lower);
    if (opt.proved() || 10'000 % ratio.denominator() == 0) return to_decimal(ratio);
    const Wide scaled = Wide{ratio.numerator()} * 10'000 / ratio.denominator() + 1;
    return fmt::format("{}.{:04}", Cost(scaled / 10'000), Cost(scaled % 10'000));
}

bool has_timeouts(const Comparison& result) {
    return !result.rows.empty() && result.rows.back().idle_timeout;
}

/// An algorithm that ignores departures has one row for both settings.
std::string costs_table(const Comparison& result) {
    const Bracket opt = result.optimum.bracket;
    std::vector<TextRow> rows{{"algorithm", "setting", "cost", "ratio"}};
    const bool timed = has_timeouts(result);
    if (timed) rows[0].insert(rows[0].end(), {"timeout", "starts"});
    for (const Comparison::Row& row : result.by_cost()) {
        if (row.repeats) {
            rows.back()[1] = "either";
            continue;
        }
        rows.push_back(
            {printable(row.algorithm), std::string(to_string(row.setting)), std::to_string(row.cost),
             to_decimal(ratio_of(row.cost, opt.upper)) + (opt.proved() ? "" : ".." + at_most(row.cost, opt))});
        if (timed)
            rows.back().insert(rows.back().end(), {row.idle_timeout ? row.idle : "none", std::to_string(row.starts)});
    }
    return aligned_table(rows, timed ? "llrrrr" : "llrr");
}

std::string key_of_row(const Comparison::Row& row) {
    return fmt::format("{}/{}{}{}", row.algorithm, to_string(row.setting), row.idle_timeout ? "/idle=" : "", row.idle);
}

/// Of equal costs, the one with the fewest starts.
std::string cheapest_timeout_text(const Comparison& result) {
    if (!has_timeouts(result)) return "";
    const auto cheapest = [&](bool timed) {
        const Comparison::Row best = std::ranges::min(result.rows, {}, [timed](const Comparison::Row& row) {
            return std::tuple(row.idle_timeout.has_value() != timed, row.cost, row.starts);
        });
        return fmt::format("{}{} ({}) pays {}, and starts {} machine(s)", timed ? best.idle + ", where " : "",
                           printable(best.algorithm), to_string(best.setting), best.cost, best.starts);
    };
    return fmt::format("the cheapest timeout is {}\nclosing at the end of a unit instead, {}\n", cheapest(true),
                       cheapest(false));
}

/// How much of each resource the cheapest row used, of what it paid for.
struct Utilisation {
    Comparison::Row best;
    std::vector<std::string> resources = {};
    std::vector<double> shares = {};

    [[nodiscard]] const std::string& scarcest() const {
        return resources[std::size_t(std::ranges::max_element(shares) - shares.begin())];
    }
};

std::optional<Utilisation> utilisation_of(const Comparison& result) {
    const Instance& instance = result.jobs->instance;
    if (instance.more_g.empty() || instance.jobs.empty()) return std::nullopt;
    Utilisation use{result.by_cost().front()};
    const Size capacity = instance.capacity();
    for (std::size_t resource = 0; resource < capacity.resources(); ++resource) {
        Wide used = 0;
        for (const Job job : instance.jobs) used += Wide{job.length()} * job.sizes()[resource];
        use.resources.push_back(resource_name(instance, resource));
        use.shares.push_back(double(used) / capacity[resource] / double(instance.tau) / double(use.best.cost));
    }
    return use;
}

std::string utilisation_text(const Comparison& result) {
    const std::optional<Utilisation> use = utilisation_of(result);
    if (!use) return "";
    std::vector<std::string> parts;
    for (const double share : use->shares)
        parts.push_back(fmt::format("{:.1f}% of {}", 100 * share, use->resources[parts.size()]));
    return printable(fmt::format("of what it paid for, {} used {}; the scarcest is {}", key_of_row(use->best),
                                 fmt::join(parts, ", "), use->scarcest())) +
           "\n";
}

}  // namespace

void report_doubts(const JobFile& jobs, const Context& context) {
    if (const std::string warning = unit_warning(jobs); !warning.empty()) {
        context.on_message(Message::Warning, "warning: " + warning);
    } else if (looks_like_serial_dates(jobs) && !jobs.in_seconds) {
        context.on_message(Message::Note,
                           "these times look like a spreadsheet's day numbers; if so, --tau counts days, unless you "
                           "give --time-unit d");
    }
    for (const std::string& note : jobs.notes)
        context.on_message(note.starts_with("warning: ") ? Message::Warning : Message::Note, note);
}

JobFile read_jobs(const TextFile& file, const JobFileOptions& options, const Context& context) {
    JobFile jobs = read_job_file(file, options);
    report_doubts(jobs, context);
    return jobs;
}

OptimumResult optimum(const JobFile& jobs, const Context& context) {
    const double start = Deadline::now();
    OptimumResult result{&jobs,
                         watched_optimum(jobs, context.optimum_options(context.deadline_for_optimum()), context)};
    context.on_message(Message::Detail, fmt::format("solved in {:.6f} s", Deadline::now() - start));
    return result;
}

std::string OptimumResult::json() const {
    JsonObject json;
    json.add("opt", optimum.bracket).add("offline", optimum.schedule);
    if (jobs->skipped > 0) json.add("skipped", jobs->skipped);
    add_log_summary(json, *jobs);
    return json.text() + "\n";
}

Scene OptimumResult::scene(const std::string& title) const {
    Scene scene = optimum_scene(title, jobs->instance, optimum.schedule, optimum.bracket);
    scene.clock = clock_of(*jobs);
    return scene;
}

Comparison compare(const JobFile& jobs, const CompareRequest& request, const Context& context) {
    std::vector<Entrant> entrants = entrants_of(request, jobs);
    Comparison result;
    result.jobs = &jobs;
    result.migration = play_all(entrants, jobs.instance, context);
    for (const Entrant& entrant : entrants) {
        if (entrant.foul) throw NamedFoul(*entrant.foul, entrant.player.name);
        Comparison::Row row = entrant.row;
        if (row.repeats) std::tie(row.cost, row.starts) = std::pair(result.rows.back().cost, result.rows.back().starts);
        result.rows.push_back(std::move(row));
    }
    Entrant& cheapest =
        *std::ranges::min_element(entrants, {}, [](const Entrant& entrant) { return entrant.row.cost; });
    OptimumOptions options = context.optimum_options(context.deadline_for_optimum().share(request.will_draw ? 0.9 : 1));
    options.hints.push_back(cheapest.placements);
    Entrant& drawn = request.players.empty() ? cheapest : entrants.front();
    result.drawn = drawn.row;
    result.placements = std::move(drawn.placements);
    result.optimum = watched_optimum(jobs, std::move(options), context);
    return result;
}

std::vector<Comparison::Row> Comparison::by_cost() const {
    std::vector<Row> sorted = rows;
    std::ranges::stable_sort(sorted, {}, &Row::cost);
    return sorted;
}

std::string Comparison::json() const {
    JsonObject costs;
    JsonObject starts;
    for (const Row& row : rows) {
        costs.add(key_of_row(row), row.cost);
        starts.add(key_of_row(row), row.starts);
    }
    JsonObject json;
    json.add("jobs", jobs->instance.jobs.size()).add("skipped", jobs->skipped).add("opt", optimum.bracket);
    json.add("migration", migration).add("costs", costs).line().add("starts", starts);
    if (const std::optional<Utilisation> use = utilisation_of(*this)) {
        JsonObject shares;
        shares.add("algorithm", key_of_row(use->best)).add("resources", use->resources);
        shares.raw("used", fmt::format("[{:.6f}]", fmt::join(use->shares, ", "))).add("scarcest", use->scarcest());
        json.line().add("utilisation", shares);
    }
    add_log_summary(json, *jobs);
    return json.text() + "\n";
}

std::string Comparison::text() const {
    return fmt::format("{}\n{}\n{}; with migration (Algorithm 1) {}\n{}{}", job_file_text(*jobs), costs_table(*this),
                       optimum_text(optimum.bracket), migration, utilisation_text(*this), cheapest_timeout_text(*this));
}

std::string Comparison::csv() const {
    const Bracket opt = optimum.bracket;
    std::vector<Cells> lines{{"algorithm", "setting", "cost", "optimum_lower", "optimum_upper", "ratio"}};
    const bool timed = has_timeouts(*this);
    if (timed) lines[0].insert(lines[0].end(), {"idle_timeout", "starts"});
    for (const Row& row : by_cost()) {
        lines.push_back({printable(row.algorithm), std::string(to_string(row.setting)), std::to_string(row.cost),
                         std::to_string(opt.lower), std::to_string(opt.upper),
                         to_decimal(ratio_of(row.cost, opt.upper))});  // a spreadsheet would read 3/2 as a date
        if (timed) lines.back().insert(lines.back().end(), {row.idle, std::to_string(row.starts)});
    }
    return csv_text(lines);
}

Scene Comparison::scene(const std::string& title, const Deadline& deadline) const {
    AnnotatedTranscript transcript;
    transcript.adversary = title;
    transcript.algorithm = drawn.algorithm;
    transcript.game = {drawn.setting, jobs->instance, placements, drawn.cost, std::nullopt, {}};
    transcript.game.instance.idle_timeout = drawn.idle_timeout;
    transcript.offline = optimum.schedule;
    transcript.opt = optimum.bracket;
    transcript.progress = track_progress(transcript.game, optimum.schedule, optimum.bracket, deadline);
    Scene scene = GameResult{std::move(transcript)}.scene();
    scene.clock = clock_of(*jobs);
    scene.optimum = optimum.bracket;
    for (const Row& row : by_cost()) {
        if (!row.repeats)
            scene.rivals.push_back(
                {printable(row.algorithm) + (row.setting == Setting::Clairvoyant ? ", clairvoyant" : ""), row.cost,
                 row.starts, row.idle_timeout});
    }
    return scene;
}

std::vector<std::string> Comparison::alarms() const {
    std::vector<std::string> alarms;
    for (const Row& row : rows) {
        if (row.idle_timeout) continue;
        alarms.push_back(
            broken_bound_alarm(row.algorithm, row.setting, jobs->instance, ratio_of(row.cost, optimum.bracket.upper)));
    }
    std::erase(alarms, "");
    return alarms;
}

}  // namespace isdcu::api
