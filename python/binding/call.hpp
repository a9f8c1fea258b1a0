// One call of a command. It runs without the GIL, while another thread may watch it and stop it.
#pragma once

#include <mutex>

#include "isdcu/binding/policy.hpp"
#include "isdcu/binding/records.hpp"

namespace isdcu::python {

/// A name, or a function.
using Algorithm = std::variant<std::string, Policy*>;

/// What `compare` drew: the rows, cheapest first, the row whose schedule is shown, and that schedule.
using ComparisonPicture = std::tuple<std::vector<api::Comparison::Row>, api::Comparison::Row, Assignment>;

class Call {
public:
    /// An exec: policy finds the helper on `python_path`.
    Call(api::Options options, std::string python_path);

    void stop() { stop_ = true; }
    std::string progress();
    std::vector<std::pair<api::Message, std::string>> messages();
    /// The worst game so far of a search or an audit against a Python function.
    std::optional<SavedGame> record();
    /// The game up to a foul.
    [[nodiscard]] const std::optional<SavedGame>& unfinished() const { return unfinished_; }

    /// It is given any outputs that no option names.
    void require_safe_outputs(const std::vector<api::NamedFile>& implied = {}) const {
        api::require_safe_outputs(options_, {{"the input", options_.text("input").value_or("")}}, implied);
    }
    void warn_of_no_effect() const { options_.warn_of_no_effect(context_); }

    // A file that is left out here is read from the option "input".
    SavedGame play(const std::string& adversary, const Algorithm& algorithm, std::optional<TextFile> certificate);
    SavedGame replay(const std::optional<TextFile>& transcript, const std::optional<Algorithm>& algorithm);
    SavedGame search(const std::optional<Algorithm>& algorithm, const std::optional<TextFile>& from);
    SavedGame solve(const Algorithm& algorithm);
    /// These give their JSON and their text first.
    std::tuple<std::string, std::string, SavedGame, std::optional<SavedGame>, SavedGame> audit(
        const Algorithm& algorithm);
    std::tuple<std::string, std::string, Optimum> optimum(const JobFile& jobs);
    std::tuple<std::string, std::string, Optimum, std::string, ComparisonPicture> compare(
        const JobFile& jobs, const std::vector<Algorithm>& algorithms);
    std::tuple<std::string, std::string, std::optional<std::string>> prove();
    std::tuple<std::string, std::string, std::string> verify(const std::optional<TextFile>& certificate);

    JobFile read_jobs(const std::optional<TextFile>& file);
    JobFile read_frame(const std::vector<FrameColumn>& columns, bool has_lengths);

    std::string draw(const Scene& scene, const std::string& format);

private:
    api::Player player_of(const Algorithm& algorithm);
    std::optional<api::Player> player_of(const std::optional<Algorithm>& algorithm);
    [[nodiscard]] TextFile input_or(const std::optional<TextFile>& given) const;
    void save(const std::string& path, const std::string& contents);
    void keep_record(const api::GameResult& game);
    void warn(const std::string& message) const;
    SavedGame reported(const api::GameResult& game);
    template <class Command>
    auto refereed(const std::string& adversary, const Command& command);

    api::Options options_;
    std::string python_path_;
    std::atomic<bool> stop_ = false;
    api::Context context_;
    bool save_failed_ = false;
    std::optional<SavedGame> unfinished_;

    std::mutex mutex_;
    api::Progress progress_;
    Deadline deadline_;
    std::vector<std::pair<api::Message, std::string>> messages_;
    std::optional<api::GameResult> record_;
};

Scene scene_of(const SavedGame& game);

}  // namespace isdcu::python
