#include "isdcu/io/atomic_file.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <linux/limits.h>
#include <sys/stat.h>
#include <sys/xattr.h>
#include <unistd.h>

#include <cerrno>
#include <filesystem>
#include <tuple>

#include "isdcu/io/file_error.hpp"
#include "isdcu/io/quoting.hpp"

namespace isdcu {
namespace {

namespace fs = std::filesystem;

[[noreturn]] void fail(const std::string& path, int error) {
    throw FileError(fmt::format("{}: cannot write: {}", printable(path), std::generic_category().message(error)));
}

/// Closes the file. Returns 0 or an errno.
int write_and_close(int file, std::string_view contents, bool sync) {
    int error = 0;
    while (!contents.empty() && error == 0) {
        const ssize_t written = ::write(file, contents.data(), contents.size());
        if (written >= 0) contents.remove_prefix(std::size_t(written));
        if (written < 0 && errno != EINTR) error = errno;
    }
    if (error == 0 && sync && ::fsync(file) != 0) error = errno;
    if (::close(file) != 0 && error == 0) error = errno;
    return error;
}

/// Follows links, even to a file that does not exist yet.
fs::path link_target(const std::string& path) {
    constexpr int kMostLinks = 40;  // as in Linux
    fs::path target = path;
    std::error_code error;
    for (int links = 0; fs::is_symlink(target, error); ++links) {
        if (links == kMostLinks) fail(path, ELOOP);
        target = target.parent_path() / fs::read_symlink(target, error);
    }
    return target;
}

/// The file that a shell's > would write, if it would.
fs::path writable_target(const std::string& path) {
    fs::path target = link_target(path);
    std::error_code ignored;
    if (path.empty()) fail(path, ENOENT);
    if (fs::is_directory(target, ignored) || !target.has_filename()) fail(path, EISDIR);
    if (::faccessat(AT_FDCWD, target.c_str(), W_OK, AT_EACCESS) != 0 && errno != ENOENT) fail(path, errno);
    return target;
}

/// Only root may give a file away. Anyone else keeps what they can, as the write must stay atomic.
void copy_ownership(const fs::path& target, const struct stat& old, int draft) {
    if (::fchown(draft, old.st_uid, old.st_gid) != 0) std::ignore = ::fchown(draft, uid_t(-1), old.st_gid);
    ::fchmod(draft, old.st_mode & 0777U);
    constexpr const char* kAccessList = "system.posix_acl_access";
    std::string list(XATTR_SIZE_MAX, '\0');
    const ssize_t size = ::getxattr(target.c_str(), kAccessList, list.data(), list.size());
    if (size > 0) ::fsetxattr(draft, kAccessList, list.data(), std::size_t(size), 0);
}

std::string write_draft(const std::string& path, const fs::path& target, std::string_view contents) {
    std::string draft = target.parent_path() / fmt::format(".isdcu-{}-{}.tmp", ::getpid(), ::gettid());
    ::unlink(draft.c_str());
    struct stat old{};
    const bool replaces = ::stat(target.c_str(), &old) == 0;
    const int file = ::open(draft.c_str(), O_WRONLY | O_CLOEXEC | O_CREAT | O_EXCL, replaces ? 0600 : 0666);
    if (file < 0) fail(path, errno);
    if (replaces) copy_ownership(target, old, file);
    if (const int error = write_and_close(file, contents, true)) {
        ::unlink(draft.c_str());
        fail(path, error);
    }
    return draft;
}

}  // namespace

bool same_file(const std::string& one, const std::string& other) {
    std::error_code error;
    if (fs::exists(one, error) || fs::exists(other, error)) return fs::equivalent(one, other, error);
    const fs::path first = fs::absolute(link_target(one), error);
    const fs::path second = fs::absolute(link_target(other), error);
    return first.filename() == second.filename() && fs::equivalent(first.parent_path(), second.parent_path(), error);
}

std::string unused_json_path(const std::string& stem) {
    std::string path = stem + ".json";
    std::error_code ignored;
    for (int number = 2; fs::exists(fs::symlink_status(path, ignored)); ++number)
        path = fmt::format("{}-{}.json", stem, number);
    return path;
}

bool is_stream(const std::string& path) {
    std::error_code ignored;
    return fs::is_other(fs::status(path, ignored)) || path == "/dev/stdout" || path == "/dev/stderr";
}

void write_file_atomically(const std::string& path, std::string_view contents) {
    if (is_stream(path)) {
        const int file = ::open(path.c_str(), O_WRONLY | O_CLOEXEC | O_APPEND);
        if (const int error = file < 0 ? errno : write_and_close(file, contents, false)) fail(path, error);
        return;
    }
    const fs::path target = writable_target(path);
    const std::string draft = write_draft(path, target, contents);
    if (::rename(draft.c_str(), target.c_str()) != 0) {
        const int error = errno;
        ::unlink(draft.c_str());
        fail(path, error);
    }
}

void require_writable(const std::string& path) {
    if (!is_stream(path)) ::unlink(write_draft(path, writable_target(path), "").c_str());
}

}  // namespace isdcu
