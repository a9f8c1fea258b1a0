// What each command's options mean. These read the files that an option names, and throw InputError or FileError.
#pragma once

#include "isdcu/api/api.hpp"
#include "isdcu/api/options/options.hpp"

namespace isdcu::api {

/// Its time counts from now. The caller adds the stop flag and the callbacks.
Context context_of(const Options& options);

/// An exec: policy finds the Python helper on `python_path`, and is not waited for long once `stop` is raised.
Player player_of(const Options& options, const std::string& name, const std::string& python_path,
                 const std::atomic<bool>* stop);

std::optional<Setting> setting_of(const Options& options);
JobFileOptions job_file_options_of(const Options& options);
/// Nothing unless it is a whole number of ticks.
Count whole_tau(const JobFileOptions& reading);

JobFile read_jobs(const Options& options, const TextFile& file, const Context& context);
Proof verify(const Options& options, const TextFile& file, const Context& context);

PlayRequest play_request(const Options& options, const std::string& adversary, Player player);
/// The caller adds the players.
CompareRequest compare_request(const Options& options);
ReplayRequest replay_request(const Options& options, std::optional<Player> player);
/// `from` stands for the file of that option.
SearchRequest search_request(const Options& options, std::optional<Player> player, std::optional<TextFile> from = {});
AuditRequest audit_request(const Options& options, Player player);
SolveRequest solve_request(const Options& options, Player player);
ProveRequest prove_request(const Options& options);

}  // namespace isdcu::api
