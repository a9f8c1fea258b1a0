#include "isdcu/adversary/games/probe.hpp"

#include "isdcu/core/random.hpp"
#include "isdcu/core/referee.hpp"

namespace isdcu {
namespace {

constexpr Time kProbeTau = 120;
/// A power of two, so that a policy which reckons in floating point rounds as it did before.
constexpr Time kFinerScale = 1 << 16;
constexpr double kShareOfAProbe = 0.06;
/// Listing a machine costs about a sixteenth of a quick answer, and never much more than this. The rest is thought.
constexpr double kMostSecondsPerMachine = 2e-6;

class TimedStrategy final : public Strategy {
public:
    explicit TimedStrategy(Strategy& inner) : inner_(inner) {}

    void start(const Rules& rules) override { inner_.start(rules); }
    MachineId place(const View& view) override {
        return timed(view, [&] { return inner_.place(view); });
    }
    MachineId place_with_foresight(const View& view, const Foresight& foresight) override {
        return timed(view, [&] { return inner_.place_with_foresight(view, foresight); });
    }
    [[nodiscard]] Traits traits() const override { return inner_.traits(); }
    [[nodiscard]] std::string last_exchange() const override { return inner_.last_exchange(); }

    [[nodiscard]] Speed speed() const {
        const double per_machine = std::min(seconds_ / (16 * answers_ + machines_), kMostSecondsPerMachine);
        return {(seconds_ - per_machine * machines_) / answers_, per_machine};
    }

private:
    MachineId timed(const View& view, const auto& ask) {
        const double start = Deadline::now();
        const MachineId choice = ask();
        if (++asked_ <= 2) seconds_ = answers_ = machines_ = 0;  // the first counts only if there is no other
        seconds_ += Deadline::now() - start;
        answers_ += 1;
        machines_ += double(view.machines.size());
        return choice;
    }

    Strategy& inner_;
    std::size_t asked_ = 0;
    double seconds_ = 0;
    double answers_ = 1;
    double machines_ = 0;
};

/// Three games with many choices, and one with a high rate.
std::vector<Instance> probe_games(const Rules& rules) {
    const Time tau = rules.tau;
    Random random(1);
    std::vector<Instance> games;
    for (const Time longest : {tau / 3 + 1, tau, 3 * tau}) {
        Instance& game = games.emplace_back(rules.with({}));
        for (Time now = 0; now < 4 * tau; now += random.between(1, tau / 2 + 1)) {
            for (auto crowd = random.between(1, 4 * Time{std::min(rules.g, 8)}); crowd > 0; --crowd)
                game.jobs.push_back(
                    {now, now + (random.one_in(3) ? random.between(1, longest) : random.between(1, 3))});
        }
    }
    Instance& burst = games.emplace_back(rules.with({}));
    for (Time job = 0; job < kProbeTau; ++job) burst.jobs.push_back({job / 2, job / 2 + 1});
    return games;
}

}  // namespace

std::size_t Speed::jobs_in(double time, std::size_t most) const {
    const double jobs = time / per_answer;
    if (jobs >= double(most)) return most;
    std::size_t scale = 1;  // two digits are all that a speed is known to
    while (jobs >= 100 * double(scale)) scale *= 10;
    return std::min(most, std::max<std::size_t>(2, std::size_t(jobs) / scale * scale));
}

bool changes_with_scale(const Game& game, Strategy& strategy, const Deadline& deadline) {
    Instance finer = game.instance;
    const auto fits = [](Time time) { return std::abs(time) <= kMaxMagnitude / kFinerScale; };
    if (!fits(finer.tau)) return false;
    finer.tau *= kFinerScale;
    for (Job& job : finer.jobs) {
        if (!fits(job.arrival) || !fits(job.departure)) return false;
        job.arrival *= kFinerScale;
        job.departure *= kFinerScale;
    }
    try {
        return play(finer, game.setting, strategy, deadline).placements != game.placements;
    } catch (const OutOfTime&) {
        return false;
    }
}

Probe probe(Strategy& strategy, const Rules& rules, const Deadline& deadline) {
    Probe found{strategy.tosses_coins()};
    if (!strategy.traits().slow) return found;
    Rules used = rules;
    used.tau = rules.tau > 0 ? rules.tau : kProbeTau;
    TimedStrategy timed(strategy);
    try {
        play(used.with({{0, 1}}), rules.setting, timed, deadline);
        const Deadline until = deadline.share(kShareOfAProbe);
        play(used.with({{0, 1}}), rules.setting, timed, deadline);
        strategy.seed_coins(0);
        for (Instance game : probe_games(used)) {
            const double jobs = std::max(3.0, until.seconds_left() / 4 / timed.speed().seconds(1, 4));
            if (jobs < double(game.jobs.size())) game.jobs.resize(std::size_t(jobs));
            const Game first = play(game, rules.setting, timed, until);
            found.tosses_coins = play(game, rules.setting, timed, until).placements != first.placements;
            if (found.tosses_coins) break;
            found.depends_on_scale =
                found.depends_on_scale || (rules.tau == 0 && changes_with_scale(first, timed, until));
        }
    } catch (const OutOfTime&) {  // NOLINT(bugprone-empty-catch): what is known by now must do
    }
    return {found.tosses_coins || strategy.tosses_coins(), found.depends_on_scale && !found.tosses_coins,
            timed.speed()};
}

}  // namespace isdcu
