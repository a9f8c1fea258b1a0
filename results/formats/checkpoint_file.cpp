#include "isdcu/results/formats/checkpoint_file.hpp"

#include <array>

#include "isdcu/adversary/search/plans/plan_moves.hpp"
#include "isdcu/core/billing.hpp"
#include "isdcu/io/json_writer.hpp"
#include "isdcu/results/formats/transcript_file.hpp"

namespace isdcu {
namespace {

constexpr int kCheckpointVersion = 1;

JsonObject witness_json(const Witness& witness) {
    JsonObject json = JsonObject().add("instance", witness.instance).add("offline", witness.offline);
    if (witness.block)
        json.add("start", witness.block->start)
            .add("period", witness.block->period)
            .add("drifts", witness.block->drifts);
    return json;
}

using search::kStepCounts;
using search::Step;
constexpr std::array kSwitches{&Step::backwards, &Step::trimmed, &Step::unpaid, &Step::staggered, &Step::once};
constexpr std::size_t kCountsOfACrowd = 7;
constexpr std::size_t kNumbersOfACrowd = 1 + kCountsOfACrowd + kSwitches.size();

/// Each step is a list: its slot, a crowd's counts, its switches, the other counts, and its kind. A single crowd's list
/// may end after the switches.
JsonObject plan_json(const search::Plan& plan) {
    std::vector<std::vector<std::int64_t>> steps;
    for (const Step& step : plan.steps) {
        std::vector<std::int64_t>& numbers = steps.emplace_back(1, step.slot);
        for (const auto count : std::span(kStepCounts).first(kCountsOfACrowd)) numbers.push_back(step.*count);
        for (const auto flag : kSwitches) numbers.push_back(step.*flag ? 1 : 0);
        for (const auto count : std::span(kStepCounts).subspan(kCountsOfACrowd)) numbers.push_back(step.*count);
        numbers.push_back(int(step.kind));
    }
    return JsonObject()
        .add("period", plan.period)
        .add("longest", plan.longest)
        .add("jobs", plan.jobs)
        .add("crowds", steps);
}

Step read_step(const JsonValue& list) {
    const std::vector<JsonValue> numbers = list.items();
    if (numbers.size() != kNumbersOfACrowd && numbers.size() != 2 + kStepCounts.size() + kSwitches.size())
        list.fail("this is no step of a plan");
    auto number = numbers.begin();
    Step step{number->integer_from(-search::kLastSlot, search::kLastSlot)};
    const auto read_counts = [&](std::span<int Step::* const> counts) {
        for (const auto count : counts) step.*count = int((++number)->integer_from(0, search::kAll));
    };
    read_counts(std::span(kStepCounts).first(kCountsOfACrowd));
    for (const auto flag : kSwitches) step.*flag = (++number)->integer_from(0, 1) == 1;
    if (numbers.size() == kNumbersOfACrowd) return step;
    read_counts(std::span(kStepCounts).subspan(kCountsOfACrowd));
    step.kind = search::StepKind(numbers.back().integer_from(0, int(search::StepKind::Sweep)));
    return step;
}

search::Plan read_plan(const JsonValue& object) {
    search::Plan plan{{}, object.at("period").integer(), int(object.at("longest").integer_from(1, search::kAll))};
    if (const auto jobs = object.find("jobs")) plan.jobs = int(jobs->integer_from(0, kMaxSearchJobs));
    for (const JsonValue& list : object.at("crowds").items()) plan.steps.push_back(read_step(list));
    if (!search::well_formed(plan)) object.fail("its steps are out of order, or outside its period");
    return plan;
}

using search::Train;
constexpr std::array<std::pair<const char*, Time Train::*>, 7> kTrainNumbers{{{"delay", &Train::delay},
                                                                              {"count", &Train::jobs},
                                                                              {"period", &Train::period},
                                                                              {"width", &Train::width},
                                                                              {"gap", &Train::gap},
                                                                              {"length", &Train::length},
                                                                              {"step", &Train::step}}};

Size read_amounts(const JsonValue& list, Size most) {
    std::vector<int> amounts;
    for (const JsonValue& amount : list.items()) {
        if (amounts.size() == kMaxResources) list.fail("there are too many resources");
        amounts.push_back(int(amount.integer_from(0, most[amounts.size()])));
    }
    if (amounts.empty() || Size::of(amounts) == Size{0}) list.fail("this is no size");
    return Size::of(amounts);
}

JsonObject stream_json(const search::Stream& stream) {
    std::vector<JsonObject> trains;
    for (const Train& train : stream.trains) {
        std::vector<std::vector<int>> sizes;
        for (const Size size : train.sizes) sizes.push_back(size.list(size.resources()));
        trains.emplace_back().add("sizes", sizes);
        for (const auto& [key, number] : kTrainNumbers) trains.back().add(key, train.*number);
    }
    return JsonObject().add("patience", stream.patience).add("trains", trains);
}

search::Stream read_stream(const JsonValue& object, const SearchGoal& goal) {
    search::Stream stream{{}, object.at("patience").integer_from(1, search::kEndless)};
    for (const JsonValue& saved : object.at("trains").items()) {
        Train& train = stream.trains.emplace_back(Train{.sizes = {}});
        for (const auto& [key, number] : kTrainNumbers) {
            const Time least = number == &Train::step                             ? -kMaxMagnitude
                               : number == &Train::delay || number == &Train::gap ? 0
                                                                                  : 1;
            train.*number = saved.at(key).integer_from(least, kMaxMagnitude);
        }
        for (const JsonValue& size : saved.at("sizes").items())
            train.sizes.push_back(read_amounts(size, goal.largest()));
        if (train.sizes.empty()) saved.at("sizes").fail("a train needs a size");
    }
    return stream;
}

Witness read_witness(const JsonValue& object, const SearchGoal& goal) {
    Witness witness{read_instance(object.at("instance")), read_assignment(object.at("offline"))};
    witness.instance.idle_timeout = goal.idle_timeout;
    if (witness.instance.capacity() != goal.rules().capacity() && !witness.instance.jobs.empty())
        object.at("instance").at("g").fail("this is not the g of the search");
    if (auto fault = schedule_fault(witness.instance, witness.offline))
        object.at("offline").fail_at(fault->job, fault->cause);
    if (const auto period = object.find("period"))
        witness.block = {object.at("start").integer_from(0, kMaxMagnitude), period->integer_from(1, kMaxMagnitude),
                         object.at("drifts").boolean()};
    return witness;
}

}  // namespace

std::string checkpoint_json(const SearchCheckpoint& checkpoint) {
    const SearchGoal& goal = checkpoint.goal;
    std::vector<JsonObject> chains;
    for (const SearchChain& chain : checkpoint.chains) {
        chains.push_back(witness_json(chain.best).add("idle_steps", chain.idle_steps));
        if (!chain.plan.steps.empty()) chains.back().add("plan", plan_json(chain.plan));
        if (!chain.stream.trains.empty()) chains.back().add("stream", stream_json(chain.stream));
    }
    JsonObject json;
    json.add("format", kCheckpointFormat).add("version", kCheckpointVersion).line();
    json.add("algorithm", goal.algorithm).add("setting", to_string(goal.setting)).add("g", goal.g);
    json.add("max_jobs", goal.max_jobs).add("max_length", goal.max_length).add("seed", goal.seed).line();
    json.add("generation", checkpoint.generation).add("steps", checkpoint.steps);
    json.add("cyclic", goal.cyclic)
        .add("tosses_coins", checkpoint.tosses_coins)
        .add("leading_method", int(checkpoint.leading_method));
    json.add("max_size", goal.max_size).add("min_length", goal.min_length).add("billing", int(goal.billing));
    if (goal.tau > 0) json.add("tau", goal.tau);
    if (const Size capacity = goal.rules().capacity(); capacity.resources() > 1)
        json.add("capacity", capacity.list(capacity.resources()))
            .add("max_sizes", goal.largest().list(capacity.resources()));
    if (goal.idle_timeout) json.add("idle_timeout", *goal.idle_timeout);
    json.line();
    json.add("origin", witness_json(checkpoint.origin)).line().add("record", witness_json(checkpoint.record)).line();
    return json.add("chains", chains).text() + "\n";
}

std::optional<SearchCheckpoint> read_checkpoint(const TextFile& file) {
    const JsonDocument document(file, game_lists());
    const JsonValue root = document.root();
    if (root.at("format").string() == kTranscriptFormat) return std::nullopt;
    require_format(root, kCheckpointFormat, kCheckpointVersion);
    const auto is_set = [&](const std::string& key) { return root.find(key) && root.at(key).boolean(); };
    SearchCheckpoint checkpoint;
    checkpoint.goal = {root.at("algorithm").string(),
                       read_setting(root.at("setting")),
                       read_capacity(root.at("g")),
                       std::size_t(root.at("max_jobs").integer_from(1, kMaxSearchJobs)),
                       root.at("max_length").integer_from(is_set("cyclic") ? 0 : 1, kMaxSearchLength),
                       root.at("seed").unsigned_integer(),
                       is_set("cyclic")};
    checkpoint.tosses_coins = is_set("tosses_coins");
    if (const auto method = root.find("leading_method"))
        checkpoint.leading_method = SearchMethod(method->integer_from(0, 2));
    SearchGoal& goal = checkpoint.goal;
    if (const auto size = root.find("max_size")) goal.max_size = int(size->integer_from(1, goal.g));
    if (const auto length = root.find("min_length")) goal.min_length = length->integer_from(0, goal.max_length);
    if (const auto billing = root.find("billing"))
        goal.billing = Billing(billing->integer_from(0, goal.cyclic ? 0 : goal.min_length > 0 ? 2 : 1));
    if (const auto tau = root.find("tau")) goal.tau = read_tau(*tau);
    if (const auto capacity = root.find("capacity")) {
        goal.more_g = read_amounts(*capacity, Size::of(std::vector(kMaxResources, kMaxCapacity))).more;
        if (auto fault = instance_fault({1, goal.g, {}, goal.more_g})) capacity->fail(*fault);
        goal.more_max_size = read_amounts(root.at("max_sizes"), goal.rules().capacity()).more;
    }
    if (const auto timeout = root.find("idle_timeout"))
        goal.idle_timeout = timeout->integer_from(0, goal.tau > 0 ? kMaxMagnitude : 0);
    if (goal.cyclic && (goal.idle_timeout || !goal.more_g.empty()))
        root.at("cyclic").fail("a search for cycles has one resource and no idle timeout");
    checkpoint.generation = root.at("generation").unsigned_integer();
    checkpoint.steps = root.at("steps").unsigned_integer();
    checkpoint.origin = read_witness(root.at("origin"), checkpoint.goal);
    checkpoint.record = read_witness(root.at("record"), checkpoint.goal);
    for (const JsonValue& chain : root.at("chains").items()) {
        checkpoint.chains.push_back({read_witness(chain, checkpoint.goal), chain.at("idle_steps").unsigned_integer()});
        if (const auto plan = chain.find("plan")) checkpoint.chains.back().plan = read_plan(*plan);
        if (const auto stream = chain.find("stream")) checkpoint.chains.back().stream = read_stream(*stream, goal);
    }
    return checkpoint;
}

}  // namespace isdcu
