// Which files a command may write, and which ones a long run keeps up to date as it goes.
#pragma once

#include "isdcu/api/api.hpp"
#include "isdcu/api/options/options.hpp"

namespace isdcu::api {

/// Fails now, rather than after a long run, if an output cannot be written, is an input of another kind, or is also
/// another output. It is given the files that no option names.
void require_safe_outputs(const Options& options, std::vector<NamedFile> inputs, const std::vector<NamedFile>& implied);

struct KeptFiles {
    std::optional<std::string> transcript;
    std::optional<std::string> checkpoint;
    /// The checkpoint was not asked for by name, and is to be removed when the search has ended by itself.
    bool checkpoint_is_temporary = false;
    /// Those of the two that no option names as an output.
    std::vector<NamedFile> implied = {};
};

/// A run that is resumed goes on writing the file that it resumed from.
KeptFiles search_files(const Options& options, const std::optional<TextFile>& resumed);
KeptFiles prove_files(const Options& options);

/// Sets the request's callbacks, so that `save` is given each new version of these files.
using Save = std::function<void(const std::string& path, const std::string& contents)>;
void keep_files(SearchRequest& request, const KeptFiles& files, const Save& save);
void keep_files(ProveRequest& request, const KeptFiles& files, const Save& save);

}  // namespace isdcu::api
