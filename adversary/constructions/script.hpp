// What the constructions have in common: each is a function of n that picks its tau and its moves.
#pragma once

#include <functional>

#include "isdcu/adversary/constructions/catalogue.hpp"
#include "isdcu/core/ratio.hpp"

namespace isdcu::scripts {

struct Script {
    Time tau = 1;
    /// The most jobs that it releases, and about how many machines a good algorithm has open on average.
    Wide jobs = 0;
    std::int64_t machines = 1;
    std::function<void(Arena&)> moves;
};

// In lower_bounds.cpp: adaptive, against every algorithm.
Script theorem3(const ConstructionOptions& options);
Script theorem4(const ConstructionOptions& options);
Script corollary1(const ConstructionOptions& options);

// In corollary2.cpp.
Script corollary2(const ConstructionOptions& options);

// In bursts.cpp.
Script bursts(const ConstructionOptions& options, std::uint64_t seed);

// In fixed_instances.cpp: the same jobs whatever the algorithm does.
Script theorem5(const ConstructionOptions& options);
Script figure12(const ConstructionOptions& options);
Script busy_time(const ConstructionOptions& options);
Script overflow(const ConstructionOptions& options);
Script spreading(const ConstructionOptions& options);
Script pinning(const ConstructionOptions& options);
Script short_crowds(const ConstructionOptions& options);
Script survivors(const ConstructionOptions& options, std::uint64_t seed);

// In sized.cpp.
Script five_thirds(const ConstructionOptions& options);
Script seventeen_tenths(const ConstructionOptions& options);
Script half_and_tiny(const ConstructionOptions& options);
Script stranding(const ConstructionOptions& options);

/// `make_construction`, with the seed of one that is drawn at random. Unless `tau` is 0, its game has that tau, and it
/// throws InputError while it plays if a time would then overflow.
std::unique_ptr<Adversary> draw_construction(std::string_view name, const ConstructionOptions& options,
                                             std::uint64_t seed, Time tau = 0);

/// The script that it would follow, with the same refusals.
Script script_of(std::string_view name, const ConstructionOptions& options, std::uint64_t seed, Time tau);

/// Below this g a construction cannot be played, or shows nothing. It is the default.
int least_capacity(std::string_view name);

/// Whether its jobs have sizes, of up to just over half a machine.
bool has_sized_jobs(std::string_view name);

/// What a game may use. The length is in units, and the machines are those open at once.
struct Room {
    std::int64_t g = 1;
    std::int64_t jobs = 0;
    std::int64_t length = 0;
    std::int64_t machines = 0;
    std::int64_t resources = 1;
};

/// The largest n at which it may fit, or 0. Only its game can show that it does.
std::int64_t largest_size(std::string_view name, Room room);

/// Where it is from.
std::string_view source_of(std::string_view name);

/// Whether n changes its game.
bool has_a_size(std::string_view name);

/// Whether its ratio is at most 2 for every algorithm at g=1, and for every rational one at any g.
bool forces_at_most_two(std::string_view name);

/// Whether it seldom adds to what the others show at this g. An audit then gives it no row, and a policy gets it small.
bool is_minor(std::string_view name, int g);

/// The tau of the two constructions that pin g machines for n units. Throws InputError if they would overflow.
Time pinning_tau(const ConstructionOptions& options);

/// Their offline schedule: the long jobs on one machine, and the others packed onto g - 1 more.
Assignment pinning_schedule(const std::vector<bool>& is_long, int g);

}  // namespace isdcu::scripts
