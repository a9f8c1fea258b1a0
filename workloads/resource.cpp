#include "isdcu/workloads/resource.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "isdcu/core/errors.hpp"
#include "isdcu/core/model.hpp"
#include "isdcu/io/ascii.hpp"
#include "isdcu/io/quoting.hpp"
#include "isdcu/workloads/columns.hpp"

namespace isdcu {
namespace {

constexpr Decimal kOneStep{1, 0};
constexpr std::string_view kPrefixes = "kmgtpe";

/// The quotient, if it is whole.
std::optional<Digits> times_in(Decimal whole, Decimal part) {
    const int places = std::max(whole.places, part.places);
    const Digits above = whole.scaled_to(places);
    const Digits below = part.scaled_to(places);
    return above % below == 0 ? std::optional(above / below) : std::nullopt;
}

Decimal common_factor(Decimal one, Decimal other) {
    const int places = std::max(one.places, other.places);
    Digits factor = one.scaled_to(places);
    for (Digits rest = other.scaled_to(places); rest != 0;) rest = std::exchange(factor, rest) % rest;
    return {factor, places};
}

/// As in memory_mib or cpu_milli. Slurm counts memory in megabytes.
Suffix suffix_in_name(const std::string& name, bool slurm) {
    const std::string key = key_of(name);
    if (key.find("milli") != std::string::npos) return {-1};
    for (int power = 1; power <= 4; ++power) {
        const std::string prefix(1, kPrefixes[std::size_t(power - 1)]);
        if (key.ends_with(prefix + "ib") || key.ends_with(prefix + "b")) return {power, key.ends_with("ib")};
    }
    return {slurm && key.find("mem") != std::string::npos ? 2 : 0};
}

}  // namespace

Suffix take_suffix(std::string_view& text) {
    if (text.empty() || ascii::is_digit(text.back())) return {};
    const std::size_t length = text.find_last_of("0123456789") + 1;
    std::string_view letters = trimmed(text.substr(length));
    const auto take = [&](std::string_view any) {
        const bool found = !letters.empty() && any.find(letters.back()) != std::string_view::npos;
        if (found) letters.remove_suffix(1);
        return found;
    };
    Suffix suffix;
    // Where no memory was asked for, sacct writes 0n, 0c or 0?.
    const bool is_none = text.substr(0, length) == "0" && take("cn?");
    if (letters == "m") {
        suffix.power = -1;
    } else if (!is_none || !letters.empty()) {
        if (take("cn")) suffix.per = text.back();
        take("Bb");
        suffix.binary = take("i");
        if (letters.size() == 1) suffix.power = int(kPrefixes.find(ascii::lower(letters.front())) + 1);
        if (suffix.power == 0) return {};
    }
    text = text.substr(0, length);
    return suffix;
}

void SuffixStyle::weigh(Suffix suffix) {
    slurm = slurm || suffix.per != 0;
    kubernetes = kubernetes || suffix.binary || suffix.power < 0;
}

void SuffixStyle::weigh_name(std::string_view name) {
    slurm = slurm || key_of(name) == "reqmem";
    kubernetes = kubernetes || name.find("requests.") != std::string::npos || name.find("limits.") != std::string::npos;
}

Resource::Resource(std::string name, std::string capacity, SuffixStyle style, bool suffixed)
    : name_(std::move(name)), capacity_text_(std::move(capacity)), kilo_(style.decimal() ? 1000 : 1024) {
    std::string_view digits = capacity_text_;
    const Suffix suffix = take_suffix(digits);
    has_suffixes_ = suffixed || suffix.power != 0;
    if (has_suffixes_) unit_ = amount(kOneStep, suffix_in_name(name_, style.slurm));
    lacks_a_unit_ = !suffixed && suffix.power > 1 && unit_ == kOneStep;
    try {
        step_ = amount(parse_decimal(digits).value_or(Decimal{}), suffix);
    } catch (const std::range_error&) {  // NOLINT(bugprone-empty-catch): it is too large, as below
    }
    if (step_.digits <= 0 || suffix.per != 0)
        throw InputError(fmt::format("--capacity {}: expected a positive amount up to 2^60, such as 64, 0.5 or 256G",
                                     in_quotes(capacity_text_)));
    // The numbers stay as the log has them, or else count mebibytes, wherever that fits.
    for (const Decimal usual : {unit_, Decimal{1 << 20, 0}}) {
        if (times_in(step_, usual) && refine(usual) != 0) break;
    }
}

Decimal Resource::amount(Decimal number, Suffix suffix) const try {
    if (suffix.power == 0) return unit_ == kOneStep ? number : number * unit_;
    if (suffix.power < 0) return number * Decimal{1, 3};
    for (int power = 0; power < suffix.power; ++power) number = number * Decimal{suffix.binary ? 1024 : kilo_, 0};
    return number;
} catch (const std::range_error&) {
    throw std::range_error("its size is beyond the limit of 2^60");
}

int Resource::refine(Decimal amount) {
    if ((step_ == kOneStep && amount.places == 0) || times_in(amount, step_)) return 1;
    const Decimal finer = common_factor(step_, amount);
    const Digits factor = times_in(step_, finer).value_or(0);
    if (factor > kMaxCapacity / steps_) return 0;
    step_ = finer;
    steps_ *= int(factor);
    return int(factor);
}

Digits Resource::steps(Decimal amount) const {
    return step_ == kOneStep ? amount.digits : times_in(amount, step_).value_or(0);
}

std::string Resource::text(Decimal amount) const {
    if (!has_suffixes_ || amount.places > 0) return to_string(amount);
    std::size_t power = 0;
    for (; amount.digits % 1024 == 0 && amount.digits > 0; amount.digits /= 1024) ++power;
    return to_string(amount) + (power == 0 ? "" : fmt::format("{}i", "KMGTPE"[power - 1]));
}

std::string Resource::note() const {
    if (!has_suffixes_ && step_ == kOneStep) return "";
    return fmt::format("sizes{} count in steps of {}, so the capacity {} is {}{}",
                       name_.empty() ? "" : " in " + in_quotes(name_), text(step_), capacity_text_, steps_,
                       has_suffixes_ && capacity_text_.find_first_of("KMGTPE") != std::string::npos
                           ? fmt::format(" (K, M, G and T are powers of {})", kilo_)
                           : "");
}

std::string Resource::warning() const {
    if (!lacks_a_unit_) return "";
    return fmt::format(
        "warning: the capacity {} has a suffix and its sizes have none, so they were taken as bytes; if they are not, "
        "give -g in their unit",
        capacity_text_);
}

}  // namespace isdcu
