#include "isdcu/adversary/search/ranks.hpp"

#include "isdcu/core/strategy.hpp"

namespace isdcu::search {

bool on_any_rank(Communicator* ranks, bool flag) {
    if (ranks == nullptr) return flag;
    return std::ranges::any_of(ranks->exchange({flag ? 1 : 0}), [](const auto& words) { return words[0] != 0; });
}

// A message is three words of the report, three of the record's score, three of its block, and for each
// job four and its sizes.
RankReport pooled(Communicator& ranks, const RankReport& own, const Rules& rules) {
    const auto& [witness, score] = own.record;
    const std::size_t resources = rules.capacity().resources();
    const Block block = witness.block.value_or(Block{0, 0});
    Communicator::Message mine{own.stop ? 1 : 0, own.noticed_coins ? 1 : 0, std::int64_t(own.steps)};
    mine.insert(mine.end(), {score.cost, score.offline, std::int64_t(score.jobs)});
    mine.insert(mine.end(), {block.start, block.period, block.drifts ? 1 : 0});
    for (std::size_t index = 0; const auto& [job, machine] : entries_of(witness)) {
        const MachineId placement = witness.placements.empty() ? kNewMachine : witness.placements[index++];
        mine.insert(mine.end(), {job.arrival, job.departure, machine, placement});
        std::ranges::copy(job.sizes().list(resources), std::back_inserter(mine));
    }

    RankReport all;
    for (const Communicator::Message& words : ranks.exchange(mine)) {
        all.stop = all.stop || words[0] != 0;
        all.noticed_coins = all.noticed_coins || words[1] != 0;
        all.steps += std::uint64_t(words[2]);
        const Score theirs{words[3], words[4], std::size_t(words[5])};
        if (!theirs.beats(all.record.score)) continue;
        ScheduledJobs entries;
        Assignment placements;
        for (auto word = words.begin() + 9; word != words.end(); word += 4 + std::ptrdiff_t(resources)) {
            const std::vector<int> sizes(word + 4, word + 4 + std::ptrdiff_t(resources));
            entries.push_back({Job{word[0], word[1]}.with(Size::of(sizes)), MachineId(word[2])});
            if (word[3] != kNewMachine) placements.push_back(MachineId(word[3]));
        }
        all.record = {witness_of(entries, rules), theirs};
        all.record.state.placements = std::move(placements);
        if (words[7] > 0) all.record.state.block = {words[6], words[7], words[8] != 0};
    }
    return all;
}

}  // namespace isdcu::search
