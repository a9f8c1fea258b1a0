#pragma once

#include <filesystem>
#include <optional>

namespace isdcu::cli {

/// The first of these that exists, relative to the program's folder. So a build or an unpacked package works anywhere.
inline std::optional<std::filesystem::path> beside_program(std::initializer_list<const char*> places) {
    std::error_code ignored;
    const std::filesystem::path folder = std::filesystem::read_symlink("/proc/self/exe", ignored).parent_path();
    for (const char* place : places) {
        if (!folder.empty() && std::filesystem::exists(folder / place, ignored))
            return (folder / place).lexically_normal();
    }
    return std::nullopt;
}

}  // namespace isdcu::cli
