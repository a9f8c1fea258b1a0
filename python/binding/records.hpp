// Plain structs cross into Python as tuples of their fields. So a result holds only Python's own values, and can be
// pickled.
#pragma once

#include <nanobind/nanobind.h>
#include <nanobind/stl/array.h>
#include <nanobind/stl/map.h>
#include <nanobind/stl/optional.h>
#include <nanobind/stl/pair.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/tuple.h>
#include <nanobind/stl/variant.h>
#include <nanobind/stl/vector.h>

#include "isdcu/api/options/files.hpp"

namespace isdcu::python {

namespace nb = nanobind;

/// A game, with all that it takes to draw it again.
struct SavedGame {
    std::string json;
    std::string text;
    Unchecked unchecked;
    bool cycle_is_checked = false;
};

template <class Record>
inline constexpr std::nullptr_t kFields = nullptr;
template <>
inline constexpr auto kFields<Job> = std::tuple(&Job::arrival, &Job::departure, &Job::size, &Job::more);
template <>
inline constexpr auto kFields<Instance> = std::tuple(&Instance::tau, &Instance::g, &Instance::jobs, &Instance::more_g,
                                                     &Instance::resources, &Instance::idle_timeout);
template <>
inline constexpr auto kFields<Bracket> = std::tuple(&Bracket::lower, &Bracket::upper);
template <>
inline constexpr auto kFields<Optimum> = std::tuple(&Optimum::bracket, &Optimum::schedule);
template <>
inline constexpr auto kFields<Unchecked> = std::tuple(&Unchecked::claims, &Unchecked::algorithm);
template <>
inline constexpr auto kFields<SavedGame> =
    std::tuple(&SavedGame::json, &SavedGame::text, &SavedGame::unchecked, &SavedGame::cycle_is_checked);
template <>
inline constexpr auto kFields<TextFile> = std::tuple(&TextFile::name, &TextFile::text);
template <>
inline constexpr auto kFields<Decimal> = std::tuple(&Decimal::digits, &Decimal::places);
template <>
inline constexpr auto kFields<LogDescription> =
    std::tuple(&LogDescription::format, &LogDescription::columns, &LogDescription::unit, &LogDescription::origin,
               &LogDescription::has_dates, &LogDescription::has_plain_numbers, &LogDescription::skipped,
               &LogDescription::notes, &LogDescription::records);
template <>
inline constexpr auto kFields<api::Comparison::Row> =
    std::tuple(&api::Comparison::Row::algorithm, &api::Comparison::Row::setting, &api::Comparison::Row::cost,
               &api::Comparison::Row::repeats, &api::Comparison::Row::idle_timeout, &api::Comparison::Row::starts,
               &api::Comparison::Row::idle);

template <class Record>
concept HasFields = !std::is_null_pointer_v<decltype(kFields<Record>)>;

}  // namespace isdcu::python

namespace nanobind::detail {

template <isdcu::python::HasFields Record>
struct type_caster<Record> {
    NB_TYPE_CASTER(Record, const_name("tuple"))

    bool from_python(handle source, std::uint32_t /*flags*/, cleanup_list* /*cleanup*/) noexcept {
        const auto read = [&](auto... fields) {
            Py_ssize_t index = 0;
            return PyTuple_Check(source.ptr()) && PyTuple_GET_SIZE(source.ptr()) == sizeof...(fields) &&
                   (try_cast(handle(PyTuple_GET_ITEM(source.ptr(), index++)), value.*fields) && ...);
        };
        return std::apply(read, isdcu::python::kFields<Record>);
    }

    static handle from_cpp(const Record& record, rv_policy policy, cleanup_list* cleanup) noexcept {
        const auto tied =
            std::apply([&](auto... fields) { return std::tie(record.*fields...); }, isdcu::python::kFields<Record>);
        return make_caster<decltype(tied)>::from_cpp(tied, policy, cleanup);
    }
};

/// Its number means nothing to another process, so the amounts cross, or None if all are 0.
template <>
struct type_caster<isdcu::MoreSizes> {
    NB_TYPE_CASTER(isdcu::MoreSizes, const_name("list | None"))

    bool from_python(handle source, std::uint32_t /*flags*/, cleanup_list* /*cleanup*/) noexcept {
        isdcu::MoreAmounts amounts{};
        if (!source.is_none() && !try_cast(source, amounts)) return false;
        value = source.is_none() ? isdcu::MoreSizes() : isdcu::MoreSizes(amounts);
        return true;
    }

    static handle from_cpp(isdcu::MoreSizes more, rv_policy policy, cleanup_list* cleanup) noexcept {
        return more.empty() ? none().release()
                            : make_caster<isdcu::MoreAmounts>::from_cpp(more.amounts(), policy, cleanup);
    }
};

/// Only a unit of time crosses, and 64 bits hold that.
template <>
struct type_caster<isdcu::Digits> {
    NB_TYPE_CASTER(isdcu::Digits, const_name("int"))

    bool from_python(handle source, std::uint32_t /*flags*/, cleanup_list* /*cleanup*/) noexcept {
        std::int64_t digits = 0;
        const bool fits = try_cast(source, digits);
        value = digits;
        return fits;
    }

    static handle from_cpp(isdcu::Digits digits, rv_policy /*policy*/, cleanup_list* /*cleanup*/) noexcept {
        return PyLong_FromLongLong(std::int64_t(digits));
    }
};

}  // namespace nanobind::detail
