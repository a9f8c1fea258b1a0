// `play` and `replay`, and what every game's result can give.
#include <fmt/format.h>

#include "isdcu/adversary/constructions/script.hpp"
#include "isdcu/adversary/cycles/cycle.hpp"
#include "isdcu/adversary/exact/certificate_player.hpp"
#include "isdcu/adversary/games/under_rules.hpp"
#include "isdcu/api/api.hpp"
#include "isdcu/api/bounds.hpp"
#include "isdcu/api/commands/search_goal.hpp"
#include "isdcu/core/billing.hpp"
#include "isdcu/core/offline/score.hpp"
#include "isdcu/io/quoting.hpp"
#include "isdcu/results/checks/transcript_check.hpp"
#include "isdcu/strategies/registry.hpp"

namespace isdcu::api {
namespace {

AnnotatedTranscript scored(Game game, Strategy& strategy, const Player& player, const std::string& adversary,
                           std::uint64_t seed, Context context) {
    if (player.is_human) context.started = Deadline::now();
    const Deadline deadline = context.deadline_for_optimum();
    OptimumOptions options = context.optimum_options(deadline.share(strategy.tosses_coins() ? 0.7 : 1));
    AnnotatedTranscript transcript = score(std::move(game), std::move(options));
    transcript.adversary = adversary;
    transcript.algorithm = player.name;
    transcript.seed = seed;
    if (strategy.tosses_coins()) add_estimate(transcript, strategy, {deadline});
    return transcript;
}

Scope scope_of_game(const AnnotatedTranscript& transcript) {
    Scope scope = scope_of(transcript.game.instance, transcript.game.setting);
    scope.tosses_coins = transcript.estimate.has_value();
    return scope;
}

template <class Claim>
Setting setting_against(const Claim& claim, const PlayRequest& request) {
    const Setting setting =
        request.player.setting(request.setting, claim.clairvoyant ? Setting::Clairvoyant : Setting::NonClairvoyant);
    if (setting == Setting::Clairvoyant && !claim.clairvoyant) {
        throw InputError(
            "this certificate is non-clairvoyant; for a clairvoyant game, prove one with --setting clairvoyant");
    }
    if (request.idle_timeout)
        throw InputError("a certificate is for machines without a timeout; leave out --idle-timeout");
    if (!request.more_g.empty()) throw InputError("a certificate is for one resource; leave out -g");
    if (checked_capacity(request.g).value_or(claim.g) != claim.g)
        throw InputError(fmt::format("this certificate is for g={}; leave out -g", claim.g));
    return setting;
}

// Every game draws from the same seed, so the worst can be replayed on its own.
GameResult play_mixture(const Mixture& mixture, const Proof& proof, const PlayRequest& request,
                        const Context& context) {
    const Setting setting = setting_against(mixture, request);
    const std::uint64_t seed = context.seed.value_or(0);
    const std::unique_ptr<Strategy> strategy = request.player.make(seed);
    Cost weighted_cost = 0;
    std::pair<Ratio, Game> worst;
    for (const WeightedInstance& part : mixture.instances) {
        Instance instance{mixture.tau, int(mixture.g), {}};
        for (const auto [arrival, departure] : part.jobs) instance.jobs.push_back({arrival, departure});
        Game game = isdcu::play(instance, setting, *strategy);
        game.suggested_offline = renumbered(part.offline);
        weighted_cost += part.weight * game.cost;
        const Ratio ratio = ratio_of(game.cost, schedule_cost(instance, *game.suggested_offline));
        if (ratio > worst.first) worst = {ratio, std::move(game)};
    }
    const bool tosses_coins = strategy->tosses_coins();
    GameResult result{scored(std::move(worst.second), *strategy, request.player, request.adversary, seed, context)};
    AnnotatedTranscript& transcript = result.transcript;
    transcript.weighted_ratio = Ratio(weighted_cost, proof.offline);
    transcript.game.notes.push_back(fmt::format(
        "This is the worst game of the mixture's {} instances. Their weighted ratio is {}{}.", mixture.instances.size(),
        ratio_text(*transcript.weighted_ratio),
        tosses_coins ? ". The algorithm tosses coins, so that is from one play of each, and only its mean is bounded"
                     : ""));
    return result;
}

std::unique_ptr<Adversary> make_adversary(const PlayRequest& request, std::uint64_t seed) {
    const Construction& construction = find_construction(request.adversary);
    if (construction.setting == Setting::NonClairvoyant && request.player.needs_foresight()) {
        throw InputError(fmt::format("{} is non-clairvoyant, and {} must know each departure; play {} against it",
                                     construction.name, request.player.name, construction.instead_in_other_setting));
    }
    ConstructionOptions options;
    options.n = request.n.value_or(options.n);
    options.g = checked_capacity(request.g).value_or(scripts::least_capacity(construction.name));
    options.setting = request.player.setting(request.setting, construction.setting.value_or(Setting::NonClairvoyant));
    options.more_g = request.more_g;
    options.job_budget = std::size_t(request.jobs.value_or(options.job_budget));
    return scripts::draw_construction(construction.name, options, seed);
}

/// Nothing unless the algorithm is built in: a command named inside a file is never run.
std::optional<Player> saved_player(const TextFile& file, const std::string& algorithm) {
    try {
        return find_builtin(algorithm) != nullptr ? std::optional(named_player(algorithm)) : std::nullopt;
    } catch (const InputError& error) {
        file.fail("algorithm", error.what());
    }
}

Witness written_out(const TextFile& file, const AnnotatedTranscript& saved, std::int64_t blocks) {
    if (!saved.game.instance.more_g.empty()) file.fail("", "--repeat is for games with one resource");
    if (!saved.cycle) file.fail("", "--repeat needs a cycle; solve and search --cyclic save one");
    if (saved.cycle->block.drifts && !saved.cycle->checked)
        file.fail("cycle", "a block that drifts can be repeated only if it was checked");
    return repeated({saved.game.instance, saved.cycle->offline}, saved.cycle->block, saved.game.placements, blocks);
}

}  // namespace

Rejection::Rejection(const TextFile& file, std::string_view fault)
    : CheckFailure(fmt::format("{}: {}", printable(file.name), printable(fault))) {}

std::string foul_text(const Foul& foul, const std::string& algorithm) {
    return fmt::format("{} stopped the game at {}", in_quotes(algorithm), foul.rule());
}

Transcript unfinished_game(const Foul& foul, const std::string& adversary, const std::string& algorithm,
                           std::uint64_t seed) {
    constexpr double kSeconds = 0.5;
    Transcript transcript = score(foul.so_far(), {.deadline = Deadline(kSeconds)});
    transcript.adversary = adversary;
    transcript.algorithm = algorithm;
    transcript.seed = seed;
    transcript.game.notes.push_back("unfinished: the algorithm stopped the game at " + foul.rule());
    return transcript;
}

std::string GameResult::json() const {
    return transcript_json(transcript);
}

Scene GameResult::scene() const {
    Scene scene = game_scene(transcript, unchecked);
    scene.guides = bound_guides(transcript.algorithm, scope_of_game(transcript));
    return scene;
}

std::string GameResult::bounds(bool beside_a_verdict) const {
    if (unchecked.algorithm || (beside_a_verdict && find_builtin(transcript.algorithm) == nullptr)) return "";
    return bounds_text(transcript.algorithm, scope_of_game(transcript));
}

// A job that runs through every block grows long, so its limit is held only to the bounds for long jobs.
std::string GameResult::alarm() const {
    const Game& game = transcript.game;
    const std::optional<Cycle>& cycle = transcript.cycle;
    const auto lasts = [&](Job job) { return cycle && cycle->block.lies_within(job); };
    const bool comparable = cycle && cycle->checked &&
                            (!scope_of(game.instance, game.setting).no_job_longer_than_tau ||
                             std::ranges::none_of(game.instance.jobs, lasts));
    return broken_bound_alarm(transcript.algorithm, game.setting, game.instance,
                              std::max(ratio(), comparable ? cycle->limit : 0));
}

GameResult play(const PlayRequest& request, const Context& context) {
    std::unique_ptr<Adversary> adversary;
    if (request.adversary.starts_with(kCertificatePrefix)) {
        const std::string path = request.adversary.substr(kCertificatePrefix.size());
        const Proof proof = verify(request.certificate ? *request.certificate : read_text_file(path),
                                   {.seconds = std::max(10.0, context.seconds.value_or(0)),
                                    .stop = context.stop,
                                    .memory_bytes = context.memory_bytes});
        if (const auto* mixture = std::get_if<Mixture>(&proof.witness))
            return play_mixture(*mixture, proof, request, context);
        const auto& certificate = std::get<Certificate>(proof.witness);
        adversary = certificate_player(certificate, setting_against(certificate, request));
    } else {
        adversary = make_adversary(request, context.seed.value_or(0));
    }
    const std::uint64_t seed = context.seed.value_or(0);
    const std::unique_ptr<Strategy> strategy = request.player.make(seed);
    require_a_payable_timeout(request.idle_timeout, adversary->rules().tau);
    if (request.timeout_has_a_suffix)
        context.on_message(Message::Warning,
                           fmt::format("warning: --idle-timeout is taken as {} ticks, and a unit of this game has {}",
                                       request.idle_timeout.value_or(0), adversary->rules().tau));
    UnderRules ruled(*adversary, request.more_g, request.idle_timeout);
    Game game = isdcu::play(ruled, *strategy);
    // A construction's notes say what it proves with one resource and no timeout.
    if (request.idle_timeout || !request.more_g.empty()) game.notes.clear();
    return {scored(std::move(game), *strategy, request.player, request.adversary, seed, context)};
}

GameResult replay(const TextFile& transcript, const ReplayRequest& request, const Context& context) {
    if (request.setting && !request.player) throw InputError("--setting changes the game, so it needs -a as well");
    if (request.idle_timeout && !request.player)
        throw InputError("--idle-timeout changes the game, so it needs -a as well");
    const Count blocks = request.repeat;
    const bool plays_again = request.player || blocks;
    SavedTranscript claimed = read_transcript(transcript);
    const std::optional<Player> own = saved_player(transcript, claimed.transcript.algorithm);
    const std::unique_ptr<Strategy> own_strategy = own ? own->make(claimed.transcript.seed) : nullptr;
    AnnotatedTranscript saved;
    try {
        saved = check_transcript(std::move(claimed), own_strategy.get(),
                                 context.optimum_options(context.deadline().share(plays_again ? 0.3 : 1)));
    } catch (const CheckFailure& failure) {
        throw Rejection(transcript, failure.what());
    }
    if (!plays_again) return {std::move(saved), {.claims = true, .algorithm = !own}};

    Witness jobs = blocks ? written_out(transcript, saved, *blocks) : Witness{saved.game.instance, saved.offline};
    if (request.idle_timeout) {
        jobs.instance.idle_timeout = request.idle_timeout;
        if (auto fault = instance_fault(jobs.instance)) transcript.fail("--idle-timeout", *fault);
    }
    const std::optional<Player>& player = request.player ? request.player : own;
    if (!player)
        transcript.fail("algorithm",
                        "a command named in a file is never run; give it again with -a " + in_quotes(saved.algorithm));
    const Setting setting = player->setting(request.setting, saved.game.setting);
    const std::uint64_t seed = request.player ? context.seed.value_or(0) : saved.seed;
    const std::unique_ptr<Strategy> strategy = player->make(seed);
    Game game = isdcu::play(jobs.instance, setting, *strategy);
    game.suggested_offline = jobs.offline;
    return {scored(std::move(game), *strategy, *player, saved.adversary, seed, context), {.claims = true}};
}

}  // namespace isdcu::api
